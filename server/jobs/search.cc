#include "server/jobs/search.h"

#include <algorithm>
#include <exception>
#include <new>

#include "absl/strings/str_cat.h"
#include "core/cutting/machine_work.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

constexpr int kHistoryLength = 200;
// What a resumed job gets when its time is up and it has no complete layout to show for it.
constexpr Clock::duration kLeastSecondChance = std::chrono::seconds(1);

// Drops the point that is closest in time to its neighbours, which changes the plot least.
void Thin(google::protobuf::RepeatedPtrField<pb::Improvement>& history) {
  if (history.size() <= kHistoryLength) return;
  const auto gap = [&](int i) {
    return FromProto(history[i + 1].elapsed()) - FromProto(history[i - 1].elapsed());
  };
  int densest = 1;
  for (int i = 2; i + 1 < history.size(); ++i) {
    if (gap(i) < gap(densest)) densest = i;
  }
  history.erase(history.begin() + densest);
}

void Summarise(const Solution& solution, pb::Progress& progress) {
  int placed = 0;
  int unplaced = 0;
  for (const Layout& layout : solution.layouts)
    placed += static_cast<int>(layout.placements.size());
  for (const Unplaced& entry : solution.unplaced) unplaced += entry.quantity;
  progress.set_utilization(solution.utilization);
  progress.set_net_utilization(solution.net_utilization);
  progress.set_least_sheets(solution.least_sheets);
  progress.set_placed(placed);
  progress.set_unplaced(unplaced);
  progress.set_layouts(static_cast<int>(solution.layouts.size()));
  progress.set_length(solution.layouts.empty() ? 0 : solution.layouts.back().length);
  progress.set_cost(solution.cost);
  progress.set_value(solution.value);
  progress.set_value_bound(solution.value_bound);
}

Clock::duration OwnTime(const pb::Job& job, const ServiceOptions& options) {
  if (!job.progress().has_time_limit()) return options.max_job_time;
  return FromProto(job.progress().time_limit());
}

bool RanOutOfTime(const Solution& solution) {
  return std::ranges::count(solution.unplaced, UnplacedReason::kOutOfTime, &Unplaced::reason) > 0;
}

}  // namespace

absl::Status OutOfMemory() {
  return Error(absl::StatusCode::kResourceExhausted, "OUT_OF_MEMORY",
               "the job needs more memory than the server has; split it, or allow fewer angles");
}

Search::Search(const JobContext& context, Claim claim, std::function<void()> on_improvement)
    : context_(context),
      on_improvement_(std::move(on_improvement)),
      earlier_work_(claim.job.progress().stats()),
      earlier_time_(FromProto(earlier_work_.elapsed())),
      latest_end_(start_ +
                  std::min<Clock::duration>(context.options.max_job_time - earlier_time_,
                                            claim.stop_in.value_or(context.options.max_job_time))),
      is_bound_by_call_(claim.stop_in &&
                        earlier_time_ + *claim.stop_in < OwnTime(claim.job, context.options)),
      claim_(std::move(claim)),
      progress_(ProgressOf(claim_.job)) {}

absl::StatusOr<StopReason> Search::Run(const std::stop_token& stop) {
  try {
    absl::StatusOr<StopReason> reason = Solve(stop);
    if (reason.ok()) MeasureBest(stop);
    return reason;
  } catch (const std::bad_alloc&) {
    return OutOfMemory();
  } catch (const std::exception& error) {
    return absl::InternalError(absl::StrCat("the search failed: ", error.what()));
  }
}

absl::StatusOr<StopReason> Search::Solve(const std::stop_token& stop) {
  {
    pb::NestRequest request;
    if (!request.ParseFromString(std::exchange(claim_.request, {}))) {
      return absl::DataLossError("the stored request is damaged");
    }
    absl::StatusOr<JobSpec> spec = ToAdmittedJobSpec(request);
    NESTD_RETURN_IF_ERROR(spec.status());
    spec_ = *std::move(spec);
  }
  NESTD_RETURN_IF_ERROR(Resume());
  Budget budget = RemainingBudget();
  budget.cancellation = stop;
  if (budget.deadline) deadline_ = *budget.deadline;
  if (resumed_from_ && budget.deadline && *budget.deadline <= start_) return StopReason::kTimeLimit;

  ThreadPool::Share share(context_.pool, spec_.threads);
  absl::StatusOr<Outcome> outcome =
      context_.options.solver(spec_.problem, spec_.options, budget, *this, context_.cache, share);
  NESTD_RETURN_IF_ERROR(outcome.status());
  OnProgress(outcome->stats);
  auto last = std::make_shared<const Solution>(std::move(outcome->solution));
  if (!resumed_from_ || !IsWorse(*last, *resumed_from_, spec_.problem)) {
    const bool is_improvement = !best_ || IsWorse(*best_, *last, spec_.problem);
    Keep(std::move(last), is_improvement);
  }
  return outcome->stop_reason;
}

