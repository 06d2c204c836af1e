#include "core/checking/cut_replay.h"

#include <array>
#include <utility>

#include "core/checking/wording.h"
#include "core/shearing/cut_planner.h"

namespace nestd::exact {
namespace {

// A fault names the parts that cannot be parted only where that helps to find the cause.
constexpr size_t kMostStuckNamed = 40;

class Replay {
 public:
  Replay(const Problem& problem, double tolerance, const Box& sheet, std::span<const Box> parts,
         std::span<const ShearCut> cuts)
      : problem_(problem),
        guillotine_(problem.guillotine.value_or(Guillotine())),
        // Each of a cut's two neighbours may be off by the tolerance.
        slack_(2 * tolerance),
        parts_(parts),
        cuts_(cuts),
        pieces_{{sheet}},
        by_number_{0},
        is_finished_(parts.size()) {}

  // The first thing that is wrong, if any.
  std::optional<Fault> Run() {
    if (cuts_.empty() && parts_.size() == 1 && IsSame(pieces_[0].box, parts_[0])) return {};
    for (size_t cut = 0; cut < cuts_.size(); ++cut) {
      if (const std::string wrong = Make(cuts_[cut]); !wrong.empty()) return FaultOf(cut, wrong);
    }
    for (int part = 0; part < std::ssize(parts_); ++part) {
      if (is_finished_[part]) continue;
      return Fault{.kind = FaultKind::kWrongCut,
                   .message = absl::StrCat("no cut finishes placement ", part),
                   .placements = {part},
                   .where = parts_[part].centre()};
    }
    return CountStages();
  }

 private:
  // Cut n turns a piece into pieces 2n + 1, behind the blade, and 2n + 2, in front of it.
  struct Piece {
    Box box;
    int to_gauge = 0;  // The side, as a PieceSide.
    int parent = 0;
    bool holds_part = false;
    int stage = 0;  // Of the last cut that parted it from other parts, and that cut's direction.
    bool was_across = false;
  };

  static bool IsAcross(const ShearCut& cut) {
    return cut.gauge_side == PieceSide::kLeft || cut.gauge_side == PieceSide::kRight;
  }
  bool IsSame(Point a, Point b) const {
    return std::abs(a.x - b.x) <= slack_ && std::abs(a.y - b.y) <= slack_;
  }
  bool IsSame(const Box& a, const Box& b) const {
    return IsSame(a.low, b.low) && IsSame(a.high, b.high);
  }

  Fault FaultOf(size_t cut, const std::string& wrong) const {
    Fault fault{FaultKind::kWrongCut, absl::StrCat("cut ", cut + 1, " ", wrong)};
    const Point middle = (cuts_[cut].start + cuts_[cut].end) * 0.5;
    if (std::isfinite(middle.x + middle.y)) fault.where = middle;
    return fault;
  }

  // What is wrong with the cut, or nothing.
  std::string Make(const ShearCut& cut) {
    if (cut.piece < 0 || cut.piece >= std::ssize(by_number_) ||
        pieces_[by_number_[cut.piece]].box.empty()) {
      return absl::StrCat("is on piece ", cut.piece, ", which does not exist by then");
    }
    const int parent = by_number_[cut.piece];
    const Piece whole = pieces_[parent];
    if (whole.holds_part) return "goes through a finished part";
    const int side = static_cast<int>(cut.gauge_side);
    if (cut.turn % 90 != 0 || (side + cut.turn / 90 - whole.to_gauge) % 4 != 0) {
      return absl::StrCat("turns its piece by ", cut.turn,
                          " degrees, which does not bring the stated side to the gauge");
    }
    const auto measured = IsAcross(cut) ? &Point::x : &Point::y;
    const auto [low, high] = whole.box;
    if (!(cut.gauge > 0 && cut.gauge < high.*measured - low.*measured)) {
      return absl::StrCat("has the gauge at ", cut.gauge, ", but its piece measures ",
                          high.*measured - low.*measured);
    }
    const bool is_from_low = cut.gauge_side < PieceSide::kRight;
    const double near_face = is_from_low ? low.*measured + cut.gauge : high.*measured - cut.gauge;
    const double far_face = near_face + (is_from_low ? problem_.spacing : -problem_.spacing);
    Box line = whole.box;
    line.low.*measured = line.high.*measured = (near_face + far_face) / 2;
    if (!IsSame(line, {cut.start, cut.end}) && !IsSame(line, {cut.end, cut.start})) {
      return absl::StrCat("must run from ", SpeltPoint(line.low), " to ", SpeltPoint(line.high),
                          ", from edge to edge of its piece at its gauge");
    }
    const double length = Length(line.high - line.low);
    if (guillotine_.max_cut_length > 0 && length > guillotine_.max_cut_length + slack_) {
      return absl::StrCat("is ", length, " long, over the most of ", guillotine_.max_cut_length);
    }
    Piece behind{whole.box, side, parent};
    Piece front = behind;
    if (is_from_low) {
      behind.box.high.*measured = near_face;
      front.box.low.*measured = far_face;
    } else {
      behind.box.low.*measured = near_face;
      front.box.high.*measured = far_face;
    }
    for (const int part : cut.placements) {
      if (!Finish(part, behind) && !Finish(part, front)) {
        return absl::StrCat("does not finish placement ", part);
      }
    }
    by_number_.push_back(pieces_.size());
    by_number_[cut.piece] = pieces_.size() + 1;
    pieces_.insert(pieces_.end(), {behind, front});
    return "";
  }

