#include <libpq-fe.h>
#include <poll.h>

#include <algorithm>
#include <cerrno>
#include <stop_token>
#include <thread>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "proto/wire/errors.h"
#include "server/store/database.h"

namespace nestd {
namespace {

using Clock = std::chrono::steady_clock;
using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;

constexpr int kConnections = 8;
constexpr std::chrono::seconds kBeginTimeout(2);
// From PostgreSQL's catalogue, in which they never change.
constexpr Oid kBytea = 17;
constexpr Oid kInt8 = 20;
constexpr Oid kInt4 = 23;
constexpr Oid kText = 25;

// A replica that freezes inside a transaction must not keep its rows locked.
constexpr char kSessionSettings[] =
    "SELECT set_config('idle_in_transaction_session_timeout', '5s', false),"
    " set_config('statement_timeout', '9s', false),"
    " set_config('client_min_messages', 'error', false)";

std::string InPostgres(const std::string& sql) {
  return absl::StrReplaceAll(
      sql, {{"{now}", "(extract(epoch FROM statement_timestamp()) * 1000)::bigint"},
            {"{serial}", "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"},
            {"{blob}", "BYTEA"},
            {"{find}", "strpos"},
            {"{lock}", "FOR UPDATE"},
            {"{lock_or_skip}", "FOR UPDATE SKIP LOCKED"}});
}

absl::Status Failure(std::string message) {
  absl::RemoveExtraAsciiWhitespace(&message);
  return absl::UnavailableError(absl::StrReplaceAll(message, {{"\n", " "}, {"\t", " "}}));
}

// By the classes and codes of PostgreSQL's manual, appendix A.
absl::Status Classify(std::string_view state, const std::string& message) {
  const auto is = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](auto start) { return state.starts_with(start); });
  };
  if (is({"22P05", "22021"})) {
    return Error(absl::StatusCode::kInvalidArgument, "TEXT_NOT_STORABLE",
                 "the name or the requestId has a character that the database's encoding lacks; "
                 "leave it out, or give the server a database in UTF-8");
  }
  if (is({"54"})) return absl::InvalidArgumentError("the database cannot hold it: " + message);
  if (is({"XX001", "XX002"})) return absl::DataLossError("the database is damaged: " + message);
  // A right or a table that is missing is the operator's to mend, as an outage is.
  if (is({"22", "23", "42"}) && !is({"42501", "42P01"})) {
    return absl::InternalError("the database refused a statement: " + message);
  }
  return is({"53100"}) ? WithReason(Failure(message), kDiskFull) : Failure(message);
}

// It never blocks for longer than kDatabaseTimeout, even on a server that has frozen.
class PostgresConnection final : public Connection {
 public:
  static absl::StatusOr<std::unique_ptr<PostgresConnection>> Open(const std::string& url) {
    // Later entries win, so the URL can override all of these but the encoding.
    const char* const keys[] = {"connect_timeout",
                                "keepalives_idle",
                                "application_name",
                                "target_session_attrs",
                                "dbname",
                                "client_encoding",
                                nullptr};
    const char* const values[] = {"3", "30", "nestd", "read-write", url.c_str(), "UTF8", nullptr};
    auto connection = std::make_unique<PostgresConnection>(PQconnectdbParams(keys, values, 1));
    PGconn* const handle = connection->handle_;
    if (PQstatus(handle) != CONNECTION_OK || PQsetnonblocking(handle, 1) != 0) {
      return connection->Broken();
    }
    // The default would print them in the middle of the log.
    PQsetNoticeProcessor(handle, [](void*, const char*) {}, nullptr);
    NESTD_RETURN_IF_ERROR(connection->Execute(kSessionSettings, {}).status());
    return connection;
  }

  explicit PostgresConnection(PGconn* handle) : handle_(handle) {}
  ~PostgresConnection() override { PQfinish(handle_); }

