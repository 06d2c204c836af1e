#include "core/formats/gcode/check/replay.h"

#include <numbers>

#include "core/formats/text/strings.h"

namespace nestd::formats::gcode {
namespace {

// In millimetres. GRBL takes any arc whose two radii differ by no more than the first, and LinuxCNC
// refuses a radius below the second.
constexpr double kMostRadiusError = 0.005;
constexpr double kLeastArcRadius = 0.00127;
// We write no arc of over half a turn, so one of this many radians had its ends swapped by
// rounding.
constexpr double kMostSweep = 1.5 * std::numbers::pi;

// These choose a work offset, a way to blend corners or the like, and leave the path as written.
constexpr char kHarmlessCodes[] = "17 40 43 49 54 55 56 57 58 59 61 64 80 92.1 94 97";

enum class Beam { kOut, kMarking, kCutting };

class Interpreter {
 public:
  Interpreter(const Controller& controller, const ReplaySettings& settings, ProgramFaults& faults)
      : controller_(controller),
        settings_(settings),
        faults_(faults),
        has_absolute_centres_(controller.has_absolute_centres) {}

  Replay Run(std::string_view text) && {
    while (!text.empty()) {
      std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      if (line.ends_with('\r')) line.remove_suffix(1);
      ++line_;
      if (const absl::Status read = ReadBlock(line, block_); !read.ok()) {
        Refuse(read.message());
      } else if (const std::string why = controller_.ObjectionTo(line, block_); !why.empty()) {
        Refuse(why);
      } else if (!block_.words.empty()) {
        Execute();
      }
    }
    if (!has_ended_) Refuse("the program stops without M2 or M30, so it may be cut short");
    return std::move(replay_);
  }

 private:
  template <typename... Pieces>
  void Refuse(const Pieces&... why) {
    faults_.Add(Flaw::kRefused, line_, why...);
  }

  // In the order in which RS274/NGC carries out the words of a block.
  void Execute() {
    if (has_ended_) return Refuse("it comes after the program's end");
    for (const Word word : block_.words) {
      if (std::isnan(word.value) &&
          std::string_view("GMXYZIJ").find(word.letter) != std::string_view::npos)
        return Refuse("an expression hides what it does");
    }
    feed_ = block_['F'].value_or(feed_);
    power_ = block_['S'].value_or(power_);
    if (controller_.dialect == Dialect::kQtPlasmaC) FollowPlasmaRules();
    SwitchBeam();
    bool takes_axes = false;
    for (const Word word : block_.words) {
      if (word.letter == 'G') takes_axes |= SetMode(word.value);
    }
    if (!takes_axes) Move();
    if (!block_.Has({'M', 2}) && !block_.Has({'M', 30})) return;
    has_ended_ = true;
    if (beam_ != Beam::kOut) faults_.Add(Flaw::kBeamOn, line_, "the beam is lit at the end");
  }

  void FollowPlasmaRules() {
    if (block_.Has({'M', 6})) tool_ = block_['T'].value_or(0);
    if (block_.Has({'M', 52})) adapts_feed_ = block_['P'] != 0.0;
    if (block_.Has({'M', 67}) && !adapts_feed_) Refuse("M67 changes no feed without M52 P1");
    if (!block_.Has({'M', 3})) return;
    if (!block_['$'] || block_['S'] != 1.0) Refuse("M3 needs its tool and S1, as in M3 $0 S1");
    if (block_['$'].value_or(0) != tool_) Refuse("the tool that it starts is not the one in use");
  }

  void SwitchBeam() {
    const Beam before = beam_;
    if (block_.HasAll(controller_.starts_mark)) {
      beam_ = Beam::kMarking;
    } else if (block_.HasAll(controller_.puts_out) || block_.HasAll(controller_.ends_mark)) {
      beam_ = Beam::kOut;
    } else if (block_.HasAll(controller_.lights) ||
               (beam_ != Beam::kOut && controller_.starts_mark.empty())) {
      const bool is_weak = controller_.starts_mark.empty() && settings_.mark_power > 0 &&
                           std::abs(power_ - settings_.mark_power) < 1e-3;
      beam_ = is_weak ? Beam::kMarking : Beam::kCutting;
    }
    if (beam_ == before || beam_ == Beam::kOut) return;
    has_moved_lit_ = false;
    dwell_ = 0;
    if (!x_ || !y_) faults_.Add(Flaw::kBeamOn, line_, "the beam is lit before the head is placed");
    if (controller_.dialect != Dialect::kTemplate && !(power_ > 0))
      Refuse("the beam is lit without power");
    if (beam_ == Beam::kMarking && !replay_.cuts.edges.empty())
      faults_.Add(Flaw::kWrongMark, line_, "a mark comes after a cut");
  }

  // Returns whether the code takes the block's X, Y and Z for itself.
  bool SetMode(double code) {
    if (code == 0 || code == 1 || code == 2 || code == 3) {
      motion_ = static_cast<int>(code);
    } else if (code == 4) {
      Dwell();
      return true;
    } else if (code == 20 || code == 70 || code == 21 || code == 71) {
      millimetres_ = code == 20 || code == 70 ? 25.4 : 1;
    } else if (code == 90 || code == 91) {
      is_absolute_ = code == 90;
    } else if (code == 90.1 || code == 91.1) {
      has_absolute_centres_ = code == 90.1;
    } else if ((code == 28 || code == 30 || code == 53) && beam_ == Beam::kOut) {
      x_ = y_ = z_ = std::nullopt;  // It is somewhere on the machine, and not on the sheet.
      return true;
    } else if (code == 92 && !x_ && !y_) {
      return true;  // Before the first move, it only says where the sheet lies.
    } else if (!IsAmong(absl::StrCat(code), kHarmlessCodes)) {
      Refuse("the path cannot be followed past G", code);
    }
    return false;
  }

