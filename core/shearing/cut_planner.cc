#include "core/shearing/cut_planner.h"

#include <array>
#include <numeric>

#include "core/model/least_remnant.h"
#include "core/model/placed_boxes.h"
#include "core/shearing/bands.h"
#include "core/shearing/pieces.h"

namespace nestd {

// Cuts up one sheet, with the first stage on a given axis.
class CutPlanner::Attempt {
 public:
  Attempt(const CutPlanner& planner, const Box& sheet, std::span<const Box> parts)
      : planner_(planner),
        blade_(planner.problem_.spacing),
        tolerance_(planner.tolerance_),
        sheet_(sheet),
        parts_(parts),
        members_(parts.size()) {
    std::iota(members_.begin(), members_.end(), 0);
  }

  bool CanStartOn(int axis) {
    return BandsOf(parts_, members_, axis, blade_ - tolerance_).size() > 1;
  }

  CutList Run(int first_axis) {
    list_ = {};
    Box used;
    for (const Box& part : parts_) used.Add(part);
    // The first crop leaves its offcut whole. Where there is none to keep, it saves a turn to end
    // on the first stage's axis, and the strips then come off the end without a crop before them.
    const int roomier = used.width() / sheet_.width() <= used.height() / sheet_.height() ? 0 : 1;
    const bool has_offcut =
        IsOffcut(sheet_, roomier, Along(used.high, roomier) + blade_, Along(sheet_.high, roomier));
    const int first_crop = has_offcut ? roomier : 1 - first_axis;
    Piece piece{sheet_};
    if (Crop(piece, used, first_crop, true)) {
      Crop(piece, used, 1 - first_crop, first_crop == first_axis);
    } else {
      // A crop that is too long at first may do after the other.
      Box rest = sheet_;
      Along(rest.high, 1 - first_crop) =
          Along(rest.low, 1 - first_crop) + Extent(used, 1 - first_crop);
      Crop(piece, used, 1 - first_crop, !IsTooLong({rest}, first_crop));
      Crop(piece, used, first_crop, true);
    }
    Free(piece, members_, first_axis, 0, 0);
    return std::move(list_);
  }

 private:
  struct Piece {
    Box box;
    int number = 0;
    PieceSide to_gauge = PieceSide::kLeft;
    int last_cut = -1;  // The latest that it came out of.
  };

  bool IsTooLong(const Piece& piece, int axis) const {
    const double longest = planner_.guillotine_.max_cut_length;
    return longest > 0 && Extent(piece.box, 1 - axis) > longest + tolerance_;
  }

  bool IsTight(const Piece& piece, const Box& bounds, int axis) const {
    return Along(bounds.low, axis) - Along(piece.box.low, axis) <= tolerance_ &&
           Along(piece.box.high, axis) - Along(bounds.high, axis) <= tolerance_;
  }

  double Rounded(double length) const {
    return std::round(length * planner_.digits_) / planner_.digits_ + 0.0;
  }

  // Leaves the front in `piece`, and returns what lies behind the blade.
  Piece Cut(Piece& piece, PieceSide side, double gauge, int stage) {
    static constexpr std::array kTurns{0, 90, 180, -90};
    const int quarters = (static_cast<int>(piece.to_gauge) - static_cast<int>(side) + 4) % 4;
    const int axis = AxisOf(side);
    gauge = Rounded(gauge);
    const CutPieces pieces = Divide(piece.box, side, gauge, blade_);
    const double middle = side < PieceSide::kRight ? Along(pieces.behind.high, axis) + blade_ / 2
                                                   : Along(pieces.behind.low, axis) - blade_ / 2;
    const auto on_blade = [&](Point corner) {
      Along(corner, axis) = middle;
      return Point{Rounded(corner.x), Rounded(corner.y)};
    };
    const int index = list_.cuts.size();
    list_.cuts.push_back({piece.number, kTurns[quarters], side, gauge, on_blade(piece.box.low),
                          on_blade(piece.box.high), stage});
    piece = {pieces.front, piece.number, side, index};
    return {pieces.behind, index + 1, side, index};
  }

  // Takes off what lies before `start`. A sliver that the blade swallows cannot lie against the
  // gauge, so the piece is then turned round.
  void CutBefore(Piece& piece, int axis, double start) {
    const double waste = start - Along(piece.box.low, axis);
    if (waste <= tolerance_) return;
    if (waste - blade_ > tolerance_) {
      Cut(piece, static_cast<PieceSide>(axis), waste - blade_, 0);
    } else {
      piece = Cut(piece, static_cast<PieceSide>(axis + 2), Along(piece.box.high, axis) - start, 0);
    }
  }

  // Returns what lies before `end`, and leaves the rest in `piece`.
  Piece CutAt(Piece& piece, int axis, double end, int stage) {
    if (Along(piece.box.high, axis) - end <= tolerance_) return piece;
    return Cut(piece, static_cast<PieceSide>(axis), end - Along(piece.box.low, axis), stage);
  }

  bool IsOffcut(Box piece, int axis, double from, double to) const {
    Along(piece.low, axis) = from;
    Along(piece.high, axis) = to;
    return LeastRemnant(planner_.problem_, sheet_).IsMetBy(piece);
  }

