#include "core/formats/gcode/program_template.h"

#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::gcode {
namespace {

constexpr std::array<const char*, kSteps> kStepNames{
    "head",          "begin",      "travel",   "line",        "clockwise",
    "anticlockwise", "feed",       "own feed", "light",       "pierce",
    "put out",       "slow",       "fast",     "lift",        "lower",
    "before marks",  "start mark", "end mark", "after marks", "end"};
constexpr std::array<const char*, kValues> kValueNames{
    "x", "y", "i", "j", "height", "kerf", "thickness", "feed", "power", "dwell", "percent"};

// A template has both of each pair, or neither.
constexpr std::array<std::pair<Step, Step>, 4> kPairedSteps{
    {{Step::kClockwise, Step::kAnticlockwise},
     {Step::kSlow, Step::kFast},
     {Step::kLift, Step::kLower},
     {Step::kStartMark, Step::kEndMark}}};

const char* NameOfStep(Step step) { return kStepNames[static_cast<int>(step)]; }

// In small letters, and with spaces for hyphens and underscores.
std::string KeyOf(std::string_view name) {
  return absl::StrReplaceAll(Lower(Trim(name)), {{"-", " "}, {"_", " "}});
}

template <typename Enum, size_t kCount>
absl::StatusOr<Enum> FindNamed(const std::array<const char*, kCount>& names, std::string_view name,
                               const char* what) {
  const auto found = std::ranges::find(names, KeyOf(name));
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  return Refusal("there is no %s %s; there are: %s", what, Quoted(name),
                 absl::StrJoin(names, ", "));
}

absl::StatusOr<ProgramTemplate::Line> ParseTemplateLine(std::string_view text) {
  ProgramTemplate::Line line;
  while (!text.empty()) {
    const size_t open = std::min(text.find_first_of("{}"), text.size());
    line.push_back({std::string(text.substr(0, open))});
    if (open == text.size()) break;
    const size_t close = text.find('}', open + 1);
    if (text[open] == '}' || close == std::string_view::npos)
      return Refusal("a brace has no partner");
    const auto value =
        FindNamed<Value>(kValueNames, text.substr(open + 1, close - open - 1), "value");
    NESTD_TRY(value.status());
    line.back().value = *value;
    text.remove_prefix(close + 1);
  }
  return line;
}

class TemplateReader {
 public:
  absl::Status ReadLine(std::string_view line) {
    if (line.empty() || line.starts_with("//")) return absl::OkStatus();
    if (!IsAscii(line)) return Refusal("it has a character that is not ASCII");
    if (line.starts_with('[') && line.ends_with(']')) return Open(line.substr(1, line.size() - 2));
    if (section_ != nullptr) {
      absl::StatusOr<ProgramTemplate::Line> parsed = ParseTemplateLine(line);
      if (!parsed.ok()) return parsed.status();
      section_->push_back(*std::move(parsed));
      return absl::OkStatus();
    }
    const size_t equals = line.find('=');
    if (equals == std::string_view::npos)
      return Refusal("expected a setting, as \"decimals = 3\", or a section, as [begin]");
    const std::string key = KeyOf(line.substr(0, equals));
    if (!seen_.insert(key).second) return Refusal("%s is set twice", Quoted(key));
    return Within(key, Set(key, Trim(line.substr(equals + 1))));
  }

  absl::StatusOr<ProgramTemplate> Finish() && {
    using enum Step;
    for (const Step step : {kTravel, kLine, kLight, kPutOut, kEnd}) {
      if (!read_.has(step)) return Refusal("the section [%s] is missing", NameOfStep(step));
    }
    for (const auto& [first, second] : kPairedSteps) {
      if (read_.has(first) != read_.has(second))
        return Refusal("[%s] and [%s] go together", NameOfStep(first), NameOfStep(second));
    }
    read_.controller.times_pierces = !read_.has(kPierce);
    read_.controller.lifts_head = !read_.has(kLift);
    return std::move(read_);
  }

