// DXF's 255 numbered colours.

#pragma once

#include <cstdint>
#include <string>

namespace nestd::formats {

// It is white on a dark screen and black on paper, and counts as black here.
inline constexpr int kDefaultColourIndex = 7;
inline constexpr char kDefaultColour[] = "#000000";

// Colours are "#rrggbb".
std::string ColourOfIndex(int index);
int NearestIndex(const std::string& colour);

std::string ColourOfRgb(uint32_t rgb);
uint32_t RgbOf(const std::string& colour);
bool IsRgb(const std::string& colour);

}  // namespace nestd::formats