  absl::Status Begin(const std::string& sql) override {
    return ExecuteWithin(kBeginTimeout, sql, {}).status();
  }

  absl::StatusOr<Rows> Execute(const std::string& sql, const SqlValues& values) override {
    return ExecuteWithin(kDatabaseTimeout, sql, values);
  }

  bool is_stale() const override { return is_stale_; }

  absl::Status Notify(std::string_view message) override {
    return Execute("SELECT pg_notify('nestd', $1)", {message}).status();
  }

  // Returns when it is no longer wanted, or when the connection is lost.
  void Listen(const std::function<bool()>& is_wanted, const Database::Receiver& receiver) {
    if (!Execute("LISTEN nestd", {}).ok()) return;
    receiver("");
    while (is_wanted() && PQconsumeInput(handle_) != 0) {
      while (PGnotify* notification = PQnotifies(handle_)) {
        receiver(notification->extra);
        PQfreemem(notification);
      }
      Poll(POLLIN, std::chrono::milliseconds(100));
    }
  }

 private:
  absl::StatusOr<Rows> ExecuteWithin(Clock::duration time, const std::string& sql,
                                     const SqlValues& values) {
    is_stale_ = true;  // Unless an answer comes.
    if (!Send(sql, values)) return Broken();
    const auto deadline = Clock::now() + time;
    absl::StatusOr<Rows> rows = Rows{};
    std::string state;
    while (true) {
      NESTD_RETURN_IF_ERROR(AwaitResult(deadline));
      const Result result(PQgetResult(handle_), PQclear);
      if (!result) break;
      if (!rows.ok()) continue;
      if (const char* code = PQresultErrorField(result.get(), PG_DIAG_SQLSTATE)) state = code;
      rows = ReadRows(result.get(), state);
    }
    constexpr char kReadOnly[] = "25006";  // As a primary is after a failover.
    is_stale_ = state == kReadOnly || PQstatus(handle_) != CONNECTION_OK;
    return rows;
  }

  bool Send(const std::string& sql, const SqlValues& values) {
    const size_t count = values.size();
    std::vector<std::string> numbers(count);
    std::vector<Oid> types(count);
    std::vector<const char*> data(count);
    std::vector<int> sizes(count);
    std::vector<int> binary(count);
    for (size_t i = 0; i < count; ++i) {
      if (const auto* number = std::get_if<int64_t>(&values[i])) {
        numbers[i] = std::to_string(*number);
        types[i] = kInt8;
        data[i] = numbers[i].c_str();
      } else if (!std::holds_alternative<std::monostate>(values[i])) {
        const auto* blob = std::get_if<Blob>(&values[i]);
        const std::string_view bytes = blob ? blob->bytes : std::get<std::string_view>(values[i]);
        types[i] = blob ? kBytea : kText;
        data[i] = bytes.empty() ? "" : bytes.data();
        sizes[i] = static_cast<int>(bytes.size());
        binary[i] = 1;
      }
    }
    return PQsendQueryParams(handle_, InPostgres(sql).c_str(), static_cast<int>(count),
                             types.data(), data.data(), sizes.data(), binary.data(),
                             /*resultFormat=*/1) == 1;
  }

  absl::Status AwaitResult(Clock::time_point deadline) {
    while (true) {
      const int unsent = PQflush(handle_);
      if (unsent < 0) return Broken();
      if (unsent == 0 && PQisBusy(handle_) == 0) return absl::OkStatus();
      const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
      if (left.count() <= 0) return Failure("the database does not answer");
      Poll(unsent == 0 ? POLLIN : POLLIN | POLLOUT, left);
      if (PQconsumeInput(handle_) == 0) return Broken();
    }
  }

  void Poll(int events, std::chrono::milliseconds timeout) {
    pollfd socket{PQsocket(handle_), static_cast<short>(events), 0};
    poll(&socket, 1, static_cast<int>(timeout.count()));
  }

