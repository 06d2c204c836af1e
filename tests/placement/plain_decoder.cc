#include "tests/placement/plain_decoder.h"

namespace nestd {
namespace {

using ClipperLib::Clipper;
using ClipperLib::IntPoint;
using ClipperLib::Path;
using ClipperLib::Paths;

// Clipper drops regions without area, so polygons shrink by this much to leave exact fits some.
constexpr double kShrink = 3;

Path Shifted(Path path, IntPoint by) {
  for (IntPoint& p : path) p = {p.X + by.X, p.Y + by.Y};
  return path;
}

}  // namespace

// The scale keeps coordinates in the range where Clipper uses its quicker, 64-bit arithmetic.
PlainDecoder::PlainDecoder(const Catalog& catalog)
    : catalog_(catalog), scale_(2e7 / *catalog.problem().strip_width) {}

IntPoint PlainDecoder::ToGrid(Point p) const {
  return {std::llround(p.x * scale_), std::llround(p.y * scale_)};
}

Path PlainDecoder::Outline(int orientation, double sign) const {
  const Orientation& own = catalog_[orientation];
  Path path;
  for (const Point p : catalog_.envelope(own.envelope).outline(Detail::kFine).polygon()[0]) {
    path.push_back(ToGrid(own.rotation(p) * sign));
  }
  return path;
}

const Paths& PlainDecoder::NoFitPolygon(int moving, int still) {
  Paths& polygon = polygons_[{moving, still}];
  if (!polygon.empty()) return polygon;
  const Path fixed = Outline(still, 1);
  const Path reflected = Outline(moving, -1);
  // Clipper sums only the two boundaries; each outline inside the other must be added.
  ClipperLib::MinkowskiSum(reflected, fixed, polygon, true);
  Clipper clipper;
  clipper.AddPaths(polygon, ClipperLib::ptSubject, true);
  clipper.AddPath(Shifted(fixed, reflected[0]), ClipperLib::ptSubject, true);
  clipper.AddPath(Shifted(reflected, fixed[0]), ClipperLib::ptSubject, true);
  clipper.Execute(ClipperLib::ctUnion, polygon, ClipperLib::pftNonZero);
  // Rounding leaves slivers between the summed items.
  std::erase_if(polygon, [&](const Path& path) { return std::abs(ClipperLib::Area(path)) < 1e8; });
  ClipperLib::CleanPolygons(polygon, 2);
  ClipperLib::ClipperOffset offset(100);
  offset.AddPaths(polygon, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
  offset.Execute(polygon, -kShrink);
  return polygon;
}

Point PlainDecoder::Leftmost(int orientation, const std::vector<Item>& placed) {
  Box fit = catalog_.InnerFit(orientation, catalog_.stocks()[0].usable);
  fit.high.x = fit.low.x;
  Clipper clipper;
  for (const Item& item : placed) {
    for (const Path& path : NoFitPolygon(orientation, item.orientation)) {
      clipper.AddPath(Shifted(path, ToGrid(item.at)), ClipperLib::ptClip, true);
    }
    fit.high.x = std::max(fit.high.x, item.at.x + catalog_[item.orientation].reach.high.x);
  }
  fit.high.x += 2 * catalog_[orientation].reach.width();
  const IntPoint low = ToGrid(fit.low);
  const IntPoint high = ToGrid(fit.high);
  clipper.AddPath({low, {high.X, low.Y}, {high.X, high.Y + 1}, {low.X, high.Y + 1}},
                  ClipperLib::ptSubject, true);
  Paths region;
  clipper.Execute(ClipperLib::ctDifference, region, ClipperLib::pftNonZero);

  IntPoint best = high;
  for (const Path& path : region) {
    for (const IntPoint& p : path) {
      if (std::abs(p.X - best.X) <= 4 * kShrink ? p.Y < best.Y : p.X < best.X) best = p;
    }
  }
  return {best.X / scale_, best.Y / scale_};
}

std::vector<Item> PlainDecoder::Decode(const std::vector<int>& orientations) {
  std::vector<Item> placed;
  placed.reserve(orientations.size());
  for (const int orientation : orientations) {
    placed.push_back({orientation, Leftmost(orientation, placed)});
  }
  return placed;
}

}  // namespace nestd
