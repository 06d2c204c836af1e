#include "core/formats/drawing/palette.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "absl/strings/str_format.h"

namespace nestd::formats {
namespace {

// From 10 to 249, each ten are one of 24 hues, in five shades that are each full and then pale.
uint32_t RgbOfIndex(int index) {
  constexpr std::array<uint32_t, 10> kFirst{0,        0xff0000, 0xffff00, 0x00ff00, 0x00ffff,
                                            0x0000ff, 0xff00ff, 0,        0x808080, 0xc0c0c0};
  constexpr std::array<uint32_t, 6> kGreys{0x33, 0x50, 0x69, 0x82, 0xbe, 0xff};
  constexpr std::array<double, 5> kShades{255, 165, 127, 76, 38};
  index = std::clamp(index, 0, 255);
  if (index < 10) return kFirst[index];
  if (index >= 250) return kGreys[index - 250] * 0x010101;
  const int hue = index / 10 - 1;
  uint32_t rgb = 0;
  for (const int peak : {0, 8, 16}) {
    const double full = std::clamp(2 - std::abs(std::remainder(hue - peak, 24)) / 4, 0.0, 1.0);
    rgb = rgb << 8 |
          static_cast<uint32_t>(kShades[index % 10 / 2] * (index % 2 == 0 ? full : (1 + full) / 2));
  }
  return rgb;
}

}  // namespace

std::string ColourOfIndex(int index) { return ColourOfRgb(RgbOfIndex(index)); }

int NearestIndex(const std::string& colour) {
  const uint32_t rgb = RgbOf(colour);
  const auto distance = [rgb](int index) {
    int sum = 0;
    for (const int shift : {0, 8, 16}) {
      sum += std::abs(static_cast<int>(rgb >> shift & 0xff) -
                      static_cast<int>(RgbOfIndex(index) >> shift & 0xff));
    }
    return sum;
  };
  int nearest = 1;
  for (int index = 2; index <= 255; ++index) {
    if (distance(index) < distance(nearest)) nearest = index;
  }
  return nearest;
}

std::string ColourOfRgb(uint32_t rgb) { return absl::StrFormat("#%06x", rgb & 0xffffff); }

uint32_t RgbOf(const std::string& colour) {
  uint32_t rgb = 0;
  if (IsRgb(colour)) std::from_chars(colour.data() + 1, colour.data() + colour.size(), rgb, 16);
  return rgb;
}

bool IsRgb(const std::string& colour) {
  return colour.size() == 7 && colour[0] == '#' &&
         colour.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos;
}

}  // namespace nestd::formats
