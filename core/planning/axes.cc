#include "core/planning/axes.h"

#include <set>

#include "core/model/ranking.h"
#include "core/model/rules.h"
#include "core/planning/axis_choices.h"
#include "core/planning/coil/coil_search.h"
#include "core/planning/common_cuts/search.h"
#include "core/planning/search/rounds.h"
#include "core/planning/shear/shear_search.h"
#include "core/planning/shear/sheared_start.h"
#include "core/planning/sheets/sheets_search.h"
#include "core/planning/strip/strip_search.h"

namespace nestd {
namespace {

constexpr size_t kMostTrials = 24;
constexpr size_t kMostFullTrials = 4;  // With more, a trial only constructs.

absl::StatusOr<Outcome> SearchStock(const Assignment& assignment, const Budget& budget,
                                    Listener& listener) {
  const Problem& problem = assignment.problem;
  if (problem.guillotine) return SearchShear(assignment, budget, listener);
  if (SuitsShearedStart(assignment))
    return SearchFromShearedStart(assignment, budget, listener, SearchSheets);
  const auto search =
      problem.coil ? SearchCoil : (problem.strip_width ? SearchStrip : SearchSheets);
  return SearchWithCommonCuts(search, assignment, budget, listener);
}

class AxisSearch {
 public:
  AxisSearch(const Assignment& assignment, const Budget& budget, Listener& listener)
      : assignment_(assignment),
        rounds_(budget, listener),
        choices_(AxisChoicesOf(assignment, budget)),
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
    if (!changes.empty()) {
      if (const std::optional<StopReason> limit = rounds_.LimitMet())
        return Outcome{std::move(best_), *limit, rounds_.stats()};
      options_.warm_start = best_;
    }
    const absl::StatusOr<StopReason> reason = Run(std::vector(chosen_), 1, assignment_.depth);
    if (!reason.ok()) return reason.status();
    // It is the best only on these axes.
    const bool has_choice = !std::ranges::all_of(choices_, &AxisChoice::is_forced);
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

  // A part that is too large on one axis may fit on another.
  Solution Restated(Solution solution) const {
    for (Unplaced& left : solution.unplaced) {
      const auto choice = std::ranges::find(choices_, left.part, &AxisChoice::part);
      if (choice == choices_.end()) continue;
      if (choice->is_too_large) {
        left.reason = UnplacedReason::kTooLarge;
      } else if (left.reason == UnplacedReason::kTooLarge && !choice->is_forced) {
        left.reason = UnplacedReason::kNoPlaceFound;
      }
    }
    return solution;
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
      best_ = is_kept ? Restated(found) : before;
      chosen_ = is_kept ? trial : chosen_before;
      if (is_news) rounds_.Show(best_);
    });
  }

  const Assignment& assignment_;
  Rounds rounds_;
  const std::vector<AxisChoice> choices_;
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
