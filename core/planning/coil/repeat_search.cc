#include "core/planning/coil/repeat_search.h"

#include <numeric>

#include "core/model/checker.h"
#include "core/model/figures.h"
#include "core/model/rules.h"
#include "core/planning/coil/joined_kit.h"
#include "core/planning/coil/rows.h"
#include "core/planning/coil/shear.h"
#include "core/planning/coil/sweep.h"
#include "core/planning/search/monitor.h"
#include "core/planning/search/rounds.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr int kMostInRows = 10;
constexpr int kMostInLateRows = 60;
constexpr int kLeastInJoinedKit = 4;
constexpr int kStepsPerSlice = 16;
constexpr double kMostSwing = 30;  // Degrees, as on common swing shears.
constexpr Clock::duration kLastCheck = 15ms;

// The best layout on one size of coil.
struct Standing {
  CoilSize size;
  Layout best;
  Repeat swept;
  Layout kit;  // The best of the kit that is searched, which may be a shorter repeat.

  double area() const { return best.placements.empty() ? kInfinity : best.pitch * best.width; }
};

class RepeatSearch {
 public:
  RepeatSearch(const Assignment& assignment, const LoneBlanks& lone, std::vector<int> copies,
               Budget budget, Listener& listener)
      : assignment_(assignment),
        problem_(assignment.problem),
        blanks_(lone.blanks()),
        lone_(lone),
        checker_(problem_),
        rounds_(LessLastCheck(std::move(budget)), listener, [this] { ReportIfDue(); }),
        copies_(std::move(copies)) {
    for (const CoilSize& size : blanks_.Sizes()) standings_.push_back({size});
    for (const int each : copies_) {
      count_ += each;
      factor_ = std::gcd(factor_, each);
    }
  }

  Outcome Search() {
    if (count_ == 0) {
      const Solution nothing = Result();
      const auto is_proven = [](const Unplaced& left) {
        return left.reason == UnplacedReason::kTooLarge;
      };
      return {nothing, std::ranges::all_of(nothing.unplaced, is_proven) ? StopReason::kOptimal
                                                                        : StopReason::kStalled};
    }
    for (Standing& standing : standings_)
      Offer(standing, lone_.InShortestBoxes(copies_, standing.size));
    if (assignment_.options.warm_start) OfferWarmStart(*assignment_.options.warm_start);
    ReportIfDue();
    if (assignment_.depth == Depth::kRough) return {Result(), reason_};
    const bool is_full = assignment_.depth == Depth::kFull;
    const int kit = FactorNearest(assignment_.schedule.kits.best_size);
    const bool has_kit = count_ / kit >= kLeastInJoinedKit;
    for (const int size : {1, kMostSwept}) {
      if (!Divides(size)) continue;
      ForEachSize(size == count_ ? 0.75 : 0.15,
                  [&](Standing& standing, const Budget& budget, Listener& /*listener*/) {
                    return RunSweep(standing, size, budget);
                  });
    }
    if (std::ranges::count(copies_, 0) + 1 == std::ssize(copies_)) Compare();
    for (int size = kMostInRows; size > kMostSwept && is_full; --size) {
      if (!Divides(size)) continue;
      ForEachSize(has_kit ? 2.0 / Max(size, count_ / 2.0) : 1,
                  [&](Standing& standing, const Budget& budget, Listener& listener) {
                    return RunRows(standing, size, budget, listener);
                  });
      break;
    }
    const auto run_kit = [&](Standing& standing, const Budget& budget, Listener& listener) {
      return RunKit(standing, kit, budget, listener);
    };
    if (has_kit && standings_.size() > 1) ForEachSize(is_full ? 0.5 : 1, run_kit);
    if (has_kit && (is_full || standings_.size() == 1)) Run(Leader(), 1, run_kit);
    // A joined kit stalls at the length of a blank's box. In rows, slanted blanks come closer.
    if (const int size = count_ / kit; is_full && reason_ == StopReason::kStalled &&
                                       size > kMostInRows && size <= kMostInLateRows) {
      Run(Leader(), 1, [&](Standing& standing, const Budget& budget, Listener& listener) {
        return RunRows(standing, size, budget, listener);
      });
    }
    if (is_news_) Report();
    return {Result(), rounds_.LimitMet().value_or(reason_), rounds_.stats()};
  }

 private:
  static Budget LessLastCheck(Budget budget) {
    if (budget.deadline) *budget.deadline -= kLastCheck;
    return budget;
  }

