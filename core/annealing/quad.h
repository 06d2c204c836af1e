// Four floats at a time. Every processor has vectors of this width, so sums are taken in one order
// everywhere and a seed repeats.

#pragma once

#include <cstring>
#include <span>

namespace nestd {

using Quad [[gnu::vector_size(4 * sizeof(float))]] = float;

// Lists of coordinates are padded to a multiple of this.
inline constexpr size_t kTwoQuads = 8;

inline Quad QuadAt(std::span<const float> values, size_t first) {
  Quad quad;
  std::memcpy(&quad, &values[first], sizeof quad);
  return quad;
}

inline void SetQuad(std::span<float> values, size_t first, Quad quad) {
  std::memcpy(&values[first], &quad, sizeof quad);
}

inline Quad Larger(Quad a, Quad b) { return a > b ? a : b; }
inline float Sum(Quad a) { return (a[0] + a[2]) + (a[1] + a[3]); }
inline float Largest(Quad a) {
  a = Larger(a, Quad{a[2], a[3], a[0], a[1]});
  return a[0] > a[1] ? a[0] : a[1];
}

}  // namespace nestd
