#include "core/planning/axes.h"

#include <set>

#include "core/catalog/angles.h"
#include "core/model/ranking.h"
#include "core/model/rules.h"
#include "core/planning/coil/coil_search.h"
#include "core/planning/rounds.h"

namespace nestd {
namespace {

constexpr size_t kMostAxes = 6;  // Of one part.
constexpr size_t kMostTrials = 24;
constexpr size_t kMostFullTrials = 4;  // With more, a trial only constructs.

struct Choice {
  int part = 0;
  std::vector<double> axes;
};

absl::StatusOr<Outcome> SearchStock(const Assignment& assignment, const Budget& budget,
                                    Listener& listener) {
  return (assignment.problem.coil ? SearchCoil : SearchPlans)(assignment, budget, listener);
}

std::vector<Box> RoomsOf(const Problem& problem) {
  std::vector<Box> rooms;
  rooms.reserve(problem.sheets.size() + 1);
  for (const Sheet& sheet : problem.sheets)
    rooms.push_back(WithinMargins(problem, Bounds(sheet.shape.outer)));
  if (problem.strip_width)
    rooms.push_back(WithinMargins(problem, {{}, {kInfinity, *problem.strip_width}}));
  return rooms;
}

// Those that fit some stock, if any does.
std::vector<double> AxesOf(const Part& part, const std::vector<Box>& rooms) {
  std::vector<double> angles = part.rotations;
  if (!TurnsSmoothly(part) && angles.empty()) return {0};
  const Ring hull = ConvexHull(Flatten(part.shape.outer, 1e-3 * std::sqrt(Area(part.shape))));
  std::vector<AngleRange> ranges = part.rotation_ranges;
  if (part.free_rotation) ranges = {{-180, 180}};
  for (const auto [from, to] : ranges) angles.push_back((from + to) / 2);
  angles.insert(angles.end(), {90, AligningAngle(hull), AligningAngle(hull) + 90});
  const auto fits = [&](double degrees) {
    const Box box = Bounds(Transform({0, 0, degrees})(part.shape.outer));
    const auto holds = [&](const Box& room) {
      return Max(box.width() / room.width(), box.height() / room.height()) < 1 + 1e-7;
    };
    return rooms.empty() || std::ranges::any_of(rooms, holds);
  };
  std::erase_if(angles, [&](double degrees) { return !AllowsAngle(part, degrees); });
  for (size_t i = 0; i < rooms.size() && std::ranges::none_of(angles, fits); ++i) {
    for (const AngleRange range : ranges)
      angles.push_back(SnuggestAngle(hull, rooms[i].width(), rooms[i].height(), range));
  }
  std::vector<double> axes;
  for (const double degrees : angles) {
    const auto is_known = [&](double axis) { return SameAxis(axis, degrees); };
    if (axes.size() < kMostAxes && std::ranges::none_of(axes, is_known) && fits(degrees))
      axes.push_back(degrees);
  }
  return axes.empty() ? std::vector{angles[0]} : axes;
}

// The first of each is that of the warm start. A fixed copy leaves no choice.
std::vector<Choice> ChoicesOf(const Problem& problem, const SolveOptions& options) {
  std::map<int, double> fixed;
  std::map<int, double> earlier;
  for (const Sheet& sheet : problem.sheets) {
    for (const auto& [part, pose] : sheet.fixed) fixed.emplace(part, pose.rotation);
  }
  for (size_t i = 0; options.warm_start && i < options.warm_start->layouts.size(); ++i) {
    for (const auto& [part, pose] : options.warm_start->layouts[i].placements)
      earlier.emplace(part, pose.rotation);
  }
  const std::vector<Box> rooms = RoomsOf(problem);
  std::vector<Choice> choices;
  for (int index = 0; index < std::ssize(problem.parts); ++index) {
    const Part& part = problem.parts[index];
    if (!part.same_axis) continue;
    std::vector<double> axes =
        fixed.contains(index) ? std::vector{fixed[index]} : AxesOf(part, rooms);
    if (!fixed.contains(index) && earlier.contains(index) && std::isfinite(earlier[index]) &&
        AllowsAngle(part, earlier[index])) {
      std::erase_if(axes, [&](double axis) { return SameAxis(axis, earlier[index]); });
      axes.insert(axes.begin(), earlier[index]);
    }
    choices.push_back({index, std::move(axes)});
  }
  std::ranges::stable_sort(choices, std::greater(), [&](const Choice& choice) {
    return problem.parts[choice.part].quantity * Area(problem.parts[choice.part].shape);
  });
  return choices;
}

class AxisSearch {
 public:
  AxisSearch(const Assignment& assignment, const Budget& budget, Listener& listener)
      : assignment_(assignment),
        listener_(listener),
        rounds_(budget, listener),
        choices_(ChoicesOf(assignment.problem, assignment.options)),
        narrowed_(assignment.problem),
        options_(assignment.options),
        best_(Unstarted(assignment.problem)),
        chosen_(choices_.size()) {}

