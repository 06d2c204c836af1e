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
  // Decodes runs into a plan, and scores it. It is called from several threads.
  using Objective = std::function<Score(const Decoder&, std::vector<Run>, Plan&)>;
  static Score WholeOrder(const Decoder& decoder, std::vector<Run> runs, Plan& plan);

  // One decoder for each thread that may work at once.
  Evaluator(std::span<const Decoder> decoders, Executor& executor, Objective objective = WholeOrder)
      : decoders_(decoders), executor_(executor), objective_(std::move(objective)) {}

  // Gives a fitness to those that lack one.
  void Evaluate(std::span<Individual> individuals);

  int64_t evaluations() const { return evaluations_; }
  // These require an evaluation.
  const Plan& best_plan() const { return best_plan_; }
  const Score& best_score() const { return *best_score_; }

 private:
  std::span<const Decoder> decoders_;
  Executor& executor_;
  Objective objective_;
  int64_t evaluations_ = 0;
  Plan best_plan_;
  std::optional<Score> best_score_;
};

std::vector<Run> ToRuns(const Catalog& catalog, const Chromosome& genes);

}  // namespace nestd
