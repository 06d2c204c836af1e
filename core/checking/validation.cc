#include "core/model/validation.h"

#include <algorithm>

#include "absl/functional/function_ref.h"
#include "core/checking/machine_validation.h"
#include "core/checking/plant_validation.h"
#include "core/checking/shape_validation.h"
#include "core/checking/shear_validation.h"
#include "core/checking/verdict.h"
#include "core/model/checker.h"
#include "core/model/length_unit.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

using ShapeNormalizer = absl::FunctionRef<absl::Status(Shape&)>;

// Of a contour or a label.
void CheckStyle(const char* field, const auto& drawn, Verdict& verdict) {
  verdict.AtMost(field, drawn.layer.size(), limits::kNameBytes, "bytes in a layer's name");
  const auto& [colour, index, line_type, dashes] = drawn.stroke;
  const bool is_hex = colour.size() == 7 && colour[0] == '#' &&
                      colour.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos;
  verdict.Require(field, colour.empty() || is_hex, "a colour must be written #rrggbb");
  verdict.Between(field, "a colour's index", index, 0, 255);
  verdict.AtMost(field, line_type.size(), limits::kNameBytes, "bytes in a line type's name");
  verdict.AtMost(field, dashes.size(), limits::kDashes, "dashes in a line type");
  for (const double dash : dashes)
    verdict.Between(field, "a dash", dash, -limits::kCoordinate, limits::kCoordinate);
}

int64_t CountPoints(const Shape& shape) {
  int64_t points = shape.outer.points.size();
  for (const Contour& hole : shape.holes) points += hole.points.size();
  return points;
}

// All that can be refused by counting. False if the job is too large to look at its geometry.
bool CheckCounts(const Problem& problem, Verdict& verdict) {
  verdict.Require("parts", !problem.parts.empty(), "the job has no parts");
  verdict.Require("sheets", problem.strip_width || problem.coil || !problem.sheets.empty(),
                  "the job has no stock; give a strip or sheets, or a coil");
  verdict.Require("coil", !problem.coil || (!problem.strip_width && problem.sheets.empty()),
                  "the job has both a coil and ", problem.strip_width ? "a strip" : "sheets",
                  "; give one of them");
  verdict.Require("strip", !problem.strip_width || problem.sheets.empty(),
                  "the job has both a strip and sheets; give one of them");
  if (!verdict.AtMost("parts", problem.parts.size(), limits::kParts, "distinct parts") ||
      !verdict.AtMost("sheets", problem.sheets.size(), limits::kSheetKinds, "kinds of sheet")) {
    return false;
  }
  CheckIds(problem.parts, "parts", false, verdict);
  CheckIds(problem.sheets, "sheets", problem.sheets.size() == 1, verdict);

  const size_t before = verdict.count();
  int64_t copies = 0;
  int64_t fillers = 0;
  int64_t fixed = 0;
  int64_t points = 0;
  const auto count_points = [&](const Shape& shape) {
    verdict.AtMost("shape", CountPoints(shape), limits::kPointsPerShape, "points in one shape");
    points += CountPoints(shape);
  };
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    verdict.About("part", i, part.id);
    verdict.NotNegative("quantity", part.quantity);
    verdict.NotNegative("fillerQuantity", part.filler_quantity);
    verdict.AtMost("quantity", part.quantity, limits::kCopies, "copies");
    verdict.AtMost("fillerQuantity", part.filler_quantity, limits::kFillerCopies, "filler copies");
    verdict.AtMost("rotations", part.rotations.size(), limits::kRotations, "rotations");
    copies += part.quantity;
    fillers += part.filler_quantity;
    count_points(part.shape);
    points += part.labels.size();
    for (const Mark& mark : part.marks) points += std::max<size_t>(1, mark.path.points.size());
  }
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    const Sheet& sheet = problem.sheets[i];
    verdict.About("sheet", i, sheet.id);
    verdict.NotNegative("quantity", sheet.quantity);
    fixed += sheet.fixed.size();
    count_points(sheet.shape);
  }
  verdict.AboutJob();
  for (const Pin& pin : problem.pins) fixed += pin.placements.size();
  verdict.Require("pins", problem.pins.empty() || !problem.coil, "a coil takes no pins");
  verdict.AtMost("pins", problem.pins.size(), limits::kSheetKinds, "pinned sheets");
  if (verdict.count() == before) {
    verdict.AtMost("parts", copies, limits::kCopies, "copies");
    verdict.AtMost("parts", fillers, limits::kFillerCopies, "filler copies");
    verdict.Require("parts", copies + fixed > 0,
                    "there is nothing to nest: every part has a quantity of 0");
  }
  return verdict.AtMost("sheets", fixed, limits::kCopies, "fixed parts") &&
         verdict.AtMost("", points, limits::kPointsInAll, "points in one job");
}

bool Normalize(Shape& shape, ShapeNormalizer normalize, Verdict& verdict) {
  CheckStyle("shape", shape.outer, verdict);
  for (const Contour& hole : shape.holes) CheckStyle("shape", hole, verdict);
  return CountPoints(shape) <= limits::kPointsPerShape &&
         verdict.Require("shape", normalize(shape));
}

