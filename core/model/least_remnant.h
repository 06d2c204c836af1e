// The least piece of a sheet that is worth keeping. What is smaller is scrap.

#pragma once

#include "core/model/problem.h"

namespace nestd {

struct LeastRemnant {
  // Where the job gives no least size, in short sides of the sheet.
  static constexpr double kUsualWidth = 0.1;
  static constexpr double kUsualSquare = 0.2;

  double width = 0;
  double length = 0;
  double area = 0;

  LeastRemnant(const Problem& problem, const Box& sheet) {
    const RemnantRules rules = problem.remnants.value_or(RemnantRules());
    const auto [shorter, longer] = std::minmax(rules.min_length, rules.min_width);
    const double short_side = Min(sheet.width(), sheet.height());
    const double usual = kUsualWidth * short_side;
    length = longer > 0 ? longer : usual;
    width = shorter > 0 ? shorter : Min(usual, length);
    area = longer > 0 ? width * length : std::pow(kUsualSquare * short_side, 2);
    // A piece of just the least size is kept, whatever the rounding.
    for (double* least : {&width, &length, &area}) *least *= 1 - 1e-7;
  }

  bool IsMetBy(const Box& box) const {
    return Min(box.width(), box.height()) >= width && Max(box.width(), box.height()) >= length &&
           box.width() * box.height() >= area;
  }
};

}  // namespace nestd
