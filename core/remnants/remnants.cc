#include "core/remnants/remnants.h"

#include <functional>
#include <map>
#include <optional>

#include "core/geometry/boolean.h"
#include "core/model/least_remnant.h"
#include "core/model/machine_rules.h"
#include "core/model/placed_boxes.h"
#include "core/model/rules.h"
#include "core/remnants/free_rectangles.h"
#include "core/remnants/off_sheet.h"
#include "core/shearing/pieces.h"

namespace nestd {
namespace {

// Of one layout: the rectangles that make its remnants, and those tried on an irregular sheet.
constexpr size_t kMostRectangles = 8;
constexpr int kMostTries = 32;
// The vertices of irregular sheets that may be clipped or copied for one solution. It keeps the
// time and the result's size in bounds where thousands of sheets have an intricate outline.
constexpr int64_t kMostVerticesHandled = 500'000;

// Its width is that of the rectangle with the same area and perimeter, which sees a thin piece for
// what it is, however it bends or slants.
bool IsLargeEnough(const Polygon& piece, const LeastRemnant& least) {
  const double half_perimeter = Perimeter(ToShape({piece[0]}).outer) / 2;
  const double within = SignedArea(piece[0]);
  const double spread = half_perimeter * half_perimeter - 4 * within;
  const double mean_width =
      spread > 0 ? (half_perimeter - std::sqrt(spread)) / 2 : std::sqrt(within);
  return least.IsMetBy(Bounds(piece)) && Area(piece) >= least.area && mean_width >= least.width;
}

// The long edges of an outline that run along x or y inside its bounds, as thin obstacles just
// outside it. A stepped sheet's rectangles end there, and so get no thin tail along a step.
std::vector<Box> StepsOf(const Contour& outline, const Box& bounds, double least_length) {
  std::vector<Box> steps;
  const double thickness = (SignedArea(outline) > 0 ? -1e-3 : 1e-3) * least_length;
  for (size_t i = 0; i < outline.points.size(); ++i) {
    const Point from = outline.points[i].point();
    const Point to = outline.points[(i + 1) % outline.points.size()].point();
    const double length = Length(to - from);
    const bool is_square = outline.points[i].bulge == 0 && (from.x == to.x || from.y == to.y);
    if (!is_square || length < least_length || bounds.Inset((from + to) * 0.5) <= 0) continue;
    Box& step = steps.emplace_back();
    step.Add(from);
    step.Add(to + LeftOf(to - from) * (thickness / length));
  }
  return steps;
}

// What is the same for all layouts on one kind of sheet.
struct PreparedSheet {
  Box bounds;
  LeastRemnant least;
  std::vector<Box> steps;
  Polygon off_sheet;  // Empty for a plain rectangle.

  PreparedSheet(const Shape& shape, const Problem& problem)
      : bounds(Bounds(shape.outer)), least(problem, bounds) {
    if (Area(shape) >= bounds.width() * bounds.height() * (1 - 1e-12)) return;
    steps = StepsOf(shape.outer, bounds, least.width);
    off_sheet = Coarsened(OffSheet(shape));
  }
};

Box OverlapOf(const Box& a, const Box& b) {
  return {{Max(a.low.x, b.low.x), Max(a.low.y, b.low.y)},
          {Min(a.high.x, b.high.x), Min(a.high.y, b.high.y)}};
}

// Takes a box out of boxes that do not overlap each other.
void CutOut(const Box& hole, std::vector<Box>& boxes) {
  std::vector<Box> rest;
  const auto keep = [&](const Box& box) {
    if (box.width() > 0 && box.height() > 0) rest.push_back(box);
  };
  for (const Box& box : boxes) {
    const Box gone = OverlapOf(box, hole);
    if (gone.empty()) {
      keep(box);
      continue;
    }
    keep({box.low, {gone.low.x, box.high.y}});
    keep({{gone.high.x, box.low.y}, box.high});
    keep({{gone.low.x, box.low.y}, {gone.high.x, gone.low.y}});
    keep({{gone.low.x, gone.high.y}, {gone.high.x, box.high.y}});
  }
  boxes = std::move(rest);
}

// A rectangle that may join a remnant, and what of it no remnant has yet.
struct FreeRoom {
  Box whole;
  std::vector<Box> untaken;

