#include "core/fitting/room.h"

#include <functional>

#include "core/fitting/lone_part.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::fitting {
namespace {

constexpr size_t kEdgesFramed = 6;

double WidestCoil(const Coil& coil) {
  if (!coil.widths.empty()) return std::ranges::max(coil.widths);
  return coil.max_width > 0 ? coil.max_width : kInfinity;
}

void AddSlantedFrames(const exact::Region& sheet, double margin, std::vector<Frame>& frames) {
  std::vector<Point> chords;
  for (const exact::Edge& edge : std::span(sheet.edges()).first(sheet.first_edge(1)))
    chords.push_back(edge.to - edge.from);
  std::ranges::stable_sort(chords, std::greater(), [](Point chord) { return Dot(chord, chord); });
  chords.resize(std::min(chords.size(), kEdgesFramed));
  for (const Point chord : chords) {
    const double turn = -std::atan2(chord.y, chord.x) / kRadiansPerDegree;
    const auto is_it = [&](const Frame& frame) { return SameAngle(4 * frame.turn, 4 * turn); };
    if (std::ranges::any_of(frames, is_it)) continue;
    const Box box = sheet.Bounds(exact::Motion::Of({0, 0, turn})).Grown(-margin);
    frames.push_back({turn, box.high - box.low});
  }
}

}  // namespace

Room::Room(const Problem& problem, int sheet) : tolerance(1e-6 * ShortSide(problem)) {
  if (sheet == kStrip) {
    const double width = problem.coil ? WidestCoil(*problem.coil) : *problem.strip_width;
    usable = WithinMargins(problem, {{}, {kInfinity, width}});
    frames = {{0, usable.high - usable.low}};
    return;
  }
  const Sheet& source = problem.sheets[sheet];
  const Box bounds = Bounds(source.shape.outer);
  usable = WithinMargins(problem, bounds);
  area = Area(source.shape);
  frames = {{0, usable.high - usable.low}};
  if (area < bounds.width() * bounds.height() * (1 - 1e-14)) {
    barriers.push_back({exact::Region(source.shape), true, problem.margin});
    AddSlantedFrames(barriers[0].region, problem.margin, frames);
  }
  for (const Box& clamp : source.clamps)
    barriers.push_back(
        {exact::Region(Shape{Rectangle(clamp)}), false, ClampGap(problem, source.grade)});
}

void Room::EndAt(double length) {
  usable.high.x = usable.low.x + length;
  frames[0].size.x = length;
}

}  // namespace nestd::fitting
