// Where the paths of different parts run together or come so near that their kerfs join.

#pragma once

#include <vector>

#include "core/cutting/bed.h"

namespace nestd::cutting {

// A place on a path where another rim's path is at its nearest, with only scrap between them.
struct Contact {
  double place = 0;
  int other = 0;
  Point there;
  double gap = 0;
};

// A stretch of a path that is another rim's path too. There is a Contact at either end.
struct CommonStretch {
  double from = 0;
  double to = 0;
  int other = 0;
};

struct Contacts {
  std::vector<Contact> points;  // In order along the path.
  std::vector<CommonStretch> common;
};

// For each rim.
std::vector<Contacts> FindContacts(const Bed& bed);

// The short lines from path to path, in the skeleton, across which two parts' kerfs join.
std::vector<Curve> JoinsInSkeleton(const Bed& bed, std::span<const Contacts> contacts);

// The outlines, gathered into blocks by their contacts. One that touches no other is a block alone.
std::vector<std::vector<int>> FindBlocks(const Bed& bed, std::span<const Contacts> contacts);

}  // namespace nestd::cutting
