// Lattices: endless repeats of one part, alone or paired with a turned copy.
//
// A pair is tried at many points of contact. The cell is then repeated along one direction as
// closely as it fits, and that column is repeated sideways as closely as it fits. Lattices rank by
// how many copies they put in the stock, since the densest may leave a wide rim unused.

#pragma once

#include <vector>

#include "core/catalog/pair_table.h"
#include "core/runtime/alarm.h"

namespace nestd {

struct Lattice {
  std::vector<Item> cell;  // One or two items.
  Point along;
  Point across;

  double area_per_copy() const { return std::abs(Cross(along, across)) / cell.size(); }
};

// The few that put most copies in `room`, best first, from about `trials` tries.
std::vector<Lattice> FindLattices(PairTable& pairs, int part, const Box& room, int trials,
                                  const Alarm& alarm);

// The lattice's copies that lie in `room`, by their right ends. It is shifted against the left and
// bottom sides so as to hold most.
std::vector<Item> LayLattice(const Catalog& catalog, const Lattice& lattice, const Box& room);

}  // namespace nestd
