#include "proto/wire/new_job.h"

#include "core/checking/verdict.h"
#include "core/formats/gcode/program.h"
#include "proto/wire/namespace.h"

namespace nestd {
namespace {

// In g/cm³ lead has 11.3, and in kg/m³ the lightest foam boards have about 15.
constexpr double kLeastDensity = 12;
constexpr double kMostDensity = 23'000;  // Osmium has 22,600.

}  // namespace

absl::Status CheckNewJob(const pb::NestRequest& request) {
  Verdict verdict;
  if (const std::string& text = request.machine().program_template(); !text.empty())
    verdict.Require("machine.programTemplate", formats::gcode::TryTemplate(text));
  for (int i = 0; i < request.parts_size(); ++i) {
    const pb::Part& part = request.parts(i);
    if (part.quantity() != 0 || part.filler_quantity() != 0) continue;
    verdict.About("part", i, part.id());
    verdict.Require("quantity", false,
                    "it has neither a quantity nor a fillerQuantity, so none would be cut; give it "
                    "one above 0, or remove the part");
  }
  for (int i = 0; i < request.materials_size(); ++i) {
    const double density = request.materials(i).density();
    if (!(density > 0) || (density >= kLeastDensity && density <= kMostDensity)) continue;
    verdict.About("material", i, request.materials(i).id());
    verdict.Require("density", false, "a density of ", density,
                    " cannot be kg/m³, in which steel has 7850 and aluminium 2700");
  }
  return RefusalFor(verdict.violations());
}

}  // namespace nestd
