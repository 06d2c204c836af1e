// How a controller's programs are spelt. docs/programs.md describes the text of a template, in
// which the built-in dialects are written too.

#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/gcode/check/controller.h"

namespace nestd::formats::gcode {

// What a program does at some point. Each has a section of the template.
enum class Step {
  kHead,
  kBegin,
  kTravel,
  kLine,
  kClockwise,
  kAnticlockwise,
  kFeed,
  kOwnFeed,
  kLight,
  kPierce,
  kPutOut,
  kSlow,
  kFast,
  kLift,
  kLower,
  kBeforeMarks,
  kStartMark,
  kEndMark,
  kAfterMarks,
  kEnd,
};
inline constexpr size_t kSteps = static_cast<size_t>(Step::kEnd) + 1;

// What a section may have in braces. All are numbers, so that no user's text can get into a block.
enum class Value { kX, kY, kI, kJ, kHeight, kKerf, kThickness, kFeed, kPower, kDwell, kPercent };
inline constexpr size_t kValues = static_cast<size_t>(Value::kPercent) + 1;

struct ProgramTemplate {
  // Fixed text, and the value that follows it.
  struct Piece {
    std::string text;
    std::optional<Value> value;
  };
  using Line = std::vector<Piece>;

  std::array<std::vector<Line>, kSteps> sections;
  std::string comment_start = "(";
  std::string comment_end = ")";
  std::string line_end = "\n";
  int line_number_step = 0;  // 0 leaves lines unnumbered.
  int decimals = 4;
  double millimetres = 1;  // In the program's unit.
  double full_power = 1;
  Controller controller;

  const std::vector<Line>& operator[](Step step) const { return sections[static_cast<int>(step)]; }
  bool has(Step step) const { return !(*this)[step].empty(); }
  bool Uses(Step step, Value value) const;
  double PowerFor(const CutSettings& cut) const { return cut.power > 0 ? cut.power : full_power; }
};

// Errors are INVALID_ARGUMENT and name the line.
absl::StatusOr<ProgramTemplate> ParseTemplate(std::string_view text);

}  // namespace nestd::formats::gcode
