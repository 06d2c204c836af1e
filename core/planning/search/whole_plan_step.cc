#include "core/planning/search/whole_plan_step.h"

#include <numeric>

#include "core/planning/search/bounds.h"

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
  search_.emplace(lanes_, monitor_, scene, monitor_.schedule().annealing.quick_coolings, random_);
}

void WholePlanStep::OfferRecord() {
  Plan plan = plan_;
  Apply(window_, search_->record(), plan);
  const std::vector<Item> last = plan.layouts.back().items;
  monitor_.Offer(std::move(plan));
  // Once the last layout is emptied, or another is shorter, the scene must be made anew.
  const Plan& kept = monitor_.best();
  if (kept.layouts.size() == plan_.layouts.size() && kept.layouts.back().items == last) {
    revision_ = monitor_.revision();
  }
}

bool WholePlanStep::Work(Quota quota) {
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
