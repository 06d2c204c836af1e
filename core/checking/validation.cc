#include "core/model/validation.h"

#include <map>
#include <string_view>

#include "core/checking/shape_validation.h"
#include "core/checking/wording.h"
#include "core/model/checker.h"
#include "core/model/limits.h"

namespace nestd {
namespace {

// Keeps the first refusal, so that rules read as a list.
class Verdict {
 public:
  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

  // Names the part or sheet that the next rules are about.
  void About(const char* kind, const std::string& id) {
    subject_ = absl::StrCat(kind, " ", QuotedId(id), ": ");
  }
  void AboutJob() { subject_.clear(); }

  template <typename... Pieces>
  void Require(bool holds, const Pieces&... message) {
    if (!holds && ok()) status_ = absl::InvalidArgumentError(absl::StrCat(subject_, message...));
  }
  void Require(const absl::Status& status) { Require(status.ok(), status.message()); }

  void Between(const char* field, double value, double least, double most) {
    Require(value >= least && value <= most, field, " is ", value, "; it must be a number from ",
            least, " to ", most);
  }
  void AtMost(int64_t count, int64_t most, const char* things) {
    Require(count <= most, count, " ", things, " are past the limit of ", most);
  }

 private:
  std::string subject_;
  absl::Status status_;
};

template <typename Item>
void CheckIds(const std::vector<Item>& items, const char* field, bool may_be_empty,
              Verdict& verdict) {
  std::map<std::string_view, size_t> seen;
  for (size_t i = 0; i < items.size() && verdict.ok(); ++i) {
    const std::string& id = items[i].id;
    verdict.Require(may_be_empty || !id.empty(), field, "[", i, "] has no id");
    verdict.Require(id.size() <= limits::kNameBytes, field, "[", i, "] has an id of ", id.size(),
                    " bytes, past the limit of ", limits::kNameBytes);
    const auto [first, is_new] = seen.emplace(id, i);
    if (is_new) continue;
    verdict.Require(false, field, "[", first->second, "] and ", field, "[", i,
                    "] have the same id, ", QuotedId(id));
  }
}

void CheckLayer(const std::string& layer, Verdict& verdict) {
  verdict.AtMost(layer.size(), limits::kNameBytes, "bytes in a layer's name");
}

int64_t CountPoints(const Shape& shape, Verdict& verdict) {
  int64_t points = shape.outer.points.size();
  CheckLayer(shape.outer.layer, verdict);
  for (const Contour& hole : shape.holes) {
    points += hole.points.size();
    CheckLayer(hole.layer, verdict);
  }
  verdict.AtMost(points, limits::kPointsPerShape, "points in one shape");
  return points;
}

// All that can be refused by counting, before any geometry is looked at.
void CheckCounts(const Problem& problem, Verdict& verdict) {
  verdict.Require(!problem.parts.empty(), "the job has no parts");
  verdict.Require(problem.strip_width || !problem.sheets.empty(),
                  "the job has no stock; give a strip or sheets");
  verdict.Require(!problem.strip_width || problem.sheets.empty(),
                  "the job has both a strip and sheets; give one of them");
  verdict.AtMost(problem.parts.size(), limits::kParts, "distinct parts");
  verdict.AtMost(problem.sheets.size(), limits::kSheetKinds, "kinds of sheet");
  CheckIds(problem.parts, "parts", false, verdict);
  CheckIds(problem.sheets, "sheets", problem.sheets.size() == 1, verdict);
  if (!verdict.ok()) return;

  int64_t copies = 0;
  int64_t fillers = 0;
  int64_t fixed = 0;
  int64_t points = 0;
  for (const Part& part : problem.parts) {
    verdict.About("part", part.id);
    verdict.Require(part.quantity >= 0, "quantity is ", part.quantity, "; it cannot be negative");
    verdict.Require(part.filler_quantity >= 0, "fillerQuantity is ", part.filler_quantity,
                    "; it cannot be negative");
    verdict.AtMost(part.quantity, limits::kCopies, "copies");
    verdict.AtMost(part.filler_quantity, limits::kFillerCopies, "filler copies");
    verdict.AtMost(part.rotations.size(), limits::kRotations, "rotations");
    copies += part.quantity;
    fillers += part.filler_quantity;
    points += CountPoints(part.shape, verdict) + part.labels.size();
    for (const Mark& mark : part.marks) points += std::max<size_t>(1, mark.path.points.size());
  }
  for (const Sheet& sheet : problem.sheets) {
    verdict.About("sheet", sheet.id);
    verdict.Require(sheet.quantity >= 0, "quantity is ", sheet.quantity, "; it cannot be negative");
    fixed += sheet.fixed.size();
    points += CountPoints(sheet.shape, verdict);
  }
  verdict.AboutJob();
  verdict.AtMost(copies, limits::kCopies, "copies");
  verdict.AtMost(fillers, limits::kFillerCopies, "filler copies");
  verdict.AtMost(fixed, limits::kCopies, "fixed parts");
  verdict.AtMost(points, limits::kPointsInAll, "points in one job");
  verdict.Require(copies + fixed > 0, "there is nothing to nest: every part has a quantity of 0");
}

void CheckPosition(const char* x_field, const char* y_field, Point p, Verdict& verdict) {
  verdict.Between(x_field, p.x, -limits::kCoordinate, limits::kCoordinate);
  verdict.Between(y_field, p.y, -limits::kCoordinate, limits::kCoordinate);
}

// Sums of coordinates must keep the tolerance, which follows the stock's size.
void CheckNearOrigin(const Shape& shape, double short_side, Verdict& verdict) {
  const Box box = Bounds(shape.outer);
  const double farthest = std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
  verdict.Require(farthest <= limits::kRelativeCoordinate * short_side, "shape reaches ", farthest,
                  " from the origin, too far to place exactly on stock ", short_side,
                  " wide; check the units, or draw it nearer to the origin");
}

void NormalizeStock(Problem& problem, int64_t& work, Verdict& verdict) {
  verdict.Between("spacing", problem.spacing, 0, limits::kCoordinate);
  verdict.Between("margin", problem.margin, 0, limits::kCoordinate);
  verdict.Between("patternCost", problem.pattern_cost, 0, limits::kCost);
  verdict.Require(problem.pattern_cost == 0 || !problem.strip_width,
                  "patternCost applies to sheets, and this job has a strip");
  double widest = problem.strip_width.value_or(0);
  if (problem.strip_width) {
    verdict.Between("strip.width", widest, limits::kLeastStockSide, limits::kCoordinate);
  }
  for (Sheet& sheet : problem.sheets) {
    if (!verdict.ok()) return;
    verdict.About("sheet", sheet.id);
    verdict.Between("cost", sheet.cost, 0, limits::kCost);
    verdict.Require(NormalizeShape(sheet.shape, work));
    if (!verdict.ok()) return;
    const Box box = Bounds(sheet.shape.outer);
    const double side = std::min(box.width(), box.height());
    verdict.Between("the short side", side, limits::kLeastStockSide, 2 * limits::kCoordinate);
    widest = std::max(widest, side);
  }
  if (!verdict.ok()) return;
  const double short_side = ShortSide(problem);
  for (const Sheet& sheet : problem.sheets) {
    verdict.About("sheet", sheet.id);
    CheckNearOrigin(sheet.shape, short_side, verdict);
  }
  verdict.AboutJob();
  verdict.Require(2 * problem.margin < widest, "a margin of ", problem.margin,
                  " on both sides leaves no room on stock ", widest, " wide");
  verdict.Require(problem.spacing <= limits::kRelativeSpacing * short_side, "a spacing of ",
                  problem.spacing, " is out of all scale with stock ", short_side,
                  " wide; check the units");
}

void CheckAnnotations(const Part& part, Verdict& verdict) {
  for (size_t i = 0; i < part.marks.size(); ++i) {
    CheckLayer(part.marks[i].path.layer, verdict);
    verdict.Require(CheckNumbers(part.marks[i].path, absl::StrCat("marks[", i, "].path")));
  }
  for (const Label& label : part.labels) {
    CheckLayer(label.layer, verdict);
    verdict.AtMost(label.text.size(), limits::kLabelBytes, "bytes in a label");
    CheckPosition("a label's x", "a label's y", label.position, verdict);
    verdict.Between("a label's height", label.height, 0, limits::kCoordinate);
    verdict.Between("a label's rotation", label.rotation, -limits::kDegrees, limits::kDegrees);
  }
}

void NormalizePart(Part& part, double short_side, int64_t& work, Verdict& verdict) {
  verdict.About("part", part.id);
  for (const double rotation : part.rotations) {
    verdict.Between("a rotation", rotation, -limits::kDegrees, limits::kDegrees);
  }
  CheckAnnotations(part, verdict);
  verdict.Require(NormalizeShape(part.shape, work));
  if (!verdict.ok()) return;
  CheckNearOrigin(part.shape, short_side, verdict);
  double perimeter = Perimeter(part.shape.outer);
  for (const Contour& hole : part.shape.holes) perimeter += Perimeter(hole);
  const double thickness = 2 * Area(part.shape) / perimeter;
  verdict.Require(thickness >= limits::kLeastRelativeThickness * short_side, "shape is about ",
                  thickness, " thick, too small to place exactly on stock ", short_side,
                  " wide; check the units");
}

void NormalizeFixedParts(Problem& problem, Verdict& verdict) {
  std::vector<int> fixed_copies(problem.parts.size());
  std::optional<Checker> checker;
  for (int index = 0; index < problem.sheets.size() && verdict.ok(); ++index) {
    Sheet& sheet = problem.sheets[index];
    if (sheet.fixed.empty()) continue;
    verdict.About("sheet", sheet.id);
    verdict.Require(sheet.quantity <= 1,
                    "it has fixed parts, so it is one sheet, but its quantity is ", sheet.quantity,
                    "; list the others under another id");
    sheet.quantity = 1;
    if (!checker) checker.emplace(problem);
    const std::vector<Fault> faults = checker->CheckPlacements({index, sheet.fixed}, 1);
    if (!faults.empty()) {
      verdict.Require(false, "among its fixed parts, ", faults[0].message);
      return;
    }
    for (const Placement& placement : sheet.fixed) ++fixed_copies[placement.part];
  }
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    if (fixed_copies[i] <= part.quantity + part.filler_quantity) continue;
    verdict.About("part", part.id);
    verdict.Require(false, fixed_copies[i], " copies are fixed, more than its quantity of ",
                    part.quantity);
  }
}

}  // namespace

absl::StatusOr<Problem> Validate(Problem problem) {
  Verdict verdict;
  int64_t work = 0;
  CheckCounts(problem, verdict);
  if (verdict.ok()) NormalizeStock(problem, work, verdict);
  if (!verdict.ok()) return verdict.status();
  const double short_side = ShortSide(problem);
  for (Part& part : problem.parts) {
    NormalizePart(part, short_side, work, verdict);
    if (!verdict.ok()) return verdict.status();
  }
  NormalizeFixedParts(problem, verdict);
  if (!verdict.ok()) return verdict.status();
  return problem;
}

}  // namespace nestd
