#include "core/nfp/convex_sums.h"

#include <bit>

namespace nestd {
namespace {

// Rises with the direction's angle, from 0 to 4.
double PseudoAngle(Point direction) {
  const double ratio = direction.x / (std::abs(direction.x) + std::abs(direction.y));
  return direction.y < 0 ? 3 + ratio : 1 - ratio;
}

}  // namespace

ConvexSums::ConvexSums(const std::vector<Ring>& first, const std::vector<Ring>& second,
                       double tolerance)
    : first_(Prepare(first)), second_(Prepare(second)), tolerance_(tolerance) {
  const Box a = Bounds(first);
  const Box b = Bounds(second);
  box_ = {a.low + b.low, a.high + b.high};
  first_plane_.assign(first_.size() * second_.size(), -1);
  IndexSums();
}

std::vector<ConvexSums::Piece> ConvexSums::Prepare(const std::vector<Ring>& rings) {
  std::vector<Piece> pieces;
  pieces.reserve(rings.size());
  for (const Ring& ring : rings) {
    Piece& piece = pieces.emplace_back(Piece{{}, Bounds(ring)});
    piece.sides.reserve(ring.size());
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point edge = ring[i + 1 < ring.size() ? i + 1 : 0] - ring[i];
      piece.sides.push_back({ring[i], edge * (1 / Length(edge)), PseudoAngle(edge)});
    }
    // Start after the one large drop in angle; rounding can make small ones anywhere.
    size_t start = 0;
    for (size_t i = 1; i < ring.size(); ++i) {
      if (piece.sides[i].angle < piece.sides[i - 1].angle - 1) start = i;
    }
    std::rotate(piece.sides.begin(), piece.sides.begin() + start, piece.sides.end());
  }
  return pieces;
}

int ConvexSums::SlabOf(double coordinate, int axis) const {
  const double share = axis == 0 ? (coordinate - box_.low.x) / box_.width()
                                 : (coordinate - box_.low.y) / box_.height();
  return std::clamp(static_cast<int>(share * kSlabs), 0, kSlabs - 1);
}

uint64_t* ConvexSums::Mask(int axis, int end, int slab) {
  return &masks_[((axis * 2 + end) * kSlabs + slab) * words_];
}

void ConvexSums::IndexSums() {
  words_ = (first_plane_.size() + 63) / 64;
  masks_.assign(4 * kSlabs * words_, 0);
  int sum = 0;
  for (const Piece& a : first_) {
    for (const Piece& b : second_) {
      const Box box = Box{a.box.low + b.box.low, a.box.high + b.box.high}.Grown(2 * tolerance_);
      const uint64_t bit = uint64_t{1} << (sum % 64);
      Mask(0, 0, SlabOf(box.low.x, 0))[sum / 64] |= bit;
      Mask(0, 1, SlabOf(box.high.x, 0))[sum / 64] |= bit;
      Mask(1, 0, SlabOf(box.low.y, 1))[sum / 64] |= bit;
      Mask(1, 1, SlabOf(box.high.y, 1))[sum / 64] |= bit;
      ++sum;
    }
  }
  for (int axis = 0; axis < 2; ++axis) {
    for (int slab = 1; slab < kSlabs; ++slab) {
      for (int word = 0; word < words_; ++word) {
        Mask(axis, 0, slab)[word] |= Mask(axis, 0, slab - 1)[word];
        Mask(axis, 1, kSlabs - 1 - slab)[word] |= Mask(axis, 1, kSlabs - slab)[word];
      }
    }
  }
}

void ConvexSums::BuildSum(int sum) {
  const std::vector<Side>& a = first_[sum / second_.size()].sides;
  const std::vector<Side>& b = second_[sum % second_.size()].sides;
  first_plane_[sum] = planes_.size();
  for (size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    const Point corner = a[i < a.size() ? i : 0].corner + b[j < b.size() ? j : 0].corner;
    const bool from_a = j == b.size() || (i < a.size() && a[i].angle <= b[j].angle);
    const Point normal = -LeftOf(from_a ? a[i++].direction : b[j++].direction);
    planes_.push_back({normal, Dot(normal, corner)});
  }
  planes_.push_back({{0, 0}, kInfinity});  // Ends the list.
}

