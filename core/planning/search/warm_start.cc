#include "core/planning/search/warm_start.h"

#include "core/placement/box_layout.h"
#include "core/planning/search/demand.h"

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

// Keeps at most `allowed` copies of each part, those on the first layouts and furthest left.
void DropSurplus(const Catalog& catalog, std::vector<int> allowed, Plan& plan) {
  for (PlanLayout& planned : plan.layouts) {
    std::ranges::stable_sort(planned.items, {}, [&](const Item& item) {
      return item.at.x + catalog[item.orientation].box.high.x;
    });
    planned = TakeCopies(catalog, std::move(planned), 1, allowed);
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

std::vector<Placement> PlacementsOf(const std::vector<Layout>& layouts) {
  std::vector<Placement> placements;
  for (const Layout& layout : layouts) {
    placements.insert(placements.end(), layout.placements.begin(), layout.placements.end());
  }
  return placements;
}

Plan OfferSalvaged(const Crew& crew, const std::vector<Layout>& layouts) {
  const Catalog& catalog = crew.catalog;
  Plan filled = StartingPlan(catalog);
  for (const Layout& layout : layouts) {
    const int stock = std::max(0, layout.sheet);
    PlanLayout& planned = catalog.stocks()[stock].fixed.empty()
                              ? filled.layouts.emplace_back(PlanLayout{stock})
                              : *std::ranges::find(filled.layouts, stock, &PlanLayout::stock);
    for (const Placement& placement : layout.placements) {
      planned.items.push_back(catalog.ToItem(placement));
    }
  }
  std::vector<int> allowed = MissingCopies(catalog, {});
  Plan plan = filled;
  DropSurplus(catalog, allowed, plan);
  for (size_t part = 0; part < allowed.size(); ++part)
    allowed[part] += catalog.parts()[part].fillers;
  DropSurplus(catalog, allowed, filled);

  // Without its fillers, a pattern may split in two.
  if (catalog.problem().pattern_cost > 0) crew.monitor.Offer(filled, true);
  if (filled.layouts.size() == plan.layouts.size()) {
    crew.monitor.OfferFilled(plan, std::move(filled));
  } else {
    crew.monitor.Offer(plan, true);
  }
  return plan;
}

void OfferWarmStart(const Crew& crew, const std::vector<Layout>& layouts) {
  const Catalog& catalog = crew.catalog;
  Plan plan = OfferSalvaged(crew, layouts);
  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  if (missing.empty()) return;
  const Alarm alarm = crew.alarm();
  plan = crew.lanes.MakeDecoder(0, alarm).Extend(std::move(plan), missing);
  crew.monitor.Offer(CompleteWithBoxes(catalog, std::move(plan)), alarm.Rang());
}

}  // namespace nestd
