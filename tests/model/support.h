// Small builders for the model's tests.

#pragma once

#include <gtest/gtest.h>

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

}  // namespace nestd::testing_support
