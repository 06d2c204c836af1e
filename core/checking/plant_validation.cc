#include "core/checking/plant_validation.h"

#include <set>

#include "core/model/length_unit.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

using limits::kCoordinate;

// Of a part or a sheet.
void CheckIdentity(const auto& item, Verdict& verdict) {
  verdict.AtMost("material", item.grade.material.size(), limits::kNameBytes,
                 "bytes in a material's name");
  verdict.Between("thickness", item.grade.thickness, 0, kCoordinate);
  size_t bytes = 0;
  for (const auto& [key, value] : item.metadata) bytes += key.size() + value.size();
  verdict.AtMost("metadata", bytes, limits::kMetadataBytes, "bytes of metadata");
}

void CheckPrices(const Material& material, Verdict& verdict) {
  if (!verdict.AtMost("prices", material.prices.size(), limits::kCuttings, "prices")) return;
  verdict.Require("density", material.density != 0 || material.prices.empty(),
                  "a price for a kilogram needs a density");
  std::set<double> seen;
  for (const auto& [thickness, price, scrap_price] : material.prices) {
    verdict.Between("prices", "a price", price, 0, kCoordinate);
    verdict.Between("prices", "a scrap price", scrap_price, 0, kCoordinate);
    if (!verdict.Between("prices", "a thickness", thickness, 0, kCoordinate)) continue;
    verdict.Require("prices", thickness > 0,
                    "each of prices needs a thickness; pricePerKg holds for all others");
    verdict.Require("prices", seen.insert(thickness).second,
                    "prices has two entries for a thickness of ", thickness);
  }
}

void CheckMaterial(const Material& material, Verdict& verdict) {
  constexpr double kDensest = 1e6;
  verdict.Between("density", material.density, 0, kDensest);
  verdict.Between("pricePerKg", material.price_per_kg, 0, kCoordinate);
  verdict.Between("scrapPricePerKg", material.scrap_price_per_kg, 0, kCoordinate);
  verdict.Require("density",
                  material.density != 0 || material.price_per_kg + material.scrap_price_per_kg == 0,
                  "a price for a kilogram needs a density");
  CheckPrices(material, verdict);
  if (!verdict.AtMost("cutting", material.cutting.size(), limits::kCuttings, "entries of cutting"))
    return;
  std::set<double> seen;
  for (const auto& [thickness, feed, pierce_seconds] : material.cutting) {
    verdict.Between("cutting", "a feed", feed, limits::kLeastStockSide, kCoordinate);
    verdict.Between("cutting", "a pierce time", pierce_seconds, 0, kCoordinate);
    if (!verdict.Between("cutting", "a thickness", thickness, 0, kCoordinate)) continue;
    verdict.Require("cutting", seen.insert(thickness).second,
                    "cutting has two entries for a thickness of ", thickness);
  }
}

}  // namespace

void CheckPartRules(const Part& part, std::optional<double> short_side, Verdict& verdict) {
  CheckIdentity(part, verdict);
  verdict.AtMost("order", part.order.size(), limits::kNameBytes, "bytes in an order's name");
  verdict.Between("value", part.value, 0, limits::kCost);
  if (part.due) {
    verdict.Between("due", "the year of its due date", part.due->year(), limits::kFirstYear,
                    limits::kLastYear);
  }
  verdict.Between("clearance", part.clearance, 0,
                  short_side ? limits::kRelativeSpacing * *short_side : kCoordinate);
  verdict.AtMost("rotationRanges", part.rotation_ranges.size(), limits::kRotationRanges,
                 "ranges of angles");
  for (const auto [from, to] : part.rotation_ranges) {
    for (const double end : {from, to})
      verdict.Between("rotationRanges", "the end of a range", end, -limits::kDegrees,
                      limits::kDegrees);
    verdict.Require("rotationRanges", from <= to, "the range of angles from ", from, " to ", to,
                    " is empty; write one across 0 as -10 to 10");
  }
}

void CheckSheetRules(const Sheet& sheet, Verdict& verdict) {
  CheckIdentity(sheet, verdict);
  verdict.Require("free", !sheet.free || sheet.cost == 0, "it is free, but has a cost of ",
                  sheet.cost);
  if (!verdict.AtMost("clamps", sheet.clamps.size(), limits::kClamps, "clamps")) return;
  const Box bounds = Bounds(sheet.shape.outer);
  const double side = Min(bounds.width(), bounds.height());
  for (size_t i = 0; i < sheet.clamps.size(); ++i) {
    const Box& clamp = sheet.clamps[i];
    const auto is_size = [&](double size) {
      return size >= 1e-5 * side && size <= limits::kRelativeSpacing * side;
    };
    verdict.Require("clamps", is_size(clamp.width()) && is_size(clamp.height()), "clamps[", i,
                    "] needs a length and a width in scale with the sheet");
    verdict.Require("clamps", clamp.Meets(bounds), "clamps[", i, "] does not lie on the sheet");
  }
}

