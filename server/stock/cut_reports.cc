#include "server/stock/cut_reports.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"
#include "core/model/limits.h"
#include "proto/wire/errors.h"
#include "proto/wire/sheets.h"
#include "server/stock/job_stock.h"
#include "server/stock/tally.h"
#include "server/store/job_rows.h"
#include "server/support/digest.h"

namespace nestd {
namespace {

using formats::Quoted;
using formats::Refusal;

// Its layouts and its spoilt copies in order, each once, so that equal reports are equal bytes.
absl::StatusOr<pb::CutReport> ContentOf(const Ledger& ledger, const pb::ReportCutRequest& request) {
  if (request.layouts().empty() && request.scrapped().empty())
    return Refusal("the report is empty; name layouts that are cut, or scrapped copies");
  pb::CutReport report;
  const int count = ledger.result->layouts_size();
  for (const int layout : std::set(request.layouts().begin(), request.layouts().end())) {
    if (layout < 0 || layout >= count) {
      return Refusal("layouts has %d, but job %s has %s, counted from 0", layout, ledger.id(),
                     formats::Counted(count, "layout"));
    }
    report.add_layouts(layout);
  }
  std::set<std::string_view> parts;
  for (const pb::Part& part : ledger.request().parts()) parts.insert(part.id());
  CountsById scrapped;
  for (const pb::PartCopies& copies : request.scrapped()) {
    if (!parts.contains(copies.part_id()))
      return Refusal("scrapped names part %s, which the job lacks", Quoted(copies.part_id()));
    int& total = scrapped[copies.part_id()];
    if (copies.quantity() < 1 || copies.quantity() > limits::kCopies - total) {
      return Refusal("scrapped has %d of part %s; it must be from 1 to the number cut",
                     copies.quantity(), Quoted(copies.part_id()));
    }
    total += copies.quantity();
  }
  for (const auto& [id, quantity] : scrapped) {
    pb::PartCopies& copies = *report.add_scrapped();
    copies.set_part_id(id);
    copies.set_quantity(quantity);
  }
  return report;
}

BookedReport* FindReport(Ledger& ledger, const std::string& id) {
  const auto found = std::ranges::find_if(
      ledger.reports, [&](const BookedReport& booked) { return booked.report.report_id() == id; });
  return found == ledger.reports.end() ? nullptr : &*found;
}

// The report that this one repeats, or null.
absl::StatusOr<const BookedReport*> FindRepeated(Ledger& ledger, const std::string& id,
                                                 const BookedReport& sent) {
  if (const BookedReport* const named = FindReport(ledger, id)) {
    if (named->fingerprint != sent.fingerprint) {
      return Error(absl::StatusCode::kAlreadyExists, "REPORT_ID_REUSED",
                   absl::StrCat("report ", Quoted(id), " of job ", ledger.id(),
                                " has other content; use a new id"));
    }
    if (!named->report.taken_back()) return named;
    return Error(absl::StatusCode::kFailedPrecondition, "REPORT_TAKEN_BACK",
                 absl::StrCat("report ", Quoted(id), " of job ", ledger.id(),
                              " was taken back; to book it again, use a new id"));
  }
  const Tally tally(ledger);
  const bool tells_nothing_new =
      sent.report.scrapped().empty() &&
      std::ranges::all_of(sent.report.layouts(), [&](int layout) { return tally.is_cut(layout); });
  for (const BookedReport& earlier : ledger.reports) {
    if (earlier.report.taken_back()) continue;
    if (id.empty() && earlier.fingerprint == sent.fingerprint) return &earlier;
    if (tells_nothing_new &&
        std::ranges::count(earlier.report.layouts(), sent.report.layouts(0)) > 0)
      return &earlier;
  }
  return nullptr;
}

std::string NewReportId(Ledger& ledger) {
  for (size_t number = ledger.reports.size() + 1;; ++number) {
    std::string id = absl::StrCat("report-", number);
    if (FindReport(ledger, id) == nullptr) return id;
  }
}

// In millimetres. It inherits all that its sheet in stock says of the metal.
pb::Sheet RemnantAsStock(const Ledger& ledger, const pb::Remnant& remnant, const pb::Sheet& parent,
                         const std::string& place) {
  pb::Sheet sheet;
  sheet.set_id(remnant.id());
  *sheet.mutable_shape() = remnant.shape();
  sheet.set_material(remnant.material());
  sheet.set_thickness(remnant.thickness());
  sheet = Scaled(UnitCalled(ledger.request().unit()).millimetres, std::move(sheet));
  if (parent.thickness() > 0) sheet.set_thickness(parent.thickness());
  sheet.set_cost(remnant.credit());
  sheet.set_free(remnant.free());
  sheet.set_remnant(true);
  sheet.set_heat(parent.heat());
  sheet.set_place(place.empty() ? parent.place() : place);
  *sheet.mutable_metadata() = parent.metadata();
  AddClamps(ClampsFromCorner(parent), sheet);
  return sheet;
}

absl::Status AddRemnants(Booking& booking, const JobStock& stock, const std::string& place,
                         pb::CutReport& report) {
  StockBook& book = booking.book();
  const Ledger& ledger = booking.ledger();
  std::vector<pb::Sheet> pieces;
  std::set<std::string> ids;
  for (const pb::Remnant& remnant : ledger.result->remnants()) {
    const StockRow* const parent = stock.RowOf(remnant.sheet_id());
    if (parent == nullptr || !std::ranges::binary_search(report.layouts(), remnant.layout()))
      continue;
    pieces.push_back(RemnantAsStock(ledger, remnant, parent->sheet, place));
    ids.insert(remnant.id());
  }
  NESTD_RETURN_IF_ERROR(book.Load(std::move(ids)));
  for (pb::Sheet& piece : pieces) {
    const std::string id = piece.id();
    const StockRow* const known = book.Find(id);
    const bool was_put_by_hand =
        known != nullptr && known->source_job.empty() && IsSameStock(known->sheet, piece);
    if (was_put_by_hand) continue;
    // Two plans that kept their remnants' ids may both have been cut.
    for (int copy = 2; book.Find(piece.id()) != nullptr; ++copy) {
      piece.set_id(absl::StrCat(id, "~", copy));
      NESTD_RETURN_IF_ERROR(book.Load({piece.id()}));
    }
    report.add_remnant_ids(piece.id());
    StockRow& row = book.Add(std::move(piece));
    row.source_job = ledger.id();
    book.Change(row, {pb::STOCK_CHANGE_KIND_REMNANT, &ledger.job, report.report_id()}, 1, 0);
  }
  return absl::OkStatus();
}

absl::Status CutSheets(Booking& booking, const std::string& place, pb::CutReport& report) {
  Ledger& ledger = booking.ledger();
  const absl::StatusOr<JobStock> stock = JobStock::Open(booking.book(), ledger);
  NESTD_RETURN_IF_ERROR(stock.status());
  const CountsById sheets =
      stock->OfStock(SheetsOf(ledger, {report.layouts().begin(), report.layouts().end()}));
  if (!ledger.is_reserved) {
    NESTD_RETURN_IF_ERROR(
        stock->Require(sheets, "if they have been cut, correct the stock and report them again"));
  }
  for (const auto& [id, count] : sheets) {
    StockRow* const row = stock->RowOf(id);
    if (row == nullptr) return absl::DataLossError("a reserved sheet is missing from the stock");
    booking.book().Change(*row, {pb::STOCK_CHANGE_KIND_CUT, &ledger.job, report.report_id()},
                          -count, ledger.is_reserved ? -count : 0);
    ledger.uses_stock = true;
  }
  return AddRemnants(booking, *stock, place, report);
}

// What a job's reports have done to the stock, and so whether each can be undone.
class ReportEffects {
 public:
  static absl::StatusOr<ReportEffects> Read(StockBook& book, const Ledger& ledger) {
    constexpr int64_t kAll = std::numeric_limits<int64_t>::max();
    absl::StatusOr<JobStock> stock = JobStock::Open(book, ledger);
    NESTD_RETURN_IF_ERROR(stock.status());
    ReportEffects effects(book, ledger, *std::move(stock));
    if (ledger.reports.empty()) return effects;
    auto history = ReadHistory(book.transaction(), "", ledger.id(), kAll, kAll);
    NESTD_RETURN_IF_ERROR(history.status());
    std::set<std::string> ids;
    for (pb::StockChange& change : *history) {
      if (change.kind() != pb::STOCK_CHANGE_KIND_CUT &&
          change.kind() != pb::STOCK_CHANGE_KIND_REMNANT)
        continue;
      ids.insert(change.sheet_id());
      std::vector<pb::StockChange>& of_report = effects.changes_[change.report_id()];
      of_report.push_back(std::move(change));
    }
    NESTD_RETURN_IF_ERROR(book.Load(std::move(ids)));
    return effects;
  }

