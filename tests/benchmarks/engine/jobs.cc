#include "tests/benchmarks/engine/jobs.h"

#include <fstream>
#include <sstream>

#include "core/formats/import.h"
#include "core/model/validation.h"
#include "proto/wire/convert.h"
#include "proto/wire/json.h"
#include "tests/geometry/support.h"

namespace nestd {
namespace {

constexpr int kMixedShapes = 50;

// Stretched stars, with about half of their edges bent into arcs and a bolt hole in each.
Problem MixedOrder(int copies) {
  Random random(1);
  Problem problem{.strip_width = 1500, .spacing = 3, .margin = 5};
  while (problem.parts.size() < kMixedShapes) {
    const double size = random.Between(40, 160);
    const double stretch = random.Between(1, 1.8);
    Shape shape =
        ToShape({testing_support::RandomStar(random, 6 + random.Below(7), 0.6 * size, size)});
    for (Vertex& vertex : shape.outer.points) {
      vertex.x *= stretch;
      vertex.bulge = random.Chance(0.5) ? random.Between(-0.2, 0.35) : 0;
    }
    shape.holes = {{{{-6, 0, 1}, {6, 0, 1}}}};
    const Part part{.id = std::to_string(problem.parts.size()),
                    .shape = shape,
                    .quantity = copies / kMixedShapes,
                    .rotations = {0, 90, 180, 270}};
    if (Validate({.parts = {part}, .strip_width = 1500}).ok()) problem.parts.push_back(part);
  }
  return problem;
}

}  // namespace

absl::StatusOr<Problem> LoadProblem(const std::string& name) {
  if (name.starts_with("mixed:")) return Validate(MixedOrder(std::stoi(name.substr(6))));
  const std::ifstream file(name);
  if (!file) return absl::NotFoundError("cannot read " + name);
  std::stringstream bytes;
  bytes << file.rdbuf();
  if (pb::NestRequest job; ParseJson(bytes.str(), job).ok()) return ToValidProblem(job);
  absl::StatusOr<Imported> imported = Import(name, bytes.str());
  if (!imported.ok()) return imported.status();
  return Validate({.parts = std::move(imported->parts), .strip_width = imported->strip_width});
}

std::string ResultJson(const Problem& problem, const Solution& solution) {
  return ToJson(ToProto(solution, problem));
}

}  // namespace nestd