  absl::StatusOr<Outcome> Search() {
    const std::vector<Change> changes =
        assignment_.depth == Depth::kFull ? Changes() : std::vector<Change>();
    const bool is_auto = options_.algorithm == Algorithm::kAuto;
    const Depth depth = changes.size() <= kMostFullTrials && rounds_.is_divisible() && is_auto
                            ? Depth::kFull
                            : Depth::kConstructed;
    const double share = assignment_.schedule.groups.axes_share / Max(1, changes.size());
    std::set<std::vector<size_t>> tried;
    for (size_t i = 0; i < changes.size() && (i == 0 || !rounds_.LimitMet()); ++i) {
      std::vector<size_t> trial = chosen_;
      for (size_t k = 0; k < trial.size(); ++k) {
        if (changes[i].choice.value_or(k) == k)
          trial[k] = std::min(changes[i].axis, choices_[k].axes.size() - 1);
      }
      if (!tried.insert(trial).second) continue;
      if (const auto reason = Run(trial, share / (1 - i * share), depth); !reason.ok())
        return reason.status();
    }
    if (!changes.empty()) options_.warm_start = best_;
    const absl::StatusOr<StopReason> reason = Run(std::vector(chosen_), 1, assignment_.depth);
    if (!reason.ok()) return reason.status();
    // It is the best only on these axes.
    const bool has_choice =
        std::ranges::any_of(choices_, [](const Choice& choice) { return choice.axes.size() > 1; });
    const StopReason own =
        *reason == StopReason::kOptimal && has_choice ? StopReason::kStalled : *reason;
    return Outcome{std::move(best_), rounds_.LimitMet().value_or(own), rounds_.stats()};
  }

 private:
  // Turns one part, or all, to its axis of this number.
  struct Change {
    std::optional<size_t> choice;
    size_t axis = 0;
  };

  std::vector<Change> Changes() const {
    std::vector<Change> changes;
    for (size_t k = 0; k < choices_.size(); ++k) {
      for (size_t axis = 0; axis < choices_[k].axes.size() && choices_[k].axes.size() > 1; ++axis)
        changes.push_back({k, axis});
    }
    if (!changes.empty() && changes.front().choice != changes.back().choice)
      changes.insert(changes.begin(), {{{}, 0}, {{}, 1}});
    changes.resize(std::min(changes.size(), kMostTrials));
    return changes;
  }

  absl::StatusOr<StopReason> Run(const std::vector<size_t>& trial, double share, Depth depth) {
    const Problem& problem = assignment_.problem;
    for (size_t k = 0; k < trial.size(); ++k) {
      Part& part = narrowed_.parts[choices_[k].part];
      const double axis = choices_[k].axes[trial[k]];
      part.same_axis = part.free_rotation = false;
      part.rotation_ranges.clear();
      part.rotations = {axis};
      const double opposite = axis < 180 ? axis + 180 : axis - 180;
      if (AllowsAngle(problem.parts[choices_[k].part], opposite))
        part.rotations.push_back(opposite);
    }
    const Solution before = best_;
    const std::vector<size_t> chosen_before = chosen_;
    const auto search = [&](const Budget& budget, Listener& listener) {
      return SearchStock(assignment_.For(narrowed_, options_, depth), budget, listener);
    };
    return rounds_.Run(share, search, [&](const Solution& found) {
      const bool is_kept = !IsWorse(found, before, problem);
      const bool is_news = is_kept && IsWorse(best_, found, problem);
      best_ = is_kept ? found : before;
      chosen_ = is_kept ? trial : chosen_before;
      if (!is_news) return;
      listener_.OnImprovement(best_, rounds_.stats());
      rounds_.Judge(best_);
    });
  }

  const Assignment& assignment_;
  Listener& listener_;
  Rounds rounds_;
  const std::vector<Choice> choices_;
  Problem narrowed_;
  SolveOptions options_;
  Solution best_;
  std::vector<size_t> chosen_;  // For each choice, the axis that `best_` has.
};

}  // namespace

absl::StatusOr<Outcome> SearchAxes(const Assignment& assignment, const Budget& budget,
                                   Listener& listener) {
  const Problem& problem = assignment.problem;
  if (std::ranges::none_of(problem.parts, &Part::same_axis) || IsSwept(problem))
    return SearchStock(assignment, budget, listener);
  return AxisSearch(assignment, budget, listener).Search();
}

}  // namespace nestd
