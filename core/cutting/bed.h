// All that lies on the machine's bed for one layout, in millimetres: the stock, the clamps, and the
// parts with the beam's path round each of their contours.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/cutting/curves/chain.h"
#include "core/cutting/curves/curve_index.h"
#include "core/cutting/curves/tolerances.h"
#include "core/cutting/tool_path.h"

namespace nestd::cutting {

// A room is the scrap in one hole, and has that hole's number, or it is the skeleton.
inline constexpr int kSkeletonRoom = -1;

// An outline or a hole of a placed part. The fields that ContourPath has too mean the same.
struct Rim {
  int placement = 0;
  bool is_hole = false;
  int room = kSkeletonRoom;  // The one on its left. Rims of different rooms cannot meet.
  Chain edge;
  Chain path;
  std::vector<Point> pierce_points;
  std::vector<Chain> pockets;
};

// A mark or a slit.
struct PlacedLine {
  int placement = 0;
  Chain path;
};

struct Bed {
  // `problem` and `layout` must outlive it. It fails as PlanToolPath does, other than for a pierce.
  static absl::StatusOr<Bed> Of(const Problem& problem, const Layout& layout,
                                const PathSettings& settings);

  double radius() const { return settings.kerf / 2; }
  // Paths that are nearer to each other than this leave no metal between their kerfs.
  double touching() const { return settings.kerf + kJoined; }
  bool IsOnStock(Point p) const;
  // Cuts in the scrap stay on the stock and a kerf from the clamps. These curves bound that area.
  bool IsWithinLimits(Point p) const;
  std::vector<Curve> LimitsNear(const Box& box) const;
  // Whether `p` is far enough from every part.
  bool MayPierce(Point p) const { return !edges.AnyWithin({p, p}, settings.kerf + kSlack); }

  // For messages: `part "lid"`, and a point in the problem's unit.
  std::string NameOf(int placement) const;
  std::string Spelt(Point p) const;

  const Problem* problem = nullptr;
  const Layout* layout = nullptr;
  double scale = 1;  // Millimetres in the problem's unit.
  PathSettings settings;

  std::vector<Rim> rims;
  std::vector<int> outlines;  // For each placement its outline's rim, which its holes follow.
  std::vector<PlacedLine> marks;
  std::vector<PlacedLine> slits;
  std::vector<Chain> stock;  // Its outline, and then its defects.
  std::vector<Box> clamps;
  std::vector<std::string> warnings;

  // Owned by their rims. On a coil, the edges of the repeats before and after have no owner.
  CurveIndex edges;
  CurveIndex paths;
  CurveIndex stock_edges;
  CurveIndex clamp_edges;
  CurveIndex remnant_edges;
};

}  // namespace nestd::cutting
