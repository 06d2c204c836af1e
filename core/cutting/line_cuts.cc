#include "core/cutting/line_cuts.h"

#include "core/cutting/moves.h"

namespace nestd::cutting {
namespace {

constexpr int kStartsOnAClosedLine = 8;

}  // namespace

Stop StopFor(const Chain& line) {
  const Point from = line.curves().front().from();
  const Point to = line.curves().back().to();
  if (!line.IsClosed()) return {{{from, to}, {to, from}}};
  Stop stop;
  for (int i = 0; i < kStartsOnAClosedLine; ++i) {
    const Point start = line.At(line.length() * i / kStartsOnAClosedLine);
    stop.entries.push_back({start, start});
  }
  return stop;
}

Cut CutAlong(const PlacedLine& line, int entry, CutKind kind) {
  const Chain& path = line.path;
  Cut cut{.kind = kind, .pierces = kind != CutKind::kMark};
  const std::vector<Curve> curves =
      path.IsClosed() ? path.Onward(path.length() * entry / kStartsOnAClosedLine, path.length())
      : entry == 0    ? path.curves()
                      : path.Reversed().curves();
  AppendMoves(curves, MoveKind::kCut, line.placement, cut.moves);
  return cut;
}

std::optional<Cut> SlitFromScrap(const Bed& bed, const PlacedLine& slit, Leads& leads) {
  if (slit.path.IsClosed()) return std::nullopt;
  for (const Chain& way : {slit.path, slit.path.Reversed()}) {
    const Point mouth = way.At(0);
    for (const OwnedCurve* near : bed.paths.Meeting(Box{mouth, mouth}.Grown(bed.touching()))) {
      if (bed.rims[near->owner].placement != slit.placement) continue;
      if (near->curve.DistanceTo(mouth) > bed.radius() + kSameLine) continue;
      const std::optional<Lead> lead =
          leads.SquareLeadIn(near->owner, near->start + near->curve.NearestPlace(mouth));
      if (!lead) continue;
      leads.Reserve(lead->curve);
      Cut cut{CutKind::kSlit, {{MoveKind::kLeadIn, lead->curve.from(), mouth, 0, slit.placement}}};
      AppendMoves(way.curves(), MoveKind::kCut, slit.placement, cut.moves);
      return cut;
    }
  }
  return std::nullopt;
}

}  // namespace nestd::cutting
