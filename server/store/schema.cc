#include "server/store/schema.h"

#include "absl/strings/str_cat.h"

namespace nestd {

// Times are milliseconds since 1970 on the database's clock. States are JobState's numbers, and
// blobs are serialised messages of nesting.v1. The large ones have tables of their own, because
// SQLite rewrites a whole row to change one column.
std::vector<Migration> Migrations() {
  return {{
      R"(CREATE TABLE nestd_jobs (
           seq              {serial},
           id               TEXT NOT NULL UNIQUE,
           request_id       TEXT UNIQUE,
           fingerprint      {blob} NOT NULL,           -- SHA-256 of the request
           name             TEXT NOT NULL,
           priority         BIGINT NOT NULL,
           state            BIGINT NOT NULL,
           revision         BIGINT NOT NULL DEFAULT 1, -- counts the changes that watchers see
           result_revision  BIGINT NOT NULL DEFAULT 0, -- counts saved results
           created_at       BIGINT NOT NULL,
           started_at       BIGINT,
           ended_at         BIGINT,
           stop_at          BIGINT,                    -- from the deadline of a Nest call
           attempts         BIGINT NOT NULL DEFAULT 0, -- only the latest attempt may write
           crashes          BIGINT NOT NULL DEFAULT 0,
           runs_alone       BIGINT NOT NULL DEFAULT 0,
           cancel_requested BIGINT NOT NULL DEFAULT 0,
           leased_until     BIGINT,                    -- to its attempt or, if queued, its call
           caller           TEXT,                      -- the replica that has the Nest call
           caller_until     BIGINT,                    -- set if the job ends with that call
           progress         {blob} NOT NULL,           -- Job: its progress and history
           error            {blob}                     -- JobError
         ))",
      R"(CREATE TABLE nestd_requests (
           seq     BIGINT PRIMARY KEY REFERENCES nestd_jobs ON DELETE CASCADE,
           request {blob} NOT NULL                     -- NestRequest
         ))",
      R"(CREATE TABLE nestd_results (
           seq    BIGINT PRIMARY KEY REFERENCES nestd_jobs ON DELETE CASCADE,
           result {blob} NOT NULL                      -- NestResult
         ))",
      "CREATE INDEX nestd_jobs_by_turn ON nestd_jobs (state, priority DESC, seq)",
      "CREATE INDEX nestd_jobs_by_end ON nestd_jobs (ended_at)",
  }};
}

absl::Status Migrate(Database& database, const std::vector<Migration>& migrations) {
  const auto latest = static_cast<int64_t>(migrations.size());
  return database.Migrate([&](Transaction& transaction) {
    transaction.Query("CREATE TABLE IF NOT EXISTS nestd_schema (version BIGINT PRIMARY KEY)");
    const Rows rows = transaction.Query("SELECT max(version) FROM nestd_schema");
    int64_t version = rows.empty() ? 0 : rows[0][0].number;
    if (version > latest) {
      return absl::FailedPreconditionError(absl::StrCat("its schema is version ", version,
                                                        " and this release knows only up to ",
                                                        latest, "; run a newer nestd"));
    }
    while (version < latest) {
      for (const std::string& statement : migrations[version]) transaction.Query(statement);
      transaction.Query("INSERT INTO nestd_schema VALUES ($1)", {++version});
    }
    return absl::OkStatus();
  });
}

}  // namespace nestd
