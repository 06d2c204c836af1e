#include "core/igaa/free_point.h"

#include <tuple>
#include <utility>

namespace nestd {
namespace {

constexpr double kUpright = 1e-9;  // The sine of a lean that counts as none.

class Walker {
 public:
  Walker(const std::vector<Obstacle>& obstacles, const Box& box, double tolerance)
      : obstacles_(obstacles), box_(box), right_(box.high.x), tolerance_(tolerance) {}

  const std::optional<Point>& best() const { return best_; }

  void WalkLeftSide() {
    Gather({box_.low, {box_.low.x, box_.high.y}}, nullptr);
    Walk(box_.low, {0, 1}, 0, box_.height());
  }

  void WalkAround(const Obstacle& obstacle) {
    if (obstacle.box.low.x > right_ + tolerance_) return;
    const Rotation to_world = obstacle.to_nfp.Inverse();
    const Point up = obstacle.to_nfp({0, 1});
    bool gathered = false;
    const auto walk = [&](const Segment& segment) {
      Point start = obstacle.origin + to_world(segment.start);
      Point direction = to_world(segment.direction);
      if (direction.x < -kUpright || (direction.x <= kUpright && direction.y < 0)) {
        start = start + direction * segment.length;
        direction = -direction;
      }
      double from = 0;
      double to = segment.length;
      if (!Clip(start.x, direction.x, box_.low.x, right_, from, to) ||
          !Clip(start.y, direction.y, box_.low.y, box_.high.y, from, to)) {
        return;
      }
      if (!std::exchange(gathered, true)) Gather(obstacle.box, &obstacle);
      Walk(start, direction, from, to);
    };
    for (const Segment& wall : obstacle.nfp->boundary().walls) {
      if (Dot(wall.direction, up) > kUpright) walk(wall);
    }
    for (const Segment& seam : obstacle.nfp->boundary().seams) walk(seam);
  }

 private:
  // Narrows a stretch of a line to where one coordinate is in range. An end that only just misses
  // the range survives as a point.
  bool Clip(double start, double rate, double low, double high, double& from, double& to) const {
    const double first = start + rate * from;
    const double last = start + rate * to;
    const double least = std::min(first, last);
    const double most = std::max(first, last);
    if (least > high + tolerance_ || most < low - tolerance_) return false;
    if (least >= low - tolerance_ && most <= high + tolerance_) return true;
    if (std::abs(rate) <= kUpright) return true;
    const double enters = ((rate > 0 ? low : high) - start) / rate;
    const double leaves = ((rate > 0 ? high : low) - start) / rate;
    std::tie(from, to) = std::pair(std::clamp(enters, from, to), std::clamp(leaves, from, to));
    return true;
  }

  void Gather(const Box& area, const Obstacle* except) {
    near_.clear();
    for (const Obstacle& other : obstacles_) {
      if (&other != except && other.box.Meets(area)) near_.push_back(&other);
    }
  }

  bool CanImprove(Point p) const {
    return !best_ || p.x < best_->x - tolerance_ ||
           (p.x <= best_->x + tolerance_ && p.y < best_->y);
  }

  // How far along a direction a point surely stays covered, or 0 if it is free.
  double Leap(Point p, Point direction) {
    for (const Obstacle*& other : near_) {
      if (!other->box.Contains(p)) continue;
      const double depth = other->nfp->LeastDepthAt(other->ToNfp(p));
      if (depth > other->nfp->raster_error()) {
        // The next point is probably covered by the same one.
        std::swap(other, near_[0]);
        return depth;
      }
    }
    for (const Obstacle*& other : near_) {
      if (!other->Covers(p, tolerance_)) continue;
      const double distance =
          other->nfp->DistanceOut(other->ToNfp(p), other->to_nfp(direction), tolerance_ / 2);
      std::swap(other, near_[0]);
      return std::max(distance, tolerance_);
    }
    return 0;
  }

  void Walk(Point start, Point direction, double from, double to) {
    while (true) {
      const Point on_line = start + direction * from;
      const Point p{std::clamp(on_line.x, box_.low.x, box_.high.x),
                    std::clamp(on_line.y, box_.low.y, box_.high.y)};
      if (!CanImprove(p)) return;
      const double leap = Leap(p, direction);
      if (leap == 0) {
        best_ = p;
        right_ = std::min(right_, p.x);
        return;
      }
      if (from >= to || from + leap > to + tolerance_) return;
      from = std::min(from + leap, to);
    }
  }

  const std::vector<Obstacle>& obstacles_;
  Box box_;
  double right_;
  double tolerance_;
  std::optional<Point> best_;
  static thread_local inline std::vector<const Obstacle*> near_;
};

}  // namespace

std::optional<Point> LeftmostFreePoint(const std::vector<Obstacle>& obstacles, const Box& box,
                                       double tolerance) {
  Walker walker(obstacles, box, tolerance);
  walker.WalkLeftSide();
  if (walker.best()) return walker.best();
  for (const Obstacle& obstacle : obstacles) walker.WalkAround(obstacle);
  return walker.best();
}

}  // namespace nestd
