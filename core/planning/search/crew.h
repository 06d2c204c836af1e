// What every step of a search works with.

#pragma once

#include "core/planning/search/monitor.h"

namespace nestd {

struct Crew {
  Catalog& catalog;  // The press adds its angles to it.
  Lanes& lanes;
  Monitor& monitor;
  Random& random;

  const Schedule& schedule() const { return monitor.schedule(); }
  Alarm alarm() const { return monitor.time().alarm(); }
  double progress() const { return monitor.time().progress(); }
  // The progress after this share of what is left until another.
  double After(double share, double until) const { return std::lerp(progress(), until, share); }
  Decoder MakeDecoder(int lane = 0) const { return lanes.MakeDecoder(lane, alarm()); }
};

}  // namespace nestd
