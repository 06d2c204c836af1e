#include "core/planning/groups.h"

#include <numeric>
#include <utility>

#include "core/model/checker.h"
#include "core/model/figures.h"
#include "core/model/machine_rules.h"
#include "core/model/prices.h"
#include "core/model/ranking.h"
#include "core/model/rules.h"
#include "core/planning/axes.h"
#include "core/planning/search/reporter.h"
#include "core/planning/search/rounds.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration kReportPerCopy = 10us;
constexpr double kCopiesToUseAllTime = 50;
constexpr double kWeightAtBound = 0.3;  // Only its last sheet can still get shorter.
constexpr size_t kMostRetried = 2;

// A group as a problem of its own.
struct Subproblem {
  Group group;
  Problem problem;
  SolveOptions options;
  Solution best;
  double copies = 0;
  bool is_optimal = false;
};

// Without what lies on other groups' sheets.
Solution Within(const Group& group, const Solution& whole) {
  const auto place = [](const std::vector<int>& sorted, int index) -> int {
    const auto found = std::ranges::lower_bound(sorted, index);
    return found != sorted.end() && *found == index ? found - sorted.begin() : -1;
  };
  Solution share;
  for (const Layout& layout : whole.layouts) {
    if (place(group.sheets, layout.sheet) < 0) continue;
    Layout& own = share.layouts.emplace_back(Layout{place(group.sheets, layout.sheet)});
    for (const auto& [part, pose] : layout.placements) {
      if (place(group.parts, part) >= 0) own.placements.push_back({place(group.parts, part), pose});
    }
  }
  return share;
}

// What a better layout could save grows with the stock, and so does the time that it takes.
double StakeOf(const Subproblem& sub) {
  if (sub.is_optimal) return 0;
  double rate = kInfinity;
  for (const Sheet& sheet : sub.problem.sheets) rate = Min(rate, sheet.cost / Area(sheet.shape));
  double area = 0;
  for (const Part& part : sub.problem.parts) area += part.quantity * Area(part.shape);
  const bool is_at_bound = sub.best.unplaced.empty() && sub.problem.sheets.size() == 1 &&
                           std::ssize(sub.best.layouts) <= sub.best.least_sheets;
  return std::sqrt(area * rate) * Min(1, sub.copies / kCopiesToUseAllTime) *
         (is_at_bound ? kWeightAtBound : 1);
}

// The emptier its last sheet, the likelier that it goes.
double HopeOf(const Subproblem& sub) {
  if (sub.is_optimal || sub.best.layouts.empty()) return 0;
  const Layout& last = sub.best.layouts.back();
  const double cost = sub.problem.sheets[last.sheet].cost;
  const auto could_fit = [](const Unplaced& left) {
    return left.reason != UnplacedReason::kTooLarge && left.reason != UnplacedReason::kNoPlaceFound;
  };
  if (std::ranges::any_of(sub.best.unplaced, could_fit)) return cost;
  const Box bounds = Bounds(sub.problem.sheets[last.sheet].shape.outer);
  const double unused = Clamp((bounds.high.x - last.length) / bounds.width(), 0, 1);
  return cost *
         (std::ssize(sub.best.layouts) > sub.best.least_sheets ? std::pow(unused, 4) + 1e-3 : 1e-4);
}

class GroupSearch {
 public:
  GroupSearch(const Assignment& assignment, std::vector<Group> groups, const Budget& budget,
              Listener& listener)
      : assignment_(assignment),
        problem_(assignment.problem),
        checker_(problem_),
        rounds_(LessLastReport(budget), listener, [this] { ReportIfDue(); }) {
    Problem blank = problem_;
    blank.parts.clear();
    blank.sheets.clear();
    blank.materials.clear();
    blank.outer_short_side = ShortSide(problem_);
    // A free sheet stays free. Its value only says how much time its group deserves.
    const std::vector<double> costs = SheetValues(problem_);
    for (Group& group : groups) {
      if (!group.sheets.empty()) {
        Add(std::move(group), blank, costs);
        continue;
      }
      for (const int part : group.parts) {
        const int quantity = problem_.parts[part].quantity;
        if (quantity > 0) without_stock_.push_back({part, quantity, UnplacedReason::kNoStock});
      }
    }
    // What a small one leaves of its time then goes to the larger.
    by_size_.resize(subs_.size());
    std::iota(by_size_.begin(), by_size_.end(), 0);
    std::ranges::stable_sort(by_size_, {}, [this](int i) { return subs_[i].copies; });
  }

  absl::StatusOr<Outcome> Search() {
    const Schedule::Groups& schedule = assignment_.schedule.groups;
    const bool is_auto = assignment_.options.algorithm == Algorithm::kAuto;
    const bool retries = is_auto && rounds_.is_divisible() && subs_.size() > 1;
    absl::Status status;
    if (subs_.size() > 1) {
      status = Share(schedule.first_share, is_auto ? Depth::kConstructed : Depth::kRough,
                     [](const Subproblem& sub) { return sub.copies; });
    }
    shows_ = true;
    if (status.ok()) status = Share(retries ? 1 - schedule.last_share : 1, Depth::kFull, StakeOf);
    if (status.ok() && retries) {
      std::vector<double> hopes;
      for (Subproblem& sub : subs_) {
        hopes.push_back(HopeOf(sub));
        sub.options.warm_start = sub.best;
        ++sub.options.seed;
      }
      std::ranges::sort(hopes, std::greater());
      const double least = hopes[kMostRetried - 1];
      status = Share(1, Depth::kFull,
                     [&](const Subproblem& sub) { return HopeOf(sub) >= least ? HopeOf(sub) : 0; });
    }
    if (!status.ok()) return status;
    Report();
    if (!fault_.empty())
      return absl::InternalError("the groups' layouts fail the checker together: " + fault_);
    const bool is_optimal = std::ranges::all_of(subs_, &Subproblem::is_optimal);
    return Outcome{std::move(whole_),
                   is_optimal ? StopReason::kOptimal : rounds_.LimitMet().value_or(reason_),
                   rounds_.stats()};
  }

