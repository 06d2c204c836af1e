// The way that a cutting head takes over one layout. docs/cutting.md tells how it is made.
//
// Lengths are in the problem's unit and the stock's coordinates. The kerf is already allowed for:
// the path is where the middle of the beam goes.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/solution.h"

namespace nestd::cutting {

// Bridges of metal that keep parts in the sheet.
struct TabSettings {
  double width = 0;          // Of the metal that is left standing. 0 is no tabs.
  double spacing = 0;        // Along the outline. 0 is one tab for each part.
  double max_part_size = 0;  // A part whose longer side is larger gets none. 0 is no limit.
};

// What the path needs to know of a machine, for one material and thickness.
struct PathSettings {
  double kerf = 0;
  double lead_in = 0;
  double lead_out = 0;  // Holes get none, as the head would run on over a slug that is free.
  TabSettings tabs;
  bool marking = false;         // Whether to trace the parts' marks. Slits are always cut.
  bool crop_lines = false;      // Whether to cut the layout's remnants off.
  double skeleton_spacing = 0;  // Between the cuts that divide the skeleton. 0 is none.
  Point home;                   // Where the head starts.
};

enum class MoveKind { kLeadIn, kCut, kLeadOut };

// A straight line or an arc of at most half a turn, with the beam lit.
struct Move {
  MoveKind kind = MoveKind::kCut;
  Point from;
  Point to;
  double bulge = 0;    // As in Vertex: 0 is straight, and positive is counter-clockwise.
  int placement = -1;  // Index into Layout::placements, or -1 in the skeleton.

  bool is_arc() const { return bulge != 0; }
  // Requires is_arc().
  Point centre() const { return ArcOf({from.x, from.y, bulge}, to).centre; }
  double length() const {
    const double half_sweep = 2 * std::atan(bulge);
    return Length(to - from) * (is_arc() ? half_sweep / std::sin(half_sweep) : 1);
  }
};

enum class CutKind {
  kMark,      // On the surface only.
  kSlit,      // Through a part, along the middle of the line that was drawn.
  kHole,      // Counter-clockwise, so that the part is on the right, as plasma needs.
  kOutline,   // Clockwise, likewise. With common cuts it may run on from part to part.
  kSkeleton,  // Divides what is left between the parts.
  kCrop,      // Frees a remnant.
};

// All that happens between lighting the beam and putting it out. The head comes to its start in a
// straight line from the end of the cut before.
struct Cut {
  CutKind kind = CutKind::kOutline;
  std::vector<Move> moves;  // At least one. Each starts exactly where the one before it ends.
  bool pierces = true;      // False for a mark, and for a cut that starts in an earlier kerf.
  bool lifted = false;      // The travel to it may pass over a free piece or a clamp.
  double hole_size = 0;     // Of a kHole: the diameter of a circle with its perimeter.

  Point start() const { return moves.front().from; }
  Point end() const { return moves.back().to; }
};

// A stretch of a part's path that is left uncut. It is one kerf longer than the tab is wide.
struct Tab {
  int placement = 0;
  std::vector<Move> moves;
};

struct ToolPath {
  Point home;
  // In order: all marks, then the parts, then the skeleton, then the crop lines.
  std::vector<Cut> cuts;
  std::vector<Tab> tabs;
  std::vector<std::string> warnings;  // What was asked for and had no room, such as a crop line.
};

// The length that the head moves with the beam out, from home to the last cut.
inline double TravelOf(const ToolPath& path) {
  double travel = 0;
  Point head = path.home;
  for (const Cut& cut : path.cuts) {
    travel += Length(cut.start() - head);
    head = cut.end();
  }
  return travel;
}

// `problem` is validated, and `layout` has passed the checker. The same input gives the same path.
// Edges that lie one kerf apart are cut once, whether or not the search was asked to lay them so.
//
// FAILED_PRECONDITION names the part and the place if the kerf would swallow a hole or a slot, if
// parts are nearer than one kerf, if a cut would touch a clamp, or if there is no room to pierce.
absl::StatusOr<ToolPath> PlanToolPath(const Problem& problem, const Layout& layout,
                                      const PathSettings& settings);

}  // namespace nestd::cutting
