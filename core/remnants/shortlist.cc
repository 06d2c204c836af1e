#include "core/remnants/shortlist.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/model/limits.h"
#include "core/model/prices.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

constexpr size_t kFewRemnants = 24;  // A search tries that many of one grade in a moment.
constexpr size_t kPartsWeighed = 48;
constexpr double kSpareRoom = 2;
constexpr double kSizeStep = 1.5;  // Between the areas of one class of size and the next.

// A part as the boxes that it takes at its allowed angles, spacing included.
struct PartBoxes {
  std::vector<Point> sizes;
  double area = 0;  // Of the least of them.
  int quantity = 0;
};

PartBoxes BoxesOf(const Part& part, double spacing) {
  constexpr int kAnglesTried = 24;
  std::vector<double> angles(part.rotations.begin(),
                             part.rotations.begin() + Min(part.rotations.size(), kAnglesTried));
  for (int i = 0; i < kAnglesTried; ++i) {
    const double angle = 180.0 * i / kAnglesTried;
    if (AllowsAngle(part, angle) || AllowsAngle(part, angle + 180)) angles.push_back(angle);
  }
  for (const AngleRange& range : part.rotation_ranges) angles.push_back(range.from);
  PartBoxes boxes{.area = kInfinity, .quantity = part.quantity};
  for (const double angle : angles) {
    const Box bounds = Bounds(Transform({.rotation = angle})(part.shape.outer));
    const Point size{bounds.width() + spacing, bounds.height() + spacing};
    const auto is_no_larger = [&](Point other) { return other.x <= size.x && other.y <= size.y; };
    if (!(size.x > 0 && size.y > 0 && std::isfinite(size.x * size.y)) ||
        std::ranges::any_of(boxes.sizes, is_no_larger))
      continue;
    boxes.sizes.push_back(size);
    boxes.area = Min(boxes.area, size.x * size.y);
  }
  return boxes;
}

// An estimate of the boxes' area that fits the room: rows of one part after another, the largest
// first, each in what the earlier ones have left beside and above them.
double AreaHeld(Point room, std::span<const PartBoxes> parts) {
  std::vector<Point> rooms = {room};
  double held = 0;
  for (const PartBoxes& part : parts) {
    double left = part.quantity;
    for (size_t i = 0; i < rooms.size() && left > 0; ++i) {
      const Point free = rooms[i];
      const auto count = [&](Point size) {
        return std::floor(free.x / size.x) * std::floor(free.y / size.y);
      };
      const Point size = std::ranges::max(part.sizes, {}, count);
      const double copies = Min(left, count(size));
      if (copies < 1) continue;
      const double rows = Min(copies, std::floor(free.y / size.y));
      const double length = std::ceil(copies / rows) * size.x;
      rooms[i] = {free.x - length, free.y};
      rooms.push_back({length, free.y - rows * size.y});
      held += copies * part.area;
      left -= copies;
    }
  }
  return held;
}

struct RemnantCandidate {
  int sheet = 0;
  Point room;
  double cost = 0;
  double held = 0;
};

class RemnantChooser {
 public:
  RemnantChooser(const Problem& problem, const Group& group) : problem_(problem) {
    for (const int part : group.parts) {
      PartBoxes boxes = BoxesOf(problem.parts[part], problem.spacing);
      if (boxes.sizes.empty() || boxes.quantity <= 0) continue;
      order_area_ += boxes.area * boxes.quantity;
      parts_.push_back(std::move(boxes));
    }
    std::ranges::stable_sort(parts_, std::greater(), &PartBoxes::area);
    // In a long order, each part that is weighed stands for those next to it in size.
    const size_t stride = parts_.size() / kPartsWeighed + 1;
    for (size_t i = 0; i < parts_.size(); ++i) {
      if (i % stride == 0) {
        weighed_.push_back(parts_[i]);
      } else {
        int& quantity = weighed_.back().quantity;
        quantity = std::min<int64_t>(int64_t{quantity} + parts_[i].quantity, limits::kCopies);
      }
    }
  }