 private:
  Budget LessLastReport(Budget budget) const {
    for (const Part& part : problem_.parts) {
      if (budget.deadline) *budget.deadline -= kReportPerCopy * part.quantity;
    }
    return budget;
  }

  void Add(Group group, const Problem& blank, const std::vector<double>& costs) {
    const SolveOptions& options = assignment_.options;
    Subproblem& sub = subs_.emplace_back(
        Subproblem{std::move(group), blank, {options.algorithm, options.seed, options.igaa}});
    AdoptGaps(sub.group.grade, sub.problem);
    for (const int part : sub.group.parts)
      sub.copies += sub.problem.parts.emplace_back(problem_.parts[part]).quantity;
    for (const int index : sub.group.sheets) {
      Sheet& sheet = sub.problem.sheets.emplace_back(problem_.sheets[index]);
      sheet.cost = costs[index];
      if (!sheet.fixed.empty())
        sheet.fixed = Within(sub.group, {{{index, sheet.fixed}}}).layouts[0].placements;
    }
    if (options.warm_start) sub.options.warm_start = Within(sub.group, *options.warm_start);
    sub.best = Unstarted(sub.problem);
    sub.is_optimal = sub.copies == 0;
  }

  // Shares out a share of what is left of the budget.
  template <typename Weigh>
  absl::Status Share(double share, Depth depth, Weigh weigh) {
    std::vector<double> weights;
    weights.reserve(subs_.size());
    for (const Subproblem& sub : subs_) weights.push_back(weigh(sub));
    double left = std::reduce(weights.begin(), weights.end()) / share;
    for (const int index : by_size_) {
      // However late it is, each gets its first plan.
      const bool is_first = depth != Depth::kFull || subs_.size() == 1;
      if (!(weights[index] > 0) || (!is_first && rounds_.LimitMet())) continue;
      if (const absl::Status status = Run(subs_[index], Min(1, weights[index] / left), depth);
          !status.ok())
        return status;
      left = Max(left - weights[index], 1e-12 * left);
    }
    return absl::OkStatus();
  }

  absl::Status Run(Subproblem& sub, double share, Depth depth) {
    const Solution before = sub.best;
    const auto search = [&](const Budget& budget, Listener& listener) {
      return SearchAxes(assignment_.For(sub.problem, sub.options, depth), budget, listener);
    };
    const absl::StatusOr<StopReason> reason =
        rounds_.Run(share, search, [&](const Solution& found) {
          const Solution& kept = IsWorse(found, before, sub.problem) ? before : found;
          is_news_ |= IsWorse(sub.best, kept, sub.problem);
          sub.best = kept;
          ReportIfDue();
        });
    if (!reason.ok()) return reason.status();
    sub.is_optimal = *reason == StopReason::kOptimal;
    if (!sub.is_optimal) reason_ = *reason;
    return absl::OkStatus();
  }

  Solution Merged() const {
    Solution whole{.unplaced = without_stock_};
    for (const Subproblem& sub : subs_) {
      for (const Layout& own : sub.best.layouts) {
        Layout& layout = whole.layouts.emplace_back(own);
        layout.sheet = sub.group.sheets[own.sheet];
        for (Placement& placement : layout.placements)
          placement.part = sub.group.parts[placement.part];
      }
      for (const Unplaced& left : sub.best.unplaced)
        whole.unplaced.push_back({sub.group.parts[left.part], left.quantity, left.reason});
    }
    std::ranges::sort(whole.unplaced, {}, &Unplaced::part);
    FillFigures(problem_, whole);
    return whole;
  }

  void ReportIfDue() {
    if (shows_ && is_news_ && Clock::now() >= next_report_) Report();
  }

  void Report() {
    const Clock::time_point start = Clock::now();
    whole_ = Merged();
    const std::vector<Fault> faults = checker_.Check(whole_, 1);
    fault_ = faults.empty() ? "" : faults[0].message;
    if (faults.empty() && std::exchange(is_news_, false)) rounds_.Show(whole_);
    next_report_ = start + std::max(kReportInterval, (Clock::now() - start) * kWorkPerReport);
  }

  const Assignment& assignment_;
  const Problem& problem_;
  const Checker checker_;
  Rounds rounds_;
  std::vector<Subproblem> subs_;
  std::vector<int> by_size_;
  std::vector<Unplaced> without_stock_;
  Solution whole_;
  std::string fault_;
  StopReason reason_ = StopReason::kTimeLimit;
  bool shows_ = false;  // Nobody wants to see a plan that lacks whole materials.
  bool is_news_ = false;
  Clock::time_point next_report_;
};

}  // namespace

absl::StatusOr<Outcome> SearchGroups(const Assignment& assignment, const Budget& budget,
                                     Listener& listener) {
  std::vector<Group> groups = GroupsOf(assignment.problem);
  if (groups.size() == 1 && groups[0].sheets.size() == assignment.problem.sheets.size())
    return SearchAxes(assignment, budget, listener);
  return GroupSearch(assignment, std::move(groups), budget, listener).Search();
}

}  // namespace nestd
