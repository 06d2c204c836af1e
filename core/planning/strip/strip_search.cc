#include "core/planning/strip/strip_search.h"

#include <numeric>
#include <utility>

#include "core/planning/search/cooling.h"
#include "core/planning/search/demand.h"
#include "core/planning/search/last_layout.h"
#include "core/planning/search/plan_search.h"
#include "core/planning/search/segments.h"
#include "core/planning/strip/kit.h"

namespace nestd {
namespace {

constexpr double kLeastJoined = 2;  // A kit's ends are joined only if it has more repeats.
// The strip's two ends get this share over the repeats, since they weigh that much. They get it
// from the given progress at the earliest.
constexpr double kEndsShare = 2;
constexpr double kEarliestUntil = 0.7;
constexpr int kJointSize = 40;     // In copies.
constexpr double kEndInParts = 8;  // How far back along the strip the leftover copies may go.

int Sum(const std::vector<int>& copies) { return std::reduce(copies.begin(), copies.end()); }

class KitStep final : public Listener {
 public:
  KitStep(const Crew& crew, const IgaaParameters& igaa)
      : crew_(crew),
        igaa_(igaa),
        schedule_(crew.schedule().kits),
        copies_(DemandLeft(crew.catalog, {}).copies),
        moves_per_offer_(kMovesPerItemShown * Sum(copies_)) {}

  // False if the order has no kit.
  bool Work() {
    while (Sum(copies_) > schedule_.least_copies &&
           crew_.monitor.Continue({.until = schedule_.until})) {
      kit_ = ChooseKit(crew_.catalog, copies_, schedule_.best_size);
      if (kit_.repeats == 0 || !AddKit()) break;
    }
    if (joints_.empty()) return false;
    if (crew_.monitor.Continue()) CompactJoints();
    return true;
  }

  // Of the kit's own search.
  void OnImprovement(const Solution& solution, const SearchStats& stats) override {
    if (solution.unplaced.empty()) unshown_ = solution;
    OnProgress(stats);
  }

  void OnProgress(const SearchStats& stats) override {
    SearchStats& total = crew_.monitor.stats();
    total.generations += stats.generations - counted_.generations;
    total.evaluations += stats.evaluations - counted_.evaluations;
    total.moves += stats.moves - counted_.moves;
    total.rejected += stats.rejected - counted_.rejected;
    counted_ = stats;
    // When it hears of a gain depends on the clock, which counted work must not.
    if (unshown_ && !crew_.lanes.is_counted() && IsOfferDue()) {
      Offer(Repeated(crew_.catalog, strip_, SceneOf(*std::exchange(unshown_, {})), kit_.repeats));
    }
    if (!crew_.monitor.Continue()) stop_.request_stop();
  }

 private:
  bool IsOfferDue() {
    if (crew_.monitor.stats().moves < next_offer_) return false;
    next_offer_ = crew_.monitor.stats().moves + moves_per_offer_;
    return true;
  }

  Scene SceneOf(const Solution& solution) {
    PlanLayout layout;
    for (const Placement& placement : solution.layouts[0].placements) {
      layout.items.push_back(crew_.catalog.Adopt(placement));
    }
    crew_.lanes.FollowCatalog();
    return JoinEnds(crew_.catalog, layout);
  }

  std::optional<Scene> NestKit(double until, bool is_final) {
    Problem problem = crew_.catalog.problem();
    for (size_t part = 0; part < problem.parts.size(); ++part) {
      problem.parts[part].quantity = kit_.copies[part];
      problem.parts[part].filler_quantity = 0;
    }
    Schedule schedule = crew_.schedule();
    schedule.kits.least_copies = kInfinity;
    // A kit's time is too short to spend any on layouts along the way.
    schedule.annealing.quick_coolings = schedule.press.early_share = 0;
    // Pressed angles have no tables, and would be lost when the ends are joined.
    if (!is_final) schedule.press = {0, 0, 0, 0};
    Budget budget = crew_.monitor.time().BudgetUntil(until);
    const std::stop_callback relay(budget.cancellation, [this] { stop_.request_stop(); });
    budget.cancellation = stop_.get_token();
    counted_ = {};
    const SolveOptions options{.seed = crew_.random.Bits(), .igaa = igaa_};
    const absl::StatusOr<Outcome> outcome = SearchStrip(
        {problem, options, schedule, crew_.lanes.cache(), crew_.lanes.executor()}, budget, *this);
    unshown_.reset();
    if (!outcome.ok() || !outcome->solution.unplaced.empty()) return std::nullopt;
    OnProgress(outcome->stats);
    return SceneOf(outcome->solution);
  }

