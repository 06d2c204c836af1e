#include "tests/cutting/random_layouts.h"

#include "core/cutting/swallowed.h"
#include "core/model/checker.h"
#include "core/model/figures.h"
#include "core/model/validation.h"
#include "core/remnants/remnants.h"
#include "core/runtime/random.h"
#include "tests/cutting/shapes.h"

namespace nestd::cutting {
namespace {

using namespace shapes;

constexpr double kSheetLength = 700;
constexpr double kSheetWidth = 420;

Contour Blob(Random& random, double radius, int corners, double most_bulge) {
  Contour blob;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * (i + random.Between(0, 0.7)) / corners;
    const double reach = radius * random.Between(corners > 20 ? 0.97 : 0.4, 1);
    const double bulge = random.Pick<double>({0, 1e-5, most_bulge}) * random.Between(-1, 1);
    blob.points.push_back({reach * std::cos(angle), reach * std::sin(angle), bulge});
  }
  return blob;
}

Shape ShapeWithATrait(Random& random, double kerf) {
  const auto kerfs = [&](const std::vector<double>& counts) { return kerf * random.Pick(counts); };
  switch (random.Below(9)) {
    case 0:
      return {Angle(kerfs({0, 0.2, 0.5, 0.501, 3}))};
    case 1:
      return {Slotted(kerfs({1, 1.01, 1.5, 2, 4}), random.Pick<double>({0, 25}))};
    case 2:
      return {RoundedBox(110, 60, random.Pick<double>({1e-4, 0.002, 0.05, 8})),
              {Disc(kerfs({2.1, 3, 6}), {20, 20}),
               RoundSlot(30, kerfs({2.1, 4}), {15, 40}),
               {{{60, 10}, {100, 10}, {60, 10 + kerfs({3, 12})}}},
               RoundedBox(25, 12, kerfs({0.25, 0.5, 1}), {70, 42})}};
    case 3:
      return {Rectangle(170, 150),
              {random.Chance(0.5) ? Disc(130, {85, 75}) : RoundedBox(150, 120, 5, {10, 15})}};
    case 4:
      return {Disc(70), {Disc(random.Between(10, 55))}};
    case 5:
      return {{{{0, 0}, {random.Between(40, 120), 0}, {random.Between(-20, 20), 35}}}};
    case 6:
      return {Blob(random, 40, 60, 0.05)};
    default:
      return {Blob(random, 55, 3 + random.Below(8), 0.8), {Blob(random, 15, 4, 0.5)}};
  }
}

Part PartWithATrait(Random& random, double kerf, bool extras) {
  for (;;) {
    Part part{.id = "part", .shape = ShapeWithATrait(random, kerf), .quantity = 1};
    if (extras && part.shape.outer == Rectangle(170, 150))
      part.marks = {Line({0, 5}, {6, 5}, true), Line({20, 4}, {150, 4}, false)};
    if (extras && part.shape.outer.points[1].point() == Point{90, 0})
      part.marks = {Line({50, 12}, {50, 0}, true), {Disc(8, {12, 50}), true, random.Chance(0.5)}};
    const absl::StatusOr<Problem> valid = Validate({.parts = {part}, .strip_width = kSheetWidth});
    if (valid.ok() && FindSwallowed(valid->parts[0].shape, kerf, {}).empty()) return part;
  }
}

void AddPart(Part part, Problem& problem) {
  part.id = std::to_string(problem.parts.size());
  part.quantity = 1;
  part.free_rotation = part.allow_mirror = true;
  problem.parts.push_back(std::move(part));
}

// Each part is dropped where it fits, and pushed toward the origin until it meets something.
void Scatter(Random& random, bool extras, CutJob& job) {
  const double kerf = job.problem.machine->settings.kerf;
  for (int i = 0; i < 12; ++i) AddPart(PartWithATrait(random, kerf, extras), job.problem);
  job.problem = Validate(job.problem).value();
  const Checker checker(job.problem);
  std::vector<Placement>& placements = job.layout.placements;
  for (int part = 0; part < std::ssize(job.problem.parts); ++part) {
    placements.push_back({part});
    Pose& pose = placements.back().pose;
    const auto fits = [&] { return checker.CheckPlacements(job.layout, 1).empty(); };
    bool is_placed = false;
    for (int tries = 0; tries < 30 && !is_placed; ++tries) {
      pose = {random.Between(0, 0.7 * kSheetLength), random.Between(0, kSheetWidth),
              random.Chance(0.5) ? 90.0 * random.Below(4) : random.Between(0, 360),
              random.Chance(0.5)};
      const Placement& host = placements[random.Below(placements.size())];
      const Shape& shape = job.problem.parts[host.part].shape;
      if (tries < 8 && !shape.holes.empty()) {
        const Point in_hole = Transform(host.pose)(Bounds(shape.holes[0]).centre());
        pose.x = in_hole.x;
        pose.y = in_hole.y;
      }
      is_placed = fits();
    }
    if (!is_placed) {
      placements.pop_back();
      continue;
    }
    for (double step = 64; step > 2e-3; step /= 2) {
      for (double* coordinate : {&pose.x, &pose.y}) {
        *coordinate -= step;
        if (!fits()) *coordinate += step;
      }
    }
  }
}

// Divides a box again and again. Most of the cells become a rectangle or two triangles.
void Tile(Random& random, const Box& box, CutJob& job) {
  const double kerf = job.problem.machine->settings.kerf;
  if (Max(box.width(), box.height()) > random.Between(90, 200)) {
    double Point::* side = box.width() > box.height() ? &Point::x : &Point::y;
    Box first = box;
    Box second = box;
    first.high.*side =
        std::lerp(box.low.*side, box.high.*side, random.Pick<double>({0.3, 0.5, 0.5}));
    second.low.*side = first.high.*side + kerf * (random.Chance(0.85) ? 1 : random.Between(1, 3));
    Tile(random, first, job);
    Tile(random, second, job);
    return;
  }
  const auto add = [&](Shape shape) {
    job.layout.placements.push_back({static_cast<int>(job.problem.parts.size())});
    AddPart({.shape = std::move(shape)}, job.problem);
  };
  const auto [low, high] = box;
  switch (random.Below(8)) {
    case 0:
      return add({Disc(12, box.centre())});  // Alone in scrap that the block encloses.
    case 1:
      return add({RoundedBox(box.width(), box.height(), 6, low)});
    case 2:
      add({Rectangle(box), {Rectangle(box.Grown(-4))}});
      return add({Rectangle(Box{low + Point{4 + kerf, 4 + kerf}, box.centre()})});
    case 3:
    case 4: {
      // The hypotenuses are one kerf apart.
      double shift = 0;
      for (int i = 0; i < 20; ++i)
        shift = kerf * std::hypot(box.width() - shift, box.height()) / box.height();
      add({{{{low.x, low.y}, {high.x - shift, low.y}, {low.x, high.y}}}});
      return add({{{{high.x, low.y}, {high.x, high.y}, {low.x + shift, high.y}}}});
    }
    default:
      return add({Rectangle(box), {Disc(10, box.centre())}});
  }
}

void LayDiscs(Random& random, CutJob& job) {
  const double diameter = random.Between(30, 60);
  AddPart({.shape = {Disc(diameter)}}, job.problem);
  const double pitch = diameter + job.problem.spacing;
  const bool is_staggered = random.Chance(0.5);
  for (int row = 0; row < 5; ++row) {
    for (int column = 0; column < 5; ++column) {
      if (random.Chance(0.1)) continue;
      const double x = column + (is_staggered ? row % 2 / 2.0 : 0);
      const double y = row * (is_staggered ? std::sqrt(0.75) : 1);
      job.layout.placements.push_back({0, {50 + x * pitch, 50 + y * pitch}});
    }
  }
  job.problem.parts[0].quantity = job.layout.placements.size();
}

}  // namespace

