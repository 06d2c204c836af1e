#include "core/planning/common_cuts/search.h"

#include <array>
#include <utility>

#include "core/model/figures.h"
#include "core/model/ranking.h"
#include "core/planning/common_cuts/boxed.h"
#include "core/planning/common_cuts/finishing.h"
#include "core/planning/common_cuts/frozen.h"
#include "core/planning/search/rounds.h"

namespace nestd::common_cuts {
namespace {

using namespace std::chrono_literals;

// Shares of the budget that is left when each round begins.
constexpr double kTrialShare = 0.1;
constexpr double kMainShare = 0.75;
constexpr double kCompletionShare = 0.1;
constexpr std::array kFrozenShares{0.5, 1.0};

// A search works this many times as long as it takes to close the gaps of what it shows.
constexpr int kWorkPerClosing = 20;
constexpr Clock::duration kClosingAfterStop = 250ms;
constexpr Clock::duration kChecksPerCopy = 30us;  // What follows the last closing.

struct Ranked {
  Solution solution;
  double shared = 0;
};

// One way to put the problem to the planner, and how far the planner has got with it.
struct Line {
  Units units;
  bool is_guess = false;  // Its layouts may have faults even when their gaps are closed.
  std::optional<Ranked> result;
};

class CommonCutSearch {
 public:
  CommonCutSearch(StockPlanner planner, const Assignment& assignment, const TrueParts& parts,
                  const Budget& budget, Listener& listener)
      : planner_(planner),
        assignment_(assignment),
        problem_(assignment.problem),
        parts_(parts),
        finisher_(parts),
        budget_(budget),
        rounds_(budget, listener, [this] { ShowIfDue(); }),
        best_{Unstarted(problem_)} {
    for (const Part& part : problem_.parts) checks_time_ += kChecksPerCopy * part.quantity;
  }

  absl::StatusOr<Outcome> Search() {
    const bool is_thorough =
        assignment_.depth == Depth::kFull && assignment_.options.algorithm == Algorithm::kAuto;
    std::vector<Line> lines = Openings(is_thorough);
    Line* leader = lines.data();
    if (lines.size() > 1) {
      for (Line& line : lines) {
        if (MayConstruct()) Pursue(line, kTrialShare, false);
        if (line.result && !(leader->result && IsBehind(*line.result, *leader->result)))
          leader = &line;
      }
    }
    if (MayGoOn()) Pursue(*leader, is_thorough ? kMainShare : 1, true);
    for (const double share : kFrozenShares) {
      if (!is_thorough || !MayGoOn()) break;
      Line frozen = Reopened(best_.solution);
      Pursue(frozen, share, false);
    }
    if (!status_.ok()) return status_;
    SearchStats stats = rounds_.stats();
    stats.rejected += rejected_;
    // A planner's bound holds only for the units that it was given.
    const StopReason own = reason_ == StopReason::kOptimal ? StopReason::kStalled : reason_;
    return Outcome{std::move(best_.solution), rounds_.LimitMet().value_or(own), stats};
  }

 private:
  // However late it is, the first round runs, so that every copy has a place.
  bool MayGoOn() const { return status_.ok() && (round_count_ == 0 || !rounds_.LimitMet()); }

  // A round may overdraw a small number of moves, but a first layout takes none.
  bool MayConstruct() const {
    return MayGoOn() || (status_.ok() && rounds_.LimitMet() == StopReason::kMoveLimit);
  }

  std::vector<Line> Openings(bool is_thorough) {
    std::vector<Line> lines;
    if (const std::optional<Solution>& earlier = assignment_.options.warm_start) {
      const Solution start =
          finisher_.Mended(finisher_.WithoutSurplus(finisher_.Mended(*earlier), true));
      if (finisher_.checker().Check(start, 1).empty())
        best_ = {start, finisher_.SharedLength(start)};
      lines.push_back(Reopened(start));
      if (!is_thorough) return lines;
    }
    lines.push_back({Frozen(parts_, {})});
    if (std::optional<Units> boxes = is_thorough ? Boxed(parts_) : std::nullopt)
      lines.push_back({*std::move(boxes), true});
    return lines;
  }

  // A filler in a frozen block would be as good as required, so the planner adds them anew.
  Line Reopened(const Solution& solution) const {
    const Solution required = finisher_.WithoutSurplus(solution, false);
    if (finisher_.checker().Check(required, 1).empty()) return {Frozen(parts_, required)};
    return {Frozen(parts_, finisher_.Mended(finisher_.Closed(required, ClosingAlarm())))};
  }

  void Pursue(Line& line, double share, bool is_main) {
    Run(line, share, assignment_.depth, is_main);
    if (!line.is_guess || !line.result || line.result->solution.unplaced.empty() || !MayConstruct())
      return;
    Line completion = Reopened(line.result->solution);
    Run(completion, kCompletionShare, Depth::kConstructed, false);
    line.result = std::move(completion.result);
  }

