// Minimises a function of many variables by limited-memory BFGS (Nocedal, 1980), with a
// backtracking line search. It works one evaluation at a time, so that its caller can share the
// thread, and no variable moves further in a step than the caller allows.

#pragma once

#include <deque>
#include <functional>
#include <vector>

namespace nestd {

class Lbfgs {
 public:
  using Vector = std::vector<double>;
  // Returns the value at x, and writes its gradient.
  using Function = std::function<double(const Vector& x, Vector& gradient)>;

  // The function's curvature should be of the order of 1.
  Lbfgs(Function function, double longest_step)
      : function_(std::move(function)), longest_step_(longest_step) {}

  // Call it again whenever the function changes.
  void Start(Vector x);
  // Evaluates the function once. False when no step gains any more.
  bool Step();

  // The best point so far, and its value once there has been a step.
  const Vector& x() const { return x_; }
  double value() const { return value_; }

 private:
  struct Correction {
    Vector step;
    Vector change;  // Of the gradient.
    double curvature = 0;
    double share = 0;
  };

  void Remember();
  void ChooseDirection();

  Function function_;
  double longest_step_;
  Vector x_, gradient_;
  Vector trial_, trial_gradient_;
  Vector direction_;
  std::deque<Correction> history_;
  double value_ = 0;
  double scale_ = 0;
  double slope_ = 0;
  double stride_ = 0;  // The share of the direction to try next.
  int retreats_ = 0;
  bool is_started_ = false;
};

}  // namespace nestd
