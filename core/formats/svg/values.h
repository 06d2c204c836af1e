// The small languages inside SVG's attributes: lengths, transforms and path data (SVG 1.1).

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/formats/drawing/pen.h"

namespace nestd::formats {

inline constexpr double kPixelsPerInch = 96;

struct SvgLength {
  double value = 0;
  std::string_view unit;

  bool is_physical() const;
  // `whole` is what 100% stands for.
  double InPixels(double whole) const;
};

std::optional<SvgLength> ParseLength(std::string_view text);
std::optional<std::vector<double>> ParseNumbers(std::string_view text);
std::optional<Affine> ParseTransform(std::string_view text);

// Maps `view` (x, y, width, height) into a viewport of `size`, as `aspect` says.
Affine FitViewBox(const std::vector<double>& view, Point size, std::string_view aspect);

// `filled` marks open subpaths as closing if they stand alone.
absl::Status DrawPathData(std::string_view data, bool filled, Pen& pen);

}  // namespace nestd::formats
