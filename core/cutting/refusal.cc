#include "core/cutting/refusal.h"

#include "absl/strings/str_cat.h"
#include "core/checking/wording.h"
#include "core/cutting/swallowed.h"
#include "core/model/limits.h"
#include "core/model/machine_rules.h"
#include "core/model/validation.h"

namespace nestd::cutting {

absl::Status RefuseSwallowed(const Problem& problem) {
  if (!problem.machine) return absl::OkStatus();
  std::vector<Violation> violations;
  for (size_t i = 0; i < problem.parts.size() && violations.size() < limits::kViolations; ++i) {
    const Part& part = problem.parts[i];
    if (part.quantity + part.filler_quantity == 0) continue;
    const double kerf = SettingsFor(problem, part.grade).kerf;
    for (const Swallowed& place : FindSwallowed(part.shape, kerf, UnitCalled(problem.unit))) {
      const std::string contour =
          place.hole < 0 ? "outer" : absl::StrCat("holes[", place.hole, "]");
      violations.push_back({absl::StrCat("parts[", i, "].shape.", contour),
                            absl::StrCat("part ", QuotedId(part.id), ": ", Describe(place, kerf),
                                         "; widen it, leave it out, or cut with a finer kerf")});
    }
  }
  return RefusalFor(violations);
}

}  // namespace nestd::cutting
