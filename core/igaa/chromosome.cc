#include "core/igaa/chromosome.h"

#include <functional>

#include "core/catalog/plan.h"

namespace nestd {
namespace {

int Tenth(int count) { return (count + 9) / 10; }

double GroupSwapProbability(int count) { return count < 30 ? 0 : (count <= 60 ? 0.4 : 0.9); }

// Two different numbers below a count of at least 2.
std::pair<int, int> TwoOf(int count, Random& random) {
  const int first = random.Below(count);
  return {first, (first + 1 + random.Below(count - 1)) % count};
}

Chromosome Shuffled(const Catalog& catalog, Chromosome genes, Random& random) {
  random.Shuffle(genes);
  for (Gene& gene : genes) {
    gene.orientation = random.Pick(catalog.PartOf(gene.orientation).orientations);
  }
  return genes;
}

}  // namespace

Chromosome AllCopies(const Catalog& catalog) {
  const std::vector<int> copies = MissingCopies(catalog, {});
  Chromosome genes;
  for (size_t part = 0; part < copies.size(); ++part) {
    const std::vector<int>& orientations = catalog.parts()[part].orientations;
    for (int i = 0; i < copies[part] && !orientations.empty(); ++i) {
      genes.push_back({static_cast<int>(genes.size()), orientations[0]});
    }
  }
  return genes;
}

Chromosome RandomChromosome(const Catalog& catalog, Random& random) {
  return Shuffled(catalog, AllCopies(catalog), random);
}

std::vector<Chromosome> FirstPopulation(const Catalog& catalog, int size, Random& random) {
  const auto area = [&](const Gene& gene) { return catalog.PartOf(gene.orientation).area; };
  const auto rectangularity = [&](const Gene& gene) {
    const Box& box = catalog[gene.orientation].box;
    return area(gene) / (box.width() * box.height());
  };
  const auto longest_side = [&](const Gene& gene) {
    const Box& box = catalog[gene.orientation].box;
    return std::max(box.width(), box.height());
  };
  const std::function<double(const Gene&)> keys[] = {area, rectangularity, longest_side};

  const Chromosome copies = AllCopies(catalog);
  std::vector<Chromosome> population;
  for (int i = 0; i < size; ++i) {
    if (i >= 6) {
      population.push_back(Shuffled(catalog, copies, random));
      continue;
    }
    Chromosome genes = copies;
    const double sign = i < 3 ? -1 : 1;
    std::ranges::stable_sort(genes, {}, [&](const Gene& g) { return sign * keys[i % 3](g); });
    for (Gene& gene : genes) {
      gene.orientation = random.Pick(catalog.PartOf(gene.orientation).orientations);
    }
    population.push_back(std::move(genes));
  }
  return population;
}

Chromosome Cross(const Chromosome& own, const Chromosome& other, int first, int last) {
  std::vector<bool> kept(own.size());
  for (int i = first; i <= last; ++i) kept[own[i].copy] = true;
  Chromosome child = own;
  int place = 0;
  for (const Gene& gene : other) {
    if (kept[gene.copy]) continue;
    if (place == first) place = last + 1;
    child[place++] = gene;
  }
  return child;
}

void MutateOrder(Chromosome& chromosome, Random& random) {
  const int count = chromosome.size();
  if (count < 2) return;
  const auto at = [&](int index) { return chromosome.begin() + index; };
  if (random.Chance(GroupSwapProbability(count))) {
    const int group = count / 10;
    const auto [a, b] = TwoOf(count / group, random);
    std::swap_ranges(at(a * group), at((a + 1) * group), at(b * group));
    return;
  }
  const auto [from, to] = TwoOf(count, random);
  if (random.Chance(0.5)) {
    std::swap(chromosome[from], chromosome[to]);
  } else if (from < to) {
    std::rotate(at(from), at(from + 1), at(to + 1));
  } else {
    std::rotate(at(to), at(from), at(from + 1));
  }
}

void MutateAngles(Chromosome& chromosome, const Catalog& catalog, Random& random) {
  // Selection sampling, so that the genes are all different ones.
  int wanted = Tenth(chromosome.size());
  for (size_t i = 0; i < chromosome.size() && wanted > 0; ++i) {
    if (random.Below(chromosome.size() - i) >= wanted) continue;
    Gene& gene = chromosome[i];
    gene.orientation = random.Pick(catalog.PartOf(gene.orientation).orientations);
    --wanted;
  }
}

void Mutate(Chromosome& chromosome, const Catalog& catalog, Random& random) {
  MutateOrder(chromosome, random);
  MutateAngles(chromosome, catalog, random);
}

double Likeness(const Chromosome& a, const Chromosome& b) {
  int equal = 0;
  for (size_t i = 0; i < a.size(); ++i) equal += a[i].orientation == b[i].orientation ? 1 : 0;
  return a.empty() ? 1 : static_cast<double>(equal) / a.size();
}

}  // namespace nestd