  void Run(Line& line, double share, Depth depth, bool is_main) {
    const SolveOptions& given = assignment_.options;
    const SolveOptions options{given.algorithm, given.seed + round_count_++, given.igaa,
                               line.units.start};
    const auto search = [&](Budget budget, Listener& listener) {
      if (budget.generations && !is_main) budget.generations = 0;
      if (budget.stall_time && !is_main)
        budget.stall_time =
            std::chrono::duration_cast<Clock::duration>(*budget.stall_time * kTrialShare);
      if (budget.deadline) budget.deadline = std::min(*budget.deadline, LatestEndOfRound());
      absl::StatusOr<Outcome> outcome =
          planner_(assignment_.For(line.units.problem(), options, depth), budget, listener);
      running_ = nullptr;
      return outcome;
    };
    running_ = &line;
    const absl::StatusOr<StopReason> reason =
        rounds_.Run(share, search, [&](const Solution& found) {
          line.units.start = found;
          has_news_ = true;
          ShowIfDue();
        });
    has_news_ = false;
    status_ = reason.status();
    if (!reason.ok()) return;
    reason_ = *reason;
    line.result = Finish(line);
  }

  // Closes the gaps of the planner's latest solution, and keeps it if it is the best.
  std::optional<Ranked> Finish(const Line& line) {
    const Clock::time_point start = Clock::now();
    Ranked ranked{finisher_.Closed(line.units.Expanded(*line.units.start), ClosingAlarm())};
    if (!finisher_.checker().Check(ranked.solution, 1).empty()) {
      if (!line.is_guess) ++rejected_;
      ranked.solution = finisher_.Mended(ranked.solution);
      if (!finisher_.checker().Check(ranked.solution, 1).empty()) return std::nullopt;
    }
    ranked.shared = finisher_.SharedLength(ranked.solution);
    finishing_time_ = Clock::now() - start;
    if (!IsBehind(ranked, best_)) best_ = ranked;
    Show(best_.solution);
    return ranked;
  }

  void ShowIfDue() {
    if (running_ == nullptr || !has_news_ || Clock::now() < next_showing_) return;
    const Clock::time_point start = Clock::now();
    has_news_ = false;
    if (!budget_.moves && !budget_.generations) {
      Finish(*running_);
    } else if (!running_->is_guess) {
      // Which solutions are seen here depends on the clock, so counted work must not build on them.
      Solution found = running_->units.Expanded(*running_->units.start);
      FillFigures(problem_, found);
      if (finisher_.checker().Check(found, 1).empty()) Show(found);
    }
    next_showing_ = start + (Clock::now() - start) * kWorkPerClosing;
  }

  void Show(const Solution& solution) {
    if (shown_ && !TakesMore(*shown_, solution)) return;
    shown_ = solution;
    rounds_.Show(solution);
  }

  bool IsBehind(const Ranked& a, const Ranked& b) const {
    if (TakesMore(a.solution, b.solution)) return true;
    return !TakesMore(b.solution, a.solution) && a.shared < b.shared - parts_.tolerance();
  }

  bool TakesMore(const Solution& a, const Solution& b) const {
    return IsWorse(finisher_.ForRanking(a), finisher_.ForRanking(b), problem_);
  }

  // It leaves time to finish the round's solution, but gives the planner most of what is left.
  Clock::time_point LatestEndOfRound() const {
    const Clock::duration left = *budget_.deadline - Clock::now();
    return *budget_.deadline -
           std::min(2 * finishing_time_.value_or(left / 20) + checks_time_, left / 2);
  }

  Alarm ClosingAlarm() const {
    if (budget_.cancellation.stop_requested()) return {Clock::now() + kClosingAfterStop};
    Alarm alarm = AlarmOf(budget_);
    if (budget_.deadline) alarm.at -= checks_time_;
    return alarm;
  }

  StockPlanner planner_;
  const Assignment& assignment_;
  const Problem& problem_;
  const TrueParts& parts_;
  const Finisher finisher_;
  const Budget budget_;
  Rounds rounds_;
  Ranked best_;
  std::optional<Solution> shown_;
  absl::Status status_;
  StopReason reason_ = StopReason::kTimeLimit;
  int round_count_ = 0;
  int64_t rejected_ = 0;
  const Line* running_ = nullptr;
  bool has_news_ = false;
  Clock::time_point next_showing_;
  Clock::duration checks_time_{};
  std::optional<Clock::duration> finishing_time_;
};

}  // namespace
}  // namespace nestd::common_cuts

namespace nestd {

absl::StatusOr<Outcome> SearchWithCommonCuts(StockPlanner planner, const Assignment& assignment,
                                             const Budget& budget, Listener& listener) {
  const Problem& problem = assignment.problem;
  if (problem.machine && problem.machine->common_cuts && !problem.coil && !problem.guillotine) {
    const common_cuts::TrueParts parts(problem);
    if (parts.has_flanks())
      return common_cuts::CommonCutSearch(planner, assignment, parts, budget, listener).Search();
  }
  return planner(assignment, budget, listener);
}

}  // namespace nestd
