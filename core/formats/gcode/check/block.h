// Splits one line of G-code into its words and comments.

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nestd::formats::gcode {

struct Word {
  char letter = 0;   // A capital, or '$' for LinuxCNC's choice of spindle.
  double value = 0;  // Not a number if it is an expression, which only the controller can work out.

  friend bool operator==(const Word&, const Word&) = default;
};

struct Block {
  std::vector<Word> words;
  std::vector<std::string_view> comments;  // Without their brackets or their semicolon.

  std::optional<double> operator[](char letter) const;
  bool Has(Word word) const;
  // False if `wanted` is empty.
  bool HasAll(const std::vector<Word>& wanted) const;
};

// It reuses the memory of `block`, which then refers to `line`. A tape mark and the assignment of a
// parameter have no words.
absl::Status ReadBlock(std::string_view line, Block& block);

}  // namespace nestd::formats::gcode
