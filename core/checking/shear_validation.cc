#include "core/checking/shear_validation.h"

#include "core/checking/verdict.h"
#include "core/model/rules.h"
#include "core/shearing/cut_planner.h"

namespace nestd {

std::optional<Violation> WhyNotShearable(const Guillotine& guillotine, const Sheet& sheet) {
  const Box bounds = Bounds(sheet.shape.outer);
  const double side = Min(bounds.width(), bounds.height());
  if (!sheet.shape.holes.empty()) {
    return Violation{"shape", "a guillotine takes no sheet with defects"};
  }
  if (std::abs(Area(sheet.shape)) < bounds.width() * bounds.height() * (1 - 1e-9)) {
    return Violation{"shape", "a guillotine takes only rectangles whose sides run along x and y"};
  }
  if (!sheet.clamps.empty()) {
    return Violation{"clamps",
                     "a cut from edge to edge cannot avoid a clamp; use guillotine.trims instead"};
  }
  if (guillotine.max_cut_length > 0 && side > guillotine.max_cut_length * (1 + 1e-9)) {
    return Violation{"width", absl::StrCat("its short side of ", side,
                                           " is longer than guillotine.maxCutLength, ",
                                           guillotine.max_cut_length, ", so no cut can cross it")};
  }
  return std::nullopt;
}

void CheckGuillotine(const Problem& problem, Verdict& verdict) {
  if (!problem.guillotine) return;
  const auto& [stages, trims, max_cut_length] = *problem.guillotine;
  verdict.AboutJob();
  const size_t before = verdict.count();
  verdict.Between("guillotine.stages", stages, 0, kMostStages);
  verdict.Between("guillotine.maxCutLength", max_cut_length, 0, limits::kCoordinate);
  verdict.Between("guillotine.trims.left", trims.left, 0, limits::kCoordinate);
  verdict.Between("guillotine.trims.right", trims.right, 0, limits::kCoordinate);
  verdict.Between("guillotine.trims.bottom", trims.bottom, 0, limits::kCoordinate);
  verdict.Between("guillotine.trims.top", trims.top, 0, limits::kCoordinate);
  verdict.Require("guillotine", !problem.coil && !problem.strip_width,
                  "a guillotine cuts sheets, and not a ", problem.coil ? "coil" : "strip",
                  "; give the lengths that are cut from it as sheets");
  verdict.Require(
      "machine", !problem.machine,
      "a machine cuts along outlines and a guillotine from edge to edge; give only one, "
      "and the blade's width as the spacing");
  if (verdict.count() > before) return;

  const auto has_room = [&](const Sheet& sheet) {
    const Box room = WithinMargins(problem, Bounds(sheet.shape.outer));
    return room.width() > 0 && room.height() > 0;
  };
  verdict.Require("guillotine.trims", std::ranges::any_of(problem.sheets, has_room),
                  "the trims leave no room on any sheet");
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    const std::optional<Violation> why = WhyNotShearable(*problem.guillotine, problem.sheets[i]);
    if (!why) continue;
    verdict.About("sheet", i, problem.sheets[i].id);
    verdict.Require(why->field, false, why->description);
  }
}

}  // namespace nestd
