#include "core/cutting/curves/curve.h"

#include "core/cutting/curves/tolerances.h"

namespace nestd::cutting {

Curve::Curve(Point from, Point to, double bulge) : from_(from), to_(to), middle_(from) {
  const Point chord = to - from;
  const double span = Length(chord);
  if (span == 0) return;
  heading_ = chord * (1 / span);
  middle_ = from + chord * 0.5 - LeftOf(chord) * (bulge / 2);
  bulge_ = bulge;
  bend_ = 4 * bulge / (span * (1 + bulge * bulge));
  length_ = is_line() ? span : 4 * std::atan(bulge) / bend_;
}

Point Curve::At(double place) const {
  if (place == 0) return from_;
  if (place == length_) return to_;
  const double along = place - length_ / 2;
  if (is_line()) return middle_ + heading_ * along;
  const double sin = std::sin(bend_ * along / 2);
  const double cos = std::cos(bend_ * along / 2);
  return middle_ + (heading_ * cos + LeftOf(heading_) * sin) * (2 * sin / bend_);
}

Point Curve::HeadingAt(double place) const {
  if (is_line()) return heading_;
  const double turn = bend_ * (place - length_ / 2);
  return heading_ * std::cos(turn) + LeftOf(heading_) * std::sin(turn);
}

Box Curve::Bounds() const {
  Box box;
  box.Add(from_);
  box.Add(to_);
  if (is_line()) return box;
  const Point outward = LeftOf(heading_) * (bend_ > 0 ? -1 : 1);
  const double least_cosine = (1 - bulge_ * bulge_) / (1 + bulge_ * bulge_);
  for (const Point axis : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
    if (Dot(axis, outward) >= least_cosine)
      box.Add(middle_ + (axis - outward) * (1 / std::abs(bend_)));
  }
  return box;
}

double Curve::Level(Point p) const {
  const Point offset = p - middle_;
  return bend_ / 2 * Dot(offset, offset) - Cross(heading_, offset);
}

double Curve::PlaceAbreast(Point p) const {
  const double ahead = Dot(heading_, p - middle_);
  if (is_line()) return length_ / 2 + ahead;
  return length_ / 2 + std::atan2(bend_ * ahead, 1 - bend_ * Cross(heading_, p - middle_)) / bend_;
}

double Curve::NearestPlace(Point p) const { return Clamp(PlaceAbreast(p), 0, length_); }

Curve Curve::Between(double low, double high) const {
  if (low == 0 && high == length_) return *this;
  return {At(low), At(high), std::tan(bend_ * (high - low) / 4)};
}

std::optional<Curve> Curve::Shifted(double distance) const {
  if (bend_ * distance >= 1) return std::nullopt;
  return Curve(from_ + LeftOf(HeadingAt(0)) * distance, to_ + LeftOf(HeadingAt(length_)) * distance,
               bulge_);
}

absl::InlinedVector<double, 2> Curve::Crossings(const Curve& other, double reach) const {
  // With u = tan(bend * s / 2) * 2 / bend, for the distance s from the middle, the other's level
  // along this curve is 0 where a u^2 + b u + c is.
  const Point slope = (middle_ - other.middle_) * other.bend_ - LeftOf(other.heading_);
  const double c = other.Level(middle_);
  const double b = Dot(slope, heading_);
  const double a = c * bend_ * bend_ / 4 + (bend_ * Cross(heading_, slope) + other.bend_) / 2;
  absl::InlinedVector<double, 2> places;
  const double discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return places;
  const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
  for (const double u : {c / q, q / a}) {
    if (!std::isfinite(u)) continue;
    const double along = is_line() ? u : 2 * std::atan(bend_ * u / 2) / bend_;
    if (std::abs(along) > length_ / 2 + reach) continue;
    const double place = length_ / 2 + along;
    const double there = other.PlaceAbreast(At(place));
    if (there >= -reach && there <= other.length_ + reach)
      places.push_back(Clamp(place, 0, length_));
  }
  return places;
}

Approach ClosestApproach(const Curve& a, const Curve& b) {
  if (const auto places = a.Crossings(b); !places.empty()) return {places[0], a.At(places[0]), 0};
  Approach best;
  const auto offer = [&](double place, Point there) {
    const double gap = Length(a.At(place) - there);
    if (gap < best.gap) best = {place, there, gap};
  };
  const auto from_a = [&](double place) { offer(place, b.At(b.NearestPlace(a.At(place)))); };
  const auto from_b = [&](Point there) { offer(a.NearestPlace(there), there); };
  const auto centre = [](const Curve& arc) {
    return arc.middle() + LeftOf(arc.HeadingAt(arc.length() / 2)) * (1 / arc.bend());
  };
  from_a(0);
  from_a(a.length());
  from_b(b.from());
  from_b(b.to());
  // Away from the ends, the shortest line between them points at an arc's centre.
  if (!b.is_line()) from_a(a.NearestPlace(centre(b)));
  if (!a.is_line()) from_b(b.At(b.NearestPlace(centre(a))));
  return best;
}

bool RunsAlong(const Curve& curve, const Curve& other) {
  return std::max({other.DistanceTo(curve.from()), other.DistanceTo(curve.middle()),
                   other.DistanceTo(curve.to())}) <= kSameLine;
}

std::vector<Curve> SplitBy(const Curve& curve, std::span<const Curve> others) {
  std::vector<double> places;
  for (const Curve& other : others) {
    for (const double place : curve.Crossings(other, kHair)) places.push_back(place);
  }
  std::ranges::sort(places);
  std::vector<Curve> pieces;
  double low = 0;
  for (const double place : places) {
    if (place < low + kHair || place > curve.length() - kHair) continue;
    pieces.push_back(curve.Between(low, place));
    low = place;
  }
  pieces.push_back(curve.Between(low, curve.length()));
  return pieces;
}

}  // namespace nestd::cutting
