// A no-fit polygon with two tables for its penetration depth: the distance from an offset at which
// two outlines overlap to the nearest at which they do not.
//
// A grid lists the few walls that can be nearest in each cell, which gives the exact depth and the
// way out. A raster of bytes, four pixels to a cell's side, gives the depth roughly in one load.
// Immutable, so threads share it freely.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/nfp/boundary.h"

namespace nestd {

struct Penetration {
  double depth = 0;
  Point way_out;  // A unit vector.
};

// How an offset lies to the nearest wall, on either side of it.
struct Proximity {
  double depth = 0;  // Negative where the outlines are apart, by at least so much.
  Point way_out;     // Zero where no wall is near.
  // About so far may the offset move before another wall matters.
  double leeway = 0;
  bool is_cornered = false;  // The nearest way out is to a corner.
};

class Nfp {
 public:
  static constexpr int kPixelsPerCell = 4;

  // `cells` a side, a power of two.
  Nfp(Boundary boundary, int cells);

  const Boundary& boundary() const { return boundary_; }
  size_t bytes() const;

  // A large box in which every offset overlaps. May be empty.
  const Box& core() const { return core_; }

  // A depth of 0 unless the offset overlaps by more than `tolerance`.
  Penetration PenetrationAt(Point offset, double tolerance) const;

  Proximity ProximityAt(Point offset) const;

  // No more than the true depth, and at most two pixels less. May be negative.
  double LeastDepthAt(Point offset) const {
    const Point pixel = ToPixels(offset);
    return OnRaster(pixel) ? LevelAt(pixel) * depth_unit_ - raster_error_ : 0;
  }

  // As the raster has it.
  double RoughDepthAt(Point offset) const {
    const Point pixel = ToPixels(offset);
    return OnRaster(pixel) ? LevelAt(pixel) * depth_unit_ : 0;
  }

  // How far an overlapping offset must go along a unit direction until it next meets the boundary.
  double DistanceOut(Point offset, Point direction, double tolerance) const;

  // The raster, row by row. Its border is 0, and three bytes beyond its end may be read.
  const uint8_t* pixels() const { return pixels_.data(); }
  double depth_unit() const { return depth_unit_; }
  double raster_error() const { return raster_error_; }
  Point pixels_per_unit() const { return scale_; }
  Point ToPixels(Point p) const {
    return {(p.x - origin_.x) * scale_.x, (p.y - origin_.y) * scale_.y};
  }

 private:
  class TableBuilder;

  // Among walls that meet at the nearest point, the one most squarely faced tells the side. This
  // weight on distance beyond a wall's end picks it.
  static constexpr double kOvershootWeight = 1.001;

  struct Cell {
    uint32_t first = 0;
    uint32_t count : 24 = 0;     // 0 when nothing in the cell overlaps.
    uint32_t clearance : 8 = 0;  // Then: from its centre to the nearest wall, in depth units.
  };

  // How far a point lies beyond a wall's ends, and how far to its left.
  static Point Relative(const Segment& wall, Point p) {
    const Point offset = p - wall.start;
    const double along = Dot(offset, wall.direction);
    const double within = along > 0 ? along : 0;
    return {along - (within < wall.length ? within : wall.length), Cross(wall.direction, offset)};
  }
  // From a wall's nearest point to the point that lies so to it.
  static Point Absolute(const Segment& wall, Point relative) {
    return wall.direction * relative.x + LeftOf(wall.direction) * relative.y;
  }
  // Requires that the wall is the nearest.
  static bool Overlaps(const Segment& wall, Point relative) {
    const bool blocked = relative.x > 0 ? wall.blocked_after : wall.blocked_before;
    return relative.y > 0 || (blocked && std::abs(relative.x) > -0.01 * relative.y);
  }
  struct Nearest {
    const Segment* wall = nullptr;
    // About the squared distances to it, and to the next nearest that the cell lists.
    double score = kInfinity;
    double next_score = kInfinity;
  };
  Nearest NearestWall(Cell cell, Point offset) const;
  // Changes to a seam if one is nearer.
  void PreferSeams(Point offset, const Segment*& nearest, Point& relative) const;
  void FindCore();
  size_t CellIndex(unsigned x, unsigned y) const {
    return y / kPixelsPerCell * (side_ / kPixelsPerCell) + x / kPixelsPerCell;
  }
  int LevelAt(Point pixel) const {
    return pixels_[static_cast<int>(pixel.y) * side_ + static_cast<int>(pixel.x)];
  }
  bool OnRaster(Point pixel) const {
    return pixel.x >= 0 && pixel.x < side_ && pixel.y >= 0 && pixel.y < side_;
  }

  Point origin_;
  Point scale_;
  int side_;  // In pixels.
  double depth_unit_ = 0;
  double raster_error_ = 0;
  std::vector<Cell> cells_;
  std::vector<uint32_t> listed_;
  std::vector<uint8_t> pixels_;
  Boundary boundary_;
  Box core_;
};

inline Nfp::Nearest Nfp::NearestWall(Cell cell, Point offset) const {
  uint32_t nearest = listed_[cell.first];
  double least = kInfinity;
  double next = kInfinity;
  for (const uint32_t index : std::span(&listed_[cell.first], cell.count)) {
    const Point r = Relative(boundary_.walls[index], offset);
    const double score = kOvershootWeight * r.x * r.x + r.y * r.y;
    next = Min(next, Max(score, least));
    nearest = score < least ? index : nearest;
    least = score < least ? score : least;
  }
  return {&boundary_.walls[nearest], least, next};
}

inline void Nfp::PreferSeams(Point offset, const Segment*& nearest, Point& relative) const {
  for (const Segment& seam : boundary_.seams) {
    if (const Point r = Relative(seam, offset); Dot(r, r) < Dot(relative, relative)) {
      nearest = &seam;
      relative = r;
    }
  }
}

inline Penetration Nfp::PenetrationAt(Point offset, double tolerance) const {
  const Point pixel = ToPixels(offset);
  if (!OnRaster(pixel)) return {};
  const Cell cell = cells_[CellIndex(pixel.x, pixel.y)];
  if (cell.count == 0) return {};

  const Nearest found = NearestWall(cell, offset);
  const Segment* nearest = found.wall;
  Point relative = Relative(*nearest, offset);
  if (found.score <= tolerance * tolerance || !Overlaps(*nearest, relative)) return {};
  PreferSeams(offset, nearest, relative);
  const double depth = Length(relative);
  if (depth <= tolerance) return {};
  return {depth, Absolute(*nearest, relative) * (-1 / depth)};
}

}  // namespace nestd