  bool Finish(int part, Piece& piece) {
    if (part < 0 || part >= std::ssize(parts_) || is_finished_[part] || piece.holds_part ||
        !IsSame(piece.box, parts_[part])) {
      return false;
    }
    is_finished_[part] = piece.holds_part = true;
    return true;
  }

  std::optional<Fault> CountStages() {
    for (size_t i = pieces_.size(); i-- > 1;) {
      pieces_[pieces_[i].parent].holds_part |= pieces_[i].holds_part;
    }
    for (size_t cut = 0; cut < cuts_.size(); ++cut) {
      const std::span<Piece> halves = std::span(pieces_).subspan(2 * cut + 1, 2);
      const Piece& whole = pieces_[halves[0].parent];
      const bool is_across = IsAcross(cuts_[cut]);
      const bool separates = halves[0].holds_part && halves[1].holds_part;
      const bool is_new_stage = separates && (whole.stage == 0 || whole.was_across != is_across);
      for (Piece& half : halves) {
        half.stage = whole.stage + (is_new_stage ? 1 : 0);
        half.was_across = separates ? is_across : whole.was_across;
      }
      const int stage = separates ? halves[0].stage : 0;
      if (guillotine_.stages > 0 && stage > guillotine_.stages) {
        return FaultOf(
            cut, absl::StrCat("is in stage ", stage, ", over the most of ", guillotine_.stages));
      }
      if (stage != cuts_[cut].stage) {
        return FaultOf(cut, absl::StrCat("states stage ", cuts_[cut].stage, ", but is in ", stage));
      }
    }
    return {};
  }

  const Problem& problem_;
  Guillotine guillotine_;
  double slack_;
  std::span<const Box> parts_;
  std::span<const ShearCut> cuts_;
  std::vector<Piece> pieces_;
  std::vector<int> by_number_;  // What each piece's number now stands for.
  std::vector<bool> is_finished_;
};

Fault StuckFault(const Guillotine& guillotine, std::span<const Box> parts, CutList list) {
  Box around;
  for (const int part : list.stuck) around.Add(parts[part]);
  const std::string stuck = absl::StrCat(
      list.stuck.size() == 1 ? "the part" : absl::StrCat("the ", list.stuck.size(), " parts"),
      " between ", SpeltPoint(around.low), " and ", SpeltPoint(around.high));
  std::string message = absl::StrCat("no cut from edge to edge passes between ", stuck);
  if (list.hindrance == ShearHindrance::kTooManyStages) {
    message = absl::StrCat("freeing ", stuck, " takes more stages than ",
                           guillotine.stages > 0 ? guillotine.stages : kMostStages);
  } else if (list.hindrance == ShearHindrance::kCutTooLong) {
    message =
        absl::StrCat("freeing ", stuck, " takes a cut longer than ", guillotine.max_cut_length);
  }
  if (list.stuck.size() > kMostStuckNamed) list.stuck.clear();
  return {.kind = FaultKind::kCannotBeSheared,
          .message = std::move(message),
          .placements = std::move(list.stuck),
          .where = around.centre()};
}

}  // namespace

void ReplayCuts(const Inspector& inspector, const Layout& layout, const Box& sheet,
                std::span<const Box> parts, int index, FaultList& faults) {
  const Problem& problem = inspector.problem();
  CutList found;
  if (layout.cuts.empty()) found = inspector.cut_planner().Plan(sheet, parts);
  std::optional<Fault> fault =
      found.hindrance != ShearHindrance::kNone
          ? StuckFault(problem.guillotine.value_or(Guillotine()), parts, std::move(found))
          : Replay(problem, inspector.tolerance(), sheet, parts,
                   layout.cuts.empty() ? found.cuts : layout.cuts)
                .Run();
  if (!fault) return;
  fault->layout = index;
  faults.Add(*std::move(fault));
}

}  // namespace nestd::exact
