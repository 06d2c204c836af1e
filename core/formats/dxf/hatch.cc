// A hatch usually repeats an outline, but some illustration programs write nothing else.

#include "core/formats/dxf/entities.h"
#include "core/formats/dxf/spline.h"

namespace nestd::formats {
namespace {

// A hatch's tags have meaning only by their order.
class BoundaryReader {
 public:
  BoundaryReader(const Record& record, Pen& pen, Effort& effort)
      : tags_(record.tags), pen_(pen), effort_(effort) {}

  bool Read() {
    constexpr int kPolyline = 2;
    while (SkipTo(92)) {
      if ((ToInteger(Take(92)) & kPolyline) != 0) {
        Polyline();
        continue;
      }
      Take(93);
      while (IsNext(72)) {
        if (!Edge(ToInteger(Take(72)))) return false;
      }
    }
    return true;
  }

 private:
  bool IsNext(int code) const { return next_ < tags_.size() && tags_[next_].code == code; }
  bool SkipTo(int code) {
    while (next_ < tags_.size() && !IsNext(code)) ++next_;
    return IsNext(code);
  }
  double Take(int code, double fallback = 0) {
    return IsNext(code) ? tags_[next_++].number : fallback;
  }
  Point TakePoint(int code) { return {Take(code), Take(code + 10)}; }

  void Polyline() {
    for (const int code : {72, 73, 93}) Take(code);
    std::vector<Vertex> vertices;
    while (IsNext(10)) vertices.push_back({Take(10), Take(20), Take(42)});
    DrawPolyline(vertices, true, pen_);
  }

  bool Edge(int type) {
    if (type == 1) {
      pen_.MoveTo(TakePoint(10));
      pen_.LineTo(TakePoint(11));
      pen_.Finish();
    } else if (type == 2 || type == 3) {
      Conic(type == 3);
    } else if (type == 4) {
      return SplineEdge();
    }
    return type >= 1 && type <= 4;
  }

  void Conic(bool elliptic) {
    const Point centre = TakePoint(10);
    const Point major = elliptic ? TakePoint(11) : Point{Take(40), 0};
    const double ratio = elliptic ? Take(40, 1) : 1;
    const auto parameter = [&](double degrees) {
      return std::atan2(std::sin(degrees * kDegree), std::cos(degrees * kDegree) * ratio);
    };
    const double start = parameter(Take(50));
    const double end = parameter(Take(51));
    const double turn = Take(73, 1) != 0 ? 1 : -1;  // A clockwise edge counts its angles that way.
    pen_.Conic(centre, major, LeftOf(major) * (ratio * turn), start, SweepBetween(start, end));
  }

  bool SplineEdge() {
    Spline spline{ToInteger(Take(94, 3))};
    Take(73);
    spline.closed = Take(74) != 0;
    Take(95);
    Take(96);
    while (IsNext(40)) spline.knots.push_back(Take(40));
    while (IsNext(10)) {
      spline.controls.push_back(TakePoint(10));
      if (IsNext(42)) spline.weights.push_back(Take(42));
    }
    Take(97);
    while (IsNext(11)) spline.fit_points.push_back(TakePoint(11));
    spline.start_tangent = TakePoint(12);
    spline.end_tangent = TakePoint(13);
    if (!DrawSpline(std::move(spline), pen_, effort_)) return false;
    pen_.Finish();
    return true;
  }

  const std::vector<Tag>& tags_;
  size_t next_ = 0;
  Pen& pen_;
  Effort& effort_;
};

}  // namespace

bool DrawHatch(const Record& record, Pen& pen, Effort& effort) {
  return BoundaryReader(record, pen, effort).Read();
}

}  // namespace nestd::formats