  // The most wanted first.
  std::vector<int> Choose(const std::vector<int>& remnants, const std::vector<double>& costs) {
    std::vector<RemnantCandidate> candidates;
    candidates.reserve(remnants.size());
    for (const int sheet : remnants) candidates.push_back(Weigh(sheet, costs[sheet]));
    std::ranges::stable_sort(candidates, {}, &RemnantCandidate::cost);
    for (const PartBoxes& part : parts_) TakeCheapestFor(part, candidates);

    std::erase_if(candidates, [](const RemnantCandidate& each) { return !(each.held > 0); });
    std::ranges::stable_sort(candidates, {},
                             [](const RemnantCandidate& each) { return each.cost / each.held; });
    double room = 0;
    std::set<int> sizes;
    for (const RemnantCandidate& candidate : candidates) {
      const int size = std::floor(std::log(candidate.held) / std::log(kSizeStep));
      const bool is_wanted = room < kSpareRoom * order_area_ || chosen_.size() < kFewRemnants;
      if (!sizes.insert(size).second && !is_wanted) continue;
      Take(candidate.sheet);
      room += candidate.held * problem_.sheets[candidate.sheet].quantity;
    }
    return chosen_;
  }

 private:
  RemnantCandidate Weigh(int sheet, double cost) const {
    const Shape& shape = problem_.sheets[sheet].shape;
    const Box bounds = Bounds(shape.outer);
    const Box within = WithinMargins(problem_, bounds);
    const Point room{Max(0, within.width() + problem_.spacing),
                     Max(0, within.height() + problem_.spacing)};
    const double solid_share = Area(shape) / (bounds.width() * bounds.height());
    // A stepped outline holds about what a smaller rectangle of its area does.
    const Point solid = room * std::sqrt(solid_share);
    return {sheet, solid, cost, AreaHeld(solid, weighed_)};
  }

  // One that is chosen already will do as well.
  void TakeCheapestFor(const PartBoxes& part, const std::vector<RemnantCandidate>& by_cost) {
    const auto holds = [&](const RemnantCandidate& candidate) {
      return std::ranges::any_of(part.sizes, [&](Point size) {
        return size.x <= candidate.room.x && size.y <= candidate.room.y;
      });
    };
    if (std::ranges::any_of(holders_, holds)) return;
    const auto cheapest = std::ranges::find_if(by_cost, holds);
    if (cheapest == by_cost.end()) return;
    holders_.push_back(*cheapest);
    Take(cheapest->sheet);
  }

  void Take(int sheet) {
    if (taken_.insert(sheet).second) chosen_.push_back(sheet);
  }

  const Problem& problem_;
  std::vector<PartBoxes> parts_;  // The largest first.
  std::vector<PartBoxes> weighed_;
  double order_area_ = 0;
  std::vector<RemnantCandidate> holders_;
  std::set<int> taken_;
  std::vector<int> chosen_;
};

}  // namespace

std::vector<int> ShortlistSheets(const Problem& problem, std::span<const int> needed) {
  const std::vector<double> costs = SearchCosts(problem);
  const std::vector<Group> groups = GroupsOf(problem);
  // Each sheet with its rank within its grade, so that the limit is shared among the grades.
  std::vector<std::pair<int, int>> ranked;
  for (const int sheet : needed) ranked.emplace_back(-2, sheet);
  for (const Group& group : groups) {
    std::vector<int> remnants;
    for (int sheet = 0; sheet < std::ssize(problem.sheets); ++sheet) {
      const Grade& grade = problem.sheets[sheet].grade;
      if (grade != group.grade && (groups.size() > 1 || grade != Grade())) continue;
      if (problem.sheets[sheet].is_remnant) {
        remnants.push_back(sheet);
      } else {
        ranked.emplace_back(-1, sheet);
      }
    }
    if (remnants.size() > kFewRemnants) {
      std::vector<int> chosen = RemnantChooser(problem, group).Choose(remnants, costs);
      // Where none seems to hold a part, the search is left to say why.
      remnants = chosen.empty() ? std::vector{remnants[0]} : std::move(chosen);
    }
    for (int rank = 0; rank < std::ssize(remnants); ++rank)
      ranked.emplace_back(rank, remnants[rank]);
  }
  std::ranges::sort(ranked);
  std::set<int> shortlist;
  for (const auto& [rank, sheet] : ranked) {
    if (shortlist.size() < limits::kSheetKinds) shortlist.insert(sheet);
  }
  return {shortlist.begin(), shortlist.end()};
}

}  // namespace nestd
