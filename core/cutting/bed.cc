#include "core/cutting/bed.h"

#include <map>

#include "absl/strings/str_format.h"
#include "core/checking/wording.h"
#include "core/cutting/contour_path.h"
#include "core/cutting/curves/offset.h"
#include "core/cutting/part_lines.h"

namespace nestd::cutting {
namespace {

PathSettings InMillimetres(PathSettings settings, double scale) {
  for (double* length : {&settings.kerf, &settings.lead_in, &settings.lead_out,
                         &settings.tabs.width, &settings.tabs.spacing, &settings.tabs.max_part_size,
                         &settings.skeleton_spacing, &settings.home.x, &settings.home.y}) {
    *length *= scale;
  }
  return settings;
}

void AppendCurves(const Chain& chain, int owner, std::vector<OwnedCurve>& curves) {
  for (size_t i = 0; i < chain.curves().size(); ++i)
    curves.push_back({chain.curves()[i], owner, chain.StartOf(i)});
}

std::vector<OwnedCurve> CurvesOfRims(const Bed& bed, Chain Rim::* chain) {
  std::vector<OwnedCurve> curves;
  for (size_t rim = 0; rim < bed.rims.size(); ++rim)
    AppendCurves(bed.rims[rim].*chain, rim, curves);
  return curves;
}

// What is worked out once for all copies of a part.
struct PartPaths {
  std::vector<ContourPath> contours;
  PartLines lines;
};

void PlacePart(const PartPaths& paths, int placement, Bed& bed) {
  Pose pose = bed.layout->placements[placement].pose;
  pose.x *= bed.scale;
  pose.y *= bed.scale;
  const Transform transform(pose);
  bed.outlines.push_back(bed.rims.size());
  for (const ContourPath& contour : paths.contours) {
    Rim rim{.placement = placement,
            .is_hole = &contour != paths.contours.data(),
            .edge = contour.edge.Placed(pose),
            .path = contour.path.Placed(pose)};
    if (rim.is_hole) rim.room = bed.rims.size();
    for (const Point p : contour.pierce_points) rim.pierce_points.push_back(transform(p));
    for (const Chain& pocket : contour.pockets) rim.pockets.push_back(pocket.Placed(pose));
    bed.rims.push_back(std::move(rim));
  }
  for (const Chain& mark : paths.lines.marks) bed.marks.push_back({placement, mark.Placed(pose)});
  for (const Chain& slit : paths.lines.slits) bed.slits.push_back({placement, slit.Placed(pose)});
}

absl::Status PlaceParts(Bed& bed) {
  std::map<int, PartPaths> paths_of_parts;
  for (int placement = 0; placement < std::ssize(bed.layout->placements); ++placement) {
    const int index = bed.layout->placements[placement].part;
    const auto [entry, is_new] = paths_of_parts.try_emplace(index);
    PartPaths& paths = entry->second;
    if (is_new) {
      const Part& part = bed.problem->parts[index];
      for (int hole = -1; hole < std::ssize(part.shape.holes); ++hole) {
        paths.contours.push_back(PathRound(part.shape, hole, bed.scale, bed.settings.kerf));
        if (const std::optional<Swallowed>& swallowed = paths.contours.back().swallowed) {
          return absl::FailedPreconditionError(absl::StrCat(
              bed.NameOf(placement), ": ", Describe(*swallowed, bed.settings.kerf / bed.scale)));
        }
      }
      paths.lines = LinesOf(part, paths.contours, bed.scale, bed.settings.marking);
      if (paths.lines.is_trimmed) {
        bed.warnings.push_back(absl::StrCat(
            bed.NameOf(placement), " has a mark or a slit that runs off it, and ends at its edge"));
      }
    }
    PlacePart(paths, placement, bed);
  }
  return absl::OkStatus();
}

void FindRooms(Bed& bed) {
  std::vector<Box> boxes;
  boxes.reserve(bed.rims.size());
  for (const Rim& rim : bed.rims) boxes.push_back(rim.edge.bounds());
  const BoxIndex index(boxes);
  for (const int outline : bed.outlines) {
    Rim& rim = bed.rims[outline];
    const Point p = rim.edge.At(0);
    for (const int other : index.Meeting({p, p})) {
      const Rim& hole = bed.rims[other];
      const bool is_nearer =
          rim.room == kSkeletonRoom || boxes[other].width() < boxes[rim.room].width();
      if (hole.is_hole && hole.placement != rim.placement && is_nearer && hole.edge.Encloses(p))
        rim.room = other;
    }
  }
}

void LayStock(Bed& bed) {
  const Problem& problem = *bed.problem;
  const Layout& layout = *bed.layout;
  std::vector<OwnedCurve> edges = CurvesOfRims(bed, &Rim::edge);
  if (layout.sheet != kStrip) {
    const Sheet& sheet = problem.sheets[layout.sheet];
    bed.stock.push_back(Chain::Of(sheet.shape.outer, bed.scale));
    for (const Contour& defect : sheet.shape.holes)
      bed.stock.push_back(Chain::Of(defect, bed.scale));
    for (const Box& clamp : sheet.clamps)
      bed.clamps.push_back({clamp.low * bed.scale, clamp.high * bed.scale});
  } else if (!problem.coil) {
    bed.stock.push_back(Chain::Of(Rectangle(layout.length, *problem.strip_width), bed.scale));
  } else {
    Box parts;
    for (const Rim& rim : bed.rims) parts.Add(rim.edge.bounds());
    const double pitch = layout.pitch * bed.scale;
    parts = parts.Grown(2 * bed.touching() + Max(bed.settings.lead_in, bed.settings.lead_out));
    const Box coil{{parts.low.x, 0}, {parts.high.x, layout.width * bed.scale}};
    bed.stock.push_back(Chain::Of(Rectangle(coil), 1));
    const int repeats = std::ceil(parts.width() / pitch);
    for (int repeat = -repeats; repeat <= repeats; ++repeat) {
      if (repeat == 0) continue;
      for (const int outline : bed.outlines)
        AppendCurves(bed.rims[outline].edge.Placed({repeat * pitch}), -1, edges);
    }
  }
  bed.edges = CurveIndex(std::move(edges));

  std::vector<OwnedCurve> stock_edges;
  for (const Chain& chain : bed.stock) AppendCurves(chain, -1, stock_edges);
  bed.stock_edges = CurveIndex(std::move(stock_edges));
  std::vector<OwnedCurve> clamp_edges;
  for (const Box& clamp : bed.clamps) AppendCurves(Chain::Of(Rectangle(clamp), 1), -1, clamp_edges);
  bed.clamp_edges = CurveIndex(std::move(clamp_edges));
  std::vector<OwnedCurve> remnant_edges;
  for (const Shape& remnant : layout.remnants) {
    AppendCurves(Chain::Of(remnant.outer, bed.scale), -1, remnant_edges);
    for (const Contour& hole : remnant.holes)
      AppendCurves(Chain::Of(hole, bed.scale), -1, remnant_edges);
  }
  bed.remnant_edges = CurveIndex(std::move(remnant_edges));
}

// Whether the beam would cut another part or a clamp on its way round a rim.
absl::Status CheckClearance(const Bed& bed, const Rim& rim) {
  for (const Curve& curve : rim.path.curves()) {
    const Box reach = curve.Bounds().Grown(bed.radius() + kHair);
    for (const OwnedCurve* edge : bed.edges.Meeting(reach)) {
      const int other = edge->owner < 0 ? -1 : bed.rims[edge->owner].placement;
      if (other == rim.placement) continue;
      const Approach approach = ClosestApproach(curve, edge->curve);
      if (approach.gap >= bed.radius() - kSameLine) continue;
      return absl::FailedPreconditionError(absl::StrFormat(
          "%s is nearer to %s than the kerf of %g, at %s", bed.NameOf(rim.placement),
          other < 0 ? "the next repeat" : bed.NameOf(other), bed.settings.kerf / bed.scale,
          bed.Spelt(approach.there)));
    }
    for (const Box& clamp : bed.clamps) {
      if (!clamp.Meets(reach)) continue;
      if (!clamp.Contains(curve.from()) && !bed.clamp_edges.AnyWithin(curve, kHair)) continue;
      return absl::FailedPreconditionError(
          absl::StrFormat("the cut round %s would touch the clamp at %s", bed.NameOf(rim.placement),
                          bed.Spelt(clamp.Nearest(curve.middle()))));
    }
  }
  return absl::OkStatus();
}

// The points that a round corner may give way to: one, or two if it touches a neighbour's path on
// its way round, and can follow that instead. None if it is at no common cut, or has no room.
std::vector<Point> TipsInPlaceOf(const Bed& bed, const Rim& rim, const Curve& arc) {
  const double radius = bed.radius();
  const double reach = radius + kSameLine;
  std::vector<Curve> neighbours;
  for (const OwnedCurve* edge : bed.edges.Meeting(
           Box{TipOf(arc), TipOf(arc)}.Grown(Length(TipOf(arc) - arc.from()) + reach))) {
    if (edge->owner >= 0 && &bed.rims[edge->owner] != &rim) neighbours.push_back(edge->curve);
  }
  const auto is_common = [&](Point p) {
    return std::ranges::any_of(neighbours,
                               [&](const Curve& edge) { return edge.DistanceTo(p) < reach; });
  };
  if (!is_common(arc.from()) && !is_common(arc.to())) return {};

  std::vector<Curve> arcs{arc};
  for (const Curve& edge : neighbours) {
    const Approach approach = ClosestApproach(arc, edge);
    const double place = approach.place;
    if (approach.gap < reach && Min(place, arc.length() - place) > radius / 4)
      arcs = {arc.Between(0, place), arc.Between(place, arc.length())};
  }
  const auto is_clear = [&](const Curve& line) {
    return !bed.edges.AnyWithin(line, radius - kSameLine) &&
           !bed.clamp_edges.AnyWithin(line, radius);
  };
  std::vector<Point> tips;
  for (const Curve& part : arcs) {
    const Point tip = tips.emplace_back(TipOf(part));
    // A long tip would reach into the scrap, where leads are.
    const bool is_long = Length(tip - part.from()) > 1.2 * radius;
    if ((is_long && !is_common(tip)) || !bed.IsOnStock(tip) || !is_clear({part.from(), tip}) ||
        !is_clear({tip, part.to()})) {
      return {};
    }
  }
  return tips;
}

// Makes the corners at the ends of common cuts sharp. The cuts of a block then meet in points, with
// no crumbs between them, and the beam can run on from one part to the next.
void SharpenCommonCorners(const Bed& bed, Rim& rim) {
  std::vector<SharpCorner> corners;
  for (int i = 0; i < std::ssize(rim.path.curves()); ++i) {
    const Curve& arc = rim.path.curves()[i];
    if (!IsRoundCorner(rim.path, i) || -1 / arc.bend() > bed.radius() + kSameLine) continue;
    if (std::vector<Point> tips = TipsInPlaceOf(bed, rim, arc); !tips.empty())
      corners.push_back({i, std::move(tips)});
  }
  if (!corners.empty()) rim.path = Sharpened(rim.path, corners);
}

}  // namespace

absl::StatusOr<Bed> Bed::Of(const Problem& problem, const Layout& layout,
                            const PathSettings& settings) {
  const double scale = UnitCalled(problem.unit).millimetres;
  Bed bed;
  bed.problem = &problem;
  bed.layout = &layout;
  bed.scale = scale;
  bed.settings = InMillimetres(settings, scale);
  if (absl::Status placed = PlaceParts(bed); !placed.ok()) return placed;
  FindRooms(bed);
  LayStock(bed);
  for (Rim& rim : bed.rims) {
    if (absl::Status clear = CheckClearance(bed, rim); !clear.ok()) return clear;
    SharpenCommonCorners(bed, rim);
  }
  bed.paths = CurveIndex(CurvesOfRims(bed, &Rim::path));
  return bed;
}

bool Bed::IsOnStock(Point p) const {
  return std::ranges::count_if(stock, [p](const Chain& chain) { return chain.Encloses(p); }) == 1;
}

bool Bed::IsWithinLimits(Point p) const {
  return IsOnStock(p) && std::ranges::none_of(clamps, [&](const Box& clamp) {
           return clamp.Grown(touching()).Contains(p);
         });
}

std::vector<Curve> Bed::LimitsNear(const Box& box) const {
  std::vector<Curve> limits = stock_edges.CurvesMeeting(box.Grown(kHair));
  for (const Box& clamp : clamps) {
    if (!clamp.Grown(touching()).Meets(box)) continue;
    const Chain zone = Chain::Of(Rectangle(clamp.Grown(touching())), 1);
    limits.insert(limits.end(), zone.curves().begin(), zone.curves().end());
  }
  return limits;
}

std::string Bed::NameOf(int placement) const {
  return absl::StrCat("part ", QuotedId(problem->parts[layout->placements[placement].part].id));
}

std::string Bed::Spelt(Point p) const {
  return SpeltPoint(Point{std::round(p.x / kHair), std::round(p.y / kHair)} * (kHair / scale));
}

}  // namespace nestd::cutting
