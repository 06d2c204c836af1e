#pragma once

namespace nestd {

// The defaults are those of Yan, Li, Lin and Duan (2023); the letters are theirs.
struct IgaaParameters {
  static constexpr int kDefaultGenerations = 200;

  int population = 12;                  // M, at least 2.
  double crossover_probability = 0.9;   // Pc
  double mutation_probability = 0.1;    // Pm
  double convergence_threshold = 0.95;  // d
  double similarity_threshold = 0.95;   // ds
  double fitness_weight = 0.9;          // a
  double diversity_weight = 0.1;        // b
  double clone_coefficient = 20;        // w
  int stagnation_limit = 15;            // K
};

}  // namespace nestd
