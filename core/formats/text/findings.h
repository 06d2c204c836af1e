// How the readers tell the user what they found: refusals, warnings and notes.

#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"

#define NESTD_TRY(expression)                                         \
  do {                                                                \
    if (absl::Status tried = (expression); !tried.ok()) return tried; \
  } while (false)

namespace nestd {
struct Imported;
}  // namespace nestd

namespace nestd::formats {

template <typename... Args>
absl::Status Refusal(const absl::FormatSpec<Args...>& format, const Args&... args) {
  return absl::InvalidArgumentError(absl::StrFormat(format, args...));
}

// The same status, with "place: " before its message.
absl::Status Within(std::string_view place, const absl::Status& status);

// A user's text in quotes, on one line, and cut short if long.
std::string Quoted(std::string_view text);

// "1 hole", "2 holes".
std::string Counted(size_t count, std::string_view noun);

// The warnings and notes about one file. A fault that repeats is spelt out a few times and then
// counted, so a bad file cannot flood a terminal or a response.
class Findings {
 public:
  // `kind` is a plural, such as "open outlines".
  template <typename... Args>
  void Warn(const std::string& kind, const absl::FormatSpec<Args...>& format, const Args&... args) {
    if (++counts_[kind] <= kSpeltOut) warnings_.push_back(absl::StrFormat(format, args...));
  }
  template <typename... Args>
  void Note(const absl::FormatSpec<Args...>& format, const Args&... args) {
    if (notes_.size() < kMostNotes) notes_.push_back(absl::StrFormat(format, args...));
  }
  void Add(const Findings& other);

  std::vector<std::string> Warnings() const;
  // Adds the warnings and notes to `imported`, each after the name of the file.
  void Deliver(std::string_view file, Imported& imported) const;

 private:
  static constexpr int kSpeltOut = 8;
  static constexpr size_t kMostNotes = 40;

  std::map<std::string, int> counts_;
  std::vector<std::string> warnings_;
  std::vector<std::string> notes_;
};

}  // namespace nestd::formats
