#include "core/planning/search/scene_search.h"

#include "core/model/rules.h"
#include "core/planning/search/cooling.h"
#include "core/planning/search/parallel_compactor.h"
#include "core/planning/search/pressings.h"

namespace nestd {
namespace {

// Each quick cooling is so many times as long as the one before.
constexpr double kQuickGrowth = 5;
// The steps of the press that each lane should have time for. They make about two pressings.
constexpr double kPressStepsPerItem = 60;
constexpr double kMostPressSteps = 6000;
// After so many pressings in a row without a gain, more are unlikely to gain.
constexpr int kMostFailedPressings = 16;
// The time that the press leaves makes a further round, of which the press has this share.
constexpr double kLaterPressShare = 0.5;

// The time of one cooling, in shares of a round's time before the press.
struct Spell {
  double from = 0;
  double until = 0;
  Schedule::Annealing schedule;
};

class Shortener {
 public:
  Shortener(const Crew& crew, const Scene& scene, const SceneSearch& search,
            const std::function<bool(const Scene&)>& on_gain)
      : crew_(crew), search_(search), on_gain_(on_gain), pressings_(crew), best_(scene) {}

  void Work() {
    const Schedule::Press& schedule = crew_.schedule().press;
    const bool turns = std::ranges::any_of(crew_.catalog.problem().parts, TurnsSmoothly);
    const double most = turns ? schedule.most_share_if_turning : schedule.most_share;
    double press_share = Clamp(ShareToPress(), schedule.least_share, most);
    if (search_.starts_with_press && most > 0) press_share = 1;
    while (GoesOn(kInfinity) && !(compactor_ && compactor_->is_done())) {
      RunRound(press_share);
      if (press_share > 0) press_share = kLaterPressShare;
      search_ = {.until = search_.until, .is_dense = true};
    }
    if (!crew_.monitor.stop_reason()) Show();
  }

 private:
  void RunRound(double press_share) {
    progress_ = crew_.progress();
    span_ = Max(1e-9, (search_.until - progress_) * (1 - press_share));
    now_ = 0;
    first_move_ = crew_.monitor.stats().moves;
    const double early_share = ShareToPress();
    Enter(best_);
    const std::vector<Spell> spells = PlanCoolings();
    for (const Spell& spell : spells) {
      Compact(spell.from);
      Cool(spell);
      if (search_.is_watched && &spell != &spells.back() &&
          early_share <= crew_.schedule().press.early_share) {
        Press(now_ + early_share);
      }
    }
    Compact(1);
    if (press_share > 0) Press(kInfinity);
  }

  // The share of the time that is left which the press would need for its usual steps.
  double ShareToPress() const {
    const double steps = Min(kPressStepsPerItem * best_.movable, kMostPressSteps);
    return crew_.lanes.count() * steps * Pressings::MovesPerStep(best_.movable) /
           (1 + crew_.monitor.time().MovesUntil(search_.until));
  }

  std::vector<Spell> PlanCoolings() const {
    const Schedule::Annealing& sifting = crew_.schedule().annealing;
    Schedule::Annealing plain = sifting;
    plain.sifted_share = 0;
    const double sifted = Cooling::SiftedShare(crew_.catalog, record_, sifting);
    Schedule::Annealing quick = sifted == 1 ? sifting : plain;
    // Further tables would take longer to build than a quick cooling has.
    quick.turning_from = quick.finer_from = kInfinity;
    std::vector<Spell> spells;
    for (int i = search_.is_watched ? plain.quick_coolings : 0; i > 0; --i) {
      const double from = plain.lead_share / std::pow(kQuickGrowth, i);
      spells.push_back({from, Min(kQuickGrowth * from, plain.until), quick});
    }
    const double middle = std::lerp(plain.until, plain.lead_share, sifted);
    if (sifted < 1) spells.push_back({plain.lead_share, middle, plain});
    if (sifted > 0) spells.push_back({middle, plain.until, sifting});
    return spells;
  }

  // Passes on what is due. False once the round is that far, or the search must end.
  bool GoesOn(double until) {
    Monitor& monitor = crew_.monitor;
    if (monitor.stats().moves >= next_shown_ || monitor.time().LimitMet()) Show();
    const double progress = crew_.progress();
    now_ += Max(0, progress - std::exchange(progress_, progress)) / span_;
    return is_wanted_ && monitor.Continue({.until = search_.until}) && now_ < until;
  }

  void Keep(const Scene& scene) {
    if (scene.end() >= best_.end()) return;
    best_ = scene;
    is_shown_ = false;
  }

  void Show() {
    if (std::exchange(is_shown_, true)) return;
    is_wanted_ = on_gain_(best_);
    next_shown_ =
        crew_.monitor.stats().moves + kMovesPerItemShown * CountItems(crew_.monitor.best());
  }

  void Enter(const Scene& scene) {
    record_ = scene;
    compactor_.emplace(crew_, record_, search_.is_dense);
  }

  void Compact(double until) {
    while (!compactor_->is_done() && GoesOn(until)) {
      compactor_->Work(now_);
      if (compactor_->best().end() < record_.end()) Keep(record_ = compactor_->best());
    }
  }

  void Cool(const Spell& spell) {
    if (compactor_->is_done() || !GoesOn(spell.until)) return;
    const double from = now_;
    const double moves = (crew_.monitor.stats().moves - first_move_) * (spell.until - from) / from;
    if (!Cooling::Suits(crew_.catalog, record_, moves, spell.schedule)) return;
    Cooling cooling(crew_, spell.schedule, record_, moves);
    for (double done = 0; done < 1 && GoesOn(kInfinity);) {
      done = (now_ - from) / (spell.until - from);
      cooling.Work(done, record_);
      Keep(record_);
    }
    Enter(record_);
  }

  // The record stays as it is, since pressed angles have no tables.
  void Press(double until) {
    Scene pressed = record_;
    if (pressed.movable == 0 || pressed.end() <= pressed.least_end || !GoesOn(until) ||
        !pressings_.Prepare(pressed))
      return;
    for (int lane = 0; lane < crew_.lanes.count(); ++lane) pressings_.Start(lane, pressed);
    for (int failures = 0;
         failures < kMostFailedPressings && !pressings_.is_full() && GoesOn(until);) {
      pressings_.Work(pressed.movable);
      for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
        if (!pressings_.HasEnded(lane)) continue;
        std::optional<Scene> shorter = pressings_.Collect(lane, pressed.end());
        failures = shorter ? 0 : failures + 1;
        if (shorter) Keep(pressed = *std::move(shorter));
        pressings_.Start(lane, pressed);
      }
    }
  }

  Crew crew_;
  SceneSearch search_;
  const std::function<bool(const Scene&)>& on_gain_;
  Pressings pressings_;
  std::optional<ParallelCompactor> compactor_;
  Scene best_;
  Scene record_;  // The round's shortest scene that has not been pressed.
  bool is_shown_ = true;
  bool is_wanted_ = true;
  int64_t next_shown_ = 0;  // In moves.

  // The round's own time runs from 0 to 1, where the press begins. It never falls, though a gain
  // sets the monitor's progress back where the limit is a time without one.
  double now_ = 0;
  double progress_ = 0;  // The monitor's, when it was last read.
  double span_ = 1;      // Of the monitor's progress.
  int64_t first_move_ = 0;
};

}  // namespace

void ShortenScene(const Crew& crew, const Scene& scene, const SceneSearch& search,
                  const std::function<bool(const Scene&)>& on_gain) {
  Shortener(crew, scene, search, on_gain).Work();
}

}  // namespace nestd
