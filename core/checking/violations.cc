#include <algorithm>

#include "absl/strings/cord.h"
#include "absl/strings/str_split.h"
#include "core/model/limits.h"
#include "core/model/validation.h"

namespace nestd {
namespace {

// Its value is each field and description, ended by zero bytes.
constexpr char kPayload[] = "nestd-violations";

}  // namespace

absl::Status RefusalFor(const std::vector<Violation>& violations) {
  if (violations.empty()) return absl::OkStatus();
  std::string joined;
  for (size_t i = 0; i < std::min<size_t>(violations.size(), limits::kViolations); ++i) {
    for (std::string text : {violations[i].field, violations[i].description}) {
      std::ranges::replace(text, '\0', ' ');
      joined += text + '\0';
    }
  }
  absl::Status refusal = absl::InvalidArgumentError(violations[0].description);
  // Not moved: new Clangs cannot link that constructor from a library built by GCC.
  refusal.SetPayload(kPayload, absl::Cord(joined));
  return refusal;
}

std::vector<Violation> ViolationsOf(const absl::Status& refusal) {
  const std::string joined(refusal.GetPayload(kPayload).value_or(absl::Cord()));
  const std::vector<std::string> texts = absl::StrSplit(joined, '\0');
  std::vector<Violation> violations;
  for (size_t i = 0; i + 1 < texts.size(); i += 2) violations.push_back({texts[i], texts[i + 1]});
  return violations;
}

}  // namespace nestd
