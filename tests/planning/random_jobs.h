// Random jobs that mix every feature of a job file.

#pragma once

#include "tests/planning/support.h"

namespace nestd::testing_support {

inline Part RandomPart(std::mt19937& random, int index) {
  const auto chance = [&](double p) { return Uniform(random, 0, 1) < p; };
  const double size = Uniform(random, 5, chance(0.1) ? 90 : 32);
  Shape shape = RandomShape(random, size, chance(0.4) ? size * 0.4 : 0);
  if (chance(0.2)) shape = Plate(std::round(size), 10 * (1 + random() % 3));
  if (chance(0.1)) shape = {Circle(size), {Circle(0.8 * size)}};
  const std::vector<double> rotations[] = {{}, {0, 180}, {0, 90, 180, 270}, {-33.3, 400}};
  return {.id = "p" + std::to_string(index),
          .shape = Transform({Uniform(random, -500, 500), Uniform(random, -500, 500)})(shape),
          .quantity = static_cast<int>(1 + random() % (chance(0.1) ? 40 : 5)),
          .filler_quantity = chance(0.2) ? 6 : 0,
          .priority = chance(0.3) ? static_cast<int>(random() % 3) : 0,
          .rotations = rotations[random() % 4],
          .free_rotation = chance(0.15),
          .allow_mirror = chance(0.3),
          .keep_holes_empty = chance(0.2)};
}

inline Sheet RandomSheet(std::mt19937& random, const Problem& problem) {
  const auto chance = [&](double p) { return Uniform(random, 0, 1) < p; };
  Sheet sheet{"s" + std::to_string(problem.sheets.size()),
              Plate(Uniform(random, 90, 260), Uniform(random, 70, 160)),
              static_cast<int>(random() % 3), chance(0.5) ? Uniform(random, 10, 50) : 0};
  if (chance(0.4)) {
    const Pose pose{Uniform(random, -300, 300), Uniform(random, -300, 300)};
    sheet.shape = Transform(pose)(RandomShape(random, 150, chance(0.5) ? 15 : 0));
  }
  if (chance(0.3)) {
    const Part& part = problem.parts[0];
    Pose pose{0, 0, part.rotations.empty() ? 0 : part.rotations[0]};
    const Point shift =
        Bounds(sheet.shape.outer).centre() - Bounds(Transform(pose)(part.shape.outer)).centre();
    sheet.fixed = {{0, {shift.x, shift.y, pose.rotation}}};
    sheet.quantity = 1;
  }
  return sheet;
}

// It is valid.
inline Problem RandomJob(unsigned seed) {
  std::mt19937 random(seed);
  while (true) {
    Problem problem;
    for (int i = random() % 6; i >= 0; --i) problem.parts.push_back(RandomPart(random, i));
    if (random() % 2 == 0) problem.spacing = Uniform(random, 0.1, 6);
    if (random() % 2 == 0) problem.margin = Uniform(random, 0.1, 6);
    if (random() % 3 == 0) {
      problem.strip_width = Uniform(random, 60, 160);
    } else {
      for (int i = random() % 3; i >= 0; --i)
        problem.sheets.push_back(RandomSheet(random, problem));
    }
    if (Validate(problem).ok()) return problem;
  }
}

// Such a job with up to 60 times the copies, and often a price on patterns.
inline Problem RandomLargeJob(unsigned seed) {
  Problem problem = RandomJob(seed);
  std::mt19937 random(seed);
  for (Part& part : problem.parts) {
    part.quantity = std::min<int>(120, part.quantity * (1 + random() % 60));
    part.filler_quantity *= 1 + random() % 20;
  }
  for (Sheet& sheet : problem.sheets) {
    if (sheet.fixed.empty()) sheet.quantity *= 1 + random() % 20;
  }
  if (!problem.strip_width && random() % 2 == 0) {
    problem.pattern_cost = SheetCosts(problem)[0] * Uniform(random, 0.1, 5);
  }
  return problem;
}

}  // namespace nestd::testing_support
