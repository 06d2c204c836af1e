#include "core/formats/gcode/writer.h"

#include "absl/strings/str_cat.h"
#include "core/cutting/machine_work.h"
#include "core/formats/text/strings.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::formats::gcode {
namespace {

// In millimetres. Lines that stand for an arc stray this far from it at most.
constexpr double kMostSag = 0.002;
// GRBL works in single precision, which cannot place a centre that is farther away than this.
constexpr double kLargestRadius = 20'000;
// In steps of the last digit. Rounding could swap the ends of a shorter arc, or join them, and the
// controller would then cut the whole circle.
constexpr double kLeastArcChord = 20;

// Controllers act on brackets, semicolons, "%", "!", "?", "~" and bytes beyond ASCII, some of them
// even inside a comment. So only what is known to be harmless stays.
std::string HarmlessText(std::string_view text) {
  const std::string plain = WithoutAccents(OneLine(text, 1000));
  std::string harmless;
  for (std::string_view rest = plain; !rest.empty();) {
    const char first = rest[0];
    TakeCharacter(rest);
    const bool stays = IsLetter(first) || IsDigit(first) ||
                       std::string_view(" .,:+-/").find(first) != std::string_view::npos;
    harmless += stays ? first : '_';
  }
  return harmless;
}

class ProgramWriter {
 public:
  ProgramWriter(const Problem& problem, const Layout& layout, const ProgramTemplate& spelling)
      : problem_(problem),
        machine_(*problem.machine),
        layout_(layout),
        spelling_(spelling),
        pace_(problem, layout),
        scale_(UnitCalled(problem.unit).millimetres / spelling.millimetres),
        steps_(std::pow(10, spelling.decimals)),
        lifts_(machine_.lift_height > 0 && spelling.has(Step::kLift)) {
    const Grade grade = GradeOf(problem, layout);
    const CutSettings settings = SettingsFor(problem, grade);
    power_ = spelling.PowerFor(settings);
    value(Value::kPower) = power_;
    value(Value::kKerf) = settings.kerf * scale_;
    value(Value::kThickness) = grade.thickness * scale_;
    value(Value::kHeight) = machine_.lift_height * scale_;
    value(Value::kDwell) = pace_.pierce_seconds() / spelling.controller.dwell_seconds;
    value(Value::kFeed) = pace_.FullFeedOf({}) * scale_;
  }

  std::string Write(const cutting::ToolPath& path, std::span<const std::string> notes) && {
    Do(Step::kHead, /*is_numbered=*/false);
    for (const std::string& note : notes) Comment(note);
    Do(Step::kBegin);
    bool is_marking = false;
    for (const cutting::Cut& cut : path.cuts) {
      if (is_marking != (cut.kind == cutting::CutKind::kMark)) {
        is_marking = !is_marking;
        Do(is_marking ? Step::kBeforeMarks : Step::kAfterMarks);
      }
      Name(cut);
      // Where the head is when the program starts is not known, nor what lies on its way.
      TravelTo(cut.start(), cut.lifted || &cut == path.cuts.data());
      Burn(cut);
    }
    if (is_marking) Do(Step::kAfterMarks);
    if (lifts_) Do(Step::kLift);
    Do(Step::kEnd);
    return std::move(out_);
  }

 private:
  double& value(Value which) { return values_[static_cast<int>(which)]; }

  void AppendValue(Value which) {
    const bool is_length = which < Value::kFeed;
    const size_t start = out_.size();
    AppendNumber(value(which), is_length ? spelling_.decimals : 3, out_);
    // Some controllers read a length without a point in thousandths.
    if (is_length && out_.find('.', start) == std::string::npos) out_ += ".0";
  }

  void Do(Step step, bool is_numbered = true) {
    for (const ProgramTemplate::Line& line : spelling_[step]) {
      if (is_numbered && spelling_.line_number_step > 0 && line[0].text != "%")
        absl::StrAppend(&out_, "N", line_number_ += spelling_.line_number_step, " ");
      for (const auto& [text, which] : line) {
        out_ += text;
        if (which) AppendValue(*which);
      }
      out_ += spelling_.line_end;
    }
  }

  // What is too long for one line goes on in the next, after a sign that starts no command.
  void Comment(std::string_view text) {
    const size_t width = spelling_.controller.longest_line - 2;
    for (std::string rest = HarmlessText(text);;) {
      size_t end = rest.size() <= width ? rest.size() : rest.rfind(' ', width);
      if (end == std::string::npos || (end < rest.size() && end < width / 2)) end = width;
      absl::StrAppend(&out_, spelling_.comment_start, rest.substr(0, end), spelling_.comment_end,
                      spelling_.line_end);
      if (end == rest.size()) return;
      rest = absl::StrCat("... ", std::string(Trim(rest.substr(end))));
    }
  }

