#include "core/formats/report.h"

#include "core/formats/strings.h"

namespace nestd::formats {

absl::Status Within(std::string_view place, const absl::Status& status) {
  if (status.ok()) return status;
  return {status.code(), absl::StrFormat("%s: %s", place, status.message())};
}

std::string Quoted(std::string_view text) {
  constexpr size_t kLongest = 100;
  return absl::StrFormat("\"%s%s\"", OneLine(text, kLongest), text.size() > kLongest ? "..." : "");
}

std::string Counted(size_t count, std::string_view noun) {
  return absl::StrFormat("%d %s%s", count, noun, count == 1 ? "" : "s");
}

std::vector<std::string> Report::Warnings() const {
  std::vector<std::string> all = warnings_;
  for (const auto& [kind, count] : counts_) {
    if (count > kSpeltOut) all.push_back(absl::StrFormat("%s: %d more", kind, count - kSpeltOut));
  }
  return all;
}

}  // namespace nestd::formats
