// Sets the temperature so that a given share of the hops climb.
//
// Layouts set at temperatures that differ tenfold from one job to another, but at much the same
// share of climbs.

#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace nestd {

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
