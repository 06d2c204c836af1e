#include "core/cutting/swallowed.h"

#include "absl/strings/str_format.h"
#include "core/checking/wording.h"
#include "core/cutting/contour_path.h"

namespace nestd::cutting {

std::vector<Swallowed> FindSwallowed(const Shape& shape, double kerf, const LengthUnit& unit) {
  std::vector<Swallowed> found;
  for (int hole = -1; hole < std::ssize(shape.holes); ++hole) {
    const ContourPath path = PathRound(shape, hole, unit.millimetres, kerf * unit.millimetres);
    if (path.swallowed) found.push_back(*path.swallowed);
  }
  return found;
}

std::string Describe(const Swallowed& swallowed, double kerf) {
  const std::string where = SpeltPoint(swallowed.where);
  if (swallowed.kind == SwallowedKind::kPierce) {
    return absl::StrFormat(
        "a kerf of %g leaves no room to pierce the hole at %s, which must be over two kerfs wide",
        kerf, where);
  }
  return absl::StrFormat("a kerf of %g would swallow the %s at %s", kerf,
                         swallowed.kind == SwallowedKind::kHole ? "hole" : "slot", where);
}

}  // namespace nestd::cutting
