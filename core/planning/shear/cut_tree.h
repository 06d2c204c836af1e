// The blanks on one sheet, and the cuts between them.
//
// The first stage's cuts make strips, the second's divide each strip, and so on. The tree of those
// pieces is held flat: as its blanks in order, each with the stage of the cut before it. No piece
// has a size of its own. It is as small as its blanks allow, so it can grow into any room that the
// pieces around it leave.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/planning/shear/blanks.h"

namespace nestd::shear {

struct Leaf {
  Size size;
  int part = 0;
  int orientation = 0;
  int stage = 1;  // Of the cut between it and the leaf before.
};

// A piece, and the room that one more blank at its end could have.
struct Piece {
  Size size;
  Size free;
  int stage = 1;   // Of the cuts that divide it.
  int parent = 0;  // The sheet itself is the first piece.
  int begin = 0;   // Its leaves.
  int end = 0;
};

// Where a blank might go, and how ill it suits that place.
struct Spot {
  double misfit = kInfinity;
  int piece = 0;
  Leaf leaf;

  bool is_found() const { return misfit < kInfinity; }
};

class CutTree {
 public:
  // The first stage is on `axis`, unless the bed leaves no choice.
  CutTree(const Bed& bed, int axis, std::vector<Leaf> leaves = {});

  const Bed& bed() const { return *bed_; }
  int AxisOf(int stage) const { return (first_axis_ + stage - 1) % 2; }
  const std::vector<Leaf>& leaves() const { return leaves_; }
  // Each comes before those that it is divided into.
  const std::vector<Piece>& pieces() const { return pieces_; }
  const Size& room() const { return room_; }
  double area() const { return area_; }
  double free_area() const { return AreaOf(room_) - area_; }
  bool fits() const;

  // Replaces `best` by any spot that suits one of the blanks better, unless overlook() says to pass
  // it over. Returns the gaps that it has looked at.
  template <typename Overlook>
  int FindSpot(std::span<const Blank> blanks, Spot& best, Overlook overlook) const;
  // Puts up to so many copies in a row there, and returns how many.
  int Insert(const Spot& spot, int most);
  // Lets the sheet be used only so far along x. It may then no longer fit.
  void Limit(double length);

  // After these two, the tree must be measured before it is used.
  void Remove(int begin, int end);
  // Puts the first stage on the other axis, where the same layout can be cut in that way too.
  void Turn();
  void Measure();

 private:
  int MeasurePiece(int begin, int stage, int parent);

  const Bed* bed_;
  int first_axis_;
  Size room_;
  std::vector<Leaf> leaves_;
  std::vector<Piece> pieces_;
  std::vector<int> gaps_;  // The pieces that may take a blank.
  Size largest_gap_{};     // On each axis by itself.
  double area_ = 0;
};

template <typename Overlook>
int CutTree::FindSpot(std::span<const Blank> blanks, Spot& best, Overlook overlook) const {
  constexpr double kGapWeight = 0.3;  // Small gaps are used first.
  const double slack = bed_->slack;
  int seen = 0;
  for (const Blank& blank : blanks) {
    if (blank.bare[0] > largest_gap_[0] + slack || blank.bare[1] > largest_gap_[1] + slack)
      continue;
    const std::optional<Size> taken = bed_->SizeOf(blank);
    if (!taken) continue;
    const Size size = *taken;
    seen += gaps_.size();
    for (const int gap : gaps_) {
      const Piece& piece = pieces_[gap];
      if (size[0] > piece.free[0] + slack || size[1] > piece.free[1] + slack) continue;
      const int axis = AxisOf(piece.stage);
      // The waste beside the blank if it is the narrower, or beside the piece if it widens that.
      const double excess = size[1 - axis] - piece.size[1 - axis];
      const double waste = excess > 0 ? excess * piece.size[axis] : -excess * size[axis];
      const double misfit = waste + kGapWeight * AreaOf(piece.free);
      if (misfit >= best.misfit || (best.is_found() && overlook())) continue;
      best = {misfit, gap, {size, blank.part, blank.orientation, piece.stage}};
    }
  }
  return seen;
}

}  // namespace nestd::shear