// Tool paths are planned for the last layout only. What there is no time for keeps its estimate.
void Search::MeasureBest(const std::stop_token& stop) {
  if (!best_ || !spec_.problem.machine) return;
  const Clock::time_point end =
      std::min(latest_end_, Clock::now() + context_.options.max_overrun / 2);
  Solution timed = *best_;
  cutting::MeasureWork(spec_.problem, timed,
                       [&] { return !stop.stop_requested() && Clock::now() < end; });
  Keep(std::make_shared<const Solution>(std::move(timed)), /*is_improvement=*/false);
}

absl::Status Search::Resume() {
  if (!claim_.saved_result) return absl::OkStatus();
  pb::NestResult result;
  if (!result.ParseFromString(*std::exchange(claim_.saved_result, std::nullopt))) {
    return absl::DataLossError("the stored result is damaged");
  }
  absl::StatusOr<Solution> saved = ToSolution(result, spec_.problem);
  NESTD_RETURN_IF_ERROR(saved.status());
  for (int i = 0; i < result.coil().by_width_size(); ++i) {
    pb::NestResult alone;
    *alone.add_layouts() = result.coil().by_width(i);
    const absl::StatusOr<Solution> own = ToSolution(alone, spec_.problem);
    NESTD_RETURN_IF_ERROR(own.status());
    saved->coil.by_width[i] = own->layouts[0];
  }
  // A search that was stopped before it had placed everything has not outdone the caller's start.
  if (!spec_.options.warm_start || !RanOutOfTime(*saved)) {
    spec_.options.warm_start = *saved;
    spec_.options.keep_remnant_ids = true;
  }
  resumed_from_ = std::make_shared<const Solution>(*std::move(saved));
  Keep(resumed_from_, /*is_improvement=*/false);
  return absl::OkStatus();
}

Budget Search::RemainingBudget() const {
  Budget budget = spec_.budget;
  if (budget.generations) {
    budget.generations = std::max<int64_t>(*budget.generations - earlier_work_.generations(), 1);
  }
  if (budget.moves) budget.moves = std::max<int64_t>(*budget.moves - earlier_work_.moves(), 1);
  // A deadline would make counted work depend on the clock, so those jobs are stopped instead.
  if (spec_.time_limit) {
    Clock::duration left = *spec_.time_limit - earlier_time_;
    if (!resumed_from_ || RanOutOfTime(*resumed_from_)) {
      left = std::max(left, std::min(*spec_.time_limit, kLeastSecondChance));
    }
    budget.deadline = std::min(start_ + left, latest_end_);
  }
  return budget;
}

void Search::OnImprovement(const Solution& solution, const SearchStats& stats) {
  OnProgress(stats);
  // A resumed search starts by finding its own starting point.
  if (resumed_from_ && !IsWorse(*resumed_from_, solution, spec_.problem)) return;
  Keep(std::make_shared<const Solution>(solution), /*is_improvement=*/true);
  on_improvement_();
}

void Search::OnProgress(const SearchStats& stats) {
  context_.metrics.WorkDone(work_, stats);
  const std::lock_guard lock(mutex_);
  work_ = stats;
}

void Search::Keep(std::shared_ptr<const Solution> solution, bool is_improvement) {
  const std::lock_guard lock(mutex_);
  best_ = std::move(solution);
  pb::Progress& progress = *progress_.mutable_progress();
  Summarise(*best_, progress);
  if (!is_improvement) return;
  progress.set_improvements(progress.improvements() + 1);
  pb::Improvement& point = *progress_.add_history();
  *point.mutable_elapsed() = ToProto(Elapsed());
  point.set_utilization(best_->utilization);
  point.set_net_utilization(best_->net_utilization);
  point.set_value(best_->value);
  Thin(*progress_.mutable_history());
}

Report Search::MakeReport(int saved_improvement) const {
  std::unique_lock lock(mutex_);
  Report report{.progress = progress_};
  const std::shared_ptr<const Solution> best = best_;
  const SearchStats work = work_;
  lock.unlock();

  pb::SearchStats& stats = *report.progress.mutable_progress()->mutable_stats();
  *stats.mutable_elapsed() = ToProto(Elapsed());
  stats.set_generations(earlier_work_.generations() + work.generations);
  stats.set_evaluations(earlier_work_.evaluations() + work.evaluations);
  stats.set_moves(earlier_work_.moves() + work.moves);
  if (best && report.progress.progress().improvements() != saved_improvement) {
    report.result = ToProto(*best, spec_.problem);
    *report.result->mutable_stats() = stats;
  }
  return report;
}

}  // namespace nestd
