// The improved immune genetic algorithm of Yan, Li, Lin and Duan (2023),
// doi:10.13718/j.cnki.xdzk.2023.05.019.
//
// Its diversity term is read as equation 3 prints it: the share of the pool that is unlike an
// individual. docs/methods.md lists the choices that the paper leaves open.

#pragma once

#include <vector>

#include "absl/functional/function_ref.h"
#include "core/igaa/evaluator.h"
#include "core/igaa/parameters.h"

namespace nestd {

class Igaa {
 public:
  // Evaluates the first population.
  Igaa(const Catalog& catalog, const IgaaParameters& parameters, uint64_t seed,
       Evaluator& evaluator);

  void RunGeneration();

  const std::vector<Individual>& population() const { return population_; }

 private:
  std::vector<Individual> Breed();
  void KeepMostStimulated(std::vector<Individual> children);
  void CloneAndSelect();
  void EscapeStagnation();
  void MutateWithChance(Individual& individual, double probability);
  const Individual& Fittest() const;

  const Catalog& catalog_;
  IgaaParameters parameters_;
  Random random_;
  Evaluator& evaluator_;
  std::vector<Individual> population_;
  double record_ = 0;
  int stagnant_generations_ = 0;
};

// S = aF + bD for each of a pool. `likeness` gives that of two of them, from 0 to 1.
std::vector<double> Incentives(std::vector<double> fitnesses,
                               absl::FunctionRef<double(int, int)> likeness,
                               const IgaaParameters& parameters);
// The same for evaluated chromosomes.
std::vector<double> Incentives(const std::vector<Individual>& pool,
                               const IgaaParameters& parameters);

// How many clones each individual gets: none below the mean incentive.
std::vector<int> CloneCounts(const std::vector<double>& incentives, double clone_coefficient);

}  // namespace nestd
