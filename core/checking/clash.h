// Whether two placed regions overlap or stand too close, on their true arcs.
//
// They overlap when one's boundary runs deeper than the tolerance into the other, or when they
// share a boundary and lie on the same side of it. Touching, at a point or all round, is no
// overlap.

#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/checking/region.h"

namespace nestd::exact {

struct Body {
  const Region* region = nullptr;
  Motion motion;          // From the region's coordinates to the stock's.
  bool inverted = false;  // The body is all that the region is not: how stock keeps parts in.
};

Body Place(const Region& region, const Pose& pose);

// Keeps its working memory between calls, so it serves one thread.
class ClashFinder {
 public:
  explicit ClashFinder(double tolerance) : tolerance_(tolerance) {}

  // A point where the bodies overlap or are nearer than `gap`, if any. Only `b` may be inverted.
  std::optional<Point> Find(const Body& a, const Body& b, double gap);

 private:
  std::optional<Point> FindOverlapAtContacts(const Body& a, const Body& b);
  std::optional<Point> FindEntry(const Body& body, const Body& other);
  std::optional<Point> FindEnclosed(const Body& body, const Body& other) const;
  bool IsDeepIn(const Body& body, Point p) const;

  double tolerance_;
  double reach_ = 0;                           // The overlap that the present call allows.
  std::vector<std::pair<int, int>> contacts_;  // Edges of the two bodies that touch.
  std::vector<Edge> touching_;
  std::vector<Stretch> near_;
};

}  // namespace nestd::exact
