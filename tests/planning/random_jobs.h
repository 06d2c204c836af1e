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

inline void AddMachineLimits(std::mt19937& random, Problem& problem) {
  const auto chance = [&](double p) { return Uniform(random, 0, 1) < p; };
  for (Part& part : problem.parts) {
    if (chance(0.3)) part.clearance = Uniform(random, 0.1, 5);
    const double from = Uniform(random, -200, 200);
    if (chance(0.3))
      part.rotation_ranges = {{from, from + Uniform(random, 0, chance(0.5) ? 10 : 200)}};
    part.same_axis = chance(0.2);
  }
  if (chance(0.4)) problem.margins = {0, 0, Uniform(random, 0, 15), Uniform(random, 0, 5)};
}

// With materials, the machine's limits and rules for remnants. One in eight is large.
inline Problem RandomPlantJob(unsigned seed) {
  std::mt19937 random(seed);
  const auto chance = [&](double p) { return Uniform(random, 0, 1) < p; };
  const Grade grades[] = {{"DC04", 1.5}, {"DC04", 2}, {"AlMg3", 2}};
  while (true) {
    Problem problem = (seed % 8 == 7 ? RandomLargeJob : RandomJob)(random());
    problem.materials = {{"DC04", 7850, 0.9, 0.2, {{0, 6000, 0.3}}}, {"AlMg3", 2660, 4}};
    AddMachineLimits(random, problem);
    if (chance(0.4)) problem.margins.left = Uniform(random, 0, 10);
    if (chance(0.4)) problem.margins.right = Uniform(random, 0, 20);
    for (Part& part : problem.parts) {
      part.grade = grades[problem.strip_width ? 0 : random() % 3];
      part.order = "order " + std::to_string(random() % 2);
    }
    for (int i = problem.strip_width ? 0 : 2; i > 0; --i)
      problem.sheets.push_back(RandomSheet(random, problem));
    for (Sheet& sheet : problem.sheets) {
      sheet.grade = sheet.fixed.empty() ? grades[random() % 3] : problem.parts[0].grade;
      const Point corner = Bounds(sheet.shape.outer).low + Point{Uniform(random, 0, 80), -5};
      if (chance(0.3)) sheet.clamps = {{corner, corner + Point{20, Uniform(random, 6, 40)}}};
    }
    if (!problem.strip_width && chance(0.5))
      problem.remnants = {Uniform(random, 0, 60), 20, chance(0.5) ? Uniform(random, 0, 1) : 0,
                          chance(0.5)};
    if (Validate(problem).ok()) return problem;
  }
}

inline Problem RandomCoilJob(unsigned seed) {
  std::mt19937 random(seed);
  while (true) {
    Problem problem = RandomJob(random());
    problem.strip_width.reset();
    problem.sheets.clear();
    problem.parts.resize(std::min<size_t>(problem.parts.size(), 1 + random() % 4));
    for (Part& part : problem.parts) {
      part.filler_quantity = 0;
      part.quantity = 1 + random() % (seed % 3 == 0 ? 6 : 2);
    }
    const Coil coils[] = {{}, {{70, 130}}, {{}, 80, 120}, {.max_pitch = 150}};
    problem.coil = coils[random() % 4];
    AddMachineLimits(random, problem);
    if (Validate(problem).ok()) return problem;
  }
}

}  // namespace nestd::testing_support
