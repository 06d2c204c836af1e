// What to nest and on what. Lengths are in any one unit. docs/jobs.md explains each field.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/shape.h"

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
};

struct Problem {
  std::vector<Part> parts;
  // Exactly one of the two. A strip runs from the origin: its width along y, its length along x.
  std::optional<double> strip_width;
  std::vector<Sheet> sheets;
  double spacing = 0;       // Least distance between two parts.
  double margin = 0;        // Least distance from a part to the stock's edges and defects.
  double pattern_cost = 0;  // Of each distinct pattern on sheets, in the unit of their cost.
};

// For a sheet that has no priced ones beside it.
inline double CostOf(const Sheet& sheet) { return sheet.cost > 0 ? sheet.cost : Area(sheet.shape); }

// Of each kind of sheet. An unpriced one costs its area, at the lowest price for an area that any
// other has.
inline std::vector<double> SheetCosts(const Problem& problem) {
  double rate = kInfinity;
  for (const Sheet& sheet : problem.sheets) {
    if (sheet.cost > 0) rate = std::min(rate, sheet.cost / Area(sheet.shape));
  }
  std::vector<double> costs;
  costs.reserve(problem.sheets.size());
  for (const Sheet& sheet : problem.sheets) {
    costs.push_back(CostOf(sheet) * (sheet.cost > 0 || rate == kInfinity ? 1 : rate));
  }
  return costs;
}

// The short side of the narrowest stock. Layouts hold to a millionth of it.
inline double ShortSide(const Problem& problem) {
  double side = problem.strip_width.value_or(kInfinity);
  for (const Sheet& sheet : problem.sheets) {
    const Box box = Bounds(sheet.shape.outer);
    side = std::min({side, box.width(), box.height()});
  }
  return side;
}

}  // namespace nestd
