#include "core/planning/search/parallel_compactor.h"

namespace nestd {
namespace {

constexpr double kFirstSceneCut = 0.02;  // A share of the length.

}  // namespace

ParallelCompactor::ParallelCompactor(const Crew& crew, const Scene& scene, bool is_dense)
    : crew_(crew), is_dense_(is_dense) {
  for (int lane = 0; lane < crew.lanes.count(); ++lane) {
    compactors_.push_back(
        std::make_unique<Compactor>(scene, crew.lanes.TablesFor(lane, false, false),
                                    crew.random.Bits(), kFirstSceneCut, CompactorSettings{}));
  }
}

const Scene& ParallelCompactor::best() const {
  const auto end = [](const std::unique_ptr<Compactor>& lane) { return lane->best().end(); };
  return (*std::ranges::min_element(compactors_, {}, end))->best();
}

bool ParallelCompactor::is_done() const {
  return std::ranges::any_of(compactors_, [](const auto& lane) { return lane->is_done(); });
}

void ParallelCompactor::Work(double progress) {
  const Schedule::Compaction& schedule = crew_.schedule().compaction;
  // The press that follows needs no tables, and so gains the detail more cheaply.
  const bool stays_coarse = crew_.lanes.has_costly_wheels();
  const bool is_finishing = is_dense_ || (progress >= schedule.finer_from && !stays_coarse);
  for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
    compactors_[lane]->UseTables(crew_.lanes.TablesFor(
        lane, is_finishing, is_finishing || progress >= schedule.turning_from));
    if (progress >= schedule.polish_from) {
      compactors_[lane]->Polish((progress - schedule.polish_from) / (1 - schedule.polish_from));
    }
  }
  crew_.monitor.stats().moves += crew_.lanes.RunSlice(crew_.alarm(), [this](int lane) {
    compactors_[lane]->Step();
    return !compactors_[lane]->is_done();
  });

  const Scene& leader = best();
  for (const auto& lane : compactors_) {
    if (lane->best().end() > leader.end()) lane->Adopt(leader);
  }
}

}  // namespace nestd
