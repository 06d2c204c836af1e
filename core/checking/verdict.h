#pragma once

#include <algorithm>
#include <map>
#include <string_view>

#include "core/checking/wording.h"
#include "core/model/limits.h"
#include "core/model/validation.h"

namespace nestd {

// Collects violations, one for each field, so that rules read as a list.
class Verdict {
 public:
  size_t count() const { return failures_; }
  const std::vector<Violation>& violations() const { return violations_; }

  // Names the part or sheet that the next rules are about.
  void About(const std::string& kind, size_t index, const std::string& id) {
    path_ = absl::StrCat(kind, "s[", index, "].");
    subject_ = absl::StrCat(kind, " ", QuotedId(id), ": ");
  }
  void AboutJob() { path_ = subject_ = ""; }

  template <typename... Pieces>
  bool Require(absl::string_view field, bool holds, const Pieces&... message) {
    if (holds) return true;
    ++failures_;
    const std::string path = absl::StrCat(path_, field);
    if (violations_.size() < limits::kViolations &&
        std::ranges::count(violations_, path, &Violation::field) == 0) {
      violations_.push_back({path, absl::StrCat(subject_, message...)});
    }
    return false;
  }
  bool Require(absl::string_view field, const absl::Status& status) {
    return Require(field, status.ok(), status.message());
  }

  bool Between(const char* field, const char* name, double value, double least, double most) {
    return Require(field, value >= least && value <= most, name, " is ", value,
                   "; it must be a number from ", least, " to ", most);
  }
  bool Between(const char* field, double value, double least, double most) {
    return Between(field, field, value, least, most);
  }
  bool AtMost(const char* field, int64_t count, int64_t most, const char* things) {
    return Require(field, count <= most, count, " ", things, " are past the limit of ", most);
  }
  void NotNegative(const char* field, int count) {
    Require(field, count >= 0, field, " is ", count, "; it cannot be negative");
  }

 private:
  std::string path_;
  std::string subject_;
  size_t failures_ = 0;
  std::vector<Violation> violations_;
};

template <typename Item>
void CheckIds(const std::vector<Item>& items, const char* list, bool may_be_empty,
              Verdict& verdict) {
  std::map<std::string_view, size_t> seen;
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string& id = items[i].id;
    const std::string item = absl::StrCat(list, "[", i, "]");
    const std::string field = item + ".id";
    verdict.Require(field, may_be_empty || !id.empty(), item, " has no id");
    verdict.Require(field, id.size() <= limits::kNameBytes, item, " has an id of ", id.size(),
                    " bytes, past the limit of ", limits::kNameBytes);
    const auto [first, is_new] = seen.emplace(id, i);
    if (is_new) continue;
    verdict.Require(field, false, list, "[", first->second, "] and ", item, " have the same id, ",
                    QuotedId(id));
  }
}

}  // namespace nestd
