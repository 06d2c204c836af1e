#include "core/placement/gap_map.h"

namespace nestd {
namespace {

constexpr int kMostColumns = 2048;
constexpr int kProbedColumns = 12;
// An opening ends after so many columns, since its first ones most likely have a free place.
constexpr int kLongestOpening = 16;
// A covered cell is this share of a cell clear of the outline, so that exact fits stay open.
constexpr double kCellMargin = 0.01;

template <typename Visit>
void ForEachSide(const Polygon& polygon, Visit visit) {
  for (const Ring& ring : polygon) {
    Point before = ring.back();
    for (const Point point : ring) {
      visit(before.x < point.x ? before : point, before.x < point.x ? point : before);
      before = point;
    }
  }
}

// Of a side that runs from left to right. Beyond an end, it is that end's.
double HeightAt(Point left, Point right, double x) {
  if (x <= left.x) return left.y;
  return x >= right.x ? right.y : std::lerp(left.y, right.y, (x - left.x) / (right.x - left.x));
}

}  // namespace

GapMap::GapMap(const Catalog& catalog, Detail detail, const Box& room)
    : catalog_(catalog),
      detail_(detail),
      origin_(room.low),
      cell_(std::max({room.height() / (kRows - 1), room.width() / kMostColumns,
                      2 * catalog.tolerance() / kCellMargin})),
      covered_(static_cast<size_t>(Max(0, room.width()) / cell_) + 1) {}

GapMap::Column GapMap::RowsBetween(double low, double high) {
  const auto from = [](double row) {
    return ~Column() << static_cast<size_t>(Clamp(row, 0, kRows));
  };
  return from(low) & ~from(high + 1);
}

Polygon GapMap::OutlineOf(int orientation, Point at) const {
  const Orientation& own = catalog_[orientation];
  Polygon outline = catalog_.envelope(own.envelope).outline(detail_).polygon();
  for (Ring& ring : outline) {
    for (Point& point : ring) point = own.rotation(point) * (1 / cell_) + at;
  }
  return outline;
}

void GapMap::Add(const Item& item) {
  const Polygon outline = OutlineOf(item.orientation, ToCells(item.at));
  const auto column_of = [this](double x) -> int { return Clamp(x, 0, covered_.size() - 1); };
  const Box bounds = Bounds(outline);
  const int first = column_of(bounds.low.x - kCellMargin);
  // A cell that no side comes near is inside if an odd number of sides pass below it.
  std::vector<Column> inside(column_of(bounds.high.x + kCellMargin) - first + 1);
  std::vector<Column> near(inside.size());
  ForEachSide(outline, [&](Point left, Point right) {
    for (int x = column_of(left.x - kCellMargin); x <= column_of(right.x + kCellMargin); ++x) {
      const double from = HeightAt(left, right, x - kCellMargin);
      const double to = HeightAt(left, right, x + 1 + kCellMargin);
      near[x - first] |= RowsBetween(Min(from, to) - kCellMargin, Max(from, to) + kCellMargin);
      if (left.x <= x && x < right.x) inside[x - first] ^= RowsBetween(from, kRows);
    }
  });
  for (size_t i = 0; i < inside.size(); ++i) covered_[first + i] |= inside[i] & ~near[i];
}

// The ends and the middle of each stretch in which some upright lines cross the part.
std::vector<GapMap::Probe> GapMap::ProbesOf(int orientation) const {
  const Polygon outline = OutlineOf(orientation, {});
  const Box bounds = Bounds(outline);
  const double first = std::ceil(bounds.low.x);
  const double last = std::ceil(bounds.high.x) - 1;
  const int lines = Min(kProbedColumns, last - first + 1);
  std::vector<Probe> probes;
  std::vector<double> crossings;
  for (int line = 0; line < lines; ++line) {
    // From both ends inward, since probes that lie far apart rule out the most.
    const int nth = line % 2 == 0 ? line / 2 : lines - 1 - line / 2;
    const int x = std::lround(std::lerp(first, last, nth / Max(1, lines - 1)));
    crossings.clear();
    ForEachSide(outline, [&](Point left, Point right) {
      if (left.x <= x && x < right.x) crossings.push_back(HeightAt(left, right, x));
    });
    std::ranges::sort(crossings);
    for (size_t i = 0; i + 1 < crossings.size(); i += 2) {
      const int low = std::ceil(crossings[i]);
      const int high = std::floor(crossings[i + 1]);
      if (low <= high) probes.insert(probes.end(), {{x, low}, {x, high}, {x, (low + high) / 2}});
    }
  }
  return probes;
}

// Wherever in its cell a part is held, each probe lies in the cell that is so many further on.
GapMap::Column GapMap::OpenRows(const std::vector<Probe>& probes, int column, Column rows) const {
  for (const auto [right, up] : probes) {
    if (column + right < 0 || column + right >= std::ssize(covered_)) continue;
    const Column& covered = covered_[column + right];
    rows &= ~(up >= 0 ? covered >> up : covered << -up);
    if (rows.none()) break;
  }
  return rows;
}

std::vector<Box> GapMap::FirstOpenings(const std::vector<Probe>& probes,
                                       const Box& positions) const {
  const Point low = ToCells(positions.low);
  const Point high = ToCells(positions.high);
  const Column rows = RowsBetween(low.y - kCellMargin, high.y + kCellMargin);
  Column open;
  // A search that goes on from an opening's end must not find its last column again.
  int first = std::floor(low.x + kCellMargin / 4);
  const int last = std::max<int>(first, high.x);
  while (first <= last && (open = OpenRows(probes, first, rows)).none()) ++first;
  int end = first + 1;
  for (; end <= last && end < first + kLongestOpening; ++end) {
    const Column next = OpenRows(probes, end, rows);
    if (next.none()) break;
    open |= next;
  }
  std::vector<Box> openings;
  // The last opening must reach the end of the positions, whatever the rounding.
  const int right = end > last ? end + 1 : end;
  const auto corner = [&](double x, double y) {
    return positions.Nearest(origin_ + Point{x, y} * cell_);
  };
  for (int row = 0; row < kRows; ++row) {
    const int bottom = row;
    while (row < kRows && open[row]) ++row;
    if (row > bottom)
      openings.push_back(
          {corner(first - kCellMargin, bottom - kCellMargin), corner(right, row + kCellMargin)});
  }
  return openings;
}

}  // namespace nestd
