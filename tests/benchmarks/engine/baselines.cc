#include "tests/benchmarks/engine/baselines.h"

#include <numbers>

#include "core/igaa/igaa.h"

namespace nestd {
namespace {

constexpr IgaaParameters kPaper;

struct Trial {
  const Catalog& catalog;
  Random random;
  int64_t limit;
  Evaluator& evaluator;

  double progress() const { return static_cast<double>(evaluator.evaluations()) / limit; }

  // Those past the limit get a fitness of 0.
  void Evaluate(std::span<Individual> individuals) {
    int64_t left = limit - evaluator.evaluations();
    for (Individual& individual : individuals) {
      if (!individual.fitness && left-- <= 0) individual.fitness = 0;
    }
    evaluator.Evaluate(individuals);
  }

  std::vector<Individual> RandomPopulation() {
    std::vector<Individual> population(kPaper.population);
    for (Individual& individual : population) individual.genes = RandomChromosome(catalog, random);
    Evaluate(population);
    return population;
  }

  Individual Mutant(Chromosome genes) {
    Mutate(genes, catalog, random);
    return {std::move(genes)};
  }
};

// Generational, with roulette selection and one elite.
void Genetic(Trial& trial) {
  for (std::vector<Individual> population = trial.RandomPopulation(); trial.progress() < 1;) {
    double total = 0;
    for (const Individual& individual : population) total += *individual.fitness;
    const auto spin = [&]() -> const Individual& {
      double at = trial.random.Between(0, total);
      for (const Individual& individual : population) {
        at -= *individual.fitness;
        if (at <= 0) return individual;
      }
      return population.back();
    };
    std::vector<Individual> next{std::ranges::max(population, {}, &Individual::fitness)};
    while (next.size() < population.size()) {
      Individual child = spin();
      if (trial.random.Chance(kPaper.crossover_probability)) {
        const int a = trial.random.Below(child.genes.size());
        const int b = trial.random.Below(child.genes.size());
        child = {Cross(child.genes, spin().genes, std::min(a, b), std::max(a, b))};
      }
      const bool mutates = trial.random.Chance(kPaper.mutation_probability);
      next.push_back(mutates ? trial.Mutant(child.genes) : child);
    }
    trial.Evaluate(next);
    population = std::move(next);
  }
}

// The more stimulated half is cloned and mutated; the other half is drawn afresh.
void Immune(Trial& trial) {
  constexpr int kClones = 10;
  for (std::vector<Individual> population = trial.RandomPopulation(); trial.progress() < 1;) {
    const std::vector<double> incentives = Incentives(population, kPaper);
    std::vector<double> sorted = incentives;
    std::ranges::sort(sorted);
    for (size_t i = 0; i < population.size(); ++i) {
      if (incentives[i] < sorted[sorted.size() / 2]) {
        population[i] = {RandomChromosome(trial.catalog, trial.random)};
        continue;
      }
      std::vector<Individual> family{population[i]};
      for (int n = 0; n < kClones; ++n) family.push_back(trial.Mutant(population[i].genes));
      trial.Evaluate(family);
      population[i] = std::ranges::max(family, {}, &Individual::fitness);
    }
    trial.Evaluate(population);
  }
}

// Cools geometrically from 2 points of utilization to 0.02.
void Annealing(Trial& trial) {
  for (Individual current = trial.RandomPopulation()[0]; trial.progress() < 1;) {
    Individual next = trial.Mutant(current.genes);
    trial.Evaluate({&next, 1});
    const double temperature = 0.02 * std::pow(0.01, trial.progress());
    if (trial.random.Chance(std::exp((*next.fitness - *current.fitness) / temperature))) {
      current = std::move(next);
    }
  }
}

// For each copy, one key in [0, 1] for its place in the order and one for its angle.
struct Keyed {
  std::vector<double> keys;
  double fitness = 0;
};

void EvaluateKeys(Trial& trial, std::vector<Keyed>& flock) {
  std::vector<Individual> individuals;
  for (Keyed& member : flock) {
    // Reflected at the ends; clamping would pile keys up on equal values.
    for (double& key : member.keys) key = std::abs(std::remainder(key, 2.0));
    Chromosome genes = AllCopies(trial.catalog);
    for (Gene& gene : genes) {
      const std::vector<int>& angles = trial.catalog.PartOf(gene.orientation).orientations;
      gene.orientation = angles[member.keys[2 * gene.copy + 1] * 0.999999 * angles.size()];
    }
    std::ranges::stable_sort(genes, {},
                             [&](const Gene& gene) { return member.keys[2 * gene.copy]; });
    individuals.push_back({std::move(genes)});
  }
  trial.Evaluate(individuals);
  for (size_t i = 0; i < flock.size(); ++i) flock[i].fitness = *individuals[i].fitness;
}

Keyed RandomKeys(Trial& trial) {
  Keyed keyed{std::vector<double>(2 * AllCopies(trial.catalog).size())};
  for (double& key : keyed.keys) key = trial.random.Unit();
  return keyed;
}

std::vector<Keyed> RandomFlock(Trial& trial) {
  std::vector<Keyed> flock(kPaper.population);
  for (Keyed& member : flock) member = RandomKeys(trial);
  EvaluateKeys(trial, flock);
  return flock;
}

// Mirjalili and Lewis (2016).
void Whales(Trial& trial) {
  Random& random = trial.random;
  std::vector<Keyed> pod = RandomFlock(trial);
  for (Keyed best; trial.progress() < 1; EvaluateKeys(trial, pod)) {
    best =
        std::ranges::max({best, std::ranges::max(pod, {}, &Keyed::fitness)}, {}, &Keyed::fitness);
    for (Keyed& whale : pod) {
      const double a = 2 * (1 - trial.progress()) * random.Between(-1, 1);
      const double c = random.Between(0, 2);
      const double l = random.Between(-1, 1);
      const bool spirals = random.Chance(0.5);
      const std::vector<double> prey =
          spirals || std::abs(a) < 1 ? best.keys : random.Pick(pod).keys;
      const double coil = std::exp(l) * std::cos(2 * std::numbers::pi * l);
      for (size_t k = 0; k < prey.size(); ++k) {
        double& key = whale.keys[k];
        key =
            prey[k] + (spirals ? std::abs(prey[k] - key) * coil : -a * std::abs(c * prey[k] - key));
      }
    }
  }
}

// Askarzadeh (2016), with a flight length of 2 and an awareness of 0.1.
void Crows(Trial& trial) {
  std::vector<Keyed> flock = RandomFlock(trial);
  for (std::vector<Keyed> memory = flock; trial.progress() < 1;) {
    for (Keyed& crow : flock) {
      if (trial.random.Chance(0.1)) {
        crow = RandomKeys(trial);
        continue;
      }
      const std::vector<double>& hoard = trial.random.Pick(memory).keys;
      const double flight = trial.random.Between(0, 2);
      for (size_t k = 0; k < hoard.size(); ++k) crow.keys[k] += flight * (hoard[k] - crow.keys[k]);
    }
    EvaluateKeys(trial, flock);
    for (size_t i = 0; i < flock.size(); ++i) {
      if (flock[i].fitness > memory[i].fitness) memory[i] = flock[i];
    }
  }
}

}  // namespace

bool RunBaseline(std::string_view name, const Catalog& catalog, uint64_t seed, int64_t evaluations,
                 Evaluator& evaluator) {
  const std::pair<std::string_view, void (*)(Trial&)> methods[] = {
      {"ga", Genetic}, {"ia", Immune}, {"sa", Annealing}, {"woa", Whales}, {"csa", Crows}};
  for (const auto& [known, run] : methods) {
    if (known != name) continue;
    Trial trial{catalog, Random(seed), evaluations, evaluator};
    run(trial);
    return true;
  }
  return false;
}

}  // namespace nestd
