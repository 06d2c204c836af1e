// What to nest and on what. Lengths are in any one unit. docs/jobs.md explains each field.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/time/civil_time.h"
#include "core/geometry/shape.h"
#include "core/model/machine.h"

namespace nestd {

// A bend line or an engraved figure. It travels with its part and takes no room.
struct Mark {
  Contour path;
  bool closed = false;  // When false, the last vertex does not join the first.
  bool cut = false;     // A slit or a relief, which goes through.
};

// Text that travels with its part.
struct Label {
  std::string text;
  Point position;  // The left end of the baseline.
  double height = 0;
  double rotation = 0;  // Degrees, counter-clockwise.
  std::string layer;
  Stroke stroke;
};

// A part goes only on a sheet of its own grade.
struct Grade {
  std::string material;
  double thickness = 0;

  friend auto operator<=>(const Grade&, const Grade&) = default;
};

using Metadata = std::map<std::string, std::string>;

// Degrees, counter-clockwise, both ends included.
struct AngleRange {
  double from = 0;
  double to = 0;
};

// A day of the calendar, such as Day(2027, 1, 4). Days compare in their order.
using Day = absl::CivilDay;

struct Part {
  std::string id;
  Shape shape;
  int quantity = 0;
  int filler_quantity = 0;        // Optional copies, placed only where they take no more stock.
  int priority = 0;               // Higher goes first when stock is short.
  std::vector<double> rotations;  // Degrees, counter-clockwise. Empty means 0 only.
  bool free_rotation = false;
  bool allow_mirror = false;
  bool keep_holes_empty = false;
  std::vector<Mark> marks;
  std::vector<Label> labels;
  Grade grade;
  std::string order;
  Metadata metadata;
  double clearance = 0;  // Added to the spacing, on this part's side.
  // Allowed beside `rotations`, which then allows nothing if it is empty.
  std::vector<AngleRange> rotation_ranges;
  bool same_axis = false;  // Its copies differ only by half turns.
  // The day by which its required copies are to be cut. A part without one comes after all others.
  std::optional<Day> due;
  // What one copy is worth. Where no part has a value, area counts instead.
  double value = 0;
};

struct Placement {
  int part = 0;  // Index into Problem::parts.
  Pose pose;

  friend bool operator==(const Placement&, const Placement&) = default;
};

// A kind of sheet. A rectangular sheet is a shape like any other.
struct Sheet {
  std::string id;
  Shape shape;       // Its holes are defects.
  int quantity = 0;  // 0 is unlimited.
  double cost = 0;   // 0 is unpriced: see SheetCosts.
  // These stay as given and count toward their part's quantity. A sheet that has any is one
  // physical sheet, and is in every solution.
  std::vector<Placement> fixed;
  Grade grade;
  Metadata metadata;
  std::vector<Box> clamps;  // No part enters them.
  bool free = false;        // It costs nothing, whatever its material's price.
  // An earlier job left it, so its `cost` is a remnant's credit. What is left of it is not marked
  // down again, and it prices no other sheet.
  bool is_remnant = false;
  std::string heat;   // The heat or batch number, which its remnants inherit.
  std::string place;  // Where it is kept.
};

inline constexpr int kStrip = -1;

// Placements that stay as given, on one sheet of a kind or on the strip. They count toward their
// part's quantity, and their sheet is in every solution.
struct Pin {
  int sheet = kStrip;  // Index into Problem::sheets.
  std::vector<Placement> placements;
};

// The stock of a layout that repeats along x without end.
struct Coil {
  std::vector<double> widths;  // To choose from. Without any, a width between the next two.
  double min_width = 0;
  double max_width = 0;  // 0 is no limit, as for the pitch.
  double max_pitch = 0;
  int repeats = 0;  // How many are to be cut, or 0 if that is not known.
};

// Least distances to the sides of the stock's bounding box.
struct Margins {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;
};

// Asks for layouts that straight cuts from edge to edge can part. A part takes the room of its
// bounding box, and the problem's spacing is the width of the blade.
struct Guillotine {
  int stages = 0;             // The most, each at right angles to the one before. 0 is any number.
  Margins trims;              // What the first cuts take off the sheet, the blade included.
  double max_cut_length = 0;  // 0 is no limit.
};

struct Cutting {
  double thickness = 0;  // 0 is any that has no entry of its own.
  double feed = 0;       // Millimetres a minute.
  double pierce_seconds = 0;
};

// What one thickness of a material costs and fetches. 0 leaves the material's own price.
struct ThicknessPrice {
  double thickness = 0;
  double price_per_kg = 0;
  double scrap_price_per_kg = 0;
};

struct Material {
  std::string id;
  double density = 0;  // Kilograms a cubic metre.
  double price_per_kg = 0;
  double scrap_price_per_kg = 0;
  std::vector<Cutting> cutting;
  std::vector<ThicknessPrice> prices;
};

struct RemnantRules {
  // Either way round. What is smaller is scrap. 0 follows the sheet's size.
  double min_length = 0;
  double min_width = 0;
  double credit = 0;  // What a remnant is worth, as a share of its price as new stock.
  bool keep_fillers_out = false;
};

// A reading of the order's files that was in question, and that someone accepted.
struct Acceptance {
  std::string kind;
  std::string file;
  std::string text;
  bool is_loss = false;  // Something that may be a part was left out.
};

struct Problem {
  std::vector<Part> parts;
  // Exactly one of these two and `coil`. A strip runs from the origin: its width along y, its
  // length along x.
  std::optional<double> strip_width;
  std::vector<Sheet> sheets;
  double spacing = 0;       // Least distance between two parts.
  double margin = 0;        // Least distance from a part to the stock's edges and defects.
  double pattern_cost = 0;  // Of each distinct pattern on sheets, in the unit of their cost.
  std::optional<Coil> coil;
  Margins margins;
  std::vector<Material> materials;
  std::optional<RemnantRules> remnants;
  // Of a larger problem that this is a share of, whose tolerance it must keep.
  double outer_short_side = kInfinity;
  std::string unit;  // Of all lengths, such as "in". Empty is millimetres.
  std::vector<Acceptance> accepted;
  std::vector<Pin> pins;  // Each takes a sheet of its own.
  std::optional<Guillotine> guillotine;
  // It may widen the spacing and the margin for a material: see SettingsFor.
  std::optional<Machine> machine;
};

// What each kind of sheet adds to a solution's cost: its price, or 0 if that is not known. In a job
// without any price, its area.
std::vector<double> SheetCosts(const Problem& problem);

// The short side of the narrowest stock. Layouts hold to a millionth of it.
double ShortSide(const Problem& problem);

}  // namespace nestd
