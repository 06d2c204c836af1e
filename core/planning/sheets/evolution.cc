#include "core/planning/sheets/evolution.h"

#include <numeric>

#include "core/igaa/igaa.h"
#include "core/model/rules.h"
#include "core/planning/search/last_layout.h"
#include "core/planning/search/window.h"
#include "core/planning/sheets/pass.h"
#include "core/planning/sheets/restocking.h"

namespace nestd {
namespace {

constexpr int kSieves = 4;
constexpr double kFirstSieveShare = 0.3;  // Of the evolution's time.
// Refilling a sheet that repeats takes parts from several that are cut once, so those never grow
// dense. After the sieves, this last share of the time goes to the sheets that are cut once.
constexpr double kSinglesShare = 0.55;
// In sheets. A larger hand gives up more sheets, which costs the more, the denser they are.
constexpr double kLeanHand = 1.2;
constexpr double kAmpleMoves = 2000;  // For each copy, to have time for the first pass's full hand.
// Copies of a part beyond this go on sheets that repeat, and so take no more time.
constexpr double kMostCopiesPerKind = 16;
// A hand that holds a share of the order has about so many times that share of its kinds.
constexpr double kKindsPerLump = 1.5;
constexpr double kCrossShare = 0.4;       // Of the children. A cross loses the work on many sheets.
constexpr double kRestockingShare = 0.7;  // Of the children, where a cheaper mix is in reach.
// A child has had more work than its parent, which seldom shows on its last sheet at once. So a
// plan counts as this share dearer for each generation that it survives.
constexpr double kAgeing = 0.004;
// From the best plan's fitness to the worst's. It is about what diversity can make up.
constexpr double kFitnessSpread = 0.1;
// One pass changes about this share of a plan. It is no reason to keep both child and parent.
constexpr double kDriftPerPass = 0.1;
constexpr int64_t kMovesPerCopyShown = 4000;
constexpr double kShowingShare = 0.7;  // Of the time that is left.

class Evolution {
 public:
  Evolution(const Crew& crew, const SolveOptions& options, bool keeps_patterns)
      : crew_(crew),
        catalog_(crew.catalog),
        options_(options),
        schedule_(crew.schedule().evolution),
        singles_from_(keeps_patterns ? 0 : kInfinity),
        is_stock_short_(!crew_.monitor.score().places_all_that_fit),
        restocking_(catalog_),
        whole_(catalog_, 0),
        sieve_(whole_) {}

  void Work() {
    if (!HasWork()) return;
    Focus();
    // A pass cannot gather a day's parts once they are scattered.
    if (singles_from_ == 0 || (options_.warm_start && crew_.monitor.score().lateness == 0))
      population_.push_back({crew_.monitor.best(), {catalog_, is_stock_short_}});
    // Where parts compete for room, the small ones must be among them from the start.
    const bool sifts = population_.empty() && !is_stock_short_ && schedule_.held_back > 0;
    const double from = crew_.progress();
    for (int i = 0; sifts && i < kSieves; ++i) {
      const double done = std::lerp(kFirstSieveShare, schedule_.sieves_until, i / (kSieves - 1.0));
      const double coarseness = std::pow(1 - static_cast<double>(i) / kSieves, 2);
      Breed(Sieve(catalog_, coarseness * schedule_.held_back),
            std::lerp(kLeanHand, schedule_.hand, coarseness),
            std::lerp(from, schedule_.until, done));
    }
    if (std::ranges::any_of(catalog_.problem().parts, TurnsSmoothly)) press_.emplace(crew_);
    singles_from_ = Min(singles_from_, std::lerp(schedule_.until, crew_.progress(), kSinglesShare));
    // Where stock is short, a larger hand gives up no sheet.
    Breed(whole_, is_stock_short_ ? schedule_.hand : kLeanHand, schedule_.until);
  }

 private:
  struct Member {
    Plan plan;
    Valuation valuation;
    Aims aims;
  };

