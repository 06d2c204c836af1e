#include "core/planning/search/last_layout_step.h"

#include "core/planning/search/bounds.h"

namespace nestd {

bool LastLayoutStep::Suits(const Plan& plan) {
  return plan.layouts.empty() || plan.layouts.back().items.size() <= kMostInWindow;
}

void LastLayoutStep::Restart() {
  const Catalog& catalog = lanes_.catalog();
  revision_ = monitor_.revision();
  plan_ = monitor_.best();
  window_ = WindowOn(catalog, plan_.layouts.back());
  Scene& scene = window_.scene;
  scene.least_end =
      std::max(scene.least_end, LeastRightEnd(catalog, plan_.layouts.back()) + window_.offset.x);
  search_.emplace(lanes_, monitor_, scene, monitor_.schedule().annealing.quick_coolings, random_);
}

void LastLayoutStep::OfferRecord() {
  Apply(window_, search_->record(), plan_.layouts.back());
  monitor_.Offer(plan_);
  // Once another layout is the last, the scene must be made anew.
  if (monitor_.best().layouts.back() == plan_.layouts.back()) revision_ = monitor_.revision();
}

bool LastLayoutStep::Work(Quota quota) {
  while (quota.moves > 0 && monitor_.Continue(quota)) {
    if (monitor_.best().layouts.empty()) return false;
    if (revision_ != monitor_.revision()) Restart();
    if (search_->is_done()) return false;
    const double end = search_->record().end();
    quota.moves -= search_->Work(monitor_.time().progress());
    if (search_->record().end() < end) OfferRecord();
  }
  return true;
}

}  // namespace nestd
