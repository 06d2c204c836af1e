// Regions bounded by straight edges. Boost.Geometry measures them.

#pragma once

#include <vector>

#include "core/geometry/shape.h"

namespace nestd {

// A closed loop with the region on its left: counter-clockwise outside, clockwise around a hole.
using Ring = std::vector<Point>;
using Polygon = std::vector<Ring>;

double SignedArea(const Ring& ring);
double Area(const Polygon& polygon);
Point Centroid(const Ring& ring);
Box Bounds(const Ring& ring);
Box Bounds(const Polygon& polygon);
int CountVertices(const Polygon& polygon);

double DistanceToSegment(Point p, Point a, Point b);
// To the nearest edge: positive inside the polygon, whichever way its rings run.
double DepthIn(const Polygon& polygon, Point p);

// Requires one outer ring, which comes first.
Shape ToShape(const Polygon& polygon);

// Counter-clockwise, without collinear points.
Ring ConvexHull(Ring points);

// Drops the vertices that lie within `tolerance` of the line through their neighbours.
Ring WithoutCollinear(const Ring& ring, double tolerance);

}  // namespace nestd
