#include "core/planning/search/parallel_compactor.h"

namespace nestd {
namespace {

constexpr double kFirstSceneCut = 0.02;  // A share of the length.

}  // namespace

ParallelCompactor::ParallelCompactor(Lanes& lanes, Monitor& monitor, const Scene& scene,
                                     Random& random)
    : lanes_(lanes), monitor_(monitor) {
  for (int lane = 0; lane < lanes.count(); ++lane) {
    compactors_.push_back(std::make_unique<Compactor>(scene, lanes.TablesFor(lane, false, false),
                                                      random.Bits(), kFirstSceneCut,
                                                      CompactorSettings{}));
  }
}

const Scene& ParallelCompactor::best() const {
  const auto end = [](const std::unique_ptr<Compactor>& lane) { return lane->best().end(); };
  return (*std::ranges::min_element(compactors_, {}, end))->best();
}

bool ParallelCompactor::is_done() const {
  return std::ranges::any_of(compactors_, [](const auto& lane) { return lane->is_done(); });
}

int64_t ParallelCompactor::Work(double progress) {
  const Schedule::Compaction& schedule = monitor_.schedule().compaction;
  // The press that follows needs no tables, and so gains the detail more cheaply.
  const bool stays_coarse = lanes_.has_costly_wheels();
  is_finishing_ = is_finishing_ || (progress >= schedule.finer_from && !stays_coarse);
  for (int lane = 0; lane < lanes_.count(); ++lane) {
    compactors_[lane]->UseTables(
        lanes_.TablesFor(lane, is_finishing_, is_finishing_ || progress >= schedule.turning_from));
    if (progress >= schedule.polish_from) {
      compactors_[lane]->Polish((progress - schedule.polish_from) / (1 - schedule.polish_from));
    } else {
      compactors_[lane]->Explore();
    }
  }
  const int64_t moves = lanes_.RunSlice(monitor_.time().alarm(), [this](int lane) {
    compactors_[lane]->Step();
    return !compactors_[lane]->is_done();
  });
  monitor_.stats().moves += moves;

  const Scene& leader = best();
  for (const auto& lane : compactors_) {
    if (lane->best().end() > leader.end()) lane->Adopt(leader);
  }
  return moves;
}

}  // namespace nestd