  bool AddKit() {
    const std::vector<int> before = copies_;
    for (size_t part = 0; part < copies_.size(); ++part)
      copies_[part] -= kit_.repeats * kit_.copies[part];
    const double own = std::sqrt(kit_.repeats * DemandedArea(crew_.catalog, kit_.copies));
    const double later =
        Sum(copies_) > schedule_.least_copies ? std::sqrt(DemandedArea(crew_.catalog, copies_)) : 0;
    const double from = crew_.progress();
    const double end = later > 0
                           ? schedule_.until
                           : Clamp(1 - kEndsShare / kit_.repeats, kEarliestUntil, schedule_.until);
    const double until = std::lerp(from, Max(from, end), own / (own + later));
    // Joined ends gain at each repeat, and lose once at the strip's own ends.
    const double joined = schedule_.joined_share * Max(0, 1 - kLeastJoined / kit_.repeats);
    // A cooling between walls gives a better start, but only a small kit has time for it.
    const double plain = (1 - joined) * Min(1, std::pow(schedule_.best_size / Sum(kit_.copies), 2));
    const std::optional<Scene> scene =
        NestKit(joined > 0 ? std::lerp(from, until, plain) : until, joined == 0);
    if (!scene) {
      copies_ = before;
      return false;
    }
    // The shortest period is kept even where its ragged ends lose more, as they are compacted
    // later.
    PlanLayout strip = Repeated(crew_.catalog, strip_, *scene, kit_.repeats);
    Offer(strip);
    if (joined > 0 && scene->end() > scene->least_end) {
      ShortenScene(crew_, *scene, {.until = until, .is_dense = true}, [&](const Scene& shorter) {
        Offer(strip = Repeated(crew_.catalog, strip_, shorter, kit_.repeats));
        return true;
      });
    }
    joints_.push_back(RightEnd(crew_.catalog, strip_));
    strip_ = std::move(strip);
    return true;
  }

  void CompactJoints() {
    Plan plan = Offer(strip_);
    joints_.push_back(RightEnd(crew_.catalog, strip_));
    if (Sum(copies_) > kJointSize / 2) joints_.push_back(kInfinity);
    // From the right, as each moves up all that follows it.
    for (; !joints_.empty() && crew_.monitor.Continue(); joints_.pop_back()) {
      const std::optional<Window> window =
          SegmentAround(crew_.catalog, plan.layouts[0], joints_.back(), kJointSize);
      const double until = crew_.After(1.0 / joints_.size(), schedule_.joints_until);
      if (window) ShortenWindow(crew_, *window, {.until = until, .is_dense = true}, plan);
    }
  }

  // With the copies that no kit has. The decoder sees only the strip's end, which is all it needs.
  Plan Offer(PlanLayout strip) {
    const double left = crew_.catalog.stocks()[0].usable.low.x;
    const Point shift{
        Max(0, RightEnd(crew_.catalog, strip) - left - kEndInParts * crew_.catalog.typical_size()),
        0};
    PlanLayout end;
    for (const Item& item : strip.items) {
      if (crew_.catalog.ReachOf(item).high.x + crew_.catalog.widest_gap() < shift.x + left)
        continue;
      end.items.push_back({item.orientation, item.at - shift});
    }
    const size_t known = end.items.size();
    std::vector<Run> runs = LargestFirst(crew_.catalog, copies_, false);
    crew_.MakeDecoder().Fill(end, runs);
    for (const Item& item : std::span(end.items).subspan(known)) {
      strip.items.push_back({item.orientation, item.at + shift});
    }
    Plan plan{{std::move(strip)}};
    if (runs.empty()) crew_.monitor.Offer(plan);
    return plan;
  }

  Crew crew_;
  IgaaParameters igaa_;
  const Schedule::Kits& schedule_;
  std::vector<int> copies_;  // In no kit yet.
  int64_t moves_per_offer_;
  int64_t next_offer_ = 0;
  PlanLayout strip_;
  std::vector<double> joints_;  // Where each kit's repeats begin.
  Kit kit_;
  std::stop_source stop_;
  SearchStats counted_;
  std::optional<Solution> unshown_;
};

// For a strip with too many parts to be compacted whole, which would have a cooling anyway.
void CoolLongStrip(const Crew& crew) {
  Monitor& monitor = crew.monitor;
  const Schedule::Annealing& schedule = crew.schedule().annealing;
  if (!monitor.Continue() || CountItems(monitor.best()) <= kMostInWindow) return;
  Plan plan = monitor.best();
  const Window window = WindowOn(crew.catalog, plan.layouts[0]);
  Scene record = window.scene;
  const double from = crew.progress();
  const double until = schedule.until * (1 - crew.schedule().press.least_share);
  const double moves = monitor.time().MovesUntil(until);
  if (!Cooling::Suits(crew.catalog, record, moves, schedule)) return;
  Cooling cooling(crew, schedule, record, moves);
  for (double done = 0; done < 1 && monitor.Continue();) {
    done = Max(done, (crew.progress() - from) / (until - from));
    const double end = record.end();
    cooling.Work(done, record);
    if (record.end() == end) continue;
    Apply(window, record, plan.layouts[0]);
    monitor.Offer(plan);
  }
}

}  // namespace

absl::StatusOr<Outcome> SearchStrip(const Assignment& assignment, const Budget& budget,
                                    Listener& listener) {
  PlanSearch search(assignment, budget, listener);
  const Crew crew = search.crew();
  const Catalog& catalog = crew.catalog;
  const bool has_repeats = IsVast(catalog) && ChooseKit(catalog, DemandLeft(catalog, {}).copies,
                                                        assignment.schedule.kits.best_size)
                                                      .repeats > 0;
  if (search.Begin(has_repeats)) {
    if (!KitStep(crew, assignment.options.igaa).Work()) CoolLongStrip(crew);
    search.Compact();
  }
  return crew.monitor.Finish();
}

}  // namespace nestd