  void Name(const cutting::Cut& cut) {
    const int placement = cut.moves[cut.moves.size() / 2].placement;
    std::string name = cut.kind == cutting::CutKind::kCrop ? "Crop line" : "Skeleton";
    if (placement >= 0) {
      name = absl::StrCat("Placement ", placement, ": ",
                          problem_.parts[layout_.placements[placement].part].id);
    }
    if (name != named_) Comment(named_ = name);
  }

  // As it will be printed, in the program's unit.
  Point Printed(Point point) const {
    return {std::round(point.x * scale_ * steps_) / steps_,
            std::round(point.y * scale_ * steps_) / steps_};
  }

  void GoTo(Point printed, Step step) {
    head_ = printed;
    value(Value::kX) = printed.x;
    value(Value::kY) = printed.y;
    Do(step);
  }

  void TravelTo(Point point, bool is_lifted) {
    if (lifts_ && is_lifted) Do(Step::kLift);
    GoTo(Printed(point), Step::kTravel);
    if (lifts_ && is_lifted) Do(Step::kLower);
  }

  void LineTo(Point point) {
    if (Printed(point) != head_) GoTo(Printed(point), Step::kLine);
  }

  void Follow(const cutting::Move& move) {
    const Vertex from{move.from.x, move.from.y, move.bulge};
    if (!IsArc(from, move.to)) return LineTo(move.to);
    const Arc arc = ArcOf(from, move.to);
    const double radius = arc.radius * scale_ * spelling_.millimetres;
    const Point to = Printed(move.to);
    if (spelling_.has(Step::kClockwise) && radius <= kLargestRadius &&
        Length(to - head_) * steps_ >= kLeastArcChord) {
      // The centre is found again from the printed ends, so that its two radii agree.
      const Point centre = ArcOf({head_.x, head_.y, move.bulge}, to).centre;
      const Point given = spelling_.controller.has_absolute_centres ? centre : centre - head_;
      value(Value::kI) = given.x;
      value(Value::kJ) = given.y;
      return GoTo(to, move.bulge > 0 ? Step::kAnticlockwise : Step::kClockwise);
    }
    const int count =
        static_cast<int>(std::abs(arc.sweep) * std::sqrt(radius / (8 * kMostSag))) + 1;
    for (int i = 1; i < count; ++i) LineTo(arc.At(arc.start + arc.sweep * i / count));
    LineTo(move.to);
  }

  void SetFeed(double feed) {
    value(Value::kFeed) = feed * scale_;
    if (feed == std::exchange(feed_, feed)) return;
    const bool is_stand_in = !pace_.has_feed() && feed == pace_.FullFeedOf({});
    Do(is_stand_in && spelling_.has(Step::kOwnFeed) ? Step::kOwnFeed : Step::kFeed);
  }

  void Burn(const cutting::Cut& cut) {
    const bool is_mark = cut.kind == cutting::CutKind::kMark;
    const double share = pace_.FeedShareOf(cut);
    const bool slows = share < 1 && spelling_.has(Step::kSlow);
    SetFeed(pace_.FullFeedOf(cut) * (slows ? 1 : share));
    value(Value::kPower) = is_mark ? machine_.mark_power : power_;
    value(Value::kPercent) = 100 * share;
    Do(is_mark ? Step::kStartMark : Step::kLight);
    if (cut.pierces && pace_.pierce_seconds() > 0) Do(Step::kPierce);
    if (slows) Do(Step::kSlow);
    for (const cutting::Move& move : cut.moves) Follow(move);
    Do(is_mark ? Step::kEndMark : Step::kPutOut);
    if (slows) Do(Step::kFast);
  }

  const Problem& problem_;
  const Machine& machine_;
  const Layout& layout_;
  const ProgramTemplate& spelling_;
  const cutting::Pace pace_;
  const double scale_;  // From the job's unit to the program's.
  const double steps_;  // Of the last digit, in one unit.
  const bool lifts_;
  double power_ = 0;
  std::array<double, kValues> values_{};
  Point head_;
  double feed_ = 0;
  std::string named_;
  int64_t line_number_ = 0;
  std::string out_;
};

}  // namespace

std::string WriteProgram(const Problem& problem, const Layout& layout,
                         const cutting::ToolPath& path, const ProgramTemplate& spelling,
                         std::span<const std::string> notes) {
  return ProgramWriter(problem, layout, spelling).Write(path, notes);
}

}  // namespace nestd::formats::gcode
