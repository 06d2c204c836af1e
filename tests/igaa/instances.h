// Problems for the engine's tests.

#pragma once

#include <fstream>
#include <sstream>

#include "core/formats/import.h"
#include "tests/geometry/support.h"
#include "tests/model/support.h"

namespace nestd::testing_support {

// Concave parts of several sizes on a strip 40 wide.
inline Problem RandomStars(uint64_t seed, int kinds, int copies,
                           const std::vector<double>& rotations = {0, 90, 180, 270}) {
  Random random(seed);
  Problem problem{.strip_width = 40};
  for (int i = 0; i < kinds; ++i) {
    const double size = random.Between(3, 9);
    problem.parts.push_back(
        {.id = std::to_string(i),
         .shape = ToShape({RandomStar(random, 5 + random.Below(8), size / 2, size)}),
         .quantity = copies,
         .rotations = rotations});
  }
  return Valid(problem);
}

inline constexpr char kNoInstances[] = "the public instances are not in ../shared/instances";

// Nothing where the public instances are absent.
inline std::optional<Problem> PublicInstance(const std::string& name) {
  const std::ifstream file("../shared/instances/" + name + ".json");
  if (!file) return std::nullopt;
  std::stringstream text;
  text << file.rdbuf();
  Imported imported = Import(name + ".json", text.str()).value();
  return Valid({.parts = std::move(imported.parts), .strip_width = imported.strip_width});
}

}  // namespace nestd::testing_support
