#include "core/compaction/compactor.h"

namespace nestd {
namespace {

constexpr Patience kExploring{.sweeps = 45, .strikes = 4};
constexpr Patience kPolishing{.sweeps = 40, .strikes = 2};
// The smallest cut while exploring, as a share of the length that an average part takes.
constexpr double kLeastCut = 0.15;
// Shares of the whole length.
constexpr double kFirstPolish = 0.002;
constexpr double kLastPolish = 0.00008;
constexpr size_t kFailuresKept = 20;

}  // namespace

Compactor::Compactor(const Scene& start, const Sight& sight, uint64_t seed, double first_cut)
    : catalog_(sight.exact->catalog()),
      random_(seed),
      sight_(sight),
      separator_(sight, random_),
      best_(start),
      cut_(first_cut) {}

void Compactor::Adopt(const Scene& scene) {
  best_ = scene;
  failures_.clear();
  is_separating_ = false;
  is_done_ = false;
}

void Compactor::Polish(double progress) {
  if (!polish_) is_separating_ = false;
  polish_ = progress;
}

bool Compactor::Cut(double share, Scene& scene) {
  const double room = best_.end() - std::max(best_.bins.back().low.x, best_.least_end);
  // A cut that leaves some part no room is halved, down to nothing.
  for (double depth = std::min(share * best_.length() / best_.elastic_bins, room);
       depth > catalog_.tolerance() / 2; depth /= 2) {
    scene = best_;
    if (Shorten(catalog_, depth, random_, scene))
      return depth > 4 * catalog_.tolerance() || depth == room;
  }
  return false;
}

void Compactor::Begin() {
  Scene scene;
  if (polish_) {
    const double share = kFirstPolish * std::pow(kLastPolish / kFirstPolish, *polish_);
    is_done_ = !Cut(share, scene);
  } else if (failures_.empty()) {
    is_done_ = !Cut(cut_, scene);
  } else {
    const double draw = random_.Unit();
    const Failure& failure = failures_[draw * draw * draw * failures_.size()];
    scene = failure.scene;
    SwapLargeParts(catalog_, failure.trouble, random_, scene);
  }
  if (is_done_) return;
  separator_.Start(scene, sight_, polish_ ? kPolishing : kExploring);
  is_separating_ = true;
}

void Compactor::Succeed() {
  best_ = separator_.best();
  Tighten(catalog_, best_);
  failures_.clear();
}

void Compactor::Fail() {
  if (polish_) return;
  const double least_cut = kLeastCut / best_.movable;
  if (cut_ > least_cut) {
    cut_ = std::max(cut_ / 2, least_cut);
    return;
  }
  const double cost = separator_.least_cost();

  failures_.insert(std::ranges::upper_bound(failures_, cost, {}, &Failure::cost),
                   {separator_.best(), cost, separator_.trouble()});
  if (failures_.size() > kFailuresKept) failures_.pop_back();
}

void Compactor::Step() {
  if (!is_separating_ && !is_done_) Begin();
  if (is_done_) return;
  const Separator::State state = separator_.Step();
  if (state == Separator::State::kBusy) return;
  is_separating_ = false;
  if (state == Separator::State::kSeparated) {
    Succeed();
  } else {
    Fail();
  }
}

}  // namespace nestd
