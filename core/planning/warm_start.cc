#include "core/planning/warm_start.h"

#include "core/planning/box_layout.h"

namespace nestd {
namespace {

constexpr int kFaultsAtOnce = 100'000;

bool IsWellFormed(const Problem& problem, const Placement& placement) {
  const Pose& pose = placement.pose;
  return placement.part >= 0 && placement.part < static_cast<int>(problem.parts.size()) &&
         std::isfinite(pose.x) && std::isfinite(pose.y) && std::isfinite(pose.rotation);
}

// Of two that clash, the later goes. The first `fixed` placements always stay.
void DropFaulty(const Checker& checker, size_t fixed, Layout& layout) {
  while (layout.placements.size() > fixed) {
    const std::vector<Fault> faults = checker.CheckPlacements(layout, kFaultsAtOnce);
    if (faults.empty()) return;
    std::vector<Placement>& placements = layout.placements;
    for (const Fault& fault : faults) {
      const auto is_gone = [&](int i) { return placements[i].part == kNoPart; };
      if (fault.placements.empty() || std::ranges::any_of(fault.placements, is_gone)) continue;
      const size_t last = std::ranges::max(fault.placements);
      if (last >= fixed) placements[last].part = kNoPart;
    }
    if (std::erase_if(placements, [](const Placement& p) { return p.part == kNoPart; }) == 0) {
      placements.resize(fixed);
    }
  }
}

// Keeps at most `allowed` copies of each part, those on the first boards and furthest left.
void DropSurplus(const Catalog& catalog, std::vector<int> allowed, Plan& plan) {
  for (Board& board : plan.boards) {
    std::ranges::stable_sort(board.pieces, {}, [&](const Piece& piece) {
      return piece.at.x + catalog[piece.orientation].box.high.x;
    });
    std::vector<Piece> kept;
    for (const Piece& piece : board.pieces) {
      if (allowed[catalog[piece.orientation].part]-- > 0) kept.push_back(piece);
    }
    board.pieces = std::move(kept);
  }
  Tidy(catalog, plan);
}

}  // namespace

std::vector<Layout> Salvage(const Problem& problem, const Checker& checker,
                            const Solution& earlier) {
  std::vector<Layout> layouts;
  std::vector<int> used(problem.sheets.size());
  for (const Layout& source : earlier.layouts) {
    Layout layout{source.sheet};
    if (problem.strip_width) {
      if (source.sheet != kStrip || !layouts.empty()) continue;
    } else {
      if (source.sheet < 0 || source.sheet >= static_cast<int>(used.size())) continue;
      const Sheet& sheet = problem.sheets[source.sheet];
      if (++used[source.sheet] > sheet.quantity && sheet.quantity > 0) continue;
      layout.placements = sheet.fixed;  // Their earlier selves clash with these, and go.
    }
    const size_t fixed = layout.placements.size();
    std::ranges::copy_if(source.placements, std::back_inserter(layout.placements),
                         [&](const Placement& p) { return IsWellFormed(problem, p); });
    DropFaulty(checker, fixed, layout);
    layout.placements.erase(layout.placements.begin(), layout.placements.begin() + fixed);
    layouts.push_back(std::move(layout));
  }
  return layouts;
}

void OfferWarmStart(Crew& crew, Referee& referee, const std::vector<Layout>& layouts) {
  const Catalog& catalog = crew.catalog();
  Plan filled = StartingPlan(catalog);
  for (const Layout& layout : layouts) {
    const int stock = std::max(0, layout.sheet);
    Board& board = catalog.stocks()[stock].fixed.empty()
                       ? filled.boards.emplace_back(Board{stock})
                       : *std::ranges::find(filled.boards, stock, &Board::stock);
    for (const Placement& placement : layout.placements) {
      board.pieces.push_back(catalog.ToPiece(placement));
    }
  }
  std::vector<int> allowed = MissingCopies(catalog, {});
  Plan plan = filled;
  DropSurplus(catalog, allowed, plan);
  for (size_t part = 0; part < allowed.size(); ++part)
    allowed[part] += catalog.kinds()[part].fillers;
  DropSurplus(catalog, allowed, filled);

  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  if (filled.boards.size() == plan.boards.size()) {
    referee.OfferFilled(plan, std::move(filled));
  } else {
    referee.Offer(plan, true);
  }
  if (missing.empty()) return;
  const Alarm alarm = referee.alarm();
  plan = crew.MakeDecoder(0, alarm).Extend(std::move(plan), missing);
  referee.Offer(CompleteWithBoxes(catalog, std::move(plan)), alarm.Rang());
}

}  // namespace nestd
