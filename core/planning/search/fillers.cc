#include "core/planning/search/fillers.h"

#include "core/model/rules.h"
#include "core/model/value.h"

namespace nestd {
namespace {

// If this is too short, the last plan gets a share of the whole time for its fillers.
constexpr Clock::duration kQuickFilling = std::chrono::milliseconds(100);
constexpr int kTimePerFilling = 3;

// Fills as many of a pattern's sheets alike as the runs allow, and returns the others. Where
// patterns cost, it fills all or none.
Pattern FillPattern(const Catalog& catalog, const SheetTopUp& top_up, const Alarm& alarm,
                    Pattern& pattern, std::vector<Run>& runs) {
  Pattern bare = pattern;
  std::vector<Run> offered = runs;
  if (catalog.problem().pattern_cost > 0) {
    for (Run& run : offered) run.count /= pattern.count;
  }
  top_up(pattern.layout, offered, kInfinity, alarm);
  std::vector<int> used(catalog.parts().size());
  for (const Item& item : pattern.layout.items) ++used[catalog[item.orientation].part];
  for (const Item& item : bare.layout.items) --used[catalog[item.orientation].part];
  for (const Run& run : runs) {
    if (used[run.part] > 0) pattern.count = std::min(pattern.count, run.count / used[run.part]);
  }
  for (Run& run : runs) run.count -= pattern.count * used[run.part];
  std::erase_if(runs, [](const Run& run) { return run.count == 0; });
  bare.count -= pattern.count;
  return bare;
}

bool KeepsRemnantClear(const Catalog& catalog, const PlanLayout& last) {
  const Problem& problem = catalog.problem();
  if (!problem.remnants) return false;
  Box rest = catalog.stocks()[last.stock].bounds;
  rest.low.x = CropLine(problem, RightEnd(catalog, last) + EndMargin(problem));
  // Fillers may take no stock that is paid for.
  return (problem.remnants->keep_fillers_out || problem.remnants->credit > 0) && !rest.empty() &&
         IsWorthKeeping(problem, rest, rest.width() * rest.height());
}

// False if the alarm cut it short.
bool AddFillers(const Catalog& catalog, const SheetTopUp& top_up, const Alarm& alarm, Plan& plan) {
  std::vector<int> room;
  for (const PreparedPart& prepared : catalog.parts())
    room.push_back(prepared.required + prepared.fillers);
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    for (const Item& item : layout.items) room[catalog[item.orientation].part] -= count;
  });
  for (size_t part = 0; part < room.size(); ++part) {
    if (room[part] > catalog.parts()[part].fillers) room[part] = 0;  // Required copies are missing.
  }
  std::vector<Run> runs = LargestFirst(catalog, room, true);
  if (HasValues(catalog.problem())) {
    std::ranges::stable_sort(runs, {}, [&](const Run& run) {
      const PreparedPart& part = catalog.parts()[run.part];
      return std::pair(part.rank, -part.worth / part.bulk);
    });
  }
  const bool keeps_end = !plan.layouts.empty() &&
                         (catalog.is_strip() || KeepsRemnantClear(catalog, plan.layouts.back()));
  // Where patterns cost, the last sheet is filled with the others of its pattern.
  const size_t twin =
      catalog.problem().pattern_cost > 0 && !plan.layouts.empty() && !keeps_end
          ? std::ranges::find(plan.patterns, plan.layouts.back(), &Pattern::layout) -
                plan.patterns.begin()
          : plan.patterns.size();
  const bool has_twin = twin < plan.patterns.size();
  if (has_twin) {
    ++plan.patterns[twin].count;
    plan.layouts.pop_back();
  }
  for (size_t i = 0; i < plan.patterns.size() && !runs.empty() && !alarm.Rang(); ++i) {
    Pattern bare = FillPattern(catalog, top_up, alarm, plan.patterns[i], runs);
    if (bare.count > 0) plan.patterns.insert(plan.patterns.begin() + i + 1, std::move(bare));
  }
  for (PlanLayout& layout : plan.layouts) {
    if (runs.empty() || alarm.Rang()) break;
    top_up(layout, runs,
           keeps_end && &layout == &plan.layouts.back() ? RightEnd(catalog, layout) : kInfinity,
           alarm);
  }
  if (has_twin) {
    --plan.patterns[twin].count;
    plan.layouts.push_back(plan.patterns[twin].layout);
  }
  return runs.empty() || !alarm.Rang();
}

}  // namespace

FillerPlacer::FillerPlacer(Lanes& lanes, Budget budget)
    : catalog_(lanes.catalog()),
      top_up_([&lanes](PlanLayout& layout, std::vector<Run>& runs, double end, const Alarm& alarm) {
        lanes.MakeDecoder(0, alarm).Fill(layout, runs, end);
      }),
      budget_(std::move(budget)) {}

void FillerPlacer::FillQuickly(Plan& plan) {
  const Clock::time_point start = Clock::now();
  was_cut_short_ = !AddFillers(catalog_, top_up_, {start + kQuickFilling}, plan);
  time_needed_ = was_cut_short_ && budget_.deadline
                     ? (*budget_.deadline - started_) / kTimePerFilling
                     : std::max(time_needed_, (Clock::now() - start) * 2);
}

void FillerPlacer::FillLast(Plan& plan, Clock::duration reserve) {
  if (budget_.cancellation.stop_requested()) {
    FillQuickly(plan);
    return;
  }
  const Clock::time_point end =
      budget_.deadline ? *budget_.deadline - reserve : Clock::time_point::max();
  AddFillers(catalog_, top_up_, {end, budget_.cancellation}, plan);
  was_cut_short_ = false;
}

}  // namespace nestd