  void Dwell() {
    // In GRBL's laser mode, the beam stays dark for as long as G0 is in force.
    if (controller_.dialect == Dialect::kGrbl && motion_ == 0) return;
    for (const char letter : {'P', 'X', 'U'})
      dwell_ += block_[letter].value_or(0) * controller_.dwell_seconds;
  }

  double scale() const { return millimetres_ / settings_.millimetres; }

  void Advance(char axis, std::optional<double>& position) const {
    const std::optional<double> given = block_[axis];
    if (given && *is_absolute_) position = *given * scale();
    if (given && !*is_absolute_ && position) *position += *given * scale();
  }

  void Move() {
    const bool is_level = block_['X'] || block_['Y'] || block_['I'] || block_['J'];
    if (!is_level && !block_['Z']) return;
    if (millimetres_ == 0 || !is_absolute_ || motion_ < 0)
      return Refuse("it moves before the unit, G90 and the kind of move are stated");
    const std::optional<Point> from = x_ && y_ ? std::optional(Point{*x_, *y_}) : std::nullopt;
    const bool was_lifted = IsLifted();
    Advance('X', x_);
    Advance('Y', y_);
    Advance('Z', z_);
    if (beam_ != Beam::kOut && is_level && (motion_ == 0 || was_lifted || IsLifted()))
      return faults_.Add(Flaw::kBeamOn, line_, "the head travels with the beam lit");
    if (!from || !is_level) return;
    const Point to{*x_, *y_};
    if (beam_ != Beam::kOut) return Burnt(*from, to);
    if (*from != to && !(was_lifted && IsLifted()))
      replay_.travels.push_back({{*from, to}, line_, static_cast<int>(replay_.cuts.edges.size())});
  }

  bool IsLifted() const { return settings_.lift_height > 0 && z_ > 0.99 * settings_.lift_height; }

  void Burnt(Point from, Point to) {
    const bool cuts = beam_ == Beam::kCutting;
    const bool is_too_fast = cuts && settings_.feed > 0 && feed_ * scale() > 1.01 * settings_.feed;
    if (feed_ <= 0 || is_too_fast) {
      faults_.Add(Flaw::kWrongFeed, line_,
                  is_too_fast ? "it cuts faster than the machine's feed" : "it has no feed");
    }
    Track& track = cuts ? replay_.cuts : replay_.marks;
    const int first = static_cast<int>(track.edges.size());
    if (motion_ > 1) {
      AppendArc(from, to, track.edges);
    } else if (from != to) {
      track.edges.push_back({from, to});
    }
    track.lines.resize(track.edges.size(), line_);
    if (!cuts || first == std::ssize(track.edges)) return;
    if (!std::exchange(has_moved_lit_, true)) replay_.burns.push_back({first, first, dwell_});
    replay_.burns.back().end_edge = static_cast<int>(track.edges.size());
  }

  void AppendArc(Point from, Point to, std::vector<exact::Edge>& edges) {
    const Point given = Point{block_['I'].value_or(0), block_['J'].value_or(0)} * scale();
    const Point centre = has_absolute_centres_ ? given : from + given;
    const Point start = from - centre;
    const Point end = to - centre;
    const double turn = motion_ == 3 ? 1 : -1;
    double sweep = turn * std::atan2(Cross(start, end), Dot(start, end));
    if (sweep <= 0) sweep += 2 * std::numbers::pi;
    if (Length(start) * settings_.millimetres < kLeastArcRadius)
      return faults_.Add(Flaw::kBadArc, line_, "the arc has no radius");
    if (std::abs(Length(start) - Length(end)) * settings_.millimetres > kMostRadiusError)
      return faults_.Add(Flaw::kBadArc, line_, "the arc's ends have different radii");
    if (sweep > kMostSweep)
      return faults_.Add(Flaw::kBadArc, line_, "the arc's ends make it a whole circle, or nearly");
    arc_.points = {{from.x, from.y, turn * std::tan(sweep / 4)}, {to.x, to.y}};
    exact::AppendEdges(arc_, {}, edges);
    edges.pop_back();  // The chord that closes the contour.
  }

  const Controller& controller_;
  const ReplaySettings& settings_;
  ProgramFaults& faults_;
  Replay replay_;
  int line_ = 0;
  Block block_;
  Contour arc_;

  // The controller's state. What the program has not stated yet is empty, 0 or negative.
  std::optional<double> x_;
  std::optional<double> y_;
  std::optional<double> z_;
  std::optional<bool> is_absolute_;
  bool has_absolute_centres_;
  double millimetres_ = 0;  // In the program's unit.
  int motion_ = -1;
  double feed_ = 0;
  double power_ = 0;
  double tool_ = 0;
  bool adapts_feed_ = false;
  Beam beam_ = Beam::kOut;
  bool has_moved_lit_ = false;
  double dwell_ = 0;
  bool has_ended_ = false;
};

}  // namespace

Replay ReplayProgram(std::string_view text, const Controller& controller,
                     const ReplaySettings& settings, ProgramFaults& faults) {
  return Interpreter(controller, settings, faults).Run(text);
}

}  // namespace nestd::formats::gcode
