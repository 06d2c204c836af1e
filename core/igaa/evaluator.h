// Decodes chromosomes in parallel, and remembers the best plan. Results do not depend on the
// number of threads.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/igaa/chromosome.h"
#include "core/placement/decoder.h"
#include "core/runtime/executor.h"

namespace nestd {

struct Individual {
  Chromosome genes;
  std::optional<double> fitness;  // Nothing until it is evaluated.
};

class Evaluator {
 public:
  // One decoder for each thread that may work at once.
  Evaluator(std::span<const Decoder> decoders, Executor& executor)
      : decoders_(decoders), executor_(executor) {}

  // Gives a fitness to those that lack one.
  void Evaluate(std::span<Individual> individuals);

  int64_t evaluations() const { return evaluations_; }
  // These require an evaluation.
  const Plan& best_plan() const { return best_plan_; }
  const Score& best_score() const { return *best_score_; }

 private:
  std::span<const Decoder> decoders_;
  Executor& executor_;
  int64_t evaluations_ = 0;
  Plan best_plan_;
  std::optional<Score> best_score_;
};

std::vector<Run> ToRuns(const Catalog& catalog, const Chromosome& genes);

}  // namespace nestd