  // Whether a repeat of so many copies has the job's ratio, and goes into the job's.
  bool Divides(int size) const { return count_ % size == 0 && factor_ % (count_ / size) == 0; }

  int FactorNearest(double best_size) const {
    int best = 1;
    for (int factor = 2; factor <= factor_; ++factor) {
      if (factor_ % factor == 0 && count_ >= 0.75 * best_size * factor) best = factor;
    }
    return best;
  }

  // An entry for each copy of a repeat of so many.
  std::vector<int> PartsOf(int size) const {
    std::vector<int> parts;
    for (int part = 0; part < std::ssize(copies_); ++part)
      parts.insert(parts.end(), copies_[part] * size / count_, part);
    return parts;
  }

  CoilSize Shortened(CoilSize size, int copies) const {
    size.most_pitch *= static_cast<double>(copies) / count_;
    return size;
  }

  void OfferWarmStart(const Solution& earlier) {
    if (earlier.layouts.empty()) return;
    const Layout& source = earlier.layouts[0];
    const Layout layout{
        .placements = source.placements, .pitch = source.pitch, .width = source.width};
    std::vector<int> copies(copies_.size());
    for (const Placement& placement : layout.placements) {
      if (placement.part < 0 || placement.part >= std::ssize(copies)) return;
      ++copies[placement.part];
    }
    for (Standing& standing : standings_) {
      const bool is_own =
          layout.width >= standing.size.least_width && layout.width <= standing.size.most_width;
      if (is_own && copies == copies_ && Keep(standing, layout)) standing.kit = layout;
    }
  }

  bool Offer(Standing& standing, const Repeat& repeat) {
    return !repeat.blanks.empty() &&
           Keep(standing, blanks_.ToLayout(repeat, standing.size, count_ / repeat.blanks.size()));
  }

  bool Keep(Standing& standing, const Layout& layout) {
    if (!(layout.pitch * layout.width < standing.area() * (1 - 1e-9))) return false;
    Solution alone{{layout}};
    for (int part = 0; part < std::ssize(copies_); ++part) {
      if (copies_[part] < problem_.parts[part].quantity)
        alone.unplaced.push_back({part, problem_.parts[part].quantity - copies_[part]});
    }
    if (!checker_.Check(alone, 1).empty()) return false;
    is_news_ |= layout.pitch * layout.width < Leader().area();
    standing.best = layout;
    return true;
  }

  Standing& Leader() { return *std::ranges::min_element(standings_, {}, &Standing::area); }

  template <typename Work>
  void Run(Standing& standing, double share, Work work) {
    if (rounds_.LimitMet()) return;
    const auto search = [&](const Budget& budget, Listener& listener) {
      return work(standing, budget, listener);
    };
    reason_ = *rounds_.Run(share, search, [](const Solution& /*none*/) {});
  }

  template <typename Work>
  void ForEachSize(double share, Work work) {
    const double each = share / standings_.size();
    for (size_t i = 0; i < standings_.size(); ++i) Run(standings_[i], each / (1 - i * each), work);
  }

  Outcome RunSweep(Standing& standing, int copies, const Budget& budget) {
    const Alarm alarm = AlarmOf(budget);
    for (const Repeat& repeat : Sweep(blanks_, PartsOf(copies), Shortened(standing.size, copies),
                                      assignment_.executor, alarm)) {
      if (Offer(standing, repeat)) standing.swept = repeat;
    }
    return {{}, alarm.Rang() ? StopReason::kTimeLimit : StopReason::kStalled};
  }

  Outcome RunRows(Standing& standing, int copies, const Budget& budget, Listener& listener) {
    std::vector<RowSearch> lanes;
    const int count =
        CountedLanes(budget, assignment_.schedule).value_or(assignment_.executor.concurrency());
    lanes.reserve(count);
    for (int lane = 0; lane < count; ++lane) {
      lanes.emplace_back(blanks_, PartsOf(copies), Shortened(standing.size, copies), standing.swept,
                         assignment_.cache, MixBits(assignment_.options.seed) + lane,
                         AlarmOf(budget));
    }
    const Alarm alarm = AlarmOf(budget);
    SearchStats stats;
    for (Clock::time_point gained = Clock::now();
         !std::ranges::all_of(lanes, &RowSearch::has_stalled);) {
      if (alarm.Rang()) return {{}, StopReason::kTimeLimit, stats};
      if (budget.moves && stats.moves >= *budget.moves) return {{}, StopReason::kMoveLimit, stats};
      if (budget.stall_time && Clock::now() - gained > *budget.stall_time) break;
      assignment_.executor.ParallelFor(count, [&](int lane) {
        for (int step = 0; step < kStepsPerSlice && !alarm.Rang(); ++step) lanes[lane].Step();
      });
      stats.moves += count * kStepsPerSlice * copies;
      for (const RowSearch& lane : lanes) {
        if (lane.best().area * count_ / copies < standing.area() && Offer(standing, lane.best()))
          gained = Clock::now();
      }
      listener.OnProgress(stats);
    }
    return {{}, StopReason::kStalled, stats};
  }