  const JobStock& stock() const { return stock_; }
  const std::vector<pb::StockChange>& Of(const pb::CutReport& report) {
    return changes_[report.report_id()];
  }

  // Empty if there is none.
  std::string ObstacleTo(const pb::CutReport& report) {
    for (const pb::StockChange& change : Of(report)) {
      const std::string id = Quoted(change.sheet_id());
      if (change.kind() == pb::STOCK_CHANGE_KIND_CUT) {
        if (stock_.RowOf(change.sheet_id()) != nullptr) continue;
        return absl::StrCat("the stock now has another sheet under the id ", id);
      }
      const StockRow* const row = book_.Find(change.sheet_id());
      if (row == nullptr || row->on_hand == 0)
        return absl::StrCat("its remnant ", id, " has been cut or removed");
      if (row->reserved > 0) return absl::StrCat("its remnant ", id, " is reserved");
      if (row->on_hand != 1 || std::abs(Area(ShapeOf(row->sheet)) / change.area() - 1) > 1e-9)
        return absl::StrCat("its remnant ", id, " has been changed");
    }
    // Of each part, the good copies that would go with this report.
    CountsById made;
    for (const int layout : report.layouts()) {
      for (const pb::Placement& placement : ledger_.result->layouts(layout).placements())
        ++made[placement.part_id()];
    }
    for (const pb::PartCopies& copies : report.scrapped())
      made[copies.part_id()] -= copies.quantity();
    for (const auto& [part, count] : made) {
      if (count > tally_.cut(part) - tally_.scrapped(part))
        return absl::StrCat("another report has scrapped its copies of ", Quoted(part));
    }
    return "";
  }

