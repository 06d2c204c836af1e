#include <fcntl.h>
#include <sqlite3.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <thread>
#include <unordered_map>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "proto/wire/errors.h"
#include "server/store/database.h"

namespace nestd {
namespace {

std::string InSqlite(const std::string& sql) {
  return absl::StrReplaceAll(
      sql, {{"{now}", "CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER)"},
            {"{serial}", "INTEGER PRIMARY KEY AUTOINCREMENT"},
            {"{blob}", "BLOB"},
            {"{find}", "instr"},
            {"{lock}", ""},  // There is one writer at a time.
            {"{lock_or_skip}", ""},
            {"$", "?"}});
}

class SqliteConnection final : public Connection {
 public:
  static absl::StatusOr<std::unique_ptr<Connection>> Open(const std::string& path) {
    auto connection = std::make_unique<SqliteConnection>();
    // Debian's SQLite would take a name that starts with "file:" for a URI.
    const std::string name = path.empty() ? ":memory:" : path[0] == '/' ? path : "./" + path;
    if (sqlite3_open_v2(name.c_str(), &connection->handle_,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr) != SQLITE_OK) {
      return connection->LastError();
    }
    sqlite3_busy_timeout(connection->handle_,
                         static_cast<int>(std::chrono::milliseconds(kDatabaseTimeout).count()));
    // With a write-ahead log, readers never wait for a commit to reach the disk. Each commit
    // empties their page caches, so those are kept small.
    for (const char* pragma : {"journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON",
                               "journal_size_limit = 16777216", "cache_size = -256"}) {
      NESTD_RETURN_IF_ERROR(connection->Execute(absl::StrCat("PRAGMA ", pragma), {}).status());
    }
    return connection;
  }

  ~SqliteConnection() override {
    for (const auto& [sql, statement] : statements_) sqlite3_finalize(statement);
    sqlite3_close(handle_);
  }

  absl::StatusOr<Rows> Execute(const std::string& sql, const SqlValues& values) override {
    // After some errors SQLite has already rolled back.
    if (sql == "ROLLBACK" && sqlite3_get_autocommit(handle_) != 0) return Rows{};
    sqlite3_stmt*& statement = statements_[sql];
    if (statement == nullptr &&
        sqlite3_prepare_v2(handle_, InSqlite(sql).c_str(), -1, &statement, nullptr) != SQLITE_OK) {
      return LastError();
    }
    const absl::Cleanup reset = [&] {
      sqlite3_reset(statement);
      sqlite3_clear_bindings(statement);
    };
    for (size_t i = 0; i < values.size(); ++i) {
      if (Bind(statement, static_cast<int>(i + 1), values[i]) != SQLITE_OK) return LastError();
    }
    Rows rows;
    int step = sqlite3_step(statement);
    for (; step == SQLITE_ROW; step = sqlite3_step(statement)) rows.push_back(ReadRow(statement));
    if (step != SQLITE_DONE) return LastError();
    return rows;
  }

  absl::Status Notify(std::string_view /*message*/) override { return absl::OkStatus(); }

 private:
  static int Bind(sqlite3_stmt* statement, int index, const SqlValue& value) {
    // A null pointer would bind NULL.
    const auto data = [](std::string_view bytes) { return bytes.empty() ? "" : bytes.data(); };
    if (const auto* number = std::get_if<int64_t>(&value)) {
      return sqlite3_bind_int64(statement, index, *number);
    }
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      return sqlite3_bind_text64(statement, index, data(*text), text->size(), SQLITE_STATIC,
                                 SQLITE_UTF8);
    }
    if (const auto* blob = std::get_if<Blob>(&value)) {
      return sqlite3_bind_blob64(statement, index, data(blob->bytes), blob->bytes.size(),
                                 SQLITE_STATIC);
    }
    return sqlite3_bind_null(statement, index);
  }

  static Row ReadRow(sqlite3_stmt* statement) {
    Row row(sqlite3_column_count(statement));
    for (int i = 0; i < row.size(); ++i) {
      if (sqlite3_column_type(statement, i) == SQLITE_INTEGER) {
        row[i].number = sqlite3_column_int64(statement, i);
      } else if (const void* bytes = sqlite3_column_blob(statement, i)) {
        row[i].bytes.assign(static_cast<const char*>(bytes), sqlite3_column_bytes(statement, i));
      }
    }
    return row;
  }

  absl::Status LastError() const {
    const std::string message = sqlite3_errmsg(handle_);
    switch (sqlite3_errcode(handle_)) {
      case SQLITE_FULL:
        return Error(absl::StatusCode::kUnavailable, kDiskFull, message);
      case SQLITE_TOOBIG:
        return absl::InvalidArgumentError("the database cannot hold it: " + message);
      case SQLITE_CONSTRAINT:
        return absl::InternalError("the database refused a statement: " + message);
      default:
        return absl::UnavailableError(message);
    }
  }

  sqlite3* handle_ = nullptr;
  std::unordered_map<std::string, sqlite3_stmt*> statements_;
};

// Keeps other servers off a file, and lets readers such as a backup in. With it a server knows
// that whatever was running when it starts has died, and need not wait for leases.
class FileLock {
 public:
  FileLock() = default;
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  absl::Status Take(const std::string& path) {
    descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor_ < 0) return Failure(path);
    // A server that has just been killed takes a moment to let go.
    for (int attempt = 0; attempt < 100; ++attempt) {
      if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return absl::OkStatus();
      if (errno != EWOULDBLOCK) return Failure(path);
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return absl::UnavailableError(absl::StrCat(
        path, " is in use by another server; name another file, or share a PostgreSQL database"));
  }

 private:
  static absl::Status Failure(const std::string& path) {
    return absl::UnavailableError(absl::StrCat(path, ": ", std::generic_category().message(errno)));
  }

  int descriptor_ = -1;
};

class Sqlite final : public Database {
 public:
  explicit Sqlite(const std::string& path)
      : in_memory_(path.empty()),
        writer_(1, [path] { return SqliteConnection::Open(path); }),
        readers_(4, [path] { return SqliteConnection::Open(path); }) {}

  FileLock& lock() { return lock_; }

  absl::Status Read(const TransactionBody& body) override {
    // A database in memory belongs to one connection.
    return (in_memory_ ? writer_ : readers_).Run("BEGIN", body);
  }
  absl::Status Write(const TransactionBody& body) override {
    return writer_.Run("BEGIN IMMEDIATE", body);
  }
  absl::Status Migrate(const TransactionBody& body) override { return Write(body); }
  bool is_shared() const override { return false; }
  void Listen(Receiver /*receiver*/) override {}

 private:
  FileLock lock_;  // Closed last: closing any descriptor of a file drops SQLite's own locks.
  const bool in_memory_;
  ConnectionPool writer_;
  ConnectionPool readers_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Database>> OpenSqlite(const std::string& path) {
  auto database = std::make_unique<Sqlite>(path);
  if (!path.empty()) NESTD_RETURN_IF_ERROR(database->lock().Take(path));
  return database;
}

}  // namespace nestd