  // An order that lies on its cheapest single sheet needs no choice of what goes together.
  bool HasWork() const {
    return crew_.monitor.Continue() &&
           (CountSheets(crew_.monitor.best()) > 1 || !crew_.monitor.score().places_all_that_fit ||
            restocking_.HasHope(crew_.monitor.best(), crew_.random));
  }
  bool is_whole() const { return sieve_.copies() == whole_.copies(); }
  double MovesPerCopy(double until) const {
    const double most = kMostCopiesPerKind * sieve_.DemandLeft({}).kinds();
    return crew_.monitor.time().MovesUntil(until) / Max(1, Min(sieve_.copies(), most));
  }
  int PassesUntil(double until) const {
    return 1 + std::sqrt(MovesPerCopy(until) / schedule_.moves_per_pass);
  }

  void Focus() {
    const double sheets = Max(1, CountSheets(crew_.monitor.best()));
    const double share = Min(1, kKindsPerLump * schedule_.hand / sheets);
    crew_.lanes.Focus(share * share * sheets * (PassesUntil(schedule_.until) + 1),
                      crew_.monitor.time().MovesUntil(schedule_.until), crew_.alarm());
  }

  void Breed(const Sieve& sieve, double hand, double until) {
    if (!HasWork()) return;
    sieve_ = sieve;
    hand_ = hand;
    int passes = PassesUntil(until);
    const int most = population_.empty() ? options_.igaa.population : population_.size();
    // A cross takes parts off sheets, and the press would no longer know their earlier layouts.
    const int size = press_ ? 1 : Clamp(passes / schedule_.generations, 1, most);
    Select(size);
    for (Member& member : population_) {
      // What finds no gap waits in the reserve of the next pass.
      sieve_.FillGaps(crew_.lanes, crew_.alarm(), crew_.monitor.time().MovesUntil(1), member.plan);
      member.aims = Judged(member.plan);
    }
    while (passes > 0 && HasWork() && crew_.progress() < until) {
      std::vector<Member> children;
      for (int i = 0; i < size && passes > 0; ++i, --passes) {
        // A pass from nothing has the most to find.
        const double weight = population_.empty() && size == 1 ? 2 : 1;
        std::optional<Member> child = Child(i, crew_.After(weight / (weight + passes - 1), until));
        if (!child) return;
        children.push_back(*std::move(child));
      }
      for (Member& parent : population_) parent.aims.cost *= 1 + kAgeing;
      std::ranges::move(children, std::back_inserter(population_));
      Select(size);
      // A budget that names generations counts only those on the whole order.
      if (!crew_.monitor.time().budget().generations) ++crew_.monitor.stats().generations;
      ShowIfDue();
    }
    if (is_whole()) Show();
  }

  std::optional<Member> Child(size_t index, double until) {
    const size_t size = population_.size();
    Member child = size == 0 ? Member{{}, {catalog_, is_stock_short_}} : population_[index % size];
    std::vector<RatedPattern> rated = Rated(catalog_, child.plan, child.valuation.prices());
    child.valuation.Correct(rated);
    if (size == 0 && index > 0) child.valuation.Shake(crew_.random);
    if (size > 1 && rated.size() > 1 && crew_.random.Chance(kCrossShare)) {
      rated = CrossedWithAll(child);
    }
    const double first_hand =
        std::lerp(kLeanHand, schedule_.first_hand, Min(1, MovesPerCopy(1) / kAmpleMoves));
    Pass pass(crew_, InOrderOfFilling(catalog_, std::move(rated), crew_.random),
              size == 0 && !is_stock_short_ ? first_hand : hand_, sieve_, child.valuation);
    if (crew_.progress() >= singles_from_) pass.KeepRepeatedSheets();
    if (!is_stock_short_ && crew_.random.Chance(kRestockingShare)) {
      if (auto spare = restocking_.Propose(crew_.monitor.best(), crew_.random))
        pass.Restock(*std::move(spare));
    }
    std::optional<Plan> made = pass.Work(until, press_ ? &*press_ : nullptr);
    ++crew_.monitor.stats().evaluations;
    if (!made || crew_.alarm().Rang()) return std::nullopt;
    child.plan = *std::move(made);
    if (is_whole()) OfferShortened(child.plan, until);
    child.aims = Judged(child.plan);
    return child;
  }

  // Its own sheets are offered twice, so that a good one may be cut once more.
  std::vector<RatedPattern> CrossedWithAll(const Member& child) {
    const std::vector<double>& prices = child.valuation.prices();
    std::vector<std::vector<RatedPattern>> parents{Rated(catalog_, child.plan, prices)};
    for (const Member& member : population_)
      parents.push_back(Rated(catalog_, member.plan, prices));
    return Crossed(catalog_, parents, crew_.random);
  }

