#include "core/annealing/hardening.h"

#include <utility>

#include "core/annealing/relaxer.h"
#include "core/compaction/separator.h"

namespace nestd {
namespace {

constexpr double kEasing = 0.25;
constexpr double kLeastSoftness = 1e-4;  // Less would be lost in the rounding of floats.
constexpr double kGap = 2;               // So that most contacts end clear of each other.
constexpr int kMostSteps = 400;
constexpr double kLeastGain = 0.02;  // In softnesses.
constexpr Patience kPatience{.sweeps = 15, .strikes = 1};
// Shares of the length that are added for each try at separating.
constexpr double kFirstSlack = 5e-5;
constexpr double kSlackGrowth = 4;
constexpr int kMostTries = 4;

// False once the scene is too long.
bool EaseOff(Scene& scene, double softness, double end, PairTable& pairs) {
  SpringScene springs;
  Relaxer relaxer;
  do {
    softness = Max(kLeastSoftness, softness * kEasing);
    springs.Load(pairs, scene,
                 {.softness = softness, .gap = softness == kLeastSoftness ? kGap : 0});
    relaxer.Relax(springs, {kMostSteps, kLeastGain * softness});
    springs.Save(scene);
    if (scene.end() >= end) return false;
  } while (softness > kLeastSoftness);
  return true;
}

// Lengthens the scene by a share, evenly, and lets its parts push each other apart. Rows that fit
// the width exactly have no room for a gap, and settle only now.
void Loosen(Scene& scene, double share, PairTable& pairs) {
  SpringScene springs;
  springs.Load(pairs, scene, {.softness = kLeastSoftness});
  springs.Release(share);
  Relaxer().Relax(springs, {.most_steps = kMostSteps, .goal = 0, .hope = 2, .ends_at_goal = true});
  springs.Save(scene);
}

Separator::State Separate(const Scene& scene, const MoveTables& tables, const Alarm& alarm,
                          Separator& separator) {
  separator.Start(scene, tables, kPatience);
  Separator::State state = Separator::State::kBusy;
  while (state == Separator::State::kBusy && !alarm.Rang()) state = separator.Step();
  return state;
}

}  // namespace

std::optional<Scene> Hardened(Scene scene, double softness, double end, const MoveTables& tables,
                              Random& random, const Alarm& alarm) {
  const Catalog& catalog = tables.exact->catalog();
  if (!EaseOff(scene, softness, end, *tables.exact)) return std::nullopt;
  Separator separator(tables, random);
  double slack = kFirstSlack;
  for (int tries = 0; tries < kMostTries; ++tries, slack *= kSlackGrowth) {
    Loosen(scene, slack, *tables.exact);
    Scene trial = scene;
    const double more = Max(kFirstSlack * scene.length(), scene.least_end - scene.end());
    if (scene.end() + more >= end || !Shorten(catalog, -more, random, trial)) break;
    const Separator::State state = Separate(trial, tables, alarm, separator);
    if (state == Separator::State::kBusy) break;
    if (state == Separator::State::kSeparated) {
      trial = separator.best();
      Tighten(catalog, trial);
      return trial;
    }
  }
  return std::nullopt;
}

std::optional<Fitting> Fitted(Scene scene, double softness, double end, const MoveTables& tables,
                              Random& random, const Alarm& alarm) {
  const Catalog& catalog = tables.exact->catalog();
  EaseOff(scene, softness, kInfinity, *tables.exact);
  Loosen(scene, kFirstSlack, *tables.exact);
  const double needed_end = scene.end();
  // Room that is to spare stays in one piece at the end, unless the parts need it.
  double goal = Min(end, needed_end + kFirstSlack * scene.length());
  Separator separator(tables, random);
  while (Shorten(catalog, scene.end() - goal, random, scene)) {
    const Separator::State state = Separate(scene, tables, alarm, separator);
    if (state == Separator::State::kBusy) break;
    scene = separator.best();
    if (state == Separator::State::kSeparated) {
      scene.container.high.x = end;
      return Fitting{std::move(scene), needed_end};
    }
    if (std::exchange(goal, end) < end) continue;
    scene.items.erase(scene.items.begin() + separator.slighter_culprit());
    --scene.movable;
  }
  return std::nullopt;
}

}  // namespace nestd
