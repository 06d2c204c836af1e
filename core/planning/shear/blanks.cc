#include "core/planning/shear/blanks.h"

#include "core/model/value.h"
#include "core/shearing/bands.h"
#include "core/shearing/cut_planner.h"

namespace nestd::shear {
namespace {

constexpr int kDeepestStage = 8;   // Where any number are allowed. More gain nothing.
constexpr size_t kMostBlanks = 6;  // Of one part.

}  // namespace

Blanks::Blanks(Catalog& catalog) : catalog_(catalog), has_values_(HasValues(catalog.problem())) {
  for (int stock = 0; stock < std::ssize(catalog.stocks()); ++stock) {
    beds_.push_back(WholeBed(stock));
  }
  Size smallest{kInfinity, kInfinity};
  for (int part = 0; part < std::ssize(catalog.parts()); ++part) {
    const std::vector<Blank>& own = blanks_.emplace_back(LeastBlanks(part));
    areas_.push_back(own.empty() ? catalog.parts()[part].area : AreaOf(own[0].size));
    for (const Blank& blank : own) {
      smallest = {Min(smallest[0], blank.bare[0]), Min(smallest[1], blank.bare[1])};
    }
    if (!own.empty() || catalog.parts()[part].orientations.empty()) continue;
    if (catalog.parts()[part].has_every_angle) catalog.MarkTooLarge(part);
    catalog.RuleOut(part);
  }
  for (Bed& bed : beds_) {
    if (!catalog.stocks()[bed.stock].fixed.empty()) bed = BesideFixedParts(bed);
    bed.smallest = smallest;
  }
}

Bed Blanks::WholeBed(int stock) const {
  const Problem& problem = catalog_.problem();
  const Guillotine guillotine = problem.guillotine.value_or(Guillotine());
  const Stock& kind = catalog_.stocks()[stock];
  const Box room = kind.usable.Grown(problem.spacing / 2);
  Bed bed{.stock = stock,
          .corner = room.low,
          .room = {Max(0, room.width()), Max(0, room.height())},
          .stages = guillotine.stages > 0 ? guillotine.stages : kDeepestStage,
          .slack = catalog_.tolerance() / 2};
  for (const int axis : {0, 1}) {
    const double longest = guillotine.max_cut_length;
    if (longest == 0 || Extent(kind.usable, axis) <= longest + bed.slack) continue;
    bed.first_axis = axis;
    bed.widest_strip = longest + problem.spacing;
    bed.has_finished_edges =
        Extent(kind.bounds, 1 - axis) - Extent(kind.usable, 1 - axis) <= bed.slack;
  }
  return bed;
}

// The larger of the two ends that one cut of the first stage can part from all the fixed parts.
Bed Blanks::BesideFixedParts(Bed bed) const {
  const Stock& kind = catalog_.stocks()[bed.stock];
  std::vector<Box> boxes;
  Box taken;
  for (const Item& item : kind.fixed) {
    boxes.push_back(catalog_[item.orientation].box.Moved(item.at));
    taken.Add(catalog_.ReachOf(item));
  }
  const double blade = catalog_.problem().spacing;
  const CutPlanner planner(catalog_.problem());
  Bed best = bed;
  best.room = {0, 0};
  for (const int axis : {0, 1}) {
    Bed end = bed;
    end.first_axis = axis;
    end.is_beside_parts = true;
    Along(end.corner, axis) = Along(taken.high, axis) + blade / 2;
    end.room[axis] -= Along(end.corner, axis) - Along(bed.corner, axis);
    if (bed.first_axis == 1 - axis || end.room[axis] <= blade) continue;
    // If a strip in that end can be sheared together with the fixed parts, any strips can.
    Box strip = kind.usable;
    Along(strip.low, axis) = Along(end.corner, axis) + blade / 2;
    Along(strip.high, axis) =
        Along(strip.low, axis) + Min(end.room[axis], end.widest_strip) - blade;
    boxes.push_back(strip);
    if (planner.Plan(kind.bounds, boxes).hindrance == ShearHindrance::kNone &&
        AreaOf(end.room) > AreaOf(best.room)) {
      best = end;
    }
    boxes.pop_back();
  }
  return best;
}

Blank Blanks::BlankOf(int orientation) const {
  const Orientation& own = catalog_[orientation];
  const double blade = catalog_.problem().spacing;
  return {own.part,
          orientation,
          {own.reach.width(), own.reach.height()},
          {own.box.width() + blade, own.box.height() + blade}};
}

std::vector<Blank> Blanks::LeastBlanks(int part) const {
  std::vector<Blank> all;
  for (const int orientation : catalog_.parts()[part].orientations) {
    const Blank blank = BlankOf(orientation);
    if (std::ranges::any_of(beds_, [&](const Bed& bed) { return bed.SizeOf(blank).has_value(); })) {
      all.push_back(blank);
    }
  }
  // As floats, so that a turn is not preferred for its rounding.
  std::ranges::stable_sort(
      all, {}, [](const Blank& blank) { return static_cast<float>(AreaOf(blank.size)); });
  std::vector<Blank> least;
  const double slack = catalog_.tolerance() / 100;
  for (const Blank& blank : all) {
    const auto is_no_larger = [&](const Blank& kept) {
      return kept.size[0] <= blank.size[0] + slack && kept.size[1] <= blank.size[1] + slack;
    };
    if (least.size() < kMostBlanks && std::ranges::none_of(least, is_no_larger)) {
      least.push_back(blank);
    }
  }
  return least;
}

double Blanks::AreaOn(const PlanLayout& layout) const {
  double sum = 0;
  for (const Item& item : layout.items) sum += areas_[catalog_[item.orientation].part];
  return sum;
}

double Blanks::WorthOf(int part) const {
  const double area = catalog_.parts()[part].area;
  // A part without a value still goes where there is room for it.
  return has_values_ ? Max(catalog_.problem().parts[part].value, 1e-30 * area) : area;
}

double Blanks::CostOf(int stock) const {
  const Stock& kind = catalog_.stocks()[stock];
  return kind.fixed.empty() ? kind.cost : 0;
}

}  // namespace nestd::shear
