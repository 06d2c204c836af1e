// One pressing of a scene: pushes its end in as if the parts were soft, so that all of them shift
// and turn together, and then eases off until none overlaps. Angles are continuous.
//
// Minimising squared depths with a quasi-Newton method is the idea of Imamichi, Yagiura and
// Nagamochi (2009). Here the angles and the length are among the unknowns.

#pragma once

#include <optional>

#include "core/press/lbfgs.h"
#include "core/press/soft_scene.h"

namespace nestd {

class Press {
 public:
  // Parts first sink into each other by about `softness` of
  // their typical size.
  Press(const Catalog& catalog, const SoftShapes& soft_shapes, const Scene& scene, double softness);
  Press(const Press&) = delete;

  // Evaluates the energy once. False when it has ended.
  bool Step();
  bool has_ended() const { return has_ended_; }

  // Once it has ended: the scene, if it came out free of overlap. It may be longer.
  const std::optional<TiltedScene>& result() const { return result_; }

 private:
  void BeginStage(Lbfgs::Vector state);
  bool HasSettled();
  void EndStage();

  SoftScene soft_;
  Lbfgs minimiser_;
  double first_end_;
  double size_;    // Of the typical part.
  double depth_;   // What this stage's pressure does to a typical contact.
  int rests_ = 0;  // Stages without pressure.
  int steps_ = 0;  // Of this stage.
  double earlier_value_ = 0;
  std::optional<TiltedScene> result_;
  bool has_ended_ = false;
};

}  // namespace nestd
