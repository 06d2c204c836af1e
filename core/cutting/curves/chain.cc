#include "core/cutting/curves/chain.h"

#include <numbers>

#include "core/cutting/curves/tolerances.h"

namespace nestd::cutting {

Chain::Chain(std::vector<Curve> curves) : curves_(std::move(curves)) {
  starts_.reserve(curves_.size() + 1);
  for (const Curve& curve : curves_) {
    starts_.push_back(starts_.back() + curve.length());
    bounds_.Add(curve.Bounds());
  }
}

Chain Chain::Of(const Contour& contour, double scale, bool closed) {
  std::vector<Curve> curves;
  const size_t count = contour.points.size();
  for (size_t i = 0; i + !closed < count; ++i) {
    const Vertex& from = contour.points[i];
    const Point to = contour.points[(i + 1) % count].point();
    if (from.point() == to) continue;
    const Curve curve(from.point() * scale, to * scale, IsArc(from, to) ? from.bulge : 0);
    if (std::abs(curve.bulge()) <= 1) {
      curves.push_back(curve);
    } else {
      curves.push_back(curve.Between(0, curve.length() / 2));
      curves.push_back(curve.Between(curve.length() / 2, curve.length()));
    }
  }
  return Chain(std::move(curves));
}

bool Chain::IsClosed() const { return Length(curves_[0].from() - curves_.back().to()) < kHair; }

double Chain::Wrapped(double place) const {
  const double wrapped = place - std::floor(place / length()) * length();
  return wrapped >= 0 && wrapped < length() ? wrapped : 0;
}

int Chain::CurveAt(double place) const {
  return std::ranges::upper_bound(starts_, Wrapped(place)) - starts_.begin() - 1;
}

Point Chain::At(double place) const {
  const int curve = CurveAt(place);
  return curves_[curve].At(Wrapped(place) - starts_[curve]);
}

Point Chain::HeadingAt(double place) const {
  const int curve = CurveAt(place);
  return curves_[curve].HeadingAt(Wrapped(place) - starts_[curve]);
}

double Chain::NearestPlace(Point p) const {
  const auto nearest =
      std::ranges::min_element(curves_, {}, [p](const Curve& c) { return c.DistanceTo(p); });
  return starts_[nearest - curves_.begin()] + nearest->NearestPlace(p);
}

std::vector<Curve> Chain::Onward(double place, double distance) const {
  std::vector<Curve> onward;
  size_t index = CurveAt(place);
  double low = Wrapped(place) - starts_[index];
  while (distance > 0) {
    const Curve& curve = curves_[index];
    const double rest = curve.length() - low;
    onward.push_back(curve.Between(low, rest <= distance ? curve.length() : low + distance));
    distance -= rest;
    low = 0;
    index = (index + 1) % curves_.size();
  }
  return onward;
}

bool Chain::Encloses(Point p) const {
  if (!bounds_.Contains(p)) return false;
  double angle = 0;
  for (const Curve& curve : curves_) {
    double turn = TurnBetween(curve.from() - p, curve.to() - p);
    // Seen from within its circle, an arc goes round in its own direction.
    if (curve.Encircles(p) && turn * curve.bend() < 0)
      turn += std::copysign(2 * std::numbers::pi, curve.bend());
    angle += turn;
  }
  return std::abs(angle) > std::numbers::pi;
}

Chain Chain::Reversed() const {
  std::vector<Curve> reversed(curves_.rbegin(), curves_.rend());
  for (Curve& curve : reversed) curve = curve.Reversed();
  return Chain(std::move(reversed));
}

Chain Chain::Placed(const Pose& pose) const {
  const Transform transform(pose);
  std::vector<Curve> placed;
  placed.reserve(curves_.size());
  for (const Curve& curve : curves_) {
    const Point from = transform(curve.from());
    const Point to = transform(curve.to());
    placed.emplace_back(pose.mirrored ? to : from, pose.mirrored ? from : to, curve.bulge());
  }
  if (pose.mirrored) std::ranges::reverse(placed);
  return Chain(std::move(placed));
}

}  // namespace nestd::cutting
