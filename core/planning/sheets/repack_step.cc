#include "core/planning/sheets/repack_step.h"

#include "core/planning/sheets/proposals.h"

namespace nestd {
namespace {

constexpr int kMostRepackQuotas = 4;
// An attempt ends after so many moves an item without a gain. The nearer it has come to its goal
// than the far share of the length, the longer it goes on, up to the near miss's multiple.
constexpr double kPatience = 1500;
constexpr double kFarExcess = 0.06;
constexpr double kNearMiss = 100;
constexpr int kProposalsTried = 8;
constexpr int kNearFavour = 6;

}  // namespace

void RepackStep::Accept(Plan plan) {
  const Catalog& catalog = lanes_.catalog();
  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  const Alarm alarm = monitor_.time().alarm();
  plan = lanes_.MakeDecoder(0, alarm).Extend(std::move(plan), missing);
  if (!alarm.Rang()) failures_ = monitor_.Offer(std::move(plan)) ? 0 : failures_ + 1;
}

bool RepackStep::Begin() {
  const Catalog& catalog = lanes_.catalog();
  for (int i = 0; i < kProposalsTried; ++i) {
    std::optional<Proposal> proposal;
    if (random_.Chance(0.8)) proposal = ProposeInsertion(catalog, monitor_.best(), random_);
    if (!proposal) {
      proposal = ProposeRestocking(lanes_.MakeDecoder(0, monitor_.time().alarm()), monitor_.best(),
                                   random_);
    }
    if (!proposal) continue;
    if (proposal->guests.empty()) {
      Accept(std::move(proposal->plan));
      continue;
    }
    std::optional<Window> window =
        StretchedWindow(catalog, proposal->plan, proposal->layouts, proposal->guests, random_);
    if (!window) continue;
    plan_ = std::move(proposal->plan);
    window_ = std::move(*window);
    rival_ = monitor_.score();
    idle_moves_ = 0;
    compactor_.emplace(lanes_, monitor_, window_.scene, random_);
    return true;
  }
  return false;
}

bool RepackStep::Work(Quota quota) {
  // Parts placed and sheets saved rank above length, so its turns grow longer than others'.
  quota.moves = std::clamp(monitor_.stats().moves, quota.moves, kMostRepackQuotas * quota.moves);
  // Missing parts rank above everything, so failures do not make them less urgent.
  if (monitor_.score().places_all_that_fit) quota.moves >>= std::min(failures_, 4);
  while (quota.moves > 0 && monitor_.Continue(quota)) {
    if (monitor_.time().progress() >= monitor_.schedule().compaction.repack_until) return false;
    if (compactor_ && CompareStock(monitor_.score(), rival_) < 0) compactor_.reset();
    if (!compactor_ && !Begin()) return false;

    const double end = compactor_->best().end();
    const int64_t made = compactor_->Work(monitor_.time().progress(), false);
    const Scene& scene = compactor_->best();
    idle_moves_ = scene.end() < end ? 0 : idle_moves_ + made;
    const double excess =
        (scene.end() - scene.least_end) * scene.elastic_containers / scene.length();
    // Near its goal, an attempt is worth far more than anything else that could use the moves.
    const bool is_near = excess < kFarExcess / 2;
    quota.moves -= (is_near ? made / kNearFavour : made) + 1;
    const double patience = kPatience * scene.movable *
                            Clamp(kFarExcess * kFarExcess / (excess * excess), 1, kNearMiss);
    if (scene.end() <= scene.least_end + lanes_.catalog().tolerance() / 2) {
      Apply(window_, scene, plan_);
      compactor_.reset();
      Accept(std::move(plan_));
    } else if (compactor_->is_done() || idle_moves_ > patience) {
      compactor_.reset();
      failures_ = is_near ? 0 : failures_ + 1;
    }
  }
  return true;
}

}  // namespace nestd