  double Gain() const {
    double area = 0;
    for (const Box& box : untaken) area += box.width() * box.height();
    return area;
  }
};

Ring RingOf(const Box& box) { return Flatten(Rectangle(box), 0); }

class RemnantFinder {
 public:
  explicit RemnantFinder(const Problem& problem)
      : problem_(problem), boxes_(problem), sheets_(problem.sheets.size()) {}

  std::vector<Shape> Find(const Layout& layout, int times_cut) {
    std::optional<PreparedSheet>& sheet = sheets_[layout.sheet];
    const Shape& shape = problem_.sheets[layout.sheet].shape;
    if (!sheet) sheet.emplace(shape, problem_);
    if (problem_.guillotine) return Offcuts(sheet->bounds, layout);
    const Polygon rectangles = Choose(*sheet, RoomsOf(*sheet, layout));
    if (rectangles.empty()) return {};

    std::vector<Shape> remnants;
    for (const Polygon& piece : MaterialIn(rectangles, *sheet)) {
      if (!sheet->off_sheet.empty()) {
        if (!IsLargeEnough(piece, sheet->least)) continue;
        vertices_left_ -= static_cast<int64_t>(times_cut) * CountVertices(piece);
      }
      remnants.push_back(ToShape(piece));
    }
    std::ranges::stable_sort(remnants, std::greater(), [](const Shape& s) { return Area(s); });
    return remnants;
  }

 private:
  std::vector<Shape> Offcuts(const Box& sheet, const Layout& layout) {
    std::vector<Shape> offcuts;
    for (const Box& box : OffcutsOf(problem_, sheet, boxes_.Of(layout.placements), layout.cuts))
      offcuts.push_back({Rectangle(box)});
    return offcuts;
  }

  std::vector<FreeRoom> RoomsOf(const PreparedSheet& sheet, const Layout& layout) {
    // A crop line is a cut, so it keeps as far from the parts as they do from each other. It is
    // also an edge of the sheet from then on.
    const Grade grade = GradeOf(problem_, layout);
    // Three kerfs leave room for the part's cut, a pierce and the crop line.
    const CutSettings settings = SettingsFor(problem_, grade);
    const double gap = std::max({WidestGap(problem_, grade), settings.margin, 3 * settings.kerf});
    std::vector<Box> obstacles = sheet.steps;
    for (const Placement& placement : layout.placements)
      obstacles.push_back(boxes_.Of(placement).Grown(gap));
    std::vector<FreeRoom> rooms;
    for (const Box& box : FreeRectangles(sheet.bounds, obstacles, sheet.least.width)) {
      if (sheet.least.IsMetBy(box)) rooms.push_back({box, {box}});
    }
    return rooms;
  }

  // Takes the rectangle that adds most, for as long as that is a least remnant's area.
  Polygon Choose(const PreparedSheet& sheet, std::vector<FreeRoom> rooms) {
    Polygon chosen;
    for (int tries = 0; !rooms.empty() && chosen.size() < kMostRectangles; ++tries) {
      const Box best = std::ranges::max_element(rooms, {}, &FreeRoom::Gain)->whole;
      if (!sheet.off_sheet.empty()) {
        if (tries == kMostTries || vertices_left_ < 0) break;
        const auto is_kept = [&](const Polygon& piece) {
          return IsLargeEnough(piece, sheet.least);
        };
        if (std::ranges::none_of(MaterialIn({RingOf(best)}, sheet), is_kept)) {
          std::erase_if(rooms, [&](const FreeRoom& room) {
            return room.whole.low == best.low && room.whole.high == best.high;
          });
          continue;
        }
      }
      chosen.push_back(RingOf(best));
      for (FreeRoom& room : rooms) CutOut(best, room.untaken);
      std::erase_if(rooms, [&](const FreeRoom& room) {
        const Box joint = OverlapOf(room.whole, best);
        const bool makes_neck =
            !joint.empty() && Max(joint.width(), joint.height()) < sheet.least.width;
        return makes_neck || !(room.Gain() > 0) || room.Gain() < sheet.least.area;
      });
    }
    return chosen;
  }

