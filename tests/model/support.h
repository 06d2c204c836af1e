// Small builders for the model's tests.

#pragma once

#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "core/model/checker.h"
#include "core/model/validation.h"

namespace nestd::testing_support {

inline Contour Circle(double radius, Point centre = {}) {
  return {{{centre.x - radius, centre.y, 1}, {centre.x + radius, centre.y, 1}}};
}

inline Contour Square(double side, Point low = {}) {
  return Transform({low.x, low.y})(Rectangle(side, side));
}

// One copy of each shape, named "a", "b" and so on, on a strip 100 wide.
inline Problem OnStrip(const std::vector<Shape>& shapes) {
  Problem problem{.strip_width = 100};
  for (const Shape& shape : shapes) {
    problem.parts.push_back({.id = std::string(1, static_cast<char>('a' + problem.parts.size())),
                             .shape = shape,
                             .quantity = 1});
  }
  return problem;
}

inline Problem OnSheet(const std::vector<Shape>& shapes, const Shape& sheet) {
  Problem problem = OnStrip(shapes);
  problem.strip_width.reset();
  problem.sheets = {{.id = "s", .shape = sheet}};
  return problem;
}

inline Problem Valid(const Problem& problem) {
  absl::StatusOr<Problem> valid = Validate(problem);
  EXPECT_TRUE(valid.ok()) << valid.status();
  return std::move(valid).value();
}

inline double Uniform(std::mt19937& random, double low, double high) {
  return std::uniform_real_distribution(low, high)(random);
}

// Corners around the origin, joined by lines and by arcs both deep and nearly flat. It may cross.
inline Contour RandomLoop(std::mt19937& random, double radius) {
  Contour loop;
  const int corners = 3 + static_cast<int>(random() % 7);
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * (i + Uniform(random, 0, 0.8)) / corners;
    const double reach = radius * Uniform(random, 0.4, 1);
    const double bend[] = {0, 0, 1e-5, 0.4, 1.2};
    const double most = bend[random() % std::size(bend)];
    loop.points.push_back(
        {reach * std::cos(angle), reach * std::sin(angle), Uniform(random, -most, most)});
  }
  return loop;
}

// A valid shape, with a hole if `hole_radius` is not 0.
inline Shape RandomShape(std::mt19937& random, double radius, double hole_radius = 0) {
  for (;;) {
    Shape shape{RandomLoop(random, radius)};
    if (hole_radius > 0) shape.holes = {RandomLoop(random, hole_radius)};
    if (Validate(OnStrip({shape})).ok() && Area(shape) > 0.2 * radius * radius) return shape;
  }
}

}  // namespace nestd::testing_support
