// One pressing on each lane, at random softness.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/planning/search/crew.h"
#include "core/press/press.h"

namespace nestd {

class Pressings {
 public:
  explicit Pressings(const Crew& crew);

  // A step moves every part, in about the time of one move for four of them.
  static int MovesPerStep(int parts) { return 1 + parts / 4; }

  // For scenes that have no shapes but this one's. False if there is no time.
  bool Prepare(const Scene& scene);
  void Start(int lane, const Scene& scene);
  // Works for one slice.
  void Work(int parts);
  bool HasEnded(int lane) const { return presses_[lane]->has_ended(); }
  // The lane's result, if it is clearly shorter than `end`.
  std::optional<Scene> Collect(int lane, double end);
  // Each gain adds orientations, and they stay in memory.
  bool is_full() const;

 private:
  Crew crew_;
  SoftShapes soft_shapes_;
  std::vector<std::unique_ptr<Press>> presses_;
};

}  // namespace nestd