  static absl::StatusOr<Rows> ReadRows(const PGresult* result, std::string_view state) {
    const ExecStatusType status = PQresultStatus(result);
    if (status != PGRES_TUPLES_OK && status != PGRES_COMMAND_OK) {
      // The details could quote a row.
      const char* primary = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
      return Classify(state, primary != nullptr ? primary : PQresultErrorMessage(result));
    }
    Rows rows(PQntuples(result), Row(PQnfields(result)));
    for (int row = 0; row < rows.size(); ++row) {
      for (int column = 0; column < rows[row].size(); ++column) {
        const std::string_view bytes(PQgetvalue(result, row, column),
                                     PQgetlength(result, row, column));
        const Oid type = PQftype(result, column);
        if (type == kInt8 || type == kInt4) {
          rows[row][column].number = FromBigEndian(bytes);
        } else {
          rows[row][column].bytes = bytes;
        }
      }
    }
    return rows;
  }

  static int64_t FromBigEndian(std::string_view bytes) {
    uint64_t bits = !bytes.empty() && (bytes[0] & 0x80) != 0 ? ~uint64_t{0} : 0;
    for (const char byte : bytes) bits = bits << 8 | static_cast<unsigned char>(byte);
    return static_cast<int64_t>(bits);
  }

  absl::Status Broken() const { return Failure(PQerrorMessage(handle_)); }

  PGconn* const handle_;
  bool is_stale_ = false;
};

class Postgres final : public Database {
 public:
  explicit Postgres(const std::string& url)
      : url_(url), pool_(kConnections, [url] { return PostgresConnection::Open(url); }) {}

  absl::Status Read(const TransactionBody& body) override {
    return pool_.Run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", body);
  }
  absl::Status Write(const TransactionBody& body) override {
    return pool_.Run("BEGIN ISOLATION LEVEL READ COMMITTED", body);
  }
  absl::Status Migrate(const TransactionBody& body) override {
    return Write([&](Transaction& transaction) {
      transaction.Query("SELECT pg_advisory_xact_lock(474147566692)");  // "nestd" in ASCII.
      return body(transaction);
    });
  }
  bool is_shared() const override { return true; }

  void Listen(Receiver receiver) override {
    listener_ = {};
    if (!receiver) return;
    listener_ = std::jthread([this, receiver = std::move(receiver)](const std::stop_token& stop) {
      while (!stop.stop_requested()) {
        // It hears nothing of a failover itself, so it follows the other connections.
        const auto is_wanted = [&, generation = pool_.generation()] {
          return !stop.stop_requested() && pool_.generation() == generation;
        };
        if (const auto connection = PostgresConnection::Open(url_); connection.ok()) {
          (*connection)->Listen(is_wanted, receiver);
        }
        if (!stop.stop_requested()) std::this_thread::sleep_for(std::chrono::milliseconds(250));
      }
    });
  }

 private:
  const std::string url_;
  ConnectionPool pool_;
  std::jthread listener_;
};

// libpq's own complaints about a URL quote it, password and all. So would those about a host or a
// port that is really the tail of a password with an unescaped @ or /.
bool IsWellFormed(const std::string& url) {
  const std::string rest = url.substr(url.find("://") + 3, url.find('?') - url.find("://") - 3);
  const size_t at = rest.rfind('@');
  if (at != std::string::npos && rest.find_first_of("@/") != at) return false;
  PQconninfoOption* const options = PQconninfoParse(url.c_str(), nullptr);
  const bool parsed = options != nullptr;
  PQconninfoFree(options);
  return parsed;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Database>> OpenPostgres(const std::string& url) {
  if (!IsWellFormed(url)) {
    return absl::InvalidArgumentError(
        "the URL is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE?OPTION=VALUE; "
        "percent-encode any @ / ? or % in the password");
  }
  return std::make_unique<Postgres>(url);
}

}  // namespace nestd
