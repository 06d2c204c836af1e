#include "core/remnants/shortlist.h"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

#include "core/model/limits.h"
#include "core/model/prices.h"
#include "core/model/rules.h"
#include "core/remnants/box_estimate.h"

namespace nestd {
namespace {

constexpr size_t kFewRemnants = 24;  // A search tries that many of one grade in a moment.
constexpr size_t kPartsWeighed = 48;

struct RemnantCandidate {
  int sheet = 0;
  double cost = 0;
  std::vector<Point> rooms;
  double rate = 0;  // Its cost for an area of parts, while the whole order is to be cut.
};

class RemnantChooser {
 public:
  RemnantChooser(const Problem& problem, const Group& group)
      : problem_(problem), gap_(WidestGap(problem, group.grade)) {
    const Box margins = WithinMargins(problem, group.grade, {{}, {}});
    lost_ = margins.low - margins.high - Point{gap_, gap_};
    for (const int part : group.parts) {
      PartBoxes boxes(problem.parts[part], gap_);
      const int quantity = std::min(problem.parts[part].quantity, limits::kCopies);
      if (!boxes.sizes.empty() && quantity > 0) parts_.emplace_back(std::move(boxes), quantity);
    }
    std::ranges::stable_sort(parts_, std::greater(),
                             [](const auto& part) { return part.first.area; });
    // In a long order, each part that is weighed stands for those next to it in size.
    const size_t stride = parts_.size() / kPartsWeighed + 1;
    for (size_t i = 0; i < parts_.size(); ++i) {
      if (i % stride == 0) {
        weighed_.push_back(parts_[i].first);
        quantities_.push_back(0);
      }
      quantities_.back() = std::min(quantities_.back() + parts_[i].second, limits::kCopies);
    }
  }

  // The most wanted first.
  std::vector<int> Choose(const std::vector<int>& remnants, const std::vector<double>& costs) && {
    for (const int sheet : remnants) {
      RemnantCandidate& added = candidates_.emplace_back(
          RemnantCandidate{sheet, costs[sheet], RoomsOf(problem_.sheets[sheet].shape, lost_)});
      added.rate = RateOf(added, quantities_);
    }
    // The estimate is rough, so the search gets at least a second way to cut the order.
    for (int covers = 0; (covers < 2 || chosen_.size() < kFewRemnants) && CoverOrder();) ++covers;
    for (const auto& [part, quantity] : parts_) TakeLargestFor(part, quantity);
    return std::move(chosen_);
  }

 private:
  double RateOf(const RemnantCandidate& candidate, std::vector<int> wanted) const {
    const double filled = FillRooms(candidate.rooms, weighed_, wanted);
    return filled > 0 ? candidate.cost / filled : kInfinity;
  }

  // Takes the remnant that holds what is still wanted most cheaply, until nothing is wanted or
  // held. A rate only rises as the order shrinks, so it is worked out again only when it is the
  // best.
  bool CoverOrder() {
    using Rated = std::pair<double, const RemnantCandidate*>;
    std::priority_queue<Rated, std::vector<Rated>, std::greater<>> by_rate;
    for (const RemnantCandidate& candidate : candidates_) {
      if (candidate.rate < kInfinity && !taken_.contains(candidate.sheet))
        by_rate.emplace(candidate.rate, &candidate);
    }
    const size_t before = chosen_.size();
    std::vector<int> wanted = quantities_;
    while (!by_rate.empty() && std::ranges::max(wanted) > 0 &&
           chosen_.size() < limits::kSheetKinds) {
      const RemnantCandidate& candidate = *by_rate.top().second;
      by_rate.pop();
      const double rate = RateOf(candidate, wanted);
      if (rate == kInfinity) continue;
      if (!by_rate.empty() && rate > by_rate.top().first) {
        by_rate.emplace(rate, &candidate);
        continue;
      }
      Take(candidate.sheet);
      std::ranges::copy(candidate.rooms, std::back_inserter(chosen_rooms_));
      int pieces = problem_.sheets[candidate.sheet].quantity;
      while (FillRooms(candidate.rooms, weighed_, wanted) > 0 && --pieces != 0) continue;
    }
    return chosen_.size() > before;
  }

  // A part whose box none of the chosen holds may still fit, as an angle does into a step.
  void TakeLargestFor(const PartBoxes& part, int quantity) {
    if (std::ranges::any_of(chosen_rooms_, [&](Point room) { return part.Fits(room); })) return;
    if (by_area_.empty()) {
      for (const RemnantCandidate& candidate : candidates_) {
        const Shape& shape = problem_.sheets[candidate.sheet].shape;
        const Box bounds = Bounds(shape.outer).Grown(gap_ / 2);
        by_area_.emplace(Area(shape), std::pair(candidate.sheet, bounds.high - bounds.low));
      }
    }
    for (const auto& [area, remnant] : by_area_) {
      if (!part.Fits(remnant.second)) continue;
      Take(remnant.first);
      if (--quantity < 0) break;
    }
  }

  void Take(int sheet) {
    if (taken_.insert(sheet).second) chosen_.push_back(sheet);
  }

  const Problem& problem_;
  const double gap_;
  Point lost_;  // To the margins, less the gap that the last part does not need.
  std::vector<std::pair<PartBoxes, int>> parts_;  // With their quantities, the largest first.
  std::vector<PartBoxes> weighed_;
  std::vector<int> quantities_;  // Of those.
  std::vector<RemnantCandidate> candidates_;
  std::multimap<double, std::pair<int, Point>, std::greater<>>
      by_area_;  // Sheets and their bounds.
  std::set<int> taken_;
  std::vector<int> chosen_;
  std::vector<Point> chosen_rooms_;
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