 private:
  absl::Status Open(std::string_view name) {
    const absl::StatusOr<Step> step = FindNamed<Step>(kStepNames, name, "section");
    NESTD_TRY(step.status());
    if (!seen_.insert("[" + KeyOf(name)).second) return Refusal("[%s] comes twice", name);
    section_ = &read_.sections[static_cast<int>(*step)];
    return absl::OkStatus();
  }

  absl::Status Set(const std::string& key, std::string_view value) {
    Controller& controller = read_.controller;
    if (key == "comment") return SetComment(value);
    if (key == "decimals") return SetWhole(value, 3, 6, read_.decimals);
    if (key == "line numbers") return SetWhole(value, 0, 100, read_.line_number_step);
    if (key == "longest line") return SetWhole(value, 60, 1000, controller.longest_line);
    if (key == "full power") return SetWhole(value, 1, 1'000'000, read_.full_power);
    if (key == "unit") return Choose(value, "mm", "in", 25.4, read_.millimetres);
    if (key == "line end") return Choose<std::string>(value, "lf", "crlf", "\r\n", read_.line_end);
    if (key == "centres")
      return Choose(value, "relative", "absolute", true, controller.has_absolute_centres);
    if (key == "dwell")
      return Choose(value, "seconds", "milliseconds", 1e-3, controller.dwell_seconds);
    if (key == "lights") return SetWords(value, controller.lights);
    if (key == "puts out") return SetWords(value, controller.puts_out);
    if (key == "starts mark") return SetWords(value, controller.starts_mark);
    if (key == "ends mark") return SetWords(value, controller.ends_mark);
    return Refusal(
        "there is no such setting; there are: comment, decimals, line numbers, longest line, full "
        "power, unit, line end, centres, dwell, lights, puts out, starts mark, ends mark");
  }

  // Only a comment that the checker knows for one is sure to keep a user's text from being run.
  absl::Status SetComment(std::string_view value) {
    if (value == "()") return absl::OkStatus();
    if (value != ";") return Refusal("it is %s; it must be () or ;", Quoted(value));
    read_.comment_start = "; ";
    read_.comment_end = "";
    return absl::OkStatus();
  }

  template <typename Number>
  static absl::Status SetWhole(std::string_view value, int least, int most, Number& setting) {
    const std::optional<double> number = ParseNumber(value);
    if (!number || *number != std::floor(*number) || *number < least || *number > most)
      return Refusal("it is %s; it must be a whole number from %d to %d", Quoted(value), least,
                     most);
    setting = static_cast<Number>(*number);
    return absl::OkStatus();
  }

  // The `usual` word leaves the setting as it is.
  template <typename Setting>
  static absl::Status Choose(std::string_view value, const char* usual, const char* other,
                             const Setting& for_other, Setting& setting) {
    if (Lower(value) == other) setting = for_other;
    if (Lower(value) == other || Lower(value) == usual) return absl::OkStatus();
    return Refusal("it is %s; it must be %s or %s", Quoted(value), usual, other);
  }

  static absl::Status SetWords(std::string_view value, std::vector<Word>& words) {
    Block block;
    NESTD_TRY(ReadBlock(value, block));
    words = block.words;
    return words.empty() ? Refusal("it needs a word of G-code, such as M7") : absl::OkStatus();
  }

  ProgramTemplate read_;
  std::vector<ProgramTemplate::Line>* section_ = nullptr;  // The settings come before any.
  std::set<std::string> seen_;
};

}  // namespace

bool ProgramTemplate::Uses(Step step, Value value) const {
  return std::ranges::any_of((*this)[step], [value](const Line& line) {
    return std::ranges::count(line, std::optional(value), &Piece::value) > 0;
  });
}

absl::StatusOr<ProgramTemplate> ParseTemplate(std::string_view text) {
  const std::string lines =
      absl::StrReplaceAll(std::string(text), {{"\r\n", "\n"}, {"\r", "\n"}, {"\uFEFF", ""}});
  TemplateReader reader;
  int number = 0;
  for (const absl::string_view line : absl::StrSplit(lines, '\n')) {
    NESTD_TRY(Within(absl::StrFormat("line %d", ++number),
                     reader.ReadLine(Trim({line.data(), line.size()}))));
  }
  return std::move(reader).Finish();
}

}  // namespace nestd::formats::gcode