// Sums of coordinates must keep the tolerance, which follows the stock's size.
void CheckNearOrigin(const Shape& shape, double short_side, Verdict& verdict) {
  const Box box = Bounds(shape.outer);
  const double farthest = std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
  verdict.Require("shape", farthest <= limits::kRelativeCoordinate * short_side, "shape reaches ",
                  farthest, " from the origin, too far to place exactly on stock ", short_side,
                  " wide; check the units, or draw it nearer to the origin");
}

// Returns the stock's short side, if it has a sound one.
std::optional<double> NormalizeStock(Problem& problem, ShapeNormalizer normalize,
                                     Verdict& verdict) {
  verdict.Between("spacing", problem.spacing, 0, limits::kCoordinate);
  verdict.Between("margin", problem.margin, 0, limits::kCoordinate);
  verdict.Between("patternCost", problem.pattern_cost, 0, limits::kCost);
  const char* const stock = problem.coil ? "a coil" : "a strip";
  verdict.Require("patternCost", problem.pattern_cost == 0 || !problem.sheets.empty(),
                  "patternCost applies to sheets, and this job has ", stock);
  verdict.Require("remnants", !problem.remnants || !problem.sheets.empty(),
                  "remnants applies to sheets, and this job has ", stock);
  double widest = problem.strip_width.value_or(0);
  bool is_sound = !problem.sheets.empty();
  if (problem.strip_width)
    is_sound = verdict.Between("strip.width", widest, limits::kLeastStockSide, limits::kCoordinate);
  if (problem.coil) {
    is_sound = CheckCoil(problem, verdict);
    widest = WidestCoil(*problem.coil);
  }
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    Sheet& sheet = problem.sheets[i];
    verdict.About("sheet", i, sheet.id);
    verdict.Between("cost", sheet.cost, 0, limits::kCost);
    if (!Normalize(sheet.shape, normalize, verdict)) {
      is_sound = false;
      continue;
    }
    const Box box = Bounds(sheet.shape.outer);
    const double side = std::min(box.width(), box.height());
    is_sound &= verdict.Between("shape", "the short side", side, limits::kLeastStockSide,
                                2 * limits::kCoordinate);
    widest = std::max(widest, side);
  }
  if (!is_sound) return std::nullopt;
  const double short_side = ShortSide(problem);
  if (!(short_side > 0)) return std::nullopt;  // On a coil, for lack of a sound part.
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    verdict.About("sheet", i, problem.sheets[i].id);
    CheckNearOrigin(problem.sheets[i].shape, short_side, verdict);
    CheckSheetRules(problem.sheets[i], verdict);
  }
  verdict.AboutJob();
  verdict.Require("margin", 2 * problem.margin < widest, "a margin of ", problem.margin,
                  " on both sides leaves no room on stock ", widest, " wide");
  if (2 * problem.margin < widest) CheckMargins(problem, verdict);
  verdict.Require("spacing", problem.spacing <= limits::kRelativeSpacing * short_side,
                  "a spacing of ", problem.spacing, " is out of all scale with stock ", short_side,
                  " wide; check the units");
  return short_side;
}

void CheckAnnotations(const Part& part, Verdict& verdict) {
  constexpr double kFar = limits::kCoordinate;
  for (size_t i = 0; i < part.marks.size(); ++i) {
    CheckStyle("marks", part.marks[i].path, verdict);
    verdict.Require("marks", CheckNumbers(part.marks[i].path, absl::StrCat("marks[", i, "].path")));
  }
  for (const Label& label : part.labels) {
    CheckStyle("labels", label, verdict);
    verdict.AtMost("labels", label.text.size(), limits::kLabelBytes, "bytes in a label");
    verdict.Between("labels", "a label's x", label.position.x, -kFar, kFar);
    verdict.Between("labels", "a label's y", label.position.y, -kFar, kFar);
    verdict.Between("labels", "a label's height", label.height, 0, kFar);
    verdict.Between("labels", "a label's rotation", label.rotation, -limits::kDegrees,
                    limits::kDegrees);
  }
}

void NormalizePart(Part& part, std::optional<double> short_side, ShapeNormalizer normalize,
                   Verdict& verdict) {
  for (const double rotation : part.rotations) {
    verdict.Between("rotations", "a rotation", rotation, -limits::kDegrees, limits::kDegrees);
  }
  CheckAnnotations(part, verdict);
  CheckPartRules(part, short_side, verdict);
  if (!Normalize(part.shape, normalize, verdict) || !short_side) return;
  CheckNearOrigin(part.shape, *short_side, verdict);
  double perimeter = Perimeter(part.shape.outer);
  for (const Contour& hole : part.shape.holes) perimeter += Perimeter(hole);
  const double thickness = 2 * Area(part.shape) / perimeter;
  verdict.Require("shape", thickness >= limits::kLeastRelativeThickness * *short_side,
                  "shape is about ", thickness, " thick, too small to place exactly on stock ",
                  *short_side, " wide; check the units");
}

