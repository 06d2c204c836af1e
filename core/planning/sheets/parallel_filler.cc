#include "core/planning/sheets/parallel_filler.h"

namespace nestd {

std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<Ware>& wares) {
  std::vector<int> copies(catalog.parts().size());
  for (const Ware& ware : wares) copies[ware.part] = ware.most;
  return LargestFirst(catalog, copies, true);
}

ParallelFiller::ParallelFiller(const Crew& crew, SheetPool* pool) : crew_(crew), pool_(pool) {
  for (int lane = 0; lane < crew.lanes.count(); ++lane) {
    tasks_.push_back({std::make_unique<SheetFiller>(crew.lanes.TablesFor(lane, false, false),
                                                    crew.schedule(), crew.random)});
  }
}

bool ParallelFiller::is_busy() const {
  return std::ranges::any_of(tasks_, [](const Task& task) { return !task.filler->is_done(); });
}

void ParallelFiller::Rest() {
  for (Task& task : tasks_) task.filler->Stop();
}

void ParallelFiller::Assign(int lane, const PlanLayout& layout, std::vector<Ware> wares,
                            const Quota& quota, bool may_anneal, double overhang) {
  Task& task = tasks_[lane];
  task = {std::move(task.filler), quota, crew_.progress()};
  const Schedule::Filling& schedule = crew_.schedule().filling;
  const MoveTables tables = crew_.lanes.TablesFor(lane, task.start >= schedule.finer_from,
                                                  task.start >= schedule.turning_from);
  const double moves =
      Min(quota.moves, crew_.monitor.time().MovesUntil(quota.until) / crew_.lanes.count());
  task.filler->Start(layout, std::move(wares), tables, may_anneal ? moves : 0, overhang);
}

void ParallelFiller::Work() {
  const double now = crew_.progress();
  for (Task& task : tasks_) {
    const double share = task.quota.until - task.start;
    task.spent = Max(task.spent, share > 0 ? (now - task.start) / share : 1);
  }
  const Alarm alarm = crew_.alarm();
  const auto step = [&](int lane) {
    Task& task = tasks_[lane];
    if (task.filler->is_done()) return false;
    task.filler->Step(Max(task.spent, static_cast<double>(++task.moves) / task.quota.moves), alarm);
    return true;
  };
  // At least one, so that a budget of moves ends even if no lane can do anything.
  crew_.monitor.stats().moves += 1 + crew_.lanes.RunSlice(alarm, step);
  for (Task& task : tasks_) {
    for (PlanLayout& layout : task.filler->TakeFound()) {
      if (pool_ != nullptr) pool_->Add(std::move(layout));
    }
  }
}

}  // namespace nestd