 private:
  ReportEffects(StockBook& book, const Ledger& ledger, JobStock stock)
      : book_(book), ledger_(ledger), stock_(std::move(stock)), tally_(ledger) {}

  StockBook& book_;
  const Ledger& ledger_;
  JobStock stock_;
  Tally tally_;
  std::map<std::string, std::vector<pb::StockChange>> changes_;  // By report.
};

}  // namespace

absl::StatusOr<pb::ReportCutResponse> BookReport(Booking& booking,
                                                 const pb::ReportCutRequest& request) {
  Ledger& ledger = booking.ledger();
  if (ledger.request().has_coil()) {
    return Error(
        absl::StatusCode::kFailedPrecondition, "NOT_ON_SHEETS",
        absl::StrCat("job ", ledger.id(), " is on a coil, whose layout has no end to cut"));
  }
  absl::StatusOr<pb::CutReport> content = ContentOf(ledger, request);
  NESTD_RETURN_IF_ERROR(content.status());
  BookedReport sent{*content, Sha256(content->SerializeAsString())};
  const auto repeated = FindRepeated(ledger, request.report_id(), sent);
  NESTD_RETURN_IF_ERROR(repeated.status());
  pb::ReportCutResponse response;
  if (*repeated != nullptr) {
    response.set_report_id((*repeated)->report.report_id());
    response.set_repeated(true);
    return response;
  }

  pb::CutReport& report = sent.report;
  report.set_report_id(request.report_id().empty() ? NewReportId(ledger) : request.report_id());
  *report.mutable_time() = ToTimestamp(StoreTime(booking.book().transaction()));
  report.clear_layouts();
  const Tally before(ledger);
  for (const int layout : content->layouts()) {
    if (!before.is_cut(layout)) report.add_layouts(layout);
  }
  if (!report.layouts().empty()) NESTD_RETURN_IF_ERROR(booking.RefuseIfReplaced());
  NESTD_RETURN_IF_ERROR(booking.TakeOver());
  NESTD_RETURN_IF_ERROR(CutSheets(booking, request.remnant_place(), report));
  ledger.reports.push_back(sent);
  const Tally after(ledger);
  for (const pb::PartCopies& copies : report.scrapped()) {
    const std::string& part = copies.part_id();
    if (after.scrapped(part) <= after.cut(part)) continue;
    return Error(
        absl::StatusCode::kFailedPrecondition, "MORE_SCRAPPED_THAN_CUT",
        absl::StrCat("that makes ", after.scrapped(part), " spoilt copies of ", Quoted(part),
                     ", but only ", after.cut(part), " have been cut; report their layouts too"));
  }
  booking.Save();
  response.set_report_id(report.report_id());
  return response;
}

absl::Status TakeReportBack(Booking& booking, const std::string& report_id) {
  Ledger& ledger = booking.ledger();
  StockBook& book = booking.book();
  BookedReport* const booked = FindReport(ledger, report_id);
  if (booked == nullptr) {
    return Error(absl::StatusCode::kNotFound, "REPORT_NOT_FOUND",
                 absl::StrCat("job ", ledger.id(), " has no report ", Quoted(report_id)));
  }
  pb::CutReport& report = booked->report;
  if (report.taken_back()) return absl::OkStatus();
  absl::StatusOr<ReportEffects> effects = ReportEffects::Read(book, ledger);
  NESTD_RETURN_IF_ERROR(effects.status());
  if (const std::string obstacle = effects->ObstacleTo(report); !obstacle.empty()) {
    return Error(absl::StatusCode::kFailedPrecondition, "REPORT_STANDS",
                 absl::StrCat("report ", Quoted(report_id), " cannot be taken back: ", obstacle));
  }

  int returned = 0;
  for (const pb::StockChange& change : effects->Of(report))
    returned += std::max(0, -change.on_hand_change());
  // A job reserves all its sheets or none, and one that it brought itself cannot be reserved.
  if (returned < report.layouts_size()) NESTD_RETURN_IF_ERROR(booking.GiveUpSheets());
  for (const pb::StockChange& change : effects->Of(report)) {
    StockRow& row = *book.Find(change.sheet_id());
    const int count = -change.on_hand_change();
    row.is_removed = false;
    book.Change(row, {pb::STOCK_CHANGE_KIND_TAKEN_BACK, &ledger.job, report_id}, count,
                ledger.is_reserved ? std::max(0, count) : 0);
    if (change.kind() == pb::STOCK_CHANGE_KIND_REMNANT) book.Forget(change.sheet_id());
  }
  report.set_taken_back(true);
  booked->is_saved = false;
  booking.Save();
  return booking.HandBackIfIdle();
}

absl::StatusOr<pb::CutProgress> ProgressInStock(StockBook& book, const Ledger& ledger) {
  const Tally tally(ledger);
  pb::CutProgress progress = tally.Progress();
  absl::StatusOr<ReportEffects> effects = ReportEffects::Read(book, ledger);
  NESTD_RETURN_IF_ERROR(effects.status());
  for (pb::CutReport& report : *progress.mutable_reports()) {
    if (!report.taken_back()) report.set_obstacle(effects->ObstacleTo(report));
  }
  if (ledger.is_reserved || !ledger.uses_stock) return progress;
  absl::StatusOr<CountsById> inherited = CountsById();
  if (!IsUnderWay(ledger)) inherited = InheritedSheets(book.transaction(), ledger.request());
  NESTD_RETURN_IF_ERROR(inherited.status());
  const JobStock& stock = effects->stock();
  for (pb::MissingStock& lack :
       stock.Missing(stock.OfStock(SheetsOf(ledger, tally.pending())), *inherited))
    *progress.add_missing_stock() = std::move(lack);
  return progress;
}

}  // namespace nestd
