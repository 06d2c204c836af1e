#include "core/annealing/thermostat.h"

#include "core/compaction/scene.h"

namespace nestd {
namespace {

// The shares of the hops that climb: at the start, if there are ample hops for each item, and at
// the end.
constexpr double kAmpleHops = 20'000;
constexpr double kFirstClimbs = 0.008;
constexpr double kLastClimbs = 0.0009;
// These are in the scene's units.
constexpr double kFirstTemperature = 0.1;
constexpr double kFirstSoftness = 0.012;
constexpr double kLastSoftness = 0.002;
// The price of a jam rises while more than a share of the hops start from one. At first any share
// may, since a way through a jam often leads to a better order.
constexpr double kFirstJammed = 1.1;
constexpr double kLastJammed = 0.3;
constexpr double kJamPriceRise = 1.6;
constexpr double kJamPriceFall = 0.85;
constexpr double kMostJamPrice = 1000;

// The factor by which the temperature should change, for a share of climbs to be met.
double TemperatureFactor(const HopTally& tally, double wanted_share, bool may_melt) {
  constexpr double kPriorClimbs = 5;  // So that a few hops change little.
  constexpr double kGain = 0.35;      // The share grows about as the temperature's square.
  constexpr double kLeastFactor = 0.75;
  // Climbs also grow rare as order forms, and heating would then undo it.
  constexpr double kMostFactor = 1.02;
  const double shortfall =
      (wanted_share * tally.hops + kPriorClimbs) / (tally.climbs + kPriorClimbs);
  return Clamp(std::pow(shortfall, kGain), kLeastFactor, may_melt ? 1 / kLeastFactor : kMostFactor);
}

}  // namespace

HopTally& HopTally::operator+=(const HopTally& other) {
  hops += other.hops;
  climbs += other.climbs;
  jammed += other.jammed;
  return *this;
}

Thermostat::Thermostat(double hops_per_item, const Course& course) : course_(course) {
  const double haste = std::pow(Min(1, hops_per_item / kAmpleHops), course.haste_power);
  first_climbs_ = Max(kLastClimbs, kFirstClimbs * haste);
  climate_ = {kFirstTemperature * std::sqrt(haste), kFirstSoftness, course.first_jam_price};
}

void Thermostat::Advance(double progress, const HopTally& tally) {
  const double climbs = GeometricLerp(first_climbs_, kLastClimbs, progress / course_.quench_from);
  climate_.temperature *= progress < course_.quench_from
                              ? TemperatureFactor(tally, climbs, progress < course_.melting_until)
                              : course_.quench;
  climate_.softness = GeometricLerp(kFirstSoftness, kLastSoftness, progress);
  const double least_price =
      GeometricLerp(course_.first_jam_price, course_.last_jam_price, progress);
  const bool is_stuck = tally.jammed > std::lerp(kFirstJammed, kLastJammed, progress) * tally.hops;
  climate_.jam_price = Clamp(climate_.jam_price * (is_stuck ? kJamPriceRise : kJamPriceFall),
                             least_price, kMostJamPrice);
}

}  // namespace nestd
