// Times validation and the checker on lattices in which every part touches its neighbours.

#include <chrono>
#include <cstdio>
#include <numbers>

#include "core/model/checker.h"
#include "core/model/figures.h"
#include "core/model/validation.h"

namespace nestd {
namespace {

// A lobed plate with a round hole. With `bulge` its edges are arcs.
Shape Plate(int points, double bulge) {
  Shape plate{{}, {{{{-10, 0, 1}, {10, 0, 1}}}}};
  for (int i = 0; i < points; ++i) {
    const double angle = 2 * std::numbers::pi * i / points;
    const double radius = 40 + 8 * std::sin(3 * angle) + 3 * std::cos(5 * angle);
    plate.outer.points.push_back({radius * std::cos(angle), radius * std::sin(angle), bulge});
  }
  return plate;
}

// The best of a few runs, in milliseconds.
template <typename Run>
double Time(Run run) {
  double best = kInfinity;
  for (int i = 0; i < 5; ++i) {
    const auto start = std::chrono::steady_clock::now();
    run();
    const std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - start;
    best = std::min(best, took.count());
  }
  return best;
}

// Columns of `rows` copies, every other one raised by half a step.
Layout Lattice(int kinds, int copies, int rows, Point step) {
  Layout layout;
  for (int i = 0; i < copies; ++i) {
    const int column = i / rows;
    layout.placements.push_back(
        {i % kinds, {60 + step.x * column, 60 + step.y * (i % rows + 0.5 * (column % 2))}});
  }
  return layout;
}

bool Measure(const char* name, const Shape& shape, int kinds, int copies, double spacing) {
  const int rows = static_cast<int>(std::sqrt(copies));
  Problem raw{.strip_width = 120.0 * (rows + 2), .spacing = spacing};
  for (int i = 0; i < kinds; ++i) raw.parts.push_back({std::to_string(i), shape, copies / kinds});
  const Problem problem = Validate(raw).value();
  const Checker checker(problem);

  Point step{120, 120};
  for (double* side : {&step.y, &step.x}) {
    double low = 0;
    double high = *side;
    while (high - low > 1e-9) {
      *side = (low + high) / 2;
      (checker.CheckPlacements(Lattice(kinds, 9, 3, step), 1).empty() ? high : low) = *side;
    }
    *side = high + 0.9e-6 * *problem.strip_width;  // From the limit of the tolerance to a touch.
  }
  Solution solution{{Lattice(kinds, copies, rows, step)}};
  bool holds = true;
  const double validate = Time([&] { holds = Validate(raw).ok() && holds; });
  const double prepare = Time([&] { const Checker fresh(problem); });
  const double figures = Time([&] { FillFigures(problem, solution); });
  const double check = Time([&] { holds = checker.Check(solution).empty() && holds; });
  std::printf("| %s | %d | %d | %g | %.2f | %.2f | %.2f | %.2f |\n", name, kinds, copies, spacing,
              validate, prepare, figures, check);
  return holds;
}

}  // namespace
}  // namespace nestd

int main() {
  using nestd::Measure;
  using nestd::Plate;
  std::puts(
      "| Part | Kinds | Copies | Spacing | Validate ms | Prepare ms | Figures ms | Check ms |");
  std::puts("|---|---|---|---|---|---|---|---|");
  bool holds = true;
  for (const double spacing : {0, 3}) {
    holds &= Measure("12 lines", Plate(12, 0), 10, 50, spacing);
    holds &= Measure("1,000 lines", Plate(1000, 0), 40, 160, spacing);
    holds &= Measure("24 arcs", Plate(24, 0.1), 50, 10'000, spacing);
    holds &= Measure("square", {nestd::Rectangle(40, 40)}, 1, 10'000, spacing);
  }
  holds &= Measure("20,000 lines", Plate(20'000, 0), 10, 100, 0);
  if (!holds) std::fputs("A layout was refused, so its time means nothing.\n", stderr);
  return holds ? 0 : 1;
}