  // For a job that is watched or stopped while parts are held back.
  void ShowIfDue() {
    if (is_whole() || crew_.monitor.stats().moves < next_shown_) return;
    next_shown_ = crew_.monitor.stats().moves + kMovesPerCopyShown * whole_.copies();
    Show();
  }

  void Show() {
    if (population_.empty()) return;
    Plan plan = population_[0].plan;
    // Full outlines may take longer than the job has left. Coarse ones then lay the rest.
    const Alarm early = crew_.monitor.time().AlarmAfter(kShowingShare);
    whole_.FillGaps(crew_.lanes, early, crew_.monitor.time().MovesUntil(1), plan);
    for (const Decoder& decoder :
         {crew_.lanes.MakeDecoder(0, early), crew_.lanes.MakeWholeDecoder(crew_.alarm())}) {
      std::vector<Run> runs = LargestFirst(catalog_, whole_.DemandLeft(plan).copies, true);
      plan = decoder.Extend(std::move(plan), std::move(runs));
    }
    if (!crew_.alarm().Rang()) crew_.monitor.Offer(std::move(plan));
  }

  void OfferShortened(Plan& plan, double until) {
    crew_.monitor.Offer(plan);
    if (!whole_.DemandLeft(plan).is_met() || plan.layouts.empty() ||
        plan.layouts.back().items.size() > kMostInWindow)
      return;
    ShortenWindow(crew_, WindowOn(catalog_, plan.layouts.back()), {.until = until}, plan);
  }

  // The last sheet counts by its bulk or its longest part, since its length changes only in jumps.
  Aims Judged(const Plan& plan) const {
    Aims aims = ScoreOf(catalog_, plan);
    if (plan.layouts.empty()) return aims;
    const PlanLayout& last = plan.layouts.back();
    const Stock& stock = catalog_.stocks()[last.stock];
    double used = BulkOf(catalog_, last) / stock.area;
    for (const Item& item : last.items)
      used = Max(used, catalog_[item.orientation].box.width() / stock.bounds.width());
    if (is_whole()) used = std::midpoint(used, aims.length / stock.bounds.width());
    aims.credit = stock.cost * (1 - Min(1, used));
    return aims;
  }

  // Keeps the best plan, and so many in all by their incentive.
  void Select(size_t size) {
    std::ranges::stable_sort(population_, IsBetter, &Member::aims);
    const auto likeness = [this](int i, int j) {
      return Likeness(catalog_, population_[i].plan, population_[j].plan) + kDriftPerPass;
    };
    while (population_.size() > std::max<size_t>(size, 2)) {
      std::vector<double> fitnesses(population_.size());
      for (size_t i = 0; i < fitnesses.size(); ++i)
        fitnesses[i] = 1 - kFitnessSpread * i / fitnesses.size();
      const std::vector<double> incentives =
          Incentives(std::move(fitnesses), likeness, options_.igaa);
      const auto least = std::min_element(incentives.begin() + 1, incentives.end());
      population_.erase(population_.begin() + (least - incentives.begin()));
    }
    if (population_.size() > size) population_.pop_back();
  }

  Crew crew_;
  const Catalog& catalog_;
  const SolveOptions& options_;
  const Schedule::Evolution& schedule_;
  double singles_from_;  // From this progress on, sheets that repeat are left alone.
  bool is_stock_short_;
  Restocking restocking_;
  Sieve whole_;  // It holds nothing back.
  Sieve sieve_;
  std::optional<SheetPress> press_;  // Once all parts take part, if some turn freely.
  double hand_ = kLeanHand;
  std::vector<Member> population_;  // The best comes first.
  int64_t next_shown_ = 0;          // In moves.
};

}  // namespace

void OfferQuickPass(const Crew& crew) {
  Valuation valuation(crew.catalog, false);
  std::optional<Plan> plan = Pass(crew, {}, kLeanHand, Sieve(crew.catalog, 0), valuation).Work(0);
  if (plan) crew.monitor.Offer(*std::move(plan), crew.alarm().Rang());
}

void EvolvePlans(const Crew& crew, const SolveOptions& options, bool keeps_patterns) {
  Evolution(crew, options, keeps_patterns).Work();
}

}  // namespace nestd
