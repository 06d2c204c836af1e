#include "core/formats/gcode/check/block.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "absl/strings/ascii.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::gcode {
namespace {

// "#12", "#<name>" or "[1 + [2 * 3]]".
bool TakeExpression(std::string_view& text) {
  size_t end = 0;
  if (text.starts_with("#<")) {
    end = text.find('>');
    if (end++ == std::string_view::npos) return false;
  } else if (text.starts_with('#')) {
    end = std::min(text.find_first_not_of("0123456789", 1), text.size());
  } else if (text.starts_with('[')) {
    for (int depth = 0; end == 0 || depth > 0; ++end) {
      if (end == text.size()) return false;
      depth += (text[end] == '[') - (text[end] == ']');
    }
  }
  text.remove_prefix(end);
  return end > 0;
}

// G-code has no exponents: "X1E3" is two words.
std::optional<double> TakeValue(std::string_view& text) {
  text = Trim(text);
  if (TakeExpression(text)) return NAN;
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed);
  if (error != std::errc() || !(std::abs(value) < 1e12)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return value;
}

}  // namespace

std::optional<double> Block::operator[](char letter) const {
  const auto found = std::ranges::find(words, letter, &Word::letter);
  return found == words.end() ? std::nullopt : std::optional(found->value);
}

bool Block::Has(Word word) const { return std::ranges::count(words, word) > 0; }

bool Block::HasAll(const std::vector<Word>& wanted) const {
  return !wanted.empty() && std::ranges::all_of(wanted, [this](Word word) { return Has(word); });
}

absl::Status ReadBlock(std::string_view line, Block& block) {
  block.words.clear();
  block.comments.clear();
  if (!std::ranges::all_of(line, [](char c) { return absl::ascii_isprint(c) || c == '\t'; }))
    return Refusal("it has a character that is not printable ASCII");
  if (Trim(line) == "%") return absl::OkStatus();
  while (!(line = Trim(line)).empty()) {
    const char first = absl::ascii_toupper(line[0]);
    if (first == '#') {
      const bool is_assigned = TakeExpression(line) && Trim(line).starts_with('=');
      if (is_assigned) line = Trim(line).substr(1);
      if (!is_assigned || !TakeValue(line)) return Refusal("a parameter is not given a value");
      continue;
    }
    line.remove_prefix(1);
    if (first == ';') {
      block.comments.push_back(line);
      break;
    }
    if (first == '(') {
      const size_t end = line.find_first_of("()");
      if (end == std::string_view::npos || line[end] == '(')
        return Refusal("a comment is not closed, or has another in it");
      block.comments.push_back(line.substr(0, end));
      line.remove_prefix(end + 1);
      continue;
    }
    const std::optional<double> value =
        IsLetter(first) || first == '$' ? TakeValue(line) : std::nullopt;
    if (!value) return Refusal("\"%c\" starts no word of G-code", first);
    if (first != 'G' && first != 'M' && block[first]) return Refusal("it has %c twice", first);
    block.words.push_back({first, *value});
  }
  return absl::OkStatus();
}

}  // namespace nestd::formats::gcode
