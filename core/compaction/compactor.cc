#include "core/compaction/compactor.h"

namespace nestd {
namespace {

constexpr size_t kFailuresKept = 20;

}  // namespace

Compactor::Compactor(const Scene& start, const MoveTables& tables, uint64_t seed, double first_cut,
                     const CompactorSettings& settings)
    : catalog_(tables.exact->catalog()),
      settings_(settings),
      random_(seed),
      tables_(tables),
      separator_(tables, random_),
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
  const double room = best_.end() - std::max(best_.container.low.x, best_.least_end);
  // A cut that leaves some part no room is halved, down to nothing.
  for (double depth = std::min(share * best_.length(), room); depth > catalog_.tolerance() / 2;
       depth /= 2) {
    scene = best_;
    if (Shorten(catalog_, depth, random_, scene))
      return depth > 4 * catalog_.tolerance() || depth == room;
  }
  return false;
}

void Compactor::Begin() {
  Scene scene;
  if (polish_) {
    const double share = GeometricLerp(settings_.first_polish, settings_.last_polish, *polish_);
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
  separator_.Start(scene, tables_, polish_ ? settings_.polishing : settings_.exploring);
  is_separating_ = true;
}

void Compactor::Succeed() {
  best_ = separator_.best();
  Tighten(catalog_, best_);
  failures_.clear();
}

void Compactor::Fail() {
  if (polish_) return;
  const double least_cut = settings_.least_cut / best_.movable;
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
