#include "server/store/database.h"

#include <new>

#include "proto/wire/errors.h"

namespace nestd {

Rows Transaction::Query(const std::string& sql, const SqlValues& values) {
  if (!status_.ok()) return {};
  absl::StatusOr<Rows> rows = connection_.Execute(sql, values);
  status_ = rows.status();
  return rows.ok() ? *std::move(rows) : Rows{};
}

void Transaction::Notify(std::string_view message) {
  if (status_.ok()) status_ = connection_.Notify(message);
}

absl::StatusOr<std::unique_ptr<Database>> OpenDatabase(const std::string& location) {
  if (location.starts_with("postgresql://") || location.starts_with("postgres://")) {
    return OpenPostgres(location);
  }
  if (location.find("://") != std::string::npos) {
    return absl::InvalidArgumentError("expected the path of a file or a postgresql:// URL");
  }
  return OpenSqlite(location == ":memory:" ? "" : location);
}

absl::Status ConnectionPool::Run(const std::string& begin, const TransactionBody& body) {
  std::unique_ptr<Connection> connection;
  {
    std::unique_lock lock(mutex_);
    if (!place_freed_.wait_for(lock, kDatabaseTimeout, [&] { return free_places_ > 0; })) {
      return absl::UnavailableError("every connection to the database is busy");
    }
    --free_places_;
    if (!idle_.empty()) {
      connection = std::move(idle_.back());
      idle_.pop_back();
    }
  }
  absl::Status status = RunOn(connection, begin, body);
  const std::lock_guard lock(mutex_);
  if (connection) idle_.push_back(std::move(connection));
  ++free_places_;
  place_freed_.notify_one();
  return status;
}

void ConnectionPool::DropIfStale(std::unique_ptr<Connection>& connection) {
  if (!connection->is_stale()) return;
  connection.reset();
  const std::lock_guard lock(mutex_);
  idle_.clear();
  ++generation_;
}

absl::Status ConnectionPool::RunOn(std::unique_ptr<Connection>& connection,
                                   const std::string& begin, const TransactionBody& body) {
  // An idle connection may have died with its server, which is no reason to fail.
  if (connection && !connection->Begin(begin).ok()) {
    DropIfStale(connection);
    connection.reset();
  }
  if (!connection) {
    absl::StatusOr<std::unique_ptr<Connection>> opened = open_();
    NESTD_RETURN_IF_ERROR(opened.status());
    NESTD_RETURN_IF_ERROR((*opened)->Execute(begin, {}).status());
    connection = *std::move(opened);
  }
  Transaction transaction(*connection);
  absl::Status status;
  try {
    status = body(transaction);
  } catch (const std::bad_alloc&) {
    status = absl::UnavailableError("out of memory");
  }
  if (status.ok()) transaction.Query("COMMIT");
  if (!transaction.status().ok()) status = transaction.status();
  DropIfStale(connection);
  if (connection && !status.ok() && !connection->Execute("ROLLBACK", {}).ok()) connection.reset();
  return status;
}

}  // namespace nestd
