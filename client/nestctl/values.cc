#include "client/nestctl/values.h"

#include <cmath>
#include <filesystem>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "absl/time/time.h"

namespace nestd::ctl {
namespace {

constexpr double kLongestSeconds = 1e9;

absl::Status Expected(const char* what, const std::string& text) {
  return absl::InvalidArgumentError(absl::StrCat("expected ", what, ", not \"", text, "\""));
}

bool ReadNumber(absl::string_view text, double& value) {
  return absl::SimpleAtod(text, &value) && std::isfinite(value);
}

}  // namespace

absl::StatusOr<double> ParseNumber(const std::string& text) {
  double value = 0;
  if (!ReadNumber(text, value)) return Expected("a number such as 2.5", text);
  return value;
}

absl::StatusOr<double> ParseSeconds(const std::string& text) {
  double seconds = 0;
  if (!ReadNumber(text, seconds)) {
    absl::Duration duration;
    seconds = absl::ParseDuration(text, &duration) ? absl::ToDoubleSeconds(duration) : -1;
  }
  if (seconds < 0 || seconds > kLongestSeconds) {
    return Expected("a time such as 30, 1.5s or 5m", text);
  }
  return seconds;
}

absl::StatusOr<double> ParseUtilization(const std::string& text) {
  absl::string_view number = text;
  const bool per_cent = absl::ConsumeSuffix(&number, "%");
  double value = 0;
  if (!ReadNumber(number, value) || value <= 0 || value > 100) {
    return Expected("a utilization such as 85% or 0.85", text);
  }
  return per_cent || value > 1 ? value / 100 : value;
}

absl::StatusOr<std::vector<double>> ParseAngles(const std::string& text) {
  std::vector<double> angles;
  for (const absl::string_view angle :
       absl::StrSplit(text, absl::ByAnyChar(",; "), absl::SkipEmpty())) {
    if (!ReadNumber(angle, angles.emplace_back())) {
      angles.clear();
      break;
    }
  }
  if (angles.empty()) return Expected("degrees such as 0,90,180,270, or \"free\"", text);
  return angles;
}

absl::StatusOr<nesting::v1::Sheet> ParseSheet(const std::string& text) {
  const std::vector<std::string> fields = absl::StrSplit(text, ':');
  const std::vector<std::string> sides = absl::StrSplit(
      absl::StrReplaceAll(fields[0], {{"X", "x"}, {"*", "x"}, {"×", "x"}, {" ", ""}}), 'x');
  double length = 0;
  double width = 0;
  double cost = 0;
  int quantity = 0;
  if (fields.size() > 3 || sides.size() != 2 || !ReadNumber(sides[0], length) ||
      !ReadNumber(sides[1], width) || length <= 0 || width <= 0 ||
      (fields.size() > 1 && !fields[1].empty() && !absl::SimpleAtoi(fields[1], &quantity)) ||
      (fields.size() > 2 && !ReadNumber(fields[2], cost)) || quantity < 0 || cost < 0) {
    return Expected("LENGTHxWIDTH[:QUANTITY[:COST]] such as 3000x1500 or 3000x1500:12:95.5", text);
  }
  nesting::v1::Sheet sheet;
  sheet.set_id(absl::StrCat(sides[0], "x", sides[1]));
  sheet.set_length(length);
  sheet.set_width(width);
  sheet.set_quantity(quantity);
  sheet.set_cost(cost);
  return sheet;
}

absl::StatusOr<RemnantFile> ParseRemnantFile(const std::string& text) {
  const size_t colon = text.rfind(':');
  std::error_code ignored;
  if (colon == std::string::npos || std::filesystem::exists(text, ignored))
    return RemnantFile{text};
  RemnantFile file{text.substr(0, colon)};
  const bool is_number = ReadNumber(text.substr(colon + 1), file.cost);
  if (is_number && file.cost >= 0) return file;
  if (!is_number && !std::filesystem::exists(file.path, ignored)) return RemnantFile{text};
  return Expected("FILE[:COST] such as offcut.dxf or offcut.dxf:12.5", text);
}

}  // namespace nestd::ctl
