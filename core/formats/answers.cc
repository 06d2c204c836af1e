#include "core/formats/answers.h"

#include <algorithm>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "core/formats/drawing/areas.h"
#include "core/formats/limits.h"
#include "core/formats/names/from_names.h"
#include "core/formats/orders/list_answers.h"
#include "core/formats/text.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/formats/units.h"

namespace nestd::formats {
namespace {

constexpr std::string_view kAnswerOptions[] = {
    kAccept,
    // About drawings.
    "units",
    "unit-size",
    "scale",
    "cut-layers",
    "mark-layers",
    "slit-layers",
    "ignore-layers",
    "also-cut",
    "mark-area",
    "ignore-area",
    "only-area",
    "frame",
    "join-tolerance",
    "curve-tolerance",
    "code-page",
    // About names.
    "from-names",
    "quantity",
    "thickness",
    "material",
    "use",
    // About lists.
    "rows",
    "column",
    "gauge",
    "dates",
    "rectangle-units",
    "sets",
    "worksheet",
    "read",
    "skip",
};
constexpr size_t kLongestAnswer = 2048;

std::string Comparable(std::string_view file) {
  std::string path = "/" + Lower(Composed(file.starts_with("./") ? file.substr(2) : file));
  std::ranges::replace(path, '\\', '/');
  return path;
}

std::string_view WithoutDrawingEnding(std::string_view path) {
  const bool has_ending = path.ends_with(".dxf") || path.ends_with(".svg");
  return path.substr(0, path.size() - (has_ending ? 4 : 0));
}

std::string ForShell(const std::string& word) {
  const auto is_plain = [](char c) {
    return IsLetter(c) || IsDigit(c) || (c & 0x80) != 0 ||
           std::string_view("_-./:=+,@").find(c) != std::string_view::npos;
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  return "'" + absl::StrReplaceAll(word, {{"'", "'\\''"}}) + "'";
}

absl::Status CheckBetween(const Answer& answer, double least, double most) {
  const double value = ParseNumber(answer.value).value_or(0);
  if (value >= least && value <= most) return absl::OkStatus();
  return Refusal("the %s is %s; it must be a number from %g to %g", answer.option,
                 Quoted(answer.value), least, most);
}

}  // namespace

bool HoldsFor(const Answer& answer, std::string_view file) {
  if (answer.file.empty()) return true;
  if (answer.file.starts_with('=') && answer.file.substr(1) == file) return true;
  const std::string meant = Comparable(answer.file);
  const std::string path = Comparable(file);
  // A list may name a drawing without its ending, and so may an answer.
  return path.ends_with(meant) || WithoutDrawingEnding(path).ends_with(meant) ||
         path.ends_with(WithoutDrawingEnding(meant));
}

void PinAnswers(std::span<const std::string> files, std::vector<Answer>& answers) {
  const std::set<std::string_view> names(files.begin(), files.end());
  for (Answer& answer : answers) {
    if (names.contains(answer.file)) answer.file.insert(0, "=");
  }
}

std::vector<std::string> AnswersFor(const ImportOptions& options, std::string_view file,
                                    std::string_view option) {
  std::vector<std::string> values;
  for (const Answer& answer : options.answers) {
    if (answer.option == option && HoldsFor(answer, file)) values.push_back(answer.value);
  }
  return values;
}

std::optional<std::string> AnswerFor(const ImportOptions& options, std::string_view file,
                                     std::string_view option) {
  const Answer* found = nullptr;
  for (const Answer& answer : options.answers) {
    const bool is_outranked = found != nullptr && !found->file.empty() && answer.file.empty();
    if (answer.option == option && !is_outranked && HoldsFor(answer, file)) found = &answer;
  }
  return found == nullptr ? std::nullopt : std::optional(found->value);
}

ImportOptions OptionsFor(const ImportOptions& options, std::string_view file) {
  const auto is_own = [&](const DrawingOptions& drawing) {
    const std::string path = Comparable(drawing.file);
    return HoldsFor({std::string(WithoutDrawingEnding(path).substr(path.rfind('/') + 1))}, file);
  };
  const auto own = std::ranges::find_if(options.drawings, is_own);
  const ImportOptions& from = own == options.drawings.end() ? options : own->options;
  const auto text = [&](const char* option, const std::string& usual, const std::string& common) {
    return AnswerFor(options, file, option).value_or(usual.empty() ? common : usual);
  };
  const auto number = [&](const char* option, double usual) {
    return ParseNumber(AnswerFor(options, file, option).value_or("")).value_or(usual);
  };
  const auto layers = [&](const char* option, std::vector<std::string> usual) {
    for (const std::string& value : AnswersFor(options, file, option)) {
      for (const std::string_view layer : Split(value, ",")) usual.emplace_back(layer);
    }
    return usual;
  };
  std::vector<Answer> answers;
  // Those about all files go first, so that the file's own outrank them.
  for (const bool is_own_answer : {false, true}) {
    for (const Answer& answer : options.answers) {
      if (answer.file.empty() != is_own_answer && HoldsFor(answer, file))
        answers.push_back({"", answer.option, answer.value});
    }
  }
  return {.units = text("units", from.units, options.units),
          .cut_layers = layers("cut-layers", from.cut_layers),
          .mark_layers = layers("mark-layers", from.mark_layers),
          .ignored_layers = layers("ignore-layers", from.ignored_layers),
          .join_tolerance = number("join-tolerance", from.join_tolerance),
          .curve_tolerance = number("curve-tolerance", from.curve_tolerance),
          .code_page = text("code-page", from.code_page, options.code_page),
          .slit_layers = layers("slit-layers", from.slit_layers),
          .answers = std::move(answers)};
}

absl::Status CheckAnswer(const Answer& answer) {
  if (std::ranges::count(kAnswerOptions, answer.option) == 0) {
    const std::vector<std::string> known(std::begin(kAnswerOptions), std::end(kAnswerOptions));
    return Refusal("%s is no option of an answer; use one of %s", Quoted(answer.option),
                   absl::StrJoin(known, ", "));
  }
  if (answer.file.size() + answer.value.size() > kLongestAnswer)
    return Refusal("an answer may have %d bytes", kLongestAnswer);
  if (Trim(answer.value).empty()) return Refusal("the answer %s has no value", answer.option);
  if (answer.option.ends_with("units")) return MillimetresPer(answer.value).status();
  if (answer.option == "code-page") return DecodeText("", answer.value).status();
  if (answer.option == "use" && !IsAmong(answer.value, "yes no"))
    return Refusal("the answer use is yes or no, and not %s", Quoted(answer.value));
  NESTD_TRY(names::CheckAnswerAboutNames(answer));
  if (answer.option.ends_with("-area")) return ParseAreas(answer.value).status();
  if (answer.option == "frame" && !IsAmong(answer.value, "yes no"))
    return Refusal("the answer frame is yes or no, and not %s", Quoted(answer.value));
  if (IsAmong(answer.option, "scale unit-size")) return CheckBetween(answer, 1e-4, 1e4);
  if (answer.option.ends_with("-tolerance")) return CheckBetween(answer, 1e-5, 100);
  return lists::CheckListAnswer(answer);
}

absl::StatusOr<Answer> ParseAnswer(std::string_view text) {
  // A file's name and a value may both hold ":" and "=", so the known option tells them apart.
  for (size_t start = 0; start != std::string_view::npos;) {
    const size_t end = text.find('=', start);
    const std::string_view option = text.substr(start, end - start);
    if (end != std::string_view::npos && std::ranges::count(kAnswerOptions, option) > 0) {
      Answer answer{std::string(text.substr(0, start == 0 ? 0 : start - 1)), std::string(option),
                    std::string(text.substr(end + 1))};
      NESTD_TRY(CheckAnswer(answer));
      return answer;
    }
    start = text.find(':', start);
    if (start != std::string_view::npos) ++start;
  }
  const std::string_view head = text.substr(0, text.find('='));
  if (head.size() == text.size())
    return Refusal("%s is no answer; write one as lid.dxf:units=in", Quoted(text));
  return CheckAnswer({"", std::string(head.substr(head.rfind(':') + 1))});
}

std::string AsFlag(const Answer& answer) {
  const std::string& file = answer.file;
  if (answer.option == kAccept)
    return "--accept " + ForShell(answer.value + (file.empty() ? "" : ":" + file));
  if (answer.option == "from-names" && file.empty())
    return "--from-names " + ForShell(answer.value);
  if (answer.option == "rows" && answer.value == "parts" && !file.empty())
    return "--parts " + ForShell(file);
  return "--answer " +
         ForShell(absl::StrCat(file, file.empty() ? "" : ":", answer.option, "=", answer.value));
}

std::vector<Acceptance> AcceptedAmong(std::span<const Finding> findings) {
  std::vector<Acceptance> accepted;
  for (const Finding& finding : findings) {
    if (!finding.accepted) continue;
    accepted.push_back(
        {finding.kind, finding.file, finding.text, finding.severity == Severity::kLoss});
  }
  return accepted;
}

absl::Status StopFor(std::span<const Finding> findings) {
  const size_t count = std::ranges::count(findings, true, &Finding::open);
  if (count == 0) return absl::OkStatus();
  std::string message = "the order has " + Counted(count, "open question");
  for (const Finding& finding : findings) {
    if (!finding.open) continue;
    absl::StrAppend(&message, "\n", finding.file, ": ", finding.text);
    for (const Choice& choice : finding.choices)
      absl::StrAppend(&message, "\n    ", choice.meaning, ": ", AsFlag(choice.answer));
  }
  return absl::InvalidArgumentError(message);
}

}  // namespace nestd::formats
