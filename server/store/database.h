// The little that the job store needs of a database, over SQLite or PostgreSQL.
//
// Statements are written once for both. Parameters are $1, $2 and so on, and these words stand for
// what differs:
//   {now}          the database's clock, in milliseconds since 1970
//   {serial}       the type of a primary key that counts up and never reuses a number
//   {blob}         the type of bytes
//   {find}         the function that gives the position of one text in another, or 0
//   {lock}         ends a SELECT whose rows will be changed
//   {lock_or_skip} the same, leaving out rows that another transaction holds

#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"

namespace nestd {

struct Blob {
  std::string_view bytes;
};
using SqlValue = std::variant<std::monostate, int64_t, std::string_view, Blob>;
using SqlValues = std::vector<SqlValue>;

// NULL reads as 0 and as empty.
struct Cell {
  int64_t number = 0;
  std::string bytes;
};
using Row = std::vector<Cell>;
using Rows = std::vector<Row>;

// No wait on a database is longer than this.
inline constexpr std::chrono::seconds kDatabaseTimeout{10};

// The reason of an UNAVAILABLE error, when it is known to be this.
inline constexpr char kDiskFull[] = "DISK_FULL";

class Connection {
 public:
  virtual ~Connection() = default;
  // Starts a transaction. It gives up soon, since a new connection may fare better.
  virtual absl::Status Begin(const std::string& sql) { return Execute(sql, {}).status(); }
  // Whether an error has shown that its server may no longer be the one to use.
  virtual bool is_stale() const { return false; }
  virtual absl::StatusOr<Rows> Execute(const std::string& sql, const SqlValues& values) = 0;
  // Sends a message to the other processes when the transaction commits.
  virtual absl::Status Notify(std::string_view message) = 0;
};

// After its first error a transaction does nothing and returns no rows, and that error is its
// outcome. So a body checks for missing rows, and not for errors.
class Transaction {
 public:
  explicit Transaction(Connection& connection) : connection_(connection) {}

  Rows Query(const std::string& sql, const SqlValues& values = {});
  void Notify(std::string_view message);
  const absl::Status& status() const { return status_; }

 private:
  Connection& connection_;
  absl::Status status_;
};

// Committed if it returns OK, and rolled back otherwise.
using TransactionBody = std::function<absl::Status(Transaction&)>;

// Safe to use from several threads. Its own errors are UNAVAILABLE where time or an operator can
// mend them, INVALID_ARGUMENT for a value that it cannot hold, and otherwise DATA_LOSS or INTERNAL.
class Database {
 public:
  // An empty message says that some may have been missed.
  using Receiver = std::function<void(std::string_view message)>;

  virtual ~Database() = default;

  // Sees one state of the database throughout.
  virtual absl::Status Read(const TransactionBody& body) = 0;
  // What it commits is on disk when it returns.
  virtual absl::Status Write(const TransactionBody& body) = 0;
  // A Write that no other process's Migrate overlaps.
  virtual absl::Status Migrate(const TransactionBody& body) = 0;

  // Whether other processes may be using it.
  virtual bool is_shared() const = 0;
  // Passes on every process's notifications, on a thread of its own, until called with none.
  virtual void Listen(Receiver receiver) = 0;
};

// Takes the file for this process alone. An empty path is a database in memory.
absl::StatusOr<std::unique_ptr<Database>> OpenSqlite(const std::string& path);
// Its errors never hold the URL's password.
absl::StatusOr<std::unique_ptr<Database>> OpenPostgres(const std::string& url);
// Either of the two.
absl::StatusOr<std::unique_ptr<Database>> OpenDatabase(const std::string& location);

// Opens connections as they are needed. When one turns stale, it drops them all.
class ConnectionPool {
 public:
  using Opener = std::function<absl::StatusOr<std::unique_ptr<Connection>>()>;

  ConnectionPool(int size, Opener open) : free_places_(size), open_(std::move(open)) {}

  // `begin` is the statement that starts the transaction.
  absl::Status Run(const std::string& begin, const TransactionBody& body);
  // Rises each time that the connections are dropped.
  int64_t generation() const { return generation_; }

 private:
  void DropIfStale(std::unique_ptr<Connection>& connection);
  absl::Status RunOn(std::unique_ptr<Connection>& connection, const std::string& begin,
                     const TransactionBody& body);

  std::mutex mutex_;
  std::condition_variable place_freed_;
  int free_places_;
  std::vector<std::unique_ptr<Connection>> idle_;
  std::atomic<int64_t> generation_ = 0;
  const Opener open_;
};

}  // namespace nestd
