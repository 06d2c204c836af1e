#include "core/model/value.h"

#include <set>

#include "core/model/footprints.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

// The stock that the parts of one material may take.
struct Capacity {
  double pieces = 0;
  double room = 0;
  double largest_room = 0;

  void Add(double room_of_one, double count) {
    if (!(room_of_one > 0) || count == 0) return;
    pieces += count;
    room += room_of_one * count;
    largest_room = Max(largest_room, room_of_one);
  }

  double MostCopies(double footprint) const {
    return footprint > largest_room ? 0 : pieces * std::floor(largest_room / footprint);
  }
};

Capacity AllStock(const Problem& problem, const Group& group) {
  const Footprints footprints(problem, group.grade);
  Capacity capacity;
  if (problem.sheets.empty()) capacity.Add(kInfinity, 1);
  for (const int index : group.sheets) {
    const Sheet& sheet = problem.sheets[index];
    capacity.Add(footprints.RoomOn(sheet.shape), sheet.quantity > 0 ? sheet.quantity : kInfinity);
  }
  return capacity;
}

Capacity StockUsed(const Problem& problem, const Group& group, const Solution& solution) {
  const Footprints footprints(problem, group.grade);
  Capacity capacity;
  std::vector<int> used(problem.sheets.size());
  for (const Layout& layout : solution.layouts) {
    if (layout.sheet != kStrip) {
      ++used[layout.sheet];
      continue;
    }
    // A repeat on a coil has no margins at its ends.
    const double ends = problem.coil ? 2 * problem.margin : 0;
    const Shape used_part{
        Rectangle(layout.length + ends, problem.strip_width.value_or(layout.width))};
    capacity.Add(footprints.RoomOn(used_part), 1);
  }
  for (const int index : group.sheets) {
    if (used[index] > 0) capacity.Add(footprints.RoomOn(problem.sheets[index].shape), used[index]);
  }
  return capacity;
}

// Copies of one part that may be placed or left.
struct Lot {
  double footprint = 0;  // Of one copy, as is the value.
  double value = 0;
  double copies = 0;
};

double MostValueWithin(double room, std::vector<Lot> lots) {
  std::ranges::sort(lots, std::greater(), [](const Lot& lot) { return lot.value / lot.footprint; });
  double value = 0;
  for (const Lot& lot : lots) {
    const double copies = Clamp(room / lot.footprint, 0, lot.copies);
    value += copies * lot.value;
    room -= copies * lot.footprint;
  }
  return value;
}

}  // namespace

bool HasValues(const Problem& problem) {
  return std::ranges::any_of(problem.parts, [](const Part& part) { return part.value > 0; });
}

double ValuePlaced(const Problem& problem, const Solution& solution) {
  std::vector<double> placed(problem.parts.size());
  for (const Layout& layout : solution.layouts) {
    for (const Placement& placement : layout.placements) ++placed[placement.part];
  }
  double value = 0;
  for (size_t part = 0; part < placed.size(); ++part)
    value += placed[part] * problem.parts[part].value;
  return value;
}

double ValueBound(const Problem& problem, const Solution& solution) {
  if (!HasValues(problem)) return 0;
  std::set<int> too_large;
  for (const Unplaced& left : solution.unplaced) {
    if (left.reason == UnplacedReason::kTooLarge) too_large.insert(left.part);
  }
  const bool is_complete = solution.unplaced.empty();
  double bound = 0;
  for (const Group& group : GroupsOf(problem)) {
    const Capacity capacity =
        is_complete ? StockUsed(problem, group, solution) : AllStock(problem, group);
    const Footprints footprints(problem, group.grade);
    double room = capacity.room;
    std::vector<Lot> lots;
    for (const int index : group.parts) {
      if (too_large.contains(index)) continue;
      const Part& part = problem.parts[index];
      const double footprint = footprints.OfPart(Area(part.shape));
      const double required = is_complete ? part.quantity : 0;
      const double most = Min(part.quantity + part.filler_quantity, capacity.MostCopies(footprint));
      bound += required * part.value;
      room -= required * footprint;
      lots.push_back({footprint, part.value, Max(0, most - required)});
    }
    bound += MostValueWithin(room, std::move(lots));
  }
  const auto is_whole = [](const Part& part) { return part.value == std::floor(part.value); };
  if (std::ranges::all_of(problem.parts, is_whole)) bound = std::floor(bound * (1 + 1e-12));
  // The two sums may round differently.
  return Max(bound, ValuePlaced(problem, solution));
}

}  // namespace nestd
