#include "server/stock/tally.h"

#include <algorithm>

namespace nestd {

Tally::Tally(const Ledger& ledger) : ledger_(ledger), is_cut_(ledger.result->layouts_size()) {
  for (const BookedReport& booked : ledger.reports) {
    if (booked.report.taken_back()) continue;
    for (const int layout : booked.report.layouts()) is_cut_[layout] = true;
    for (const pb::PartCopies& copies : booked.report.scrapped())
      scrapped_[copies.part_id()] += copies.quantity();
  }
  for (const auto& [successor, handover] : ledger.handovers) {
    is_replaced_ |= !handover.keep_layouts();
    for (const pb::PartCopies& copies : handover.parts())
      handed_over_[copies.part_id()] += copies.quantity();
  }
  for (int layout = 0; layout < std::ssize(is_cut_); ++layout) {
    if (!is_cut_[layout] && is_replaced_) continue;
    if (!is_cut_[layout]) pending_.push_back(layout);
    CountsById& counts = is_cut_[layout] ? cut_ : on_pending_;
    for (const pb::Placement& placement : ledger.result->layouts(layout).placements())
      ++counts[placement.part_id()];
  }
}

int Tally::cut(const std::string& part_id) const { return CountOf(cut_, part_id); }

int Tally::scrapped(const std::string& part_id) const { return CountOf(scrapped_, part_id); }

int Tally::Remaining(const pb::Part& part) const {
  const int made = cut(part.id()) - scrapped(part.id());
  return std::max(0, part.quantity() - made - CountOf(handed_over_, part.id()));
}

int Tally::RemainingBeyondLayouts(const pb::Part& part) const {
  return std::max(0, Remaining(part) - CountOf(on_pending_, part.id()));
}

int Tally::FillersLeft(const pb::Part& part) const {
  const int surplus = cut(part.id()) - scrapped(part.id()) - part.quantity();
  return part.filler_quantity() - std::clamp(surplus, 0, part.filler_quantity());
}

pb::Stage Tally::StageOfJob(bool owes_copies) const {
  const auto cut = std::ranges::count(is_cut_, true);
  if (is_replaced_ && (cut < std::ssize(is_cut_) || cut == 0)) return pb::STAGE_REPLACED;
  if (cut == 0) return ledger_.is_reserved ? pb::STAGE_RESERVED : pb::STAGE_PLANNED;
  return pending_.empty() && !owes_copies ? pb::STAGE_CUT : pb::STAGE_CUTTING;
}

pb::CutProgress Tally::Progress() const {
  pb::CutProgress progress;
  progress.set_job_id(ledger_.id());
  progress.set_uses_stock(ledger_.uses_stock);
  const pb::Stage uncut = is_replaced_          ? pb::STAGE_REPLACED
                          : ledger_.is_reserved ? pb::STAGE_RESERVED
                                                : pb::STAGE_PLANNED;
  for (const bool is_cut : is_cut_) progress.add_layouts(is_cut ? pb::STAGE_CUT : uncut);
  bool owes_copies = false;
  for (const pb::Part& part : ledger_.request().parts()) {
    pb::PartProgress& added = *progress.add_parts();
    added.set_part_id(part.id());
    added.set_required(part.quantity());
    added.set_cut(cut(part.id()));
    added.set_scrapped(scrapped(part.id()));
    added.set_handed_over(CountOf(handed_over_, part.id()));
    added.set_remaining(Remaining(part));
    owes_copies |= added.remaining() > 0;
  }
  progress.set_stage(StageOfJob(owes_copies));
  for (const BookedReport& booked : ledger_.reports) *progress.add_reports() = booked.report;
  for (const auto& [successor, handover] : ledger_.handovers) progress.add_continued_by(successor);
  return progress;
}

CountsById SheetsOf(const Ledger& ledger, const std::vector<int>& layouts) {
  CountsById sheets;
  if (ledger.request().sheets().empty()) return sheets;
  for (const int layout : layouts) ++sheets[ledger.result->layouts(layout).sheet_id()];
  return sheets;
}

CountsById HeldSheets(const Ledger& ledger) {
  return ledger.is_reserved ? SheetsOf(ledger, Tally(ledger).pending()) : CountsById();
}

bool IsUnderWay(const Ledger& ledger) {
  const auto stands = [](const BookedReport& booked) { return !booked.report.taken_back(); };
  return ledger.is_reserved || !ledger.handovers.empty() ||
         std::ranges::any_of(ledger.reports, stands);
}

int CountOf(const CountsById& counts, const std::string& id) {
  const auto found = counts.find(id);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace nestd
