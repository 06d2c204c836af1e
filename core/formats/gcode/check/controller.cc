#include "core/formats/gcode/check/controller.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::gcode {
namespace {

// Of all that a controller knows, the words that a cutting program has use for.
struct KnownWords {
  std::string_view letters;
  std::string_view codes;
};

constexpr KnownWords kLinuxCncWords{
    "FGIJMNPSXYZ", "G0 G1 G2 G3 G4 G17 G21 G40 G49 G64 G80 G90 G91.1 G94 G97 M2 M3 M5 M30"};
// It moves Z itself, and removes any Z word from a program.
constexpr KnownWords kQtPlasmaCWords{
    "$EFGHIJMNPQSTXY",
    "G0 G1 G2 G3 G17 G21 G40 G43 G49 G64 G80 G90 G91.1 G92.1 G94 G97 M2 M3 M5 M6 M30 M52 M67 M68"};
constexpr KnownWords kGrblWords{"FGIJMNPSXYZ",
                                "G0 G1 G2 G3 G4 G17 G21 G40 G49 G80 G90 G91.1 G94 M2 M3 M5 M30"};

// LinuxCNC obeys a comment that starts with one of these words, and QtPlasmaC one with "o=".
bool IsCommand(std::string_view comment) {
  const std::string text = absl::AsciiStrToLower(std::string(Trim(comment)));
  const size_t end = std::min(text.find_first_of(", ="), text.size());
  return IsAmong(text.substr(0, end),
                 "abort axis debug log logappend logclose logopen msg o preview print probeclose "
                 "probeopen py pyreload pyrun");
}

std::string ObjectionToWord(Word word, const KnownWords& known, bool takes_expressions) {
  const std::string letter(1, word.letter);
  if (known.letters.find(word.letter) == std::string_view::npos)
    return "the controller takes no " + letter;
  if (std::isnan(word.value) && !takes_expressions) return "the controller takes no expression";
  if (word.letter != 'G' && word.letter != 'M') return "";
  const std::string code = absl::StrCat(letter, word.value);
  return IsAmong(code, known.codes) ? "" : code + " has no place in this controller's programs";
}

}  // namespace

Controller Controller::Of(Dialect dialect) {
  if (dialect == Dialect::kGrbl) return {.dialect = dialect, .longest_line = 79};
  if (dialect != Dialect::kQtPlasmaC) return {.dialect = dialect};
  return {.dialect = dialect,
          .starts_mark = {{'M', 3}, {'$', 1}},
          .times_pierces = true,
          .lifts_head = true};
}

std::string Controller::ObjectionTo(std::string_view line, const Block& block) const {
  if (line.size() > longest_line) return absl::StrCat("it has over ", longest_line, " characters");
  if (dialect == Dialect::kTemplate) return "";
  const bool is_grbl = dialect == Dialect::kGrbl;
  // GRBL picks these out of the stream as they arrive, even from a comment.
  if (is_grbl && line.find_first_of("!?~") != std::string_view::npos)
    return "it has a character that GRBL takes for a command of its own";
  if (!is_grbl && std::ranges::any_of(block.comments, IsCommand))
    return "the controller would obey its comment";
  const KnownWords& known = is_grbl                          ? kGrblWords
                            : dialect == Dialect::kQtPlasmaC ? kQtPlasmaCWords
                                                             : kLinuxCncWords;
  for (const Word word : block.words) {
    if (std::string objection = ObjectionToWord(word, known, !is_grbl); !objection.empty())
      return objection;
  }
  return "";
}

}  // namespace nestd::formats::gcode
