#include "core/formats/text/findings.h"

#include "core/formats/import.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {

absl::Status Within(std::string_view place, const absl::Status& status) {
  if (status.ok()) return status;
  return {status.code(), absl::StrFormat("%s: %s", OneLine(place, 1024), status.message())};
}

std::string Quoted(std::string_view text) {
  constexpr size_t kLongest = 100;
  return absl::StrFormat("\"%s%s\"", OneLine(text, kLongest), text.size() > kLongest ? "..." : "");
}

std::string Counted(size_t count, std::string_view noun) {
  return absl::StrFormat("%d %s%s", count, noun, count == 1 ? "" : "s");
}

void Findings::Add(const Findings& other) {
  for (std::string& warning : other.Warnings()) warnings_.push_back(std::move(warning));
  notes_.insert(notes_.end(), other.notes_.begin(), other.notes_.end());
}

void Findings::Deliver(std::string_view file, Imported& imported) const {
  const std::string prefix = OneLine(file, 1024) + ": ";
  for (const std::string& warning : Warnings()) imported.warnings.push_back(prefix + warning);
  for (const std::string& note : notes_) imported.notes.push_back(prefix + note);
}

std::vector<std::string> Findings::Warnings() const {
  std::vector<std::string> all = warnings_;
  for (const auto& [kind, count] : counts_) {
    if (count > kSpeltOut) all.push_back(absl::StrFormat("%s: %d more", kind, count - kSpeltOut));
  }
  return all;
}

}  // namespace nestd::formats
