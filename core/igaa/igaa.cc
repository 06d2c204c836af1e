#include "core/igaa/igaa.h"

#include <numeric>

namespace nestd {

std::vector<double> Incentives(std::vector<double> fitnesses,
                               absl::FunctionRef<double(int, int)> likeness,
                               const IgaaParameters& parameters) {
  const int size = fitnesses.size();
  std::vector<int> unlike(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      if (likeness(i, j) > parameters.similarity_threshold) continue;
      ++unlike[i];
      ++unlike[j];
    }
  }
  for (int i = 0; i < size; ++i) {
    fitnesses[i] =
        parameters.fitness_weight * fitnesses[i] + parameters.diversity_weight * unlike[i] / size;
  }
  return fitnesses;
}

std::vector<double> Incentives(const std::vector<Individual>& pool,
                               const IgaaParameters& parameters) {
  std::vector<double> fitnesses;
  fitnesses.reserve(pool.size());
  for (const Individual& individual : pool) fitnesses.push_back(*individual.fitness);
  const auto likeness = [&](int i, int j) { return Likeness(pool[i].genes, pool[j].genes); };
  return Incentives(std::move(fitnesses), likeness, parameters);
}

std::vector<int> CloneCounts(const std::vector<double>& incentives, double clone_coefficient) {
  constexpr double kRounding = 1e-12;
  const double mean =
      std::accumulate(incentives.begin(), incentives.end(), 0.0) / incentives.size();
  const auto is_selected = [mean](double incentive) { return incentive >= mean - kRounding; };
  double selected = 0;
  for (const double incentive : incentives) selected += is_selected(incentive) ? incentive : 0;
  std::vector<int> counts;
  counts.reserve(incentives.size());
  for (const double incentive : incentives) {
    const bool is_cloned = is_selected(incentive) && selected > 0;
    counts.push_back(is_cloned ? std::ceil(clone_coefficient * incentive / selected - kRounding)
                               : 0);
  }
  return counts;
}

Igaa::Igaa(const Catalog& catalog, const IgaaParameters& parameters, uint64_t seed,
           Evaluator& evaluator)
    : catalog_(catalog), parameters_(parameters), random_(seed), evaluator_(evaluator) {
  for (Chromosome& genes : FirstPopulation(catalog, parameters.population, random_)) {
    population_.push_back({std::move(genes)});
  }
  evaluator_.Evaluate(population_);
  record_ = *Fittest().fitness;
}

void Igaa::RunGeneration() {
  KeepMostStimulated(Breed());
  CloneAndSelect();
  EscapeStagnation();
}

const Individual& Igaa::Fittest() const {
  return *std::ranges::max_element(population_, {}, &Individual::fitness);
}

void Igaa::MutateWithChance(Individual& individual, double probability) {
  if (!random_.Chance(probability)) return;
  Mutate(individual.genes, catalog_, random_);
  individual.fitness.reset();
}

std::vector<Individual> Igaa::Breed() {
  double total = 0;
  for (const Individual& individual : population_) total += *individual.fitness;
  const bool has_converged =
      total / population_.size() > parameters_.convergence_threshold * *Fittest().fitness;

  std::vector<Individual> children = population_;
  random_.Shuffle(children);
  if (has_converged) {
    for (Individual& child : children) MutateWithChance(child, parameters_.crossover_probability);
  }
  for (size_t i = 0; i + 1 < children.size(); i += 2) {
    const Chromosome a = children[i].genes;
    const Chromosome b = children[i + 1].genes;
    if (a.empty() || !random_.Chance(parameters_.crossover_probability)) continue;
    int first = random_.Below(a.size());
    int last = random_.Below(a.size());
    if (first > last) std::swap(first, last);
    children[i] = {Cross(a, b, first, last)};
    children[i + 1] = {Cross(b, a, first, last)};
  }
  if (!has_converged) {
    for (Individual& child : children) MutateWithChance(child, parameters_.mutation_probability);
  }
  return children;
}

void Igaa::KeepMostStimulated(std::vector<Individual> children) {
  evaluator_.Evaluate(children);
  std::vector<Individual> pool = std::move(children);
  pool.insert(pool.end(), population_.begin(), population_.end());
  const std::vector<double> incentives = Incentives(pool, parameters_);
  std::vector<int> order(pool.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return -incentives[i]; });
  for (size_t i = 0; i < population_.size(); ++i) population_[i] = std::move(pool[order[i]]);
}

void Igaa::CloneAndSelect() {
  const std::vector<int> counts =
      CloneCounts(Incentives(population_, parameters_), parameters_.clone_coefficient);
  std::vector<Individual> clones;
  for (size_t i = 0; i < population_.size(); ++i) {
    for (int n = 0; n < counts[i]; ++n) MutateWithChance(clones.emplace_back(population_[i]), 1);
  }
  evaluator_.Evaluate(clones);
  auto clone = clones.begin();
  for (size_t i = 0; i < population_.size(); ++i) {
    for (int n = 0; n < counts[i]; ++n, ++clone) {
      if (clone->fitness > population_[i].fitness) population_[i] = std::move(*clone);
    }
  }
}

void Igaa::EscapeStagnation() {
  const Individual& fittest = Fittest();
  if (*fittest.fitness > record_ + 1e-12) {
    record_ = *fittest.fitness;
    stagnant_generations_ = 0;
  } else if (++stagnant_generations_ > parameters_.stagnation_limit) {
    stagnant_generations_ = 0;
    for (Individual& individual : population_) {
      if (&individual != &fittest) MutateWithChance(individual, 1);
    }
    evaluator_.Evaluate(population_);
  }
}

}  // namespace nestd