void CheckMaterials(const Problem& problem, Verdict& verdict) {
  verdict.AboutJob();
  if (problem.remnants) {
    verdict.Between("remnants.minLength", problem.remnants->min_length, 0, kCoordinate);
    verdict.Between("remnants.minWidth", problem.remnants->min_width, 0, kCoordinate);
    verdict.Between("remnants.credit", problem.remnants->credit, 0, 1);
  }
  for (const Part& part : problem.parts) {
    const Grade& first = problem.parts[0].grade;
    if (!problem.sheets.empty() || part.grade == first) continue;
    const LengthUnit unit = UnitCalled(problem.unit);
    verdict.Require("parts", false, problem.coil ? "a coil" : "a strip",
                    " is of one material and thickness, but part ", QuotedId(problem.parts[0].id),
                    " is of ", QuotedId(NameOf(first, unit)), " and part ", QuotedId(part.id),
                    " of ", QuotedId(NameOf(part.grade, unit)),
                    "; nest each in a job of its own, or on sheets");
    break;
  }
  if (!verdict.AtMost("materials", problem.materials.size(), limits::kMaterials, "materials"))
    return;
  CheckIds(problem.materials, "materials", problem.materials.size() == 1, verdict);
  for (size_t i = 0; i < problem.materials.size(); ++i) {
    verdict.About("material", i, problem.materials[i].id);
    CheckMaterial(problem.materials[i], verdict);
  }
}

void CheckMargins(const Problem& problem, Verdict& verdict) {
  const auto [left, right, bottom, top] = problem.margins;
  const size_t before = verdict.count();
  verdict.Between("margins.left", left, 0, kCoordinate);
  verdict.Between("margins.right", right, 0, kCoordinate);
  verdict.Between("margins.bottom", bottom, 0, kCoordinate);
  verdict.Between("margins.top", top, 0, kCoordinate);
  if (verdict.count() > before || left + right + bottom + top == 0) return;
  const auto has_room = [&](const Box& bounds) {
    const Box room = WithinMargins(problem, bounds);
    return room.width() > 0 && room.height() > 0;
  };
  const double width = problem.coil ? WidestCoil(*problem.coil) : problem.strip_width.value_or(0);
  const auto sheet_has_room = [&](const Sheet& sheet) {
    return has_room(Bounds(sheet.shape.outer));
  };
  verdict.Require(
      "margins",
      has_room({{}, {kInfinity, width}}) || std::ranges::any_of(problem.sheets, sheet_has_room),
      "the margins leave no room on any stock");
}

double WidestCoil(const Coil& coil) {
  if (!coil.widths.empty()) return std::ranges::max(coil.widths);
  return coil.max_width > 0 ? coil.max_width : kInfinity;
}

bool CheckCoil(const Problem& problem, Verdict& verdict) {
  const Coil& coil = *problem.coil;
  int64_t copies = 0;
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    copies += problem.parts[i].quantity;
    verdict.About("part", i, problem.parts[i].id);
    verdict.Require("fillerQuantity", problem.parts[i].filler_quantity == 0,
                    "a coil takes no fillers, since its repeat holds a fixed ratio");
  }
  verdict.AboutJob();
  verdict.Require("parts", copies <= limits::kCopiesInRepeat, copies,
                  " copies in one repeat are past the limit of ", limits::kCopiesInRepeat,
                  "; on a coil, a quantity is the copies in one repeat, and coil.repeats says how "
                  "many of those to cut");
  verdict.Require("margins", problem.margins.left == 0 && problem.margins.right == 0,
                  "a coil has no ends, so it takes no left or right margin");
  verdict.Between("coil.maxPitch", coil.max_pitch, 0, kCoordinate);
  verdict.Require("coil.repeats", coil.repeats >= 0, "coil.repeats is ", coil.repeats,
                  "; it cannot be negative");

  const size_t before = verdict.count();
  verdict.Between("coil.minWidth", coil.min_width, 0, kCoordinate);
  verdict.Between("coil.maxWidth", coil.max_width, 0, kCoordinate);
  const double most = coil.max_width > 0 ? coil.max_width : kCoordinate;
  verdict.Require("coil.minWidth", !(coil.min_width > most), "the range of widths from ",
                  coil.min_width, " to ", most, " is empty");
  verdict.AtMost("coil.widths", coil.widths.size(), limits::kCoilWidths, "widths");
  for (const double width : coil.widths) {
    verdict.Between("coil.widths", "a listed width", width,
                    Max(coil.min_width, limits::kLeastStockSide), most);
  }
  return verdict.count() == before;
}

}  // namespace nestd
