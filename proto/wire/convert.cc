#include "proto/wire/convert.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>
#include <unordered_map>

#include "absl/strings/str_format.h"
#include "core/cutting/refusal.h"
#include "core/formats/text/strings.h"
#include "core/model/coil_order.h"
#include "core/model/due_dates.h"
#include "core/model/length_unit.h"
#include "core/model/limits.h"
#include "core/model/validation.h"
#include "core/remnants/crop_lines.h"
#include "proto/wire/bookings.h"
#include "proto/wire/errors.h"
#include "proto/wire/machine.h"
#include "proto/wire/shear.h"

namespace nestd {
namespace {

template <typename... Args>
absl::Status Invalid(const absl::FormatSpec<Args...>& format, const Args&... args) {
  return absl::InvalidArgumentError(absl::StrFormat(format, args...));
}

// Ids can be of any length, and an error must fit in a header.
std::string Quoted(const std::string& id) {
  const size_t size = formats::Truncated(id, 80).size();
  return '"' + id.substr(0, size) + (size < id.size() ? "...\"" : "\"");
}

// Finds parts and sheets by id. It refers to the problem's strings.
class Ids {
 public:
  explicit Ids(const Problem& problem) {
    for (const Part& part : problem.parts) parts_.emplace(part.id, &part - problem.parts.data());
    for (const Sheet& sheet : problem.sheets) {
      sheets_.emplace(sheet.id, &sheet - problem.sheets.data());
    }
    if (problem.strip_width || problem.coil) sheets_.emplace("", kStrip);
  }

  std::optional<int> part(std::string_view id) const { return Find(parts_, id); }
  std::optional<int> sheet(std::string_view id) const { return Find(sheets_, id); }

 private:
  using Index = std::unordered_map<std::string_view, int>;

  static std::optional<int> Find(const Index& index, std::string_view id) {
    const auto found = index.find(id);
    return found == index.end() ? std::nullopt : std::optional(found->second);
  }

