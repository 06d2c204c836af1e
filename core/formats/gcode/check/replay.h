// Follows a program's text as its controller would, and records where the head goes.

#pragma once

#include <string_view>
#include <vector>

#include "core/checking/edge.h"
#include "core/formats/gcode/check/controller.h"
#include "core/formats/gcode/check/faults.h"

namespace nestd::formats::gcode {

// All that is cut between lighting the beam and putting it out.
struct Burn {
  int first_edge = 0;
  int end_edge = 0;
  double dwell = 0;  // The seconds that the beam burns before the head moves.
};

// The edges that the head follows, in order.
struct Track {
  std::vector<exact::Edge> edges;
  std::vector<int> lines;  // For each edge, the line of the program that makes it.
};

// A move with the beam out and the head down.
struct LowTravel {
  exact::Edge edge;
  int line = 0;
  int cut_before = 0;  // How many edges have been cut by then.
};

struct Replay {
  Track cuts;
  std::vector<Burn> burns;  // They divide `cuts`.
  Track marks;
  std::vector<LowTravel> travels;
};

struct ReplaySettings {
  double millimetres = 1;  // In the unit that the replay's lengths are to have.
  double feed = 0;         // No cut may be faster, in that unit a minute. 0 is any.
  double mark_power = 0;   // The beam only marks at this S. 0 is none.
  double lift_height = 0;  // From this Z up, the head is lifted.
};

// Adds the faults that show without the layout: in the words, the arcs and the state of the beam.
Replay ReplayProgram(std::string_view text, const Controller& controller,
                     const ReplaySettings& settings, ProgramFaults& faults);

}  // namespace nestd::formats::gcode
