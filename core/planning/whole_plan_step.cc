#include "core/planning/whole_plan_step.h"

#include <numeric>

#include "core/planning/bounds.h"

namespace nestd {

bool WholePlanStep::Suits(const Plan& plan) { return CountItems(plan) <= kMostInWindow; }

void WholePlanStep::Restart() {
  const Catalog& catalog = lanes_.catalog();
  revision_ = monitor_.revision();
  plan_ = monitor_.best();
  std::vector<int> layouts(plan_.layouts.size());
  std::iota(layouts.begin(), layouts.end(), 0);
  window_ = WindowOnLayouts(catalog, plan_, layouts);
  Scene& scene = window_.scene;
  scene.least_end =
      std::max(scene.least_end, LeastRightEnd(catalog, plan_) + window_.offsets.back().x);
  record_ = scene;
  compactor_.emplace(lanes_, monitor_, scene, random_);
  idle_moves_ = 0;
}

void WholePlanStep::OfferRecord() {
  Plan plan = plan_;
  Apply(window_, record_, plan);
  const std::vector<Item> last = plan.layouts.back().items;
  monitor_.Offer(std::move(plan));
  // Once the last layout is emptied, or another is shorter, the scene must be made anew.
  const Plan& kept = monitor_.best();
  if (kept.layouts.size() == plan_.layouts.size() && kept.layouts.back().items == last) {
    revision_ = monitor_.revision();
  }
}

void WholePlanStep::LeavePlateau() {
  const Schedule::WholePlan& schedule = monitor_.schedule().whole_plan;
  const double progress = monitor_.progress();
  const bool is_late = progress >= schedule.best_valley_from;
  const bool is_behind = compactor_->best().end() > record_.end();
  const double patience = schedule.plateau * record_.movable * record_.movable;
  if (is_late ? is_behind : progress < schedule.restarts_until && idle_moves_ > patience) {
    compactor_.emplace(lanes_, monitor_, is_late ? record_ : window_.scene, random_);
    idle_moves_ = 0;
  }
}

bool WholePlanStep::Work(Quota quota) {
  while (quota.moves > 0 && monitor_.Continue(quota)) {
    if (monitor_.best().layouts.empty()) return false;
    if (revision_ != monitor_.revision()) Restart();
    if (compactor_->is_done()) return false;
    LeavePlateau();
    const double end = compactor_->best().end();
    const int64_t made = compactor_->Work(monitor_.progress(), true);
    quota.moves -= made;
    idle_moves_ = compactor_->best().end() < end ? 0 : idle_moves_ + made;
    if (compactor_->best().end() < record_.end()) {
      record_ = compactor_->best();
      OfferRecord();
    }
  }
  return true;
}

}  // namespace nestd
