#include "core/compaction/compactor.h"

#include "core/compaction/knob.h"

namespace nestd {

Compactor::Compactor(const Scene& start, const Sight& sight, uint64_t seed)
    : catalog_(sight.exact->catalog()),
      random_(seed),
      sight_(sight),
      separator_(sight, random_),
      best_(start),
      cut_(KNOB(CUT0, 0.02)) {}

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
  const Box& bin = best_.bins.back();
  const double floor = std::max(bin.low.x, best_.least_end);
  // A cut that leaves some part no room is halved, down to nothing.
  for (double depth = std::min(share * best_.length(), best_.end() - floor);
       depth > 4 * catalog_.tolerance(); depth /= 2) {
    scene = best_;
    if (MoveEnd(catalog_, best_.end() - depth, random_.Between(bin.low.x, bin.high.x), random_,
                scene)) {
      return true;
    }
  }
  return false;
}

void Compactor::Begin() {
  Scene scene;
  Patience patience{static_cast<int>(KNOB(SWEEPS, 200)), static_cast<int>(KNOB(STRIKES, 2))};
  if (polish_) {
    const double share = KNOB(POL0, 0.002) * std::pow(KNOB(POL1, 0.01), *polish_);
    is_done_ = !Cut(share, scene);
    patience = {static_cast<int>(KNOB(PSWEEPS, 100)), static_cast<int>(KNOB(PSTRIKES, 2))};
  } else if (failures_.empty()) {
    is_done_ = !Cut(cut_, scene);
  } else {
    const double pick = std::pow(random_.Unit(), KNOB(GREED, 3));
    scene = failures_[pick * failures_.size()].scene;
    SwapLargeParts(catalog_, random_, scene);
  }
  if (is_done_) return;
  separator_.Start(scene, sight_, patience);
  is_separating_ = true;
}

void Compactor::Succeed() {
  best_ = separator_.best();
  Tighten(catalog_, best_);
  failures_.clear();
}

void Compactor::Fail() {
  if (polish_) return;
  if (cut_ > KNOB(CUTMIN, 0.002)) {
    cut_ = std::max(cut_ / 2, KNOB(CUTMIN, 0.002));
    return;
  }
  const double cost = separator_.least_cost();
  failures_.insert(std::ranges::upper_bound(failures_, cost, {}, &Failure::cost),
                   {separator_.best(), cost});
  if (failures_.size() > KNOB(POOL, 20)) failures_.pop_back();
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
