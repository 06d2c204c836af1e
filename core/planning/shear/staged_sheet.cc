#include "core/planning/shear/staged_sheet.h"

#include <functional>

namespace nestd::shear {
namespace {

constexpr int kMostSolves = 4;  // For one sheet.

}  // namespace

void StagedSheet::FindRows(double width, std::span<const Lot> lots) {
  row_.Reset(width + bed_->slack, cells_, bed_->stages < 3);
  heights_.clear();
  for (int i = 0; i < std::ssize(candidates_); ++i) {
    const auto& [leaf, lot] = candidates_[i];
    if (lots[lot].count == 0) continue;
    row_.Add(i, leaf.size[axis_], lots[lot].price, lots[lot].count);
    const double height = leaf.size[1 - axis_];
    if (heights_.empty() || heights_.back().height < height) heights_.push_back({height});
    std::vector<RowKnapsack::Row>& rows = heights_.back().rows = row_.rows();
    for (size_t cell = 1; cell < rows.size(); ++cell) {
      if (rows[cell].worth <= rows[cell - 1].worth) rows[cell] = rows[cell - 1];
    }
    work_ += 2 * rows.size();
  }
}

std::vector<StagedSheet::Strip> StagedSheet::BestStrips(double length) {
  const double strip_length = bed_->room[1 - axis_] + bed_->slack;
  sheet_.Reset(length + bed_->slack, cells_, false);
  std::vector<Strip> strips;
  std::vector<const Height*> useful;
  double best = 0;
  for (int cell = 1; cell <= cells_; ++cell) {
    useful.clear();
    bool is_new = false;
    double bound = 0;
    for (const Height& height : heights_) {
      const double worth = height.rows[cell].worth;
      if (worth <= (useful.empty() ? 0 : useful.back()->rows[cell].worth)) continue;
      useful.push_back(&height);
      is_new |= worth > height.rows[cell - 1].worth;
      bound = Max(bound, worth * strip_length / height.height);
    }
    work_ += heights_.size();
    if (!is_new || bound <= best) continue;
    stack_.Reset(strip_length, cells_, bed_->stages < 2);
    for (int i = 0; i < std::ssize(useful); ++i) {
      const RowKnapsack::Row& row = useful[i]->rows[cell];
      stack_.Add(i, useful[i]->height, row.worth, row_.RepeatsOf(row));
    }
    const RowKnapsack::Row stack = stack_.Best();
    if (stack.worth <= best) continue;
    best = stack.worth;
    Strip& strip = strips.emplace_back(Strip{stack.worth});
    stack_.ForEachThing(stack.link, [&](int i) {
      strip.width = Max(strip.width, strip.rows.emplace_back(useful[i]->rows[cell]).length);
    });
    sheet_.Add(strips.size() - 1, strip.width, strip.worth, stack_.RepeatsOf(stack));
  }
  std::vector<Strip> chosen;
  sheet_.ForEachThing(sheet_.Best().link, [&](int i) { chosen.push_back(strips[i]); });
  std::ranges::stable_sort(chosen, std::greater(),
                           [](const Strip& strip) { return strip.worth / strip.width; });
  return chosen;
}

// False if a lot has too few copies. It then takes nothing, or with `may_leave_out` all the others.
bool StagedSheet::Take(const Strip& strip, bool may_leave_out, std::span<Lot> lots,
                       std::vector<Leaf>& leaves) {
  std::vector<int> taken;
  bool is_whole = true;
  int stage = 1;
  for (const RowKnapsack::Row& row : strip.rows) {
    stage = std::min(stage, 2);
    row_.ForEachThing(row.link, [&](int i) {
      const auto& [leaf, lot] = candidates_[i];
      is_whole &= lots[lot].count > 0;
      if (lots[lot].count == 0) return;
      --lots[lot].count;
      taken.push_back(lot);
      leaves.emplace_back(leaf).stage = stage;
      stage = 3;
    });
  }
  if (is_whole || may_leave_out) return is_whole;
  for (const int lot : taken) ++lots[lot].count;
  leaves.resize(leaves.size() - taken.size());
  return false;
}

CutTree StagedSheet::Fill(const Bed& bed, int axis, int cells, std::span<Lot> lots) {
  bed_ = &bed;
  axis_ = bed.first_axis.value_or(axis);
  cells_ = cells;
  candidates_.clear();
  for (int lot = 0; lot < std::ssize(lots); ++lot) {
    for (const Blank& blank : blanks_.Of(lots[lot].part)) {
      const std::optional<Size> size = bed.SizeOf(blank);
      if (size && lots[lot].price > 0) {
        candidates_.push_back({{*size, blank.part, blank.orientation}, lot});
      }
    }
  }
  std::ranges::stable_sort(candidates_, {},
                           [&](const Candidate& each) { return each.leaf.size[1 - axis_]; });
  std::vector<Leaf> leaves;
  double length = bed.room[axis_];
  for (int solves = 1; solves <= kMostSolves && length + bed.slack >= bed.smallest[axis_];
       ++solves) {
    FindRows(Min(length, bed.widest_strip), lots);
    const std::vector<Strip> strips = BestStrips(length);
    bool is_whole = true;
    for (const Strip& strip : strips) {
      is_whole = Take(strip, &strip == strips.data() || solves == kMostSolves, lots, leaves);
      if (!is_whole && solves < kMostSolves) break;
    }
    if (is_whole) break;
    length = CutTree(bed, axis_, leaves).pieces()[0].free[axis_];
  }
  return {bed, axis_, std::move(leaves)};
}

}  // namespace nestd::shear
