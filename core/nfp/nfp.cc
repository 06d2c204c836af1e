#include "core/nfp/nfp.h"

#include <array>
#include <numeric>

namespace nestd {

// Fills the grid and the raster by splitting the area in four, again and again, and passing down
// only the walls that can still be nearest.
class Nfp::TableBuilder {
 public:
  explicit TableBuilder(Nfp& nfp)
      : nfp_(nfp), walls_(nfp.boundary_.walls), pixel_{1 / nfp.scale_.x, 1 / nfp.scale_.y} {
    stack_.resize(walls_.size());
    std::iota(stack_.begin(), stack_.end(), 0);
    away_.resize(walls_.size());
    Split(0, 0, nfp.side_, 0);
  }

 private:
  // One row of a cell's pixels, as a vector of the compiler's.
  using RowValues = float __attribute__((vector_size(kPixelsPerCell * sizeof(float))));
  using CellValues = std::array<RowValues, kPixelsPerCell>;

  // The square has its low corner and side in pixels. Its candidates are stack_[first] onward.
  void Split(int x, int y, int side, size_t first) {
    const size_t last = stack_.size();
    const Point half = pixel_ * (side / 2.0);
    const Point centre = nfp_.origin_ + Point{x * pixel_.x, y * pixel_.y} + half;
    if (Narrow(centre, half, first)) {
      if (side == kPixelsPerCell) {
        FillCell(x, y, centre, std::span(stack_).subspan(last));
      } else {
        const int step = side / 2;
        for (int i = 0; i < 4; ++i) Split(x + i % 2 * step, y + i / 2 * step, step, last);
      }
    } else {
      ClearCells(x, y, side, std::span(stack_).subspan(first));
    }
    stack_.resize(last);
  }

  Cell& CellAt(int x, int y) { return nfp_.cells_[nfp_.CellIndex(x, y)]; }

  void ClearCells(int left, int bottom, int side, std::span<const uint32_t> candidates) {
    constexpr double kHalf = kPixelsPerCell / 2.0;
    for (int y = bottom; y < bottom + side; y += kPixelsPerCell) {
      for (int x = left; x < left + side; x += kPixelsPerCell) {
        const Point centre = nfp_.origin_ + Point{(x + kHalf) * pixel_.x, (y + kHalf) * pixel_.y};
        double least = kInfinity;
        for (const uint32_t index : candidates) {
          const Point r = Relative(walls_[index], centre);
          least = Min(least, Dot(r, r));
        }
        CellAt(x, y).clearance = Min(255, std::sqrt(least) / nfp_.depth_unit_);
      }
    }
  }

  // Pushes the candidates that can be nearest somewhere in a box. False if nothing in it overlaps.
  bool Narrow(Point centre, Point half, size_t first) {
    const size_t last = stack_.size();
    const Segment* nearest = &walls_[stack_[first]];
    double least = kInfinity;
    for (size_t i = first; i < last; ++i) {
      const Segment& wall = walls_[stack_[i]];
      const Point r = Relative(wall, centre);
      away_[i - first] = wall.direction * r.x + LeftOf(wall.direction) * r.y;
      const double score = kOvershootWeight * r.x * r.x + r.y * r.y;
      nearest = score < least ? &wall : nearest;
      least = Min(score, least);
    }
    if (least > 1.01 * Dot(half, half) && !Overlaps(*nearest, Relative(*nearest, centre))) {
      return false;
    }

    // Distance to a wall is convex. So a wall is never the nearest if its tangent plane at the
    // centre lies above the present nearest's distance at all four corners.
    const std::array<Point, 4> corners{half, -half, Point{half.x, -half.y}, Point{-half.x, half.y}};
    std::array<double, 4> reach{};
    for (int c = 0; c < 4; ++c) {
      reach[c] = kOvershootWeight * Length(Relative(*nearest, centre + corners[c])) +
                 8 * nfp_.boundary_.tolerance;
    }
    for (size_t i = first; i < last; ++i) {
      const Point away = away_[i - first];
      const double distance = Length(away);
      bool can_be_nearest = false;
      for (int c = 0; c < 4; ++c) {
        can_be_nearest |= Dot(away, away + corners[c]) <= reach[c] * distance;
      }
      if (can_be_nearest) stack_.push_back(stack_[i]);
    }
    return true;
  }