  std::vector<Polygon> MaterialIn(const Polygon& rectangles, const PreparedSheet& sheet) {
    vertices_left_ -= CountVertices(sheet.off_sheet);
    return Difference(rectangles, sheet.off_sheet);
  }

  const Problem& problem_;
  PlacedBoxes boxes_;
  std::vector<std::optional<PreparedSheet>> sheets_;
  int64_t vertices_left_ = kMostVerticesHandled;
};

bool EdgeMeetsBox(Point from, Point to, const Box& box) {
  Box reach;
  reach.Add(from);
  reach.Add(to);
  const Point along = to - from;
  const double half_breadth =
      (std::abs(along.x) * box.height() + std::abs(along.y) * box.width()) / 2;
  return reach.Meets(box) && std::abs(Cross(along, box.centre() - from)) <= half_breadth;
}

// Arcs count as their chords, since remnants have none.
bool RemnantMeetsBox(const Shape& remnant, const Box& box) {
  const Point centre = box.centre();
  bool is_inside = false;
  const auto meets_edge = [&](const Contour& contour) {
    for (size_t i = 0; i < contour.points.size(); ++i) {
      const Point from = contour.points[i].point();
      const Point to = contour.points[(i + 1) % contour.points.size()].point();
      if (EdgeMeetsBox(from, to, box)) return true;
      if ((from.y > centre.y) != (to.y > centre.y) &&
          (Cross(to - from, centre - from) > 0) == (to.y > from.y)) {
        is_inside = !is_inside;
      }
    }
    return false;
  };
  return meets_edge(remnant.outer) || std::ranges::any_of(remnant.holes, meets_edge) || is_inside;
}

}  // namespace

void FindRemnants(const Problem& problem, Solution& solution) {
  std::map<int, int> times_cut;
  for (const Layout& layout : solution.layouts) ++times_cut[layout.pattern];
  RemnantFinder finder(problem);
  std::map<int, const Layout*> seen;
  // The last sheets are the emptiest, so they come first if the work must be cut short.
  for (size_t i = solution.layouts.size(); i-- > 0;) {
    Layout& layout = solution.layouts[i];
    layout.remnants.clear();
    layout.remnant_ids.clear();
    if (layout.sheet == kStrip || layout.placements.empty()) continue;
    if (layout.pattern == 0) {
      layout.remnants = finder.Find(layout, 1);
      continue;
    }
    const auto [twin, is_new] = seen.try_emplace(layout.pattern, &layout);
    layout.remnants =
        is_new ? finder.Find(layout, times_cut[layout.pattern]) : twin->second->remnants;
  }
}

bool RemnantsAreClear(const Problem& problem, const Solution& solution) {
  PlacedBoxes boxes(problem);
  const double tolerance = 1e-6 * ShortSide(problem);
  const Layout* before = nullptr;
  for (const Layout& layout : solution.layouts) {
    const bool is_repeat = before != nullptr && before->placements == layout.placements &&
                           before->remnants == layout.remnants;
    before = &layout;
    if (is_repeat || layout.remnants.empty()) continue;
    for (const Placement& placement : layout.placements) {
      const Box box = boxes.Of(placement).Grown(-tolerance);
      const auto is_met = [&](const Shape& remnant) { return RemnantMeetsBox(remnant, box); };
      if (std::ranges::any_of(layout.remnants, is_met)) return false;
    }
  }
  return true;
}

Shape AsStock(const Shape& remnant) {
  if (remnant.outer.points.empty()) return remnant;
  const Point corner = Bounds(remnant.outer).low;
  Shape stock = Transform({-corner.x, -corner.y})(remnant);
  std::vector<Vertex>& points = stock.outer.points;
  const auto height = [](const Vertex& vertex) { return std::pair(vertex.y, vertex.x); };
  std::ranges::rotate(points, std::ranges::min_element(points, {}, height));
  return stock;
}

}  // namespace nestd