void NormalizeUnit(Problem& problem, Verdict& verdict) {
  verdict.AboutJob();
  const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(problem.unit);
  if (verdict.Require("unit", unit.status()) && !problem.unit.empty()) problem.unit = unit->symbol;
}

// Sheets that name neither a material nor a thickness take an order that is all of one.
void GradePlainSheets(Problem& problem) {
  const Grade& grade = problem.parts[0].grade;
  if (std::ranges::count(problem.parts, grade, &Part::grade) < std::ssize(problem.parts)) return;
  for (Sheet& sheet : problem.sheets) {
    if (sheet.grade == Grade()) sheet.grade = grade;
  }
}

// Whether the pin has a sheet for itself. `pinned` counts those taken of each kind.
bool CheckPinnedStock(const Problem& problem, const Pin& pin, std::map<int, int>& pinned,
                      Verdict& verdict) {
  const int count = ++pinned[pin.sheet];
  if (problem.strip_width && pin.sheet == kStrip)
    return verdict.Require("sheetId", count == 1, "a strip takes one entry of pins; join them");
  if (!verdict.Require("sheetId", pin.sheet >= 0 && pin.sheet < std::ssize(problem.sheets),
                       "it is on no sheet of the job")) {
    return false;
  }
  const Sheet& sheet = problem.sheets[pin.sheet];
  return verdict.Require("sheetId", sheet.fixed.empty(),
                         "the sheet has fixed parts; add these to them") &&
         verdict.Require("sheetId", sheet.quantity == 0 || count <= sheet.quantity, count,
                         " such sheets are pinned, but the stock has ", sheet.quantity);
}

void NormalizeFixedParts(Problem& problem, Verdict& verdict) {
  std::vector<int> fixed_copies(problem.parts.size());
  std::map<int, double> axes;
  std::optional<Checker> checker;
  const auto check = [&](const char* field, const Layout& held) {
    if (!checker) checker.emplace(problem);
    const std::vector<Fault> faults = checker->CheckPlacements(held, 1);
    if (!faults.empty()) {
      verdict.Require(field, false, "among its fixed parts, ", faults[0].message);
      return;
    }
    for (const auto& [part, pose] : held.placements) {
      ++fixed_copies[part];
      const double axis = axes.try_emplace(part, pose.rotation).first->second;
      verdict.Require(field, !problem.parts[part].same_axis || SameAxis(axis, pose.rotation),
                      "part ", QuotedId(problem.parts[part].id),
                      " must keep to one axis, but is fixed along two");
    }
  };
  for (int index = 0; index < problem.sheets.size(); ++index) {
    Sheet& sheet = problem.sheets[index];
    if (sheet.fixed.empty()) continue;
    verdict.About("sheet", index, sheet.id);
    verdict.Require("quantity", sheet.quantity <= 1,
                    "it has fixed parts, so it is one sheet, but its quantity is ", sheet.quantity,
                    "; list the others under another id");
    sheet.quantity = 1;
    check("fixed", {index, sheet.fixed});
  }
  std::map<int, int> pinned;
  for (size_t i = 0; i < problem.pins.size(); ++i) {
    const Pin& pin = problem.pins[i];
    const bool is_on_sheet = pin.sheet >= 0 && pin.sheet < std::ssize(problem.sheets);
    verdict.About("pin", i, is_on_sheet ? problem.sheets[pin.sheet].id : "strip");
    if (verdict.Require("placements", !pin.placements.empty(), "it has no placements") &&
        CheckPinnedStock(problem, pin, pinned, verdict)) {
      check("placements", {pin.sheet, pin.placements});
    }
  }
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    if (fixed_copies[i] <= part.quantity + part.filler_quantity) continue;
    verdict.About("part", i, part.id);
    verdict.Require("quantity", false, fixed_copies[i],
                    " copies are fixed, more than its quantity of ", part.quantity);
  }
}

absl::StatusOr<Problem> ValidateWith(ShapeNormalizer normalize, Problem problem) {
  Verdict verdict;
  if (!CheckCounts(problem, verdict)) return RefusalFor(verdict.violations());
  NormalizeMachine(problem, verdict);
  const std::optional<double> short_side = NormalizeStock(problem, normalize, verdict);
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    verdict.About("part", i, problem.parts[i].id);
    NormalizePart(problem.parts[i], short_side, normalize, verdict);
  }
  CheckMaterials(problem, verdict);
  if (short_side) CheckGuillotine(problem, verdict);
  NormalizeUnit(problem, verdict);
  if (verdict.count() > 0) return RefusalFor(verdict.violations());
  GradePlainSheets(problem);
  NormalizeFixedParts(problem, verdict);
  if (verdict.count() > 0) return RefusalFor(verdict.violations());
  return problem;
}

}  // namespace

absl::StatusOr<Problem> Validate(Problem problem) {
  int64_t work = 0;
  return ValidateWith([&work](Shape& shape) { return NormalizeShape(shape, work); },
                      std::move(problem));
}

absl::StatusOr<Problem> Revalidate(Problem problem) {
  return ValidateWith(NormalizeContours, std::move(problem));
}

}  // namespace nestd