void ConvexSums::Subtract(int sum, Point start, Point direction, double length) {
  if (first_plane_[sum] < 0) BuildSum(sum);
  const HalfPlane* const planes = &planes_[first_plane_[sum]];
  const double near = free_.front().from - 2 * tolerance_;
  const double far = Min(length, free_.back().to) + 2 * tolerance_;
  for (const HalfPlane* plane = planes; plane->offset != kInfinity; ++plane) {
    const double outside = Dot(plane->normal, start) - plane->offset;
    const double rate = Dot(plane->normal, direction);
    if (outside + Min(rate * near, rate * far) > 0) return;
  }

  // The line must pass deeper than the tolerance, but is cut where it really enters and leaves.
  Stretch inside{-kInfinity, kInfinity};
  Stretch deep = inside;
  for (const HalfPlane* plane = planes; plane->offset != kInfinity; ++plane) {
    const double room = plane->offset - Dot(plane->normal, start);
    const double rate = Dot(plane->normal, direction);
    if (std::abs(rate) * length < tolerance_ / 16 && std::abs(rate) < 1e-9) {
      if (room <= tolerance_) return;
    } else if (const double per_rate = 1 / rate; rate > 0) {
      inside.to = Min(inside.to, room * per_rate);
      deep.to = Min(deep.to, (room - tolerance_) * per_rate);
    } else {
      inside.from = Max(inside.from, room * per_rate);
      deep.from = Max(deep.from, (room - tolerance_) * per_rate);
    }
  }
  if (deep.from >= deep.to) return;

  scratch_.clear();
  for (const Stretch& stretch : free_) {
    if (inside.from > stretch.to + tolerance_ || inside.to < stretch.from - tolerance_) {
      scratch_.push_back(stretch);
      continue;
    }
    // An end that is no deeper than the tolerance survives as a point: it may be an exact fit.
    if (deep.from >= stretch.from) {
      const double to = Clamp(inside.from, stretch.from, stretch.to);
      scratch_.push_back({stretch.from, to, stretch.blocked_before, true});
    }
    if (deep.to <= stretch.to) {
      const double from = Clamp(inside.to, stretch.from, stretch.to);
      scratch_.push_back({from, stretch.to, true, stretch.blocked_after});
    }
  }
  free_.swap(scratch_);
}

const std::vector<Stretch>& ConvexSums::FreeStretches(Point start, Point direction, double length) {
  free_.assign(1, {0, length});
  if (first_plane_.empty()) return free_;
  // Segments arrive in chains, so the sum that covered the last one often covers this one.
  Subtract(last_cover_, start, direction, length);
  if (free_.empty()) return free_;

  Box box;
  box.Add(start + direction * free_.front().from);
  box.Add(start + direction * free_.back().to);
  const uint64_t* const begun_x = Mask(0, 0, SlabOf(box.high.x, 0));
  const uint64_t* const unended_x = Mask(0, 1, SlabOf(box.low.x, 0));
  const uint64_t* const begun_y = Mask(1, 0, SlabOf(box.high.y, 1));
  const uint64_t* const unended_y = Mask(1, 1, SlabOf(box.low.y, 1));
  for (int word = 0; word < words_; ++word) {
    uint64_t bits = begun_x[word] & unended_x[word] & begun_y[word] & unended_y[word];
    for (; bits != 0; bits &= bits - 1) {
      const int sum = word * 64 + std::countr_zero(bits);
      if (sum == last_cover_) continue;
      Subtract(sum, start, direction, length);
      if (free_.empty()) {
        last_cover_ = sum;
        return free_;
      }
    }
  }
  return free_;
}

}  // namespace nestd
