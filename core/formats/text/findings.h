// How the readers tell the user what they found: refusals, warnings and notes.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "core/formats/import.h"

#define NESTD_TRY(expression)                                         \
  do {                                                                \
    if (absl::Status tried = (expression); !tried.ok()) return tried; \
  } while (false)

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

// Where in a file something is. Given to a finding's "%s", it fills in that finding's fields too.
struct Place {
  std::string text;
  int line = 0;
  std::string layer;
  std::optional<Point> where;

  static Place OfLine(int line) { return {absl::StrFormat("line %d", line), line}; }

  friend absl::FormatConvertResult<absl::FormatConversionCharSet::kString> AbslFormatConvert(
      const Place& place, const absl::FormatConversionSpec& /*spec*/, absl::FormatSink* sink) {
    sink->Append(place.text);
    return {true};
  }
};

// The findings about one file. A fault that repeats is spelt out a few times and then counted, so a
// bad file cannot flood a terminal or a response.
class Findings {
 public:
  // One for each Severity. `kind` is a plural, such as "open outlines". In capitals, it is the
  // finding's kind, so it must stay as it is.
  template <typename... Args>
  void Note(const char* kind, const absl::FormatSpec<Args...>& format, const Args&... args) {
    Report(Severity::kNote, kind, format, args...);
  }
  template <typename... Args>
  void Warn(const char* kind, const absl::FormatSpec<Args...>& format, const Args&... args) {
    Report(Severity::kWarning, kind, format, args...);
  }
  template <typename... Args>
  void Guess(const char* kind, const absl::FormatSpec<Args...>& format, const Args&... args) {
    Report(Severity::kGuess, kind, format, args...);
  }
  template <typename... Args>
  void Lose(const char* kind, const absl::FormatSpec<Args...>& format, const Args&... args) {
    Report(Severity::kLoss, kind, format, args...);
  }
  template <typename... Args>
  void Report(Severity severity, const char* kind, const absl::FormatSpec<Args...>& format,
              const Args&... args) {
    if (!IsSpeltOut(severity, kind)) return;
    Place place;
    (Notice(args, place), ...);
    spelt_.push_back({kind,
                      severity,
                      {},
                      {},
                      place.line,
                      place.layer,
                      place.where,
                      absl::StrFormat(format, args...)});
  }

  void Add(const Findings& other);
  // For setting their parts' ids.
  std::vector<Finding>& spelt_out() { return spelt_; }

  std::vector<std::string> Warnings() const;
  // Adds them to `imported`, also as lines that start with the name of the file.
  void Deliver(std::string_view file, Imported& imported) const;

 private:
  using Kind = std::pair<Severity, std::string>;

  static void Notice(const Place& given, Place& place) { place = given; }
  static void Notice(const auto& /*other*/, Place& /*place*/) {}
  bool IsSpeltOut(Severity severity, const std::string& kind);
  std::vector<Finding> All() const;

  std::map<Kind, int> counts_;
  std::vector<Finding> spelt_;
};

// Adds the findings and their lines, but no part.
void AddFindings(const Imported& from, Imported& to);

}  // namespace nestd::formats
