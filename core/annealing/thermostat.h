// Steers a cooling: how hot and how soft each of its stages is, and what a jam costs there.
//
// Layouts set at temperatures that differ tenfold from one job to another, but at much the same
// share of hops that climb. So the temperature follows that share.

#pragma once

#include <cstdint>

namespace nestd {

// In the scene's units.
struct Climate {
  double temperature = 0;
  double softness = 0;
  double jam_price = 0;  // For each unit of overlap that no length would remove.
};

struct HopTally {
  int64_t hops = 0;
  int64_t climbs = 0;  // Accepted hops that raised the enthalpy by more than the temperature.
  int64_t jammed = 0;  // Hops that were made from a jammed layout.

  HopTally& operator+=(const HopTally& other);
};

// How a kind of cooling runs. Its shares are of the whole cooling.
struct Course {
  double melting_until = 0.12;  // Only until here may the temperature rise much.
  double quench_from = 0.88;
  double quench = 0.75;      // What each stage then leaves of the temperature.
  double haste_power = 0.4;  // How the first climbs fall with a shortfall of hops.
  // The least price of a jam, at the start and at the end.
  double first_jam_price = 1;
  double last_jam_price = 4;
};

class Thermostat {
 public:
  // With few hops for each item in the whole cooling, it starts less hot.
  Thermostat(double hops_per_item, const Course& course);

  // Sets the climate of the stage that begins at this progress, from the hops of the last one.
  void Advance(double progress, const HopTally& tally);
  const Climate& climate() const { return climate_; }

 private:
  Course course_;
  double first_climbs_;
  Climate climate_;
};

}  // namespace nestd