  // Keeps, for each pixel of a cell, the nearer of what it has and this segment. It works in depth
  // units.
  void Approach(const Segment& segment, Point centre, CellValues& least, CellValues& sign) const {
    constexpr RowValues kOffsets{-1.5, -.5, .5, 1.5};
    const Point u = segment.direction * (1 / nfp_.depth_unit_);
    const float along_0 = Dot(centre - segment.start, u);
    const float along_x = u.x * pixel_.x;
    const float along_y = u.y * pixel_.y;
    const float left_0 = Cross(u, centre - segment.start);
    const float left_x = -u.y * pixel_.x;
    const float left_y = u.x * pixel_.y;
    const float length = segment.length / nfp_.depth_unit_;
    const float before = segment.blocked_before ? 100 : 0;
    const float after = segment.blocked_after ? 100 : 0;
    for (int i = 0; i < kPixelsPerCell; ++i) {
      const RowValues along = along_0 + kOffsets * along_x + kOffsets[i] * along_y;
      const RowValues left = left_0 + kOffsets * left_x + kOffsets[i] * left_y;
      const RowValues short_of = along < 0 ? -along : 0;
      const RowValues beyond = along > length ? along - length : 0;
      const RowValues over = short_of + beyond;
      const RowValues score = static_cast<float>(kOvershootWeight) * over * over + left * left;
      const RowValues side = left + short_of * before + beyond * after;
      sign[i] = score < least[i] ? side : sign[i];
      least[i] = score < least[i] ? score : least[i];
    }
  }

  void FillCell(int x, int y, Point centre, std::span<const uint32_t> candidates) {
    CellAt(x, y) = {static_cast<uint32_t>(nfp_.listed_.size()),
                    static_cast<uint32_t>(candidates.size())};
    nfp_.listed_.insert(nfp_.listed_.end(), candidates.begin(), candidates.end());

    CellValues least;
    least.fill(RowValues{} + std::numeric_limits<float>::max());
    CellValues sign{};
    CellValues unused{};
    for (const uint32_t index : candidates) Approach(walls_[index], centre, least, sign);
    for (const Segment& seam : nfp_.boundary_.seams) Approach(seam, centre, least, unused);
    for (int row = 0; row < kPixelsPerCell; ++row) {
      RowValues depths = sign[row] > 0 ? least[row] : 0;
      for (int i = 0; i < kPixelsPerCell; ++i) depths[i] = std::sqrt(depths[i]) + 0.5F;
      depths = depths < 255 ? depths : 255;
      uint8_t* const pixels = &nfp_.pixels_[(y + row) * nfp_.side_ + x];
      for (int i = 0; i < kPixelsPerCell; ++i) pixels[i] = static_cast<int>(depths[i]);
    }
  }

