// Sets the temperature so that a given share of the hops climb.
//
// Layouts set at temperatures that differ tenfold from one job to another, but at much the same
// share of climbs.

#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace nestd {

// The course of every cooling. First the shares of the hops that climb: at its start, if there are
// ample hops for each item, and at its end.
inline constexpr double kAmpleHops = 20'000;
inline constexpr double kFirstClimbs = 0.008;
inline constexpr double kLastClimbs = 0.0009;
// These are in the scene's units.
inline constexpr double kFirstTemperature = 0.1;
inline constexpr double kFirstSoftness = 0.012;
inline constexpr double kLastSoftness = 0.002;

struct HopTally {
  int64_t hops = 0;
  int64_t climbs = 0;  // Accepted hops that raised the enthalpy by more than the temperature.
};

// The factor by which the temperature should change, for a share of climbs to be met.
inline double TemperatureFactor(const HopTally& tally, double wanted_share, bool may_melt) {
  constexpr double kPriorClimbs = 5;  // So that a few hops change little.
  constexpr double kGain = 0.35;      // The share grows about as the temperature's square.
  constexpr double kLeastFactor = 0.75;
  // Climbs also grow rare as order forms, and heating would then undo it.
  constexpr double kMostFactor = 1.02;
  const double shortfall =
      (wanted_share * tally.hops + kPriorClimbs) / (tally.climbs + kPriorClimbs);
  return std::clamp(std::pow(shortfall, kGain), kLeastFactor,
                    may_melt ? 1 / kLeastFactor : kMostFactor);
}

}  // namespace nestd
