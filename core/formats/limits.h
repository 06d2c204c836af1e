// What a file may ask of the readers and writers. Past any of these it is refused at once.

#pragma once

#include <cstddef>
#include <cstdint>

namespace nestd::formats {

inline constexpr size_t kMaxFileBytes = size_t{128} << 20;
// XML, JSON and CSV are held in memory as trees, at many times their size.
inline constexpr size_t kMaxTreeBytes = size_t{32} << 20;
// All the drawings of one order list, each counted once.
inline constexpr size_t kMaxOrderBytes = size_t{512} << 20;
inline constexpr int kMaxOrderRows = 10'000;

// Blocks within blocks, and SVG elements within elements.
inline constexpr int kMaxDepth = 64;
// Entities, and their points, once blocks are expanded and curves fitted.
inline constexpr int64_t kMaxEntities = 1'000'000;
inline constexpr int64_t kMaxPoints = 4'000'000;
// Elementary steps of fitting, joining and sorting. Only piles of overlapping geometry reach it.
inline constexpr int64_t kMaxSteps = 300'000'000;
inline constexpr double kMaxCoordinate = 1e9;  // Millimetres.
inline constexpr size_t kMaxNameBytes = 255;   // Longer layer names and labels are cut short.

inline constexpr size_t kMaxExportBytes = size_t{512} << 20;

}  // namespace nestd::formats