  // Where the width is open, a kit about as wide as it is long loses least at the edges.
  double KitWidth(const Standing& standing, int factor) const {
    double area = 0;
    double height = 0;
    for (int part = 0; part < std::ssize(copies_); ++part) {
      if (copies_[part] == 0) continue;
      area += copies_[part] * SignedArea(blanks_.HullOf({part})) / factor;
      height = Max(height, blanks_.BoundsOf(lone_.Lowest(part)).height());
    }
    return standing.size.WidthFor(
        std::max({height, std::sqrt(area), 1.3 * area * factor / standing.size.most_pitch}));
  }

  Outcome RunKit(Standing& standing, int factor, Budget budget, Listener& listener) {
    if (assignment_.depth != Depth::kFull) budget.moves = 1;
    Layout& kit = standing.kit;
    if (kit.placements.empty()) kit = {.pitch = kInfinity, .width = KitWidth(standing, factor)};
    if (!kit.placements.empty()) factor = count_ / kit.placements.size();
    std::vector<int> copies = copies_;
    for (int& each : copies) each /= factor;
    return SearchJoinedKit(assignment_, copies, Layout(kit), budget, listener,
                           [&](const Layout& found) {
                             if (found.pitch >= kit.pitch) return;
                             kit = found;
                             Repeat repeat{.pitch = found.pitch};
                             for (const Placement& placement : found.placements)
                               repeat.blanks.push_back(blanks_.ToBlank(placement));
                             Offer(standing, repeat);
                           });
  }

  // For a single kind of blank.
  void Compare() {
    const int part = PartsOf(count_)[0];
    choices_.rectangle = BestSheared(blanks_, part, 0);
    choices_.trapezoid = BestSheared(blanks_, part, kMostSwing);
    if (count_ > kMostSwept) return;
    Run(standings_[0], 1, [&](Standing& /*any*/, const Budget& budget, Listener& /*listener*/) {
      choices_.by_angle = SweepGrain(blanks_, part, count_, assignment_.executor, AlarmOf(budget));
      return Outcome{{}, reason_};
    });
  }

  Solution Result() {
    Solution solution{.coil = choices_};
    for (const Standing& standing : standings_) {
      if (standing.best.placements.empty() || problem_.coil->widths.empty()) continue;
      Solution alone{{standing.best}};
      FillFigures(problem_, alone);
      solution.coil.by_width.push_back(alone.layouts[0]);
    }
    if (Leader().area() < kInfinity) solution.layouts = {Leader().best};
    for (int part = 0; part < std::ssize(copies_); ++part) {
      const int left =
          problem_.parts[part].quantity - (solution.layouts.empty() ? 0 : copies_[part]);
      if (left > 0)
        solution.unplaced.push_back(
            {part, left, lone_.Misfit(part).value_or(UnplacedReason::kStockUsedUp)});
    }
    FillFigures(problem_, solution);
    return solution;
  }

  void ReportIfDue() {
    if (is_news_ && Clock::now() >= next_report_) Report();
  }

  void Report() {
    is_news_ = false;
    next_report_ = Clock::now() + kReportInterval;
    rounds_.Show(Result());
  }

  const Assignment& assignment_;
  const Problem& problem_;
  const Blanks& blanks_;
  const LoneBlanks& lone_;
  const Checker checker_;
  Rounds rounds_;
  const std::vector<int> copies_;  // Of each part.
  int count_ = 0;
  int factor_ = 0;  // Common to the quantities.
  std::vector<Standing> standings_;
  CoilChoices choices_;
  StopReason reason_ = StopReason::kStalled;
  bool is_news_ = false;
  Clock::time_point next_report_;
};

}  // namespace

Outcome SearchRepeat(const Assignment& assignment, const LoneBlanks& lone, std::vector<int> copies,
                     const Budget& budget, Listener& listener) {
  return RepeatSearch(assignment, lone, std::move(copies), budget, listener).Search();
}

}  // namespace nestd