CutJob RandomCutJob(uint64_t seed, bool extras) {
  Random random(seed);
  const double kerf = random.Pick<double>({0.15, 0.3, 1, 1.8});
  const double lead_in = random.Pick<double>({0, 3, 6, 15});
  Machine machine{.kind = MachineKind::kPlasma,
                  .settings = {.kerf = kerf, .lead_in = lead_in, .pierce_seconds = 0.5},
                  .mark_power = 0.25,
                  .lift_height = 10};
  if (extras) {
    machine.settings.lead_out = random.Pick<double>({0, 2});
    if (random.Chance(0.4)) machine.tabs = {.width = 1, .spacing = random.Pick<double>({0, 90})};
    machine.marking = true;
    machine.crop_cuts = random.Chance(0.5);
    machine.skeleton_spacing = random.Pick<double>({0, 70, 250});
  }
  CutJob job{.layout = {.sheet = 0}};
  Problem& problem = job.problem;
  problem.sheets = {{.id = "sheet", .shape = {Rectangle(kSheetLength, kSheetWidth)}}};
  problem.spacing = kerf * random.Pick<double>({1, 1.03, 1.5, 2, 2.3, 4, 8});
  problem.margin = kerf * random.Pick<double>({1, 3, 8});
  problem.machine = machine;
  if (seed % 4 < 2) {
    problem.sheets[0].clamps = {{{100, 0}, {160, 25}}};
    problem.sheets[0].shape.holes = {Disc(30, {200, 200})};
    Scatter(random, extras, job);

  } else if (seed % 4 == 2) {
    problem.spacing = kerf;
    problem.machine->common_cuts = true;
    Tile(random, {{15, 15}, {random.Between(250, 500), random.Between(200, 400)}}, job);
  } else {
    LayDiscs(random, job);
  }
  problem = Validate(problem).value();
  if (extras) {
    Solution solution{.layouts = {job.layout}};
    FillFigures(problem, solution);
    FindRemnants(problem, solution);
    job.layout = solution.layouts[0];
  }
  return job;
}

}  // namespace nestd::cutting
