#include "core/planning/shear/repacking.h"

#include <numeric>

#include "core/planning/shear/strips.h"

namespace nestd::shear {
namespace {

// Of one episode.
constexpr size_t kMostSheets = 32;
constexpr size_t kMostSheetsInTrade = 8;
constexpr size_t kMostCopies = 500;
constexpr double kWorkPerSheet = 100 * kWorkPerMove;
constexpr double kPatienceGrowth = 1.3;
constexpr double kMostPatience = 32;

constexpr double kTradeChance = 0.5;
constexpr double kOneDayChance = 0.6;
// From this progress on, the last sheet's length is the likelier gain.
constexpr double kLateProgress = 0.8;

}  // namespace

void RepackingStep::Offer(Plan plan) {
  const Catalog& catalog = crew_.catalog;
  Fold(catalog, plan);
  Score score = ScoreOf(catalog, plan);
  double burden = kInfinity;
  plan.ForEachLayout([&](const PlanLayout& layout, int) {
    if (crew_.blanks.CostOf(layout.stock) > 0) burden = Min(burden, BurdenOf(crew_.blanks, layout));
  });
  const int order = plan_ ? CompareStock(score, score_) : -1;
  if (order < 0) patience_ = 1;
  if (order < 0 || (order == 0 && burden <= least_burden_ * (1 + 1e-9))) {
    plan_ = plan;
    score_ = std::move(score);
    least_burden_ = burden;
  }
  crew_.monitor.Offer(std::move(plan));
}

Goal RepackingStep::DrawGoal() {
  Random& random = crew_.random;
  if (!score_.places_all_that_fit && random.Chance(0.9)) return Goal::kPlaceMore;
  if (crew_.catalog.stocks().size() > 1 && random.Chance(kTradeChance)) return Goal::kTrade;
  double free = 0;
  double least_room = kInfinity;
  plan_->ForEachLayout([&](const PlanLayout& layout, int count) {
    const double room = AreaOf(crew_.blanks.bed(layout.stock).room);
    free += count * (room - crew_.blanks.AreaOn(layout));
    least_room = Min(least_room, room);
  });
  if (CountSheets(*plan_) == 1) return Goal::kShorten;
  const bool may_save_sheet = free >= least_room * (1 - 1e-9) && crew_.progress() < kLateProgress;
  return random.Chance(may_save_sheet ? 0.85 : 0.35) ? Goal::kEmpty : Goal::kShorten;
}

// Takes sheets off `counts`, the poor ones more often. The one that the goal is about comes first.
std::vector<int> RepackingStep::DrawSheets(Goal goal, const std::vector<Pattern>& patterns,
                                           std::vector<int>& counts) {
  const Blanks& blanks = crew_.blanks;
  const bool keeps_patterns = crew_.catalog.problem().pattern_cost > 0 && goal != Goal::kPlaceMore;
  std::vector<std::pair<double, int>> by_fill;
  for (int i = 0; i < std::ssize(patterns); ++i) {
    const auto& [layout, count] = patterns[i];
    const double room = AreaOf(blanks.bed(layout.stock).room);
    if (counts[i] == 0 || !(room > 0) || (keeps_patterns && count > 1)) continue;
    by_fill.emplace_back(blanks.AreaOn(layout) / room, i);
  }
  std::ranges::sort(by_fill);
  auto first = by_fill.end();
  if (goal == Goal::kShorten) {
    first = std::ranges::find(by_fill, patterns.size() - 1, &std::pair<double, int>::second);
  } else if (goal == Goal::kEmpty) {
    first = std::ranges::find_if(by_fill, [&](const auto& entry) {
      return blanks.CostOf(patterns[entry.second].layout.stock) > 0;
    });
  }
  if (first == by_fill.end() && (goal == Goal::kShorten || goal == Goal::kEmpty)) return {};

  // Among sheets for one day, parts can move without being needed any sooner.
  if (blanks.catalog().has_days() && !by_fill.empty() && crew_.random.Chance(kOneDayChance)) {
    const int lead = (first != by_fill.end() ? *first : crew_.random.Pick(by_fill)).second;
    const int day = FirstDay(blanks.catalog(), patterns[lead].layout);
    std::erase_if(by_fill, [&](const auto& entry) {
      return FirstDay(blanks.catalog(), patterns[entry.second].layout) != day;
    });
    first = std::ranges::find(by_fill, lead, &std::pair<double, int>::second);
  }

  std::vector<int> drawn;
  size_t copies = 0;
  const size_t most =
      goal == Goal::kTrade ? 1 + crew_.random.Below(kMostSheetsInTrade) : kMostSheets;
  while (!by_fill.empty() && drawn.size() < most && (copies < kMostCopies || drawn.size() < 2)) {
    const auto next =
        drawn.empty() && first != by_fill.end()
            ? first
            : by_fill.begin() + static_cast<int>(by_fill.size() * std::pow(crew_.random.Unit(), 2));
    drawn.push_back(next->second);
    copies += patterns[next->second].layout.items.size();
    if (--counts[next->second] == 0) by_fill.erase(next);
  }
  return drawn;
}

// Until each has done so much work. One that meets its goal ends the others too.
void RepackingStep::Run(std::vector<Episode>& episodes, double work, double until) {
  const int slices = std::ceil(Max(1, work) / kSliceWork * 4);
  for (int slice = 0; slice < slices; ++slice) {
    crew_.Run(episodes.size(),
              [&](int, int i) { return episodes[i].Run(1 + work / slices, 1.0 * slice / slices); });
    if (std::ranges::any_of(episodes, &Episode::has_succeeded) ||
        std::ranges::all_of(episodes, &Episode::is_over) ||
        !crew_.monitor.Continue({.until = until})) {
      return;
    }
  }
}

bool RepackingStep::Round(double until) {
  const Catalog& catalog = crew_.catalog;
  Monitor& monitor = crew_.monitor;
  if (!plan_) Offer(monitor.best());
  if (plan_->layouts.empty()) return false;
  const Goal goal = DrawGoal();
  const Plan& start = goal == Goal::kShorten && crew_.random.Chance(0.6) ? monitor.best() : *plan_;
  const std::vector<Pattern> patterns = PatternsOf(start);
  const Demand demand = DemandLeft(catalog, start);
  std::vector<int> all_counts;
  all_counts.reserve(patterns.size());
  for (const Pattern& pattern : patterns) all_counts.push_back(pattern.count);

  // The lanes share out a large plan, and all gains count. On a small one they are rivals.
  const size_t lanes = crew_.lanes.count();
  const bool is_shared_out =
      goal != Goal::kShorten && CountSheets(start) >= 4 * lanes * kMostSheets;
  std::vector<std::vector<int>> sheets;
  std::vector<Episode> episodes;
  episodes.reserve(lanes);
  std::vector<int> counts = all_counts;
  Demand left = demand;
  for (size_t lane = 0; lane < lanes; ++lane) {
    if (!is_shared_out) std::tie(counts, left) = std::tie(all_counts, demand);
    std::vector<int> drawn = DrawSheets(goal, patterns, counts);
    if (drawn.empty()) break;
    std::vector<PlanLayout> layouts;
    layouts.reserve(drawn.size());
    for (const int pattern : drawn) layouts.push_back(patterns[pattern].layout);
    episodes.emplace_back(crew_.blanks, goal, std::move(layouts), left, crew_.random.Bits(),
                          monitor.time().alarm());
    sheets.push_back(std::move(drawn));
  }
  monitor.stats().moves += 1 + patterns.size();
  if (episodes.empty()) return true;
  const double work = kWorkPerSheet * (4 + sheets[0].size()) *
                      (goal == Goal::kTrade ? std::sqrt(patience_) : patience_);
  Run(episodes, Min(work, crew_.WorkUntil(until) / lanes), until);
  patience_ = Min(kMostPatience, patience_ * kPatienceGrowth);

  const Plan unchanged{.patterns = patterns};
  Plan plan = unchanged;
  for (size_t lane = 0; lane < episodes.size(); ++lane) {
    std::optional<std::vector<PlanLayout>> found = episodes[lane].Finish();
    if (!found) continue;
    Plan changed = is_shared_out ? plan : unchanged;
    for (const int pattern : sheets[lane]) --changed.patterns[pattern].count;
    std::ranges::move(*found, std::back_inserter(changed.layouts));
    if (std::ranges::min(SpareSheets(catalog, changed)) < 0) continue;
    plan = changed;
    Tidy(catalog, changed);
    Offer(goal == Goal::kPlaceMore ? CompleteInStrips(crew_.blanks, std::move(changed))
                                   : std::move(changed));
  }
  return true;
}

}  // namespace nestd::shear
