// Exact descent: steps a part out of its costliest overlap, or to the corner where that contact
// line meets the one before or a wall. Parts end touching, so no tolerance is wasted.

#pragma once

#include <vector>

#include "core/compaction/field.h"

namespace nestd {

// A place for a lifted item, and what it overlaps there.
struct Spot {
  Item place;
  float cost = 0;
  std::vector<Contact> contacts;
};

class Descent {
 public:
  explicit Descent(Field& field) : field_(field) {}

  // Starts from `start`, clamped to its bin, and leaves the cheapest place that it met in `best`.
  void Run(int item, const Item& start, Spot& best);

 private:
  Field& field_;
  std::vector<Contact> contacts_;
};

}  // namespace nestd
