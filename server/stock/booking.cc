#include "server/stock/booking.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/formats/text/findings.h"
#include "proto/wire/errors.h"
#include "server/stock/job_stock.h"
#include "server/stock/tally.h"

namespace nestd {
namespace {

// Copies that were struck from a remainder before it was submitted stay owed by the earlier job.
pb::Continuation HandoverTo(const pb::NestRequest& successor) {
  CountsById listed;
  for (const pb::PartCopies& copies : successor.continues().parts())
    listed[copies.part_id()] = copies.quantity();
  pb::Continuation handover = successor.continues();
  handover.clear_parts();
  for (const pb::Part& part : successor.parts()) {
    const int quantity = std::min(part.quantity(), CountOf(listed, part.id()));
    if (quantity <= 0) continue;
    pb::PartCopies& copies = *handover.add_parts();
    copies.set_part_id(part.id());
    copies.set_quantity(quantity);
  }
  return handover;
}

absl::Status CheckStillOwed(const Ledger& earlier, const pb::Continuation& handover) {
  const Tally tally(earlier);
  CountsById owed;
  for (const pb::Part& part : earlier.request().parts()) {
    owed[part.id()] =
        handover.keep_layouts() ? tally.RemainingBeyondLayouts(part) : tally.Remaining(part);
  }
  for (const pb::PartCopies& copies : handover.parts()) {
    const int left = CountOf(owed, copies.part_id());
    if (copies.quantity() <= left) continue;
    return Error(absl::StatusCode::kFailedPrecondition, "REMAINDER_OUTDATED",
                 absl::StrCat("this job would make ", copies.quantity(), " of ",
                              formats::Quoted(copies.part_id()), " for job ", earlier.id(),
                              ", which now owes ", left, ", as more has been cut or handed over; ",
                              "nest the rest of that job again"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Booking::Reserve() {
  if (ledger_.is_reserved) return absl::OkStatus();
  if (ledger_.request().sheets().empty()) {
    return Error(absl::StatusCode::kFailedPrecondition, "NOT_ON_SHEETS",
                 absl::StrCat("job ", ledger_.id(), " is on a strip or a coil, so it has no ",
                              "sheets to reserve"));
  }
  NESTD_RETURN_IF_ERROR(RefuseIfReplaced());
  NESTD_RETURN_IF_ERROR(TakeOver());
  const absl::StatusOr<JobStock> stock = JobStock::Open(book_, ledger_);
  NESTD_RETURN_IF_ERROR(stock.status());
  const CountsById needed = SheetsOf(ledger_, Tally(ledger_).pending());
  NESTD_RETURN_IF_ERROR(stock->Require(needed, "nest it again from what is in stock"));
  for (const auto& [id, count] : needed)
    book_.Change(*stock->RowOf(id), {pb::STOCK_CHANGE_KIND_RESERVED, &ledger_.job}, 0, count);
  ledger_.is_reserved = ledger_.uses_stock = true;
  Save();
  return absl::OkStatus();
}

absl::Status Booking::Release() {
  if (!ledger_.is_reserved) return absl::OkStatus();
  NESTD_RETURN_IF_ERROR(GiveUpSheets());
  Save();
  return HandBackIfIdle();
}

absl::Status Booking::GiveUpSheets() {
  const CountsById held = HeldSheets(ledger_);
  std::set<std::string> ids;
  for (const auto& [id, count] : held) ids.insert(id);
  NESTD_RETURN_IF_ERROR(book_.Load(std::move(ids)));
  for (const auto& [id, count] : held) {
    StockRow* const row = book_.Find(id);
    if (row == nullptr) return absl::DataLossError("a reserved sheet is missing from the stock");
    book_.Change(*row, {pb::STOCK_CHANGE_KIND_RELEASED, &ledger_.job}, 0, -count);
  }
  ledger_.is_reserved = false;
  return absl::OkStatus();
}

// An earlier job that was not under way itself gets so now, and takes over in its turn.
absl::Status Booking::TakeOver() {
  if (IsUnderWay(ledger_)) return absl::OkStatus();
  std::string successor = ledger_.id();
  for (pb::Continuation handover = HandoverTo(ledger_.request()); !handover.job_id().empty();) {
    absl::StatusOr<Ledger> earlier = ReadLedger(book_.transaction(), handover.job_id(), true);
    if (absl::IsNotFound(earlier.status())) break;
    NESTD_RETURN_IF_ERROR(earlier.status());
    NESTD_RETURN_IF_ERROR(CheckStillOwed(*earlier, handover));
    const bool was_under_way = IsUnderWay(*earlier);
    Booking booking(book_, *earlier, events_);
    if (!handover.keep_layouts()) NESTD_RETURN_IF_ERROR(booking.GiveUpSheets());
    earlier->handovers[successor] = handover;
    booking.Save();
    if (was_under_way) break;
    successor = earlier->id();
    handover = HandoverTo(earlier->request());
  }
  return absl::OkStatus();
}

absl::Status Booking::HandBackIfIdle() {
  if (IsUnderWay(ledger_)) return absl::OkStatus();
  std::string successor = ledger_.id();
  for (std::string id = ledger_.request().continues().job_id(); !id.empty();) {
    absl::StatusOr<Ledger> earlier = ReadLedger(book_.transaction(), id, true);
    if (absl::IsNotFound(earlier.status())) break;
    NESTD_RETURN_IF_ERROR(earlier.status());
    earlier->handovers.erase(successor);
    Booking(book_, *earlier, events_).Save();
    if (IsUnderWay(*earlier)) break;
    successor = earlier->id();
    id = earlier->request().continues().job_id();
  }
  return absl::OkStatus();
}

absl::Status Booking::RefuseIfReplaced() const {
  for (const auto& [successor, handover] : ledger_.handovers) {
    if (handover.keep_layouts()) continue;
    return Error(absl::StatusCode::kFailedPrecondition, "JOB_REPLACED",
                 absl::StrCat("job ", successor, " has replaced the uncut layouts of job ",
                              ledger_.id(), "; go on with that job, or release it first"));
  }
  return absl::OkStatus();
}

void Booking::Save() {
  const pb::CutProgress progress = Tally(ledger_).Progress();
  ledger_.job.set_stage(progress.stage());
  ledger_.job.set_layouts_cut(std::ranges::count(progress.layouts(), pb::STAGE_CUT));
  WriteLedger(book_.transaction(), ledger_, HeldSheets(ledger_), events_);
}

}  // namespace nestd
