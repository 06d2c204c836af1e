#include "server/store/schema.h"

#include "absl/strings/str_cat.h"

namespace nestd {

namespace {

// Times are milliseconds since 1970 on the database's clock. States are JobState's numbers, and
// blobs are serialised messages of nesting.v1. The large ones have tables of their own, because
// SQLite rewrites a whole row to change one column.
Migration JobTables() {
  return {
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
  };
}

// Users' ids are blobs, so that they sort and compare alike in every database's encoding.
Migration StockTables() {
  return {
      "ALTER TABLE nestd_jobs ADD COLUMN stage BIGINT NOT NULL DEFAULT 0",
      "ALTER TABLE nestd_jobs ADD COLUMN layouts_cut BIGINT NOT NULL DEFAULT 0",
      "ALTER TABLE nestd_jobs ADD COLUMN uses_stock BIGINT NOT NULL DEFAULT 0",
      // Its uncut layouts have their sheets. It holds stock while it has any such layout.
      "ALTER TABLE nestd_jobs ADD COLUMN is_reserved BIGINT NOT NULL DEFAULT 0",
      "ALTER TABLE nestd_jobs ADD COLUMN holds_stock BIGINT NOT NULL DEFAULT 0",
      "ALTER TABLE nestd_jobs ADD COLUMN booked_at BIGINT NOT NULL DEFAULT 0",
      "CREATE INDEX nestd_jobs_by_booking ON nestd_jobs (booked_at)",
      // Whoever changes the stock or a job's bookings locks this one row first.
      "CREATE TABLE nestd_stock_lock (only_row BIGINT PRIMARY KEY)",
      "INSERT INTO nestd_stock_lock VALUES (1)",
      R"(CREATE TABLE nestd_stock (
           id         {blob} PRIMARY KEY,
           sort_key   {blob} NOT NULL,
           material   {blob} NOT NULL,
           thickness  BIGINT NOT NULL,  -- nanometres, as the two sides of its bounds are
           long_side  BIGINT NOT NULL,
           short_side BIGINT NOT NULL,
           words      TEXT NOT NULL,    -- what a search looks in, in small letters
           is_remnant BIGINT NOT NULL,
           is_listed  BIGINT NOT NULL,  -- 0 once it is removed or, as a remnant, cut
           is_removed BIGINT NOT NULL,
           unlimited  BIGINT NOT NULL,
           on_hand    BIGINT NOT NULL,
           reserved   BIGINT NOT NULL,
           source_job TEXT NOT NULL,
           sheet      {blob} NOT NULL,  -- Sheet, without its quantity
           CHECK (reserved >= 0 AND (unlimited = 1 OR reserved <= on_hand))
         ))",
      "CREATE INDEX nestd_stock_in_order ON nestd_stock (is_listed, sort_key)",
      "CREATE INDEX nestd_stock_by_grade ON nestd_stock (is_listed, material, thickness)",
      R"(CREATE TABLE nestd_materials (
           id       {blob} PRIMARY KEY,
           material {blob} NOT NULL     -- Material
         ))",
      R"(CREATE TABLE nestd_reservations (
           seq      BIGINT NOT NULL REFERENCES nestd_jobs,
           sheet_id {blob} NOT NULL,
           quantity BIGINT NOT NULL,
           PRIMARY KEY (seq, sheet_id)
         ))",
      "CREATE INDEX nestd_reservations_by_sheet ON nestd_reservations (sheet_id)",
      R"(CREATE TABLE nestd_reports (
           seq         BIGINT NOT NULL REFERENCES nestd_jobs ON DELETE CASCADE,
           number      BIGINT NOT NULL,
           fingerprint {blob} NOT NULL, -- SHA-256 of its layouts and spoilt copies
           report      {blob} NOT NULL, -- CutReport
           PRIMARY KEY (seq, number)
         ))",
      R"(CREATE TABLE nestd_handovers (
           seq       BIGINT NOT NULL REFERENCES nestd_jobs ON DELETE CASCADE,
           successor TEXT NOT NULL,     -- a job's id, which may outlive that job
           handover  {blob} NOT NULL,   -- Continuation
           PRIMARY KEY (seq, successor)
         ))",
      R"(CREATE TABLE nestd_stock_history (
           number     {serial},
           changed_at BIGINT NOT NULL,
           sheet_id   {blob} NOT NULL,
           job_id     {blob} NOT NULL,
           change     {blob} NOT NULL   -- StockChange
         ))",
      "CREATE INDEX nestd_history_by_sheet ON nestd_stock_history (sheet_id, number)",
      "CREATE INDEX nestd_history_by_job ON nestd_stock_history (job_id, number)",
      R"(CREATE TABLE nestd_stock_puts (
           request_id  {blob} PRIMARY KEY,
           put_at      BIGINT NOT NULL,
           fingerprint {blob} NOT NULL, -- SHA-256 of the request
           response    {blob} NOT NULL  -- PutStockResponse
         ))",
      "CREATE INDEX nestd_stock_puts_by_time ON nestd_stock_puts (put_at)",
  };
}

}  // namespace

std::vector<Migration> Migrations() { return {JobTables(), StockTables()}; }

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
