#include "core/formats/units.h"

#include <array>

#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd {
namespace {

struct Unit {
  std::string_view names;
  double millimetres;
};

constexpr std::array<Unit, 12> kUnits{{
    {"mm millimetre millimetres millimeter millimeters", 1},
    {"cm centimetre centimetres centimeter centimeters", 10},
    {"dm decimetre decimetres decimeter decimeters", 100},
    {"m metre metres meter meters", 1000},
    {"um µm micron microns micrometre micrometres micrometer micrometers", 1e-3},
    {"in inch inches \"", 25.4},
    {"ft foot feet", 304.8},
    {"yd yard yards", 914.4},
    {"mil mils thou", 0.0254},
    {"pt point points", 25.4 / 72},
    {"pc pica picas", 25.4 / 6},
    {"px pixel pixels", 25.4 / 96},
}};

// A part this much shorter than the stock's short side is more likely misread than meant.
constexpr double kTinyShare = 1.0 / 200;

}  // namespace

absl::StatusOr<double> MillimetresPer(std::string_view unit) {
  const std::string name = formats::Lower(formats::Trim(unit));
  for (const Unit& known : kUnits) {
    if (formats::IsAmong(name, known.names)) return known.millimetres;
  }
  return formats::Refusal("%s is not a unit of length; use mm, cm, m, in, ft, pt or px",
                          formats::Quoted(unit));
}

std::vector<std::string> UnitsHints(const Problem& problem) {
  if (problem.coil) return {};
  const double short_side = ShortSide(problem);
  if (!std::isfinite(short_side) || short_side <= 0) return {};
  double stock_short = problem.strip_width.value_or(0);
  double stock_diagonal = problem.strip_width ? kInfinity : 0;
  for (const Sheet& sheet : problem.sheets) {
    const Box box = Bounds(sheet.shape.outer);
    stock_short = std::max(stock_short, std::min(box.width(), box.height()));
    stock_diagonal = std::max(stock_diagonal, Length(box.high - box.low));
  }
  formats::Findings findings;
  for (const Part& part : problem.parts) {
    const Box box = Bounds(part.shape.outer);
    if (box.empty()) continue;
    const double longer = std::max(box.width(), box.height());
    // No shape is narrower, at any angle, than its area over its diagonal.
    const double narrowest = std::abs(SignedArea(part.shape.outer)) / Length(box.high - box.low);
    const bool large = longer > stock_diagonal || narrowest > stock_short;
    if (!large && longer >= short_side * kTinyShare) continue;
    // Inches are the usual mix-up, and metres the next.
    const bool metres =
        large ? longer / 25.4 > 2 * stock_short : longer * 25.4 < short_side * kTinyShare;
    const double unit = metres ? 1000 : 25.4;
    const double factor = large ? 1 / unit : unit;
    const char* name = metres ? "metres" : "inches";
    findings.Warn(
        "parts whose units look wrong",
        "part %s is %.5g x %.5g mm, %s for the stock; if it was drawn in %s and read as %s, "
        "it is %.5g x %.5g mm: check the size and state the units",
        formats::Quoted(part.id), box.width(), box.height(), large ? "too large" : "very small",
        large ? "millimetres" : name, large ? name : "millimetres", box.width() * factor,
        box.height() * factor);
  }
  return findings.Warnings();
}

}  // namespace nestd
