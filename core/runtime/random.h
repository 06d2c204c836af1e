// A small seeded generator (SplitMix64, by Steele, Lea and Flood). Unlike the standard library's
// distributions, it gives the same values on every platform.

#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace nestd {

inline uint64_t MixBits(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

// The weight that a draw falls on, given their running totals. The last takes what is beyond them.
template <typename T>
size_t IndexOfDraw(const std::vector<T>& totals, T draw) {
  return std::upper_bound(totals.begin(), totals.end() - 1, draw) - totals.begin();
}

class Random {
 public:
  explicit Random(uint64_t seed) : state_(MixBits(seed)) {}

  uint64_t Bits() { return MixBits(state_ += 0x9e3779b97f4a7c15); }
  // From 0 to count - 1.
  int Below(uint32_t count) { return ((Bits() >> 32) * count) >> 32; }
  // In [0, 1).
  double Unit() { return static_cast<int64_t>(Bits() >> 11) * 0x1p-53; }
  double Between(double low, double high) { return low + (high - low) * Unit(); }
  bool Chance(double probability) { return Unit() < probability; }

  template <typename T>
  const T& Pick(const std::vector<T>& values) {
    return values[Below(values.size())];
  }
  template <typename T>
  void Shuffle(std::vector<T>& values) {
    for (size_t i = values.size(); i > 1; --i) std::swap(values[i - 1], values[Below(i)]);
  }

 private:
  uint64_t state_;
};

}  // namespace nestd
