// IGAA's chromosomes and the operators on them.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"
#include "core/runtime/random.h"

namespace nestd {

struct Gene {
  int copy = 0;  // From 0, and each once in a chromosome.
  // It names the part too. Copies of one part at one angle give equal layouts, so genes with the
  // same orientation count as equal.
  int orientation = 0;

  friend bool operator==(const Gene&, const Gene&) = default;
};

using Chromosome = std::vector<Gene>;

// Every required copy of each part that fits some stock, in its first orientation.
Chromosome AllCopies(const Catalog& catalog);

// The paper's six sorted orders, then random ones. All have random angles.
std::vector<Chromosome> FirstPopulation(const Catalog& catalog, int size, Random& random);
Chromosome RandomChromosome(const Catalog& catalog, Random& random);

// Keeps `own` from `first` to `last`, both included, and takes the rest from `other` in its order.
Chromosome Cross(const Chromosome& own, const Chromosome& other, int first, int last);

// Moves a gene, swaps two, or swaps two groups of a tenth of the genes.
void MutateOrder(Chromosome& chromosome, Random& random);
// Gives a tenth of the genes, rounded up, a random allowed angle.
void MutateAngles(Chromosome& chromosome, const Catalog& catalog, Random& random);
void Mutate(Chromosome& chromosome, const Catalog& catalog, Random& random);

// The share of positions with equal genes.
double Likeness(const Chromosome& a, const Chromosome& b);

}  // namespace nestd
