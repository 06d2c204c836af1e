// Brings a spring scene to rest, by limited-memory BFGS (Nocedal, 1980).
//
// It runs after each hop, mostly for about ten steps. So unlike the press's minimiser it works in
// floats, allocates nothing, and gives up on a goal that is out of reach.

#pragma once

#include <array>
#include <vector>

#include "core/annealing/spring_scene.h"

namespace nestd {

struct Effort {
  int most_steps = 0;
  double least_gain = 0;  // Of the last three steps together.
  // It gives up when that gain, times the steps so far and the hope, falls short of the goal.
  double goal = kInfinity;
  double hope = 0;
  bool ends_at_goal = false;
};

class Relaxer {
 public:
  // Returns the enthalpy that it ends with.
  double Relax(SpringScene& scene, const Effort& effort);

 private:
  static constexpr int kHistory = 6;

  struct Correction {
    std::vector<float> step;
    std::vector<float> change;  // Of the gradient.
    float per_curvature = 0;
    float share = 0;
  };

  void Prepare(SpringScene& scene);
  Correction& Past(int age) { return history_[(newest_ - age) % history_.size()]; }
  // The steepest way up, as far as the history knows the curvature.
  void ChooseDirection();
  // Steps down from `enthalpy` to the trial point, and returns the enthalpy there.
  double SearchLine(SpringScene& scene, double enthalpy, double slope);
  void Remember(std::span<const float> points);

  std::vector<float> gradient_, trial_, trial_gradient_, direction_;
  // The first guess at the inverse curvature: these on its diagonal, plus the square of the
  // stretching, which would otherwise take a step for each part in a row.
  std::span<const float> compliance_;
  std::vector<float> stretching_;
  float scale_ = 0;
  std::array<Correction, 8> history_;
  size_t newest_ = 0;
  int remembered_ = 0;
};

}  // namespace nestd