  Index parts_;
  Index sheets_;
};

Stroke FromProto(const pb::Stroke& stroke) {
  return {stroke.colour(),
          stroke.colour_index(),
          stroke.line_type(),
          {stroke.dashes().begin(), stroke.dashes().end()}};
}

void FillStroke(const Stroke& stroke, auto& drawn) {
  if (stroke == Stroke()) return;
  pb::Stroke& message = *drawn.mutable_stroke();
  message.set_colour(stroke.colour);
  message.set_colour_index(stroke.colour_index);
  message.set_line_type(stroke.line_type);
  message.mutable_dashes()->Assign(stroke.dashes.begin(), stroke.dashes.end());
}

Contour FromProto(const pb::Contour& message) {
  Contour contour{.layer = message.layer(), .stroke = FromProto(message.stroke())};
  contour.points.reserve(message.points_size());
  for (const pb::Vertex& v : message.points()) contour.points.push_back({v.x(), v.y(), v.bulge()});
  return contour;
}

void Fill(const Contour& contour, pb::Contour& message) {
  message.set_layer(contour.layer);
  FillStroke(contour.stroke, message);
  for (const Vertex& vertex : contour.points) {
    pb::Vertex& point = *message.add_points();
    point.set_x(vertex.x);
    point.set_y(vertex.y);
    point.set_bulge(vertex.bulge);
  }
}

Pose PoseOf(const pb::Placement& placement) {
  return {placement.x(), placement.y(), placement.rotation(), placement.mirrored()};
}

void Fill(const Placement& placement, const Problem& problem, pb::Placement& message) {
  message.set_part_id(problem.parts[placement.part].id);
  message.set_x(placement.pose.x);
  message.set_y(placement.pose.y);
  message.set_rotation(placement.pose.rotation);
  message.set_mirrored(placement.pose.mirrored);
}

// Of a part or a sheet.
void ReadIdentity(const auto& message, auto& item) {
  item.grade = {message.material(), message.thickness()};
  item.metadata = {message.metadata().begin(), message.metadata().end()};
}

void FillIdentity(const auto& item, auto& message) {
  message.set_material(item.grade.material);
  message.set_thickness(item.grade.thickness);
  message.mutable_metadata()->insert(item.metadata.begin(), item.metadata.end());
}

Material FromProto(const pb::Material& message) {
  Material material{message.id(), message.density(), message.price_per_kg(),
                    message.scrap_price_per_kg()};
  for (const pb::Cutting& cutting : message.cutting())
    material.cutting.push_back({cutting.thickness(), cutting.feed(), cutting.pierce_seconds()});
  for (const pb::ThicknessPrice& price : message.prices())
    material.prices.push_back(
        {price.thickness(), price.price_per_kg(), price.scrap_price_per_kg()});
  return material;
}

void Fill(const Layout& layout, const Problem& problem, pb::Layout& message) {
  if (layout.sheet != kStrip) message.set_sheet_id(problem.sheets[layout.sheet].id);
  message.set_length(layout.length);
  message.set_utilization(layout.utilization);
  message.set_pattern(layout.pattern);
  message.set_pitch(layout.pitch);
  message.set_width(layout.width);
  for (const Placement& placed : layout.placements)
    Fill(placed, problem, *message.add_placements());
  for (const Shape& remnant : layout.remnants) *message.add_remnants() = nestd::ToProto(remnant);
  for (const ShearCut& cut : layout.cuts) *message.add_cuts() = nestd::ToProto(cut);
}

void Fill(const Blanking& blanking, pb::Blanking& message) {
  message.set_rotation(blanking.rotation);
  message.set_pitch(blanking.pitch);
  message.set_width(blanking.width);
  message.set_utilization(blanking.utilization);
}

void FillCoil(const Solution& solution, const Problem& problem, pb::CoilChoices& message) {
  const CoilChoices& choices = solution.coil;
  for (const Layout& layout : choices.by_width) Fill(layout, problem, *message.add_by_width());
  for (const Blanking& blanking : choices.by_angle) Fill(blanking, *message.add_by_angle());
  if (choices.rectangle.utilization > 0) Fill(choices.rectangle, *message.mutable_rectangle());
  if (choices.trapezoid.utilization > 0) Fill(choices.trapezoid, *message.mutable_trapezoid());
  const int repeats = problem.coil ? problem.coil->repeats : 0;
  if (repeats == 0 || solution.layouts.empty()) return;
  const auto [length, mass] = CoilOrderOf(problem, solution.layouts[0], repeats);
  message.mutable_order()->set_repeats(repeats);
  message.mutable_order()->set_length(length);
  message.mutable_order()->set_mass(mass);
}

// The layouts for other widths come without their placements, which nobody has checked.
CoilChoices FromProto(const pb::CoilChoices& message) {
  const auto read = [](const pb::Blanking& from) {
    return Blanking{from.rotation(), from.pitch(), from.width(), from.utilization()};
  };
  CoilChoices choices{.rectangle = read(message.rectangle()),
                      .trapezoid = read(message.trapezoid())};
  for (const pb::Layout& layout : message.by_width())
    choices.by_width.push_back(
        {.utilization = layout.utilization(), .pitch = layout.pitch(), .width = layout.width()});
  for (const pb::Blanking& blanking : message.by_angle())
    choices.by_angle.push_back(read(blanking));
  return choices;
}

void FillPlantRules(const Problem& problem, pb::NestRequest& request) {
  if (problem.coil) {
    pb::Coil& coil = *request.mutable_coil();
    coil.mutable_widths()->Assign(problem.coil->widths.begin(), problem.coil->widths.end());
    coil.set_min_width(problem.coil->min_width);
    coil.set_max_width(problem.coil->max_width);
    coil.set_max_pitch(problem.coil->max_pitch);
    coil.set_repeats(problem.coil->repeats);
  }
  if (const auto [left, right, bottom, top] = problem.margins; left + right + bottom + top != 0) {
    pb::Margins& margins = *request.mutable_margins();
    margins.set_left(left);
    margins.set_right(right);
    margins.set_bottom(bottom);
    margins.set_top(top);
  }
  for (const Material& material : problem.materials) {
    pb::Material& added = *request.add_materials();
    added.set_id(material.id);
    added.set_density(material.density);
    added.set_price_per_kg(material.price_per_kg);
    added.set_scrap_price_per_kg(material.scrap_price_per_kg);
    for (const auto& [thickness, feed, pierce_seconds] : material.cutting) {
      pb::Cutting& cutting = *added.add_cutting();
      cutting.set_thickness(thickness);
      cutting.set_feed(feed);
      cutting.set_pierce_seconds(pierce_seconds);
    }
    for (const auto& [thickness, price_per_kg, scrap_price_per_kg] : material.prices) {
      pb::ThicknessPrice& price = *added.add_prices();
      price.set_thickness(thickness);
      price.set_price_per_kg(price_per_kg);
      price.set_scrap_price_per_kg(scrap_price_per_kg);
    }
  }
  if (problem.guillotine) *request.mutable_guillotine() = nestd::ToProto(*problem.guillotine);
  if (!problem.remnants) return;
  pb::RemnantRules& rules = *request.mutable_remnants();
  rules.set_min_length(problem.remnants->min_length);
  rules.set_min_width(problem.remnants->min_width);
  rules.set_credit(problem.remnants->credit);
  rules.set_keep_fillers_out(problem.remnants->keep_fillers_out);
}

Part ToPart(const pb::Part& message, size_t index, std::vector<Violation>& violations) {
  Part part = nestd::FromProto(message);
  if (part.due || message.due().empty() || violations.size() >= limits::kViolations) return part;
  violations.push_back(
      {absl::StrFormat("parts[%d].due", index),
       absl::StrFormat("part %s: due is %s; it must be a date, written as 2027-01-04",
                       Quoted(part.id), Quoted(message.due()))});
  return part;
}

// A sheet whose size is wrong is left without a shape.
Sheet ToSheet(const pb::Sheet& message, size_t index, const Ids& ids,
              std::vector<Violation>& violations) {
  Sheet sheet{.id = message.id(),
              .quantity = message.quantity(),
              .cost = message.cost(),
              .free = message.free(),
              .is_remnant = message.remnant(),
              .heat = message.heat(),
              .place = message.place()};
  ReadIdentity(message, sheet);
  for (const pb::Clamp& clamp : message.clamps()) {
    sheet.clamps.push_back(
        {{clamp.x(), clamp.y()}, {clamp.x() + clamp.length(), clamp.y() + clamp.width()}});
  }
  const auto refuse = [&](const char* field, const std::string& cause) {
    if (violations.size() >= limits::kViolations) return;
    violations.push_back({absl::StrFormat("sheets[%d].%s", index, field),
                          absl::StrFormat("sheet %s: %s", Quoted(sheet.id), cause)});
  };
  const auto is_size = [](double value) { return std::isfinite(value) && value > 0; };
  if (message.has_shape()) {
    if (message.length() != 0 || message.width() != 0) {
      refuse("shape", "give either a shape, or a length and a width");
    }
    sheet.shape = nestd::FromProto(message.shape());
  } else if (is_size(message.length()) && is_size(message.width())) {
    sheet.shape.outer = Rectangle(message.length(), message.width());
  } else {
    refuse(is_size(message.length()) ? "width" : "length",
           absl::StrFormat("it needs a shape, or a length and a width above 0, not %g by %g",
                           message.length(), message.width()));
  }
  for (const pb::Placement& fixed : message.fixed()) {
    const std::optional<int> part = ids.part(fixed.part_id());
    if (!part) {
      refuse("fixed", absl::StrFormat("fixed[%d] names part %s, which is not among the parts",
                                      sheet.fixed.size(), Quoted(fixed.part_id())));
      break;
    }
    sheet.fixed.push_back({*part, PoseOf(fixed)});
  }
  return sheet;
}

Pin ToPin(const pb::Pin& message, size_t index, const Ids& ids,
          std::vector<Violation>& violations) {
  const auto refuse = [&](const char* field, const std::string& cause) {
    if (violations.size() >= limits::kViolations) return;
    violations.push_back({absl::StrFormat("pins[%d].%s", index, field),
                          absl::StrFormat("pins[%d] %s, which the job lacks", index, cause)});
  };
  const std::optional<int> sheet = ids.sheet(message.sheet_id());
  if (!sheet) refuse("sheetId", "is on sheet " + Quoted(message.sheet_id()));
  Pin pin{.sheet = sheet.value_or(kStrip)};
  for (const pb::Placement& placement : message.placements()) {
    const std::optional<int> part = ids.part(placement.part_id());
    if (!part) {
      refuse("placements", "names part " + Quoted(placement.part_id()));
      break;
    }
    pin.placements.push_back({*part, PoseOf(placement)});
  }
  return pin;
}

Problem ReadProblem(const pb::NestRequest& request, std::vector<Violation>& violations) {
  Problem problem{.spacing = request.spacing(),
                  .margin = request.margin(),
                  .pattern_cost = request.pattern_cost(),
                  .unit = request.unit()};
  for (const pb::Acceptance& taken : request.accepted())
    problem.accepted.push_back({taken.kind(), taken.file(), taken.text(), taken.loss()});
  for (const pb::Part& message : request.parts())
    problem.parts.push_back(ToPart(message, problem.parts.size(), violations));
  if (request.has_strip()) problem.strip_width = request.strip().width();
  if (const pb::Coil& coil = request.coil(); request.has_coil()) {
    problem.coil = {{coil.widths().begin(), coil.widths().end()},
                    coil.min_width(),
                    coil.max_width(),
                    coil.max_pitch(),
                    coil.repeats()};
  }
  if (request.has_guillotine()) problem.guillotine = nestd::FromProto(request.guillotine());
  const pb::Margins& margins = request.margins();
  problem.margins = {margins.left(), margins.right(), margins.bottom(), margins.top()};
  for (const pb::Material& material : request.materials())
    problem.materials.push_back(FromProto(material));
  if (const pb::RemnantRules& rules = request.remnants(); request.has_remnants()) {
    problem.remnants = {rules.min_length(), rules.min_width(), rules.credit(),
                        rules.keep_fillers_out()};
  }
  if (request.has_machine()) problem.machine = nestd::FromProto(request.machine());
  const Ids ids(problem);
  for (const pb::Sheet& message : request.sheets()) {
    problem.sheets.push_back(ToSheet(message, problem.sheets.size(), ids, violations));
  }
  const Ids with_sheets(problem);
  for (const pb::Pin& message : request.pins())
    problem.pins.push_back(ToPin(message, problem.pins.size(), with_sheets, violations));
  return problem;
}

// The sheets of one pattern come together, and share the work.
void AddCropLines(const Solution& solution, const Problem& problem, pb::NestResult& result) {
  for (int i = 0; problem.remnants && !problem.guillotine && i < result.layouts_size(); ++i) {
    const Layout& layout = solution.layouts[i];
    if (layout.sheet == kStrip) continue;
    auto& lines = *result.mutable_layouts(i)->mutable_crop_lines();
    if (i > 0 && solution.layouts[i - 1].sheet == layout.sheet &&
        solution.layouts[i - 1].remnants == layout.remnants) {
      lines = result.layouts(i - 1).crop_lines();
      continue;
    }
    for (const Mark& line : CropLines(problem.sheets[layout.sheet], layout.remnants))
      *lines.Add() = nestd::ToProto(line);
  }
}

// A result that was made elsewhere need not state its unit.
absl::Status CheckSameUnit(const pb::NestResult& result, const Problem& problem) {
  if (result.unit().empty()) return absl::OkStatus();
  const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(result.unit());
  const LengthUnit wanted = UnitCalled(problem.unit);
  if (unit.ok() && unit->millimetres == wanted.millimetres) return absl::OkStatus();
  return Invalid("the result's unit is %s, but the job's is \"%s\"", Quoted(result.unit()),
                 wanted.symbol);
}

UnplacedReason FromProto(pb::UnplacedReason reason) {
  if (reason == pb::UNPLACED_REASON_TOO_LARGE) return UnplacedReason::kTooLarge;
  if (reason == pb::UNPLACED_REASON_OUT_OF_TIME) return UnplacedReason::kOutOfTime;
  if (reason == pb::UNPLACED_REASON_NO_STOCK) return UnplacedReason::kNoStock;
  if (reason == pb::UNPLACED_REASON_NO_PLACE_FOUND) return UnplacedReason::kNoPlaceFound;
  return UnplacedReason::kStockUsedUp;
}

pb::UnplacedReason ToProto(UnplacedReason reason) {
  switch (reason) {
    case UnplacedReason::kTooLarge:
      return pb::UNPLACED_REASON_TOO_LARGE;
    case UnplacedReason::kStockUsedUp:
      return pb::UNPLACED_REASON_STOCK_USED_UP;
    case UnplacedReason::kOutOfTime:
      return pb::UNPLACED_REASON_OUT_OF_TIME;
    case UnplacedReason::kNoStock:
      return pb::UNPLACED_REASON_NO_STOCK;
    case UnplacedReason::kNoPlaceFound:
      return pb::UNPLACED_REASON_NO_PLACE_FOUND;
  }
  return pb::UNPLACED_REASON_UNSPECIFIED;
}

pb::FaultKind ToProto(FaultKind kind) {
  switch (kind) {
    case FaultKind::kOverlap:
      return pb::FAULT_KIND_OVERLAP;
    case FaultKind::kTooClose:
      return pb::FAULT_KIND_TOO_CLOSE;
    case FaultKind::kOutsideStock:
      return pb::FAULT_KIND_OUTSIDE_STOCK;
    case FaultKind::kInKeptHole:
      return pb::FAULT_KIND_IN_KEPT_HOLE;
    case FaultKind::kRotationNotAllowed:
      return pb::FAULT_KIND_ROTATION_NOT_ALLOWED;
    case FaultKind::kMirrorNotAllowed:
      return pb::FAULT_KIND_MIRROR_NOT_ALLOWED;
    case FaultKind::kWrongQuantity:
      return pb::FAULT_KIND_WRONG_QUANTITY;
    case FaultKind::kStockExceeded:
      return pb::FAULT_KIND_STOCK_EXCEEDED;
    case FaultKind::kFixedPartMoved:
      return pb::FAULT_KIND_FIXED_PART_MOVED;
    case FaultKind::kWrongFigure:
      return pb::FAULT_KIND_WRONG_FIGURE;
    case FaultKind::kMalformed:
      return pb::FAULT_KIND_MALFORMED;
    case FaultKind::kWrongMaterial:
      return pb::FAULT_KIND_WRONG_MATERIAL;
    case FaultKind::kCannotBeSheared:
      return pb::FAULT_KIND_CANNOT_BE_SHEARED;
    case FaultKind::kWrongCut:
      return pb::FAULT_KIND_WRONG_CUT;
  }
  return pb::FAULT_KIND_UNSPECIFIED;
}

}  // namespace

Shape FromProto(const pb::Shape& shape) {
  Shape converted{.outer = FromProto(shape.outer())};
  for (const pb::Contour& hole : shape.holes()) converted.holes.push_back(FromProto(hole));
  return converted;
}

pb::Shape ToProto(const Shape& shape) {
  pb::Shape message;
  Fill(shape.outer, *message.mutable_outer());
  for (const Contour& hole : shape.holes) Fill(hole, *message.add_holes());
  return message;
}

Part FromProto(const pb::Part& part) {
  Part converted{.id = part.id(),
                 .shape = FromProto(part.shape()),
                 .quantity = part.quantity(),
                 .filler_quantity = part.filler_quantity(),
                 .priority = part.priority(),
                 .rotations = {part.rotations().begin(), part.rotations().end()},
                 .free_rotation = part.free_rotation(),
                 .allow_mirror = part.allow_mirror(),
                 .keep_holes_empty = part.keep_holes_empty(),
                 .order = part.order(),
                 .clearance = part.clearance(),
                 .same_axis = part.same_axis(),
                 .due = ParseDay(part.due()),
                 .value = part.value()};
  ReadIdentity(part, converted);
  for (const pb::AngleRange& range : part.rotation_ranges())
    converted.rotation_ranges.push_back({range.from(), range.to()});
  for (const pb::Mark& mark : part.marks()) {
    converted.marks.push_back({FromProto(mark.path()), mark.closed(), mark.cut()});
  }
  for (const pb::Label& label : part.labels()) {
    const Point position{label.position().x(), label.position().y()};
    converted.labels.push_back({label.text(), position, label.height(), label.rotation(),
                                label.layer(), FromProto(label.stroke())});
  }
  return converted;
}

pb::Mark ToProto(const Mark& mark) {
  pb::Mark message;
  Fill(mark.path, *message.mutable_path());
  message.set_closed(mark.closed);
  message.set_cut(mark.cut);
  return message;
}

pb::Part ToProto(const Part& part) {
  pb::Part message;
  message.set_id(part.id);
  *message.mutable_shape() = ToProto(part.shape);
  message.set_quantity(part.quantity);
  message.set_filler_quantity(part.filler_quantity);
  message.set_priority(part.priority);
  message.mutable_rotations()->Assign(part.rotations.begin(), part.rotations.end());
  message.set_free_rotation(part.free_rotation);
  message.set_allow_mirror(part.allow_mirror);
  message.set_keep_holes_empty(part.keep_holes_empty);
  FillIdentity(part, message);
  message.set_order(part.order);
  message.set_clearance(part.clearance);
  message.set_same_axis(part.same_axis);
  message.set_due(SpeltDay(part.due));
  message.set_value(part.value);
  for (const auto [from, to] : part.rotation_ranges) {
    pb::AngleRange& added = *message.add_rotation_ranges();
    added.set_from(from);
    added.set_to(to);
  }
  for (const Mark& mark : part.marks) *message.add_marks() = ToProto(mark);
  for (const Label& label : part.labels) {
    pb::Label& added = *message.add_labels();
    added.set_text(label.text);
    added.mutable_position()->set_x(label.position.x);
    added.mutable_position()->set_y(label.position.y);
    added.set_height(label.height);
    added.set_rotation(label.rotation);
    added.set_layer(label.layer);
    FillStroke(label.stroke, added);
  }
  return message;
}

absl::StatusOr<Problem> ToProblem(const pb::NestRequest& request) {
  std::vector<Violation> violations;
  Problem problem = ReadProblem(request, violations);
  if (!violations.empty()) return RefusalFor(violations);
  return problem;
}

absl::StatusOr<Problem> ToValidProblem(const pb::NestRequest& request) {
  std::vector<Violation> violations;
  absl::StatusOr<Problem> problem = Validate(ReadProblem(request, violations));
  if (violations.empty() && problem.ok()) {
    if (absl::Status refusal = cutting::RefuseSwallowed(*problem); !refusal.ok()) return refusal;
  }
  if (violations.empty()) return problem;
  // What else is wrong with a sheet that could not be read may only follow from that.
  std::set<std::string> unread;
  const auto owner = [](const Violation& of) { return of.field.substr(0, of.field.find('.')); };
  for (const Violation& violation : violations) unread.insert(owner(violation));
  for (Violation& violation : ViolationsOf(problem.status())) {
    if (!unread.contains(owner(violation))) violations.push_back(std::move(violation));
  }
  return RefusalFor(violations);
}

pb::NestRequest ToProto(const Problem& problem) {
  pb::NestRequest request;
  for (const Part& part : problem.parts) *request.add_parts() = ToProto(part);
  if (problem.strip_width) request.mutable_strip()->set_width(*problem.strip_width);
  for (const Sheet& sheet : problem.sheets) {
    pb::Sheet& added = *request.add_sheets();
    added.set_id(sheet.id);
    const Point corner = Bounds(sheet.shape.outer).high;
    if (sheet.shape == Shape{Rectangle(corner.x, corner.y)}) {
      added.set_length(corner.x);
      added.set_width(corner.y);
    } else {
      *added.mutable_shape() = ToProto(sheet.shape);
    }
    added.set_quantity(sheet.quantity);
    added.set_cost(sheet.cost);
    added.set_free(sheet.free);
    added.set_remnant(sheet.is_remnant);
    added.set_heat(sheet.heat);
    added.set_place(sheet.place);
    FillIdentity(sheet, added);
    for (const Box& zone : sheet.clamps) {
      pb::Clamp& clamp = *added.add_clamps();
      clamp.set_x(zone.low.x);
      clamp.set_y(zone.low.y);
      clamp.set_length(zone.width());
      clamp.set_width(zone.height());
    }
    for (const Placement& fixed : sheet.fixed) Fill(fixed, problem, *added.add_fixed());
  }
  for (const auto& [sheet, placements] : problem.pins) {
    pb::Pin& added = *request.add_pins();
    if (sheet != kStrip) added.set_sheet_id(problem.sheets[sheet].id);
    for (const Placement& placement : placements) Fill(placement, problem, *added.add_placements());
  }
  request.set_spacing(problem.spacing);
  request.set_margin(problem.margin);
  request.set_pattern_cost(problem.pattern_cost);
  request.set_unit(problem.unit);
  for (const Acceptance& acceptance : problem.accepted) {
    pb::Acceptance& added = *request.add_accepted();
    added.set_kind(acceptance.kind);
    added.set_file(acceptance.file);
    added.set_text(acceptance.text);
    added.set_loss(acceptance.is_loss);
  }
  FillPlantRules(problem, request);
  if (problem.machine) *request.mutable_machine() = ToProto(*problem.machine);
  return request;
}

absl::StatusOr<Solution> ToSolution(const pb::NestResult& result, const Problem& problem) {
  NESTD_RETURN_IF_ERROR(CheckSameUnit(result, problem));
  const Ids ids(problem);
  Solution solution{.utilization = result.utilization(),
                    .cost = result.cost(),
                    .net_utilization = result.net_utilization(),
                    .least_sheets = result.least_sheets(),
                    .coil = FromProto(result.coil()),
                    .value = result.value(),
                    .value_bound = result.value_bound()};
  for (const pb::Layout& message : result.layouts()) {
    const size_t index = solution.layouts.size();
    const std::optional<int> sheet = ids.sheet(message.sheet_id());
    if (!sheet) {
      return Invalid("layouts[%d] is on sheet %s, which the job lacks", index,
                     Quoted(message.sheet_id()));
    }
    Layout& layout = solution.layouts.emplace_back(Layout{.sheet = *sheet,
                                                          .length = message.length(),
                                                          .utilization = message.utilization(),
                                                          .pattern = message.pattern(),
                                                          .pitch = message.pitch(),
                                                          .width = message.width()});
    for (const pb::Placement& placement : message.placements()) {
      const std::optional<int> part = ids.part(placement.part_id());
      if (!part) {
        return Invalid("layouts[%d].placements[%d] names part %s, which the job lacks", index,
                       layout.placements.size(), Quoted(placement.part_id()));
      }
      layout.placements.push_back({*part, PoseOf(placement)});
    }
    for (const pb::Shape& shape : message.remnants()) layout.remnants.push_back(FromProto(shape));
    // Cuts mean nothing to a job for a laser, which may well take a sheared layout.
    for (int i = 0; problem.guillotine && i < message.cuts_size(); ++i) {
      std::optional<ShearCut> cut = FromProto(message.cuts(i));
      if (!cut) return Invalid("layouts[%d].cuts[%d] has no gaugeSide", index, i);
      layout.cuts.push_back(*std::move(cut));
    }
  }
  for (const pb::Remnant& remnant : result.remnants()) {
    if (remnant.layout() >= 0 && remnant.layout() < result.layouts_size())
      solution.layouts[remnant.layout()].remnant_ids.push_back(remnant.id());
  }
  for (const pb::Unplaced& unplaced : result.unplaced()) {
    const std::optional<int> part = ids.part(unplaced.part_id());
    if (!part) {
      return Invalid("unplaced[%d] names part %s, which the job lacks", solution.unplaced.size(),
                     Quoted(unplaced.part_id()));
    }
    solution.unplaced.push_back({*part, unplaced.quantity(), FromProto(unplaced.reason())});
  }
  return solution;
}

absl::StatusOr<Solution> ToWarmStart(const pb::NestResult& result, const Problem& problem) {
  NESTD_RETURN_IF_ERROR(CheckSameUnit(result, problem));
  const Ids ids(problem);
  Solution solution;
  std::multimap<int, const pb::Remnant*> remnants;
  for (const pb::Remnant& remnant : result.remnants()) remnants.emplace(remnant.layout(), &remnant);
  for (int index = 0; index < result.layouts_size(); ++index) {
    const pb::Layout& message = result.layouts(index);
    const std::optional<int> sheet = ids.sheet(message.sheet_id());
    if (!sheet) continue;
    Layout& layout = solution.layouts.emplace_back(
        Layout{.sheet = *sheet, .pitch = message.pitch(), .width = message.width()});
    for (auto [entry, end] = remnants.equal_range(index); entry != end; ++entry) {
      const pb::Remnant& remnant = *entry->second;
      if (remnant.sheet_id() != message.sheet_id() || remnant.id().size() > limits::kNameBytes)
        continue;
      layout.remnants.push_back(FromProto(remnant.shape()));
      layout.remnant_ids.push_back(remnant.id());
    }
    for (int i = 0; i < message.placements_size(); ++i) {
      const Pose pose = PoseOf(message.placements(i));
      if (!std::isfinite(pose.x) || !std::isfinite(pose.y) || !std::isfinite(pose.rotation)) {
        return Invalid("warmStart.layouts[%d].placements[%d] has a number that is not finite",
                       index, i);
      }
      if (const std::optional<int> part = ids.part(message.placements(i).part_id())) {
        layout.placements.push_back({*part, pose});
      }
    }
  }
  return solution;
}

pb::NestResult ToProto(const Solution& solution, const Problem& problem) {
  pb::NestResult result;
  result.set_utilization(solution.utilization);
  result.set_cost(solution.cost);
  result.set_unit(problem.unit);
  result.set_net_utilization(solution.net_utilization);
  result.set_least_sheets(solution.least_sheets);
  result.set_value(solution.value);
  result.set_value_bound(solution.value_bound);
  for (const Layout& layout : solution.layouts) Fill(layout, problem, *result.add_layouts());
  if (problem.coil) FillCoil(solution, problem, *result.mutable_coil());
  AddCropLines(solution, problem, result);
  AddBookings(problem, solution, result);
  for (const Unplaced& unplaced : solution.unplaced) {
    pb::Unplaced& added = *result.add_unplaced();
    added.set_part_id(problem.parts[unplaced.part].id);
    added.set_quantity(unplaced.quantity);
    added.set_reason(ToProto(unplaced.reason));
  }
  return result;
}

pb::Fault ToProto(const Fault& fault) {
  pb::Fault message;
  message.set_kind(ToProto(fault.kind));
  message.set_message(fault.message);
  if (fault.layout >= 0) message.set_layout(fault.layout);
  message.mutable_placements()->Assign(fault.placements.begin(), fault.placements.end());
  if (fault.where) {
    message.mutable_where()->set_x(fault.where->x);
    message.mutable_where()->set_y(fault.where->y);
  }
  return message;
}

std::chrono::nanoseconds FromProto(const google::protobuf::Duration& duration) {
  constexpr int64_t kCentury = int64_t{100} * 365 * 24 * 3600;
  return std::chrono::seconds(std::clamp(duration.seconds(), -kCentury, kCentury)) +
         std::chrono::nanoseconds(duration.nanos());
}

google::protobuf::Duration ToProto(std::chrono::nanoseconds duration) {
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(duration);
  google::protobuf::Duration message;
  message.set_seconds(seconds.count());
  message.set_nanos(static_cast<int32_t>((duration - seconds).count()));
  return message;
}

}  // namespace nestd
