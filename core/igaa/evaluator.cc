#include "core/igaa/evaluator.h"

#include <atomic>

namespace nestd {

std::vector<Run> ToRuns(const Catalog& catalog, const Chromosome& genes) {
  std::vector<Run> runs;
  runs.reserve(genes.size());
  for (const Gene& gene : genes) {
    if (!runs.empty() && runs.back().orientation == gene.orientation) {
      ++runs.back().count;
    } else {
      runs.push_back({catalog[gene.orientation].part, gene.orientation});
    }
  }
  return runs;
}

void Evaluator::Evaluate(std::span<Individual> individuals) {
  struct Task {
    Individual* individual = nullptr;
    Score score;
    Plan plan;  // Only if it may be the best.
    bool is_done = false;
  };
  std::vector<Task> tasks;
  for (Individual& individual : individuals) {
    if (!individual.fitness) tasks.push_back({&individual});
  }
  std::atomic<size_t> next = 0;
  executor_.ParallelFor(std::min(decoders_.size(), tasks.size()), [&](int lane) {
    const Decoder& decoder = decoders_[lane];
    const Catalog& catalog = decoder.pairs().catalog();
    for (size_t i = next++; i < tasks.size(); i = next++) {
      if ((best_score_ || i > 0) && decoder.alarm().Rang()) return;
      Task& task = tasks[i];
      Plan plan = decoder.Decode(ToRuns(catalog, task.individual->genes));
      task.score = ScoreOf(catalog, plan);
      if (!best_score_ || IsBetter(task.score, *best_score_)) task.plan = std::move(plan);
      task.is_done = true;
    }
  });
  const std::optional<Score> bar = best_score_;
  for (Task& task : tasks) {
    task.individual->fitness = task.score.fitness;
    if (!task.is_done) continue;
    ++evaluations_;
    if (!best_score_ ||
        (IsBetter(task.score, *best_score_) && (!bar || IsBetter(task.score, *bar)))) {
      best_score_ = task.score;
      best_plan_ = std::move(task.plan);
    }
  }
}

}  // namespace nestd
