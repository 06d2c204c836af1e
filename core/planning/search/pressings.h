// One pressing on each lane, at random softness.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/planning/search/monitor.h"
#include "core/press/press.h"

namespace nestd {

class Pressings {
 public:
  // After so many pressings in a row without a gain, more are unlikely to gain.
  static constexpr int kMostFailures = 16;

  // New angles become orientations of `catalog`, which the lanes must share.
  Pressings(Catalog& catalog, Lanes& lanes, Monitor& monitor, Random& random);

  // A step moves every part, in about the time of one move for four of them.
  static int MovesPerStep(int parts) { return 1 + parts / 4; }

  // For scenes that have no shapes but these. False if there is no time.
  bool Prepare(const std::vector<const Scene*>& scenes);
  void Start(int lane, const Scene& scene);
  // Works for one slice, and returns the moves.
  int64_t Work(int parts);
  bool HasEnded(int lane) const { return presses_[lane]->has_ended(); }
  // The lane's result, if it is clearly shorter than `end`.
  std::optional<Scene> Collect(int lane, double end);
  // Each gain adds orientations, and they stay in memory.
  bool is_full() const;

 private:
  Catalog& catalog_;
  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  SoftShapes soft_shapes_;
  std::vector<std::unique_ptr<Press>> presses_;
};

}  // namespace nestd