  Nfp& nfp_;
  const std::vector<Segment>& walls_;
  Point pixel_;
  std::vector<uint32_t> stack_;
  std::vector<Point> away_;  // From each candidate to the centre.
};

Nfp::Nfp(Boundary boundary, int cells)
    : side_(cells * kPixelsPerCell),
      cells_(cells * cells),
      pixels_(side_ * side_ + 3),
      boundary_(std::move(boundary)) {
  if (boundary_.walls.empty()) return;
  Box box;
  for (const Segment& wall : boundary_.walls) {
    box.Add(wall.start);
    box.Add(wall.end());
  }
  // The outermost pixels are centred on the bounding box, so they hold 0.
  const Point pixel = Point{box.width(), box.height()} * (1.0 / (side_ - 1));
  origin_ = box.low - pixel * 0.5;
  scale_ = {1 / pixel.x, 1 / pixel.y};
  depth_unit_ = Min(box.width(), box.height()) / (2 * 255);
  raster_error_ = Length(pixel) / 2 + depth_unit_;
  listed_.reserve(8 * cells_.size());
  const TableBuilder builder(*this);
  listed_.shrink_to_fit();
  FindCore();
}

// Grows a block of pixels from the deepest one, a side at a time, while all are wholly inside.
void Nfp::FindCore() {
  const int least = raster_error_ / depth_unit_ + 1;
  const int deepest = std::ranges::max_element(pixels_) - pixels_.begin();
  if (pixels_[deepest] < least) return;
  const auto are_inside = [&](int first, int count, int stride) {
    int lowest = 255;
    for (int i = 0; i < count; ++i) lowest = std::min<int>(lowest, pixels_[first + i * stride]);
    return lowest >= least ? 1 : 0;
  };
  int left = deepest % side_;
  int right = left;
  int bottom = deepest / side_;
  int top = bottom;
  for (int girth = -1; girth < right - left + top - bottom;) {
    girth = right - left + top - bottom;
    left -= are_inside(bottom * side_ + left - 1, top - bottom + 1, side_);
    right += are_inside(bottom * side_ + right + 1, top - bottom + 1, side_);
    bottom -= are_inside((bottom - 1) * side_ + left, right - left + 1, 1);
    top += are_inside((top + 1) * side_ + left, right - left + 1, 1);
  }
  core_ = {origin_ + Point{left / scale_.x, bottom / scale_.y},
           origin_ + Point{(right + 1) / scale_.x, (top + 1) / scale_.y}};
}

size_t Nfp::bytes() const {
  return sizeof(Nfp) + cells_.capacity() * sizeof(Cell) + listed_.capacity() * sizeof(uint32_t) +
         pixels_.capacity() +
         (boundary_.walls.capacity() + boundary_.seams.capacity()) * sizeof(Segment);
}

Proximity Nfp::ProximityAt(Point offset) const {
  if (boundary_.walls.empty()) return {};
  const auto to_units = [this](Point p) { return Point{p.x / scale_.x, p.y / scale_.y}; };
  // Off the raster, the distance to its edge adds to that from there as at a right angle.
  Point pixel = ToPixels(offset);
  Point beyond;
  if (!OnRaster(pixel)) {
    const Point edge = Box{{0, 0}, {side_ - 1e-6, side_ - 1e-6}}.Nearest(pixel);
    beyond = to_units(pixel - edge);
    offset = offset - beyond;
    pixel = edge;
  }
  const auto apart = [beyond](double gap) {
    const double whole = std::sqrt(gap * gap + Dot(beyond, beyond));
    return Proximity{.depth = -whole, .leeway = whole};
  };
  const Cell cell = cells_[CellIndex(pixel.x, pixel.y)];
  if (cell.count == 0) {
    const auto middle = [](unsigned at) { return at - at % kPixelsPerCell + kPixelsPerCell / 2.0; };
    const Point centre{middle(pixel.x), middle(pixel.y)};
    return apart(Max(0, cell.clearance * depth_unit_ - Length(to_units(pixel - centre))));
  }

  const auto [nearest_wall, score, next_score] = NearestWall(cell, offset);
  const Segment* nearest = nearest_wall;
  Point relative = Relative(*nearest, offset);
  if (beyond != Point{}) return apart(Length(relative));
  const bool overlaps = Overlaps(*nearest, relative);
  if (overlaps) PreferSeams(offset, nearest, relative);
  const double distance = Length(relative);
  if (distance == 0) return {.way_out = LeftOf(nearest->direction) * -1};
  const Point away = Absolute(*nearest, relative) * (1 / distance);
  // The cell lists no wall that is nearest only in the next.
  const double half_cell = kPixelsPerCell / (2 * Max(scale_.x, scale_.y));
  const double leeway =
      nearest == nearest_wall ? Clamp((std::sqrt(next_score) - distance) / 2, 0, half_cell) : 0;
  if (overlaps) return {distance, away * -1, leeway, relative.x != 0};
  return {-distance, away, Max(distance, leeway)};
}

double Nfp::DistanceOut(Point offset, Point direction, double tolerance) const {
  double least = kInfinity;
  const auto meet = [&](const Segment& segment) {
    const Point start = segment.start - offset;
    const double slant = Cross(direction, segment.direction);
    const double start_side = Cross(direction, start);
    const double end_side = start_side + slant * segment.length;
    if (Min(start_side, end_side) > tolerance || Max(start_side, end_side) < -tolerance) {
      return;
    }
    // A segment along the ray is met at its nearer end.
    const bool is_along = std::abs(start_side - end_side) <= tolerance;
    const double at = !is_along ? std::clamp(-start_side / slant, 0.0, segment.length)
                                : (Dot(direction, segment.direction) > 0 ? 0 : segment.length);
    const double distance = Dot(start + segment.direction * at, direction);
    if (distance > 0) least = Min(least, distance);
  };
  for (const Segment& wall : boundary_.walls) meet(wall);
  for (const Segment& seam : boundary_.seams) meet(seam);
  return least;
}

}  // namespace nestd
