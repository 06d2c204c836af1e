#include "core/planning/shear/cut_tree.h"

#include <utility>

namespace nestd::shear {

CutTree::CutTree(const Bed& bed, int axis, std::vector<Leaf> leaves)
    : bed_(&bed),
      first_axis_(bed.first_axis.value_or(axis)),
      room_(bed.room),
      leaves_(std::move(leaves)) {
  Measure();
}

bool CutTree::fits() const {
  const Size& size = pieces_[0].size;
  return size[0] <= room_[0] + 2 * bed_->slack && size[1] <= room_[1] + 2 * bed_->slack;
}

int CutTree::Insert(const Spot& spot, int most) {
  const Piece& piece = pieces_[spot.piece];
  const int axis = AxisOf(piece.stage);
  // A strip for each would waste the sheet, but any other piece may as well be filled at once.
  const int copies = piece.stage == 1 && bed_->stages > 1
                         ? 1
                         : Clamp(piece.free[axis] / spot.leaf.size[axis], 1, most);
  leaves_.insert(leaves_.begin() + piece.end, copies, spot.leaf);
  Measure();
  return copies;
}

void CutTree::Limit(double length) {
  room_[0] = Min(bed_->room[0], length);
  Measure();
}

void CutTree::Remove(int begin, int end) {
  for (int i = begin; i < end && end < std::ssize(leaves_); ++i) {
    leaves_[end].stage = std::min(leaves_[end].stage, leaves_[i].stage);
  }
  leaves_.erase(leaves_.begin() + begin, leaves_.begin() + end);
}

void CutTree::Turn() {
  if (bed_->first_axis) return;
  int earliest = std::numeric_limits<int>::max();
  int latest = 0;
  for (size_t i = 1; i < leaves_.size(); ++i) {
    earliest = std::min(earliest, leaves_[i].stage);
    latest = std::max(latest, leaves_[i].stage);
  }
  if (earliest == 1 && latest >= bed_->stages) return;
  for (size_t i = 1; i < leaves_.size(); ++i) leaves_[i].stage += earliest == 1 ? 1 : -1;
  first_axis_ = 1 - first_axis_;
}

// Returns the leaf after its last.
int CutTree::MeasurePiece(int begin, int stage, int parent) {
  const int own = pieces_.size();
  const int count = leaves_.size();
  pieces_.push_back({.stage = stage, .parent = parent, .begin = begin});
  Size size{0, 0};
  int end = begin;
  if (stage > 1 && (begin + 1 == count || leaves_[begin + 1].stage < stage)) {
    size = leaves_[end++].size;
    area_ += AreaOf(size);
  } else {
    const int axis = AxisOf(stage);
    while (end < count && (end == begin || leaves_[end].stage == stage)) {
      const int child = pieces_.size();
      end = MeasurePiece(end, stage + 1, own);
      size[axis] += pieces_[child].size[axis];
      size[1 - axis] = Max(size[1 - axis], pieces_[child].size[1 - axis]);
    }
  }
  pieces_[own].size = size;
  pieces_[own].end = end;
  return end;
}

void CutTree::Measure() {
  pieces_.clear();
  gaps_.clear();
  area_ = 0;
  largest_gap_ = {0, 0};
  MeasurePiece(0, 1, 0);
  for (int index = 0; index < std::ssize(pieces_); ++index) {
    Piece& piece = pieces_[index];
    const int axis = AxisOf(piece.stage);
    // It may be as long as its parent is wide, and wider by what is free at its parent's end.
    Size most = room_;
    if (index > 0) {
      most = pieces_[piece.parent].free;
      most[1 - axis] += piece.size[1 - axis];
      if (piece.stage == 2) {
        const bool can_be_cut = piece.size[1 - axis] <= bed_->widest_strip + bed_->slack;
        most[1 - axis] = can_be_cut ? Min(most[1 - axis], bed_->widest_strip) : 0;
      }
    }
    most[axis] -= piece.size[axis];
    piece.free = most;
    if (piece.stage > bed_->stages || most[0] + bed_->slack < bed_->smallest[0] ||
        most[1] + bed_->slack < bed_->smallest[1]) {
      continue;
    }
    gaps_.push_back(index);
    largest_gap_ = {Max(largest_gap_[0], most[0]), Max(largest_gap_[1], most[1])};
  }
}

}  // namespace nestd::shear