  // Takes off the near end that holds no part, and the far one if asked. A trim is a cut of its own
  // only beside an offcut that is worth keeping. False if the cuts would be too long.
  bool Crop(Piece& piece, const Box& used, int axis, bool far_end_too) {
    if (IsTooLong(piece, axis)) return false;
    const Box sound = WithinTrims(planner_.guillotine_, sheet_);
    if (IsOffcut(piece.box, axis, Along(sound.low, axis), Along(used.low, axis) - blade_)) {
      CutBefore(piece, axis, Along(sound.low, axis));
    }
    CutBefore(piece, axis, Along(used.low, axis));
    if (IsOffcut(piece.box, axis, Along(used.high, axis) + blade_, Along(sound.high, axis))) {
      piece = CutAt(piece, axis, Along(sound.high, axis), 0);
    }
    if (far_end_too) piece = CutAt(piece, axis, Along(used.high, axis), 0);
    return true;
  }

  bool Fail(ShearHindrance hindrance, std::span<const int> members) {
    list_ = {.hindrance = hindrance, .stuck = {members.begin(), members.end()}};
    std::ranges::sort(list_.stuck);
    return false;
  }

  // `stages` have made the piece, and the last `spent_axes` axes have nothing more to give.
  bool Free(Piece piece, std::span<int> members, int axis, int stages, int spent_axes) {
    const Box& first = parts_[members[0]];
    if (members.size() == 1 && IsTight(piece, first, 0) && IsTight(piece, first, 1)) {
      if (piece.last_cut >= 0) list_.cuts[piece.last_cut].placements.push_back(members[0]);
      return true;
    }
    if (spent_axes == 2) {
      const bool is_long = IsTooLong(piece, 0) || IsTooLong(piece, 1);
      return Fail(is_long ? ShearHindrance::kCutTooLong : ShearHindrance::kInterlocked, members);
    }
    const std::vector<Band> bands = BandsOf(parts_, members, axis, blade_ - tolerance_);
    if (IsTooLong(piece, axis) || (bands.size() == 1 && IsTight(piece, bands[0].bounds, axis))) {
      return Free(piece, members, 1 - axis, stages, spent_axes + 1);
    }
    const int most = planner_.guillotine_.stages;
    if (bands.size() > 1 && ++stages > (most > 0 ? most : kMostStages)) {
      return Fail(ShearHindrance::kTooManyStages, members);
    }
    std::vector<Piece> pieces;
    pieces.reserve(bands.size());
    for (const Band& band : bands) {
      CutBefore(piece, axis, Along(band.bounds.low, axis));
      pieces.push_back(
          CutAt(piece, axis, Along(band.bounds.high, axis), &band == &bands.back() ? 0 : stages));
    }
    for (size_t i = 0; i < bands.size(); ++i) {
      if (!Free(pieces[i], bands[i].members, 1 - axis, stages, 1)) return false;
    }
    return true;
  }

  const CutPlanner& planner_;
  double blade_;
  double tolerance_;
  Box sheet_;
  std::span<const Box> parts_;
  std::vector<int> members_;
  CutList list_;
};

CutPlanner::CutPlanner(const Problem& problem)
    : problem_(problem),
      guillotine_(problem.guillotine.value_or(Guillotine())),
      tolerance_(1e-6 * ShortSide(problem)),
      digits_(std::pow(10, 6 - std::floor(std::log10(tolerance_)))) {}

CutList CutPlanner::Plan(const Box& sheet, std::span<const Box> parts) const {
  if (parts.empty()) return {};
  Attempt attempt(*this, sheet, parts);
  if (!attempt.CanStartOn(1)) return attempt.Run(0);
  if (!attempt.CanStartOn(0)) return attempt.Run(1);
  CutList across = attempt.Run(0);
  CutList along = attempt.Run(1);
  if (along.hindrance != ShearHindrance::kNone) return across;
  if (across.hindrance != ShearHindrance::kNone) return along;
  const auto largest_offcut = [&](const CutList& list) {
    const std::vector<Box> offcuts = OffcutsOf(problem_, sheet, parts, list.cuts);
    return offcuts.empty() ? 0 : offcuts[0].width() * offcuts[0].height();
  };
  const bool is_better = along.cuts.size() != across.cuts.size()
                             ? along.cuts.size() < across.cuts.size()
                             : largest_offcut(along) > largest_offcut(across) * (1 + 1e-6);
  return is_better ? std::move(along) : std::move(across);
}

void FindCuts(const Problem& problem, Solution& solution) {
  if (!problem.guillotine) return;
  const CutPlanner planner(problem);
  PlacedBoxes boxes(problem);
  const Layout* before = nullptr;
  for (Layout& layout : solution.layouts) {
    if (!layout.cuts.empty()) continue;
    const bool is_repeat = before != nullptr && before->sheet == layout.sheet &&
                           before->placements == layout.placements;
    const Box sheet = Bounds(problem.sheets[layout.sheet].shape.outer);
    layout.cuts = is_repeat ? before->cuts : planner.Plan(sheet, boxes.Of(layout.placements)).cuts;
    before = &layout;
  }
}

}  // namespace nestd
