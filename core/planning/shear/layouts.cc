#include "core/planning/shear/layouts.h"

#include <functional>
#include <numeric>
#include <tuple>

#include "core/runtime/random.h"
#include "core/shearing/bands.h"

namespace nestd::shear {
namespace {

class TreeReader {
 public:
  TreeReader(const Blanks& blanks, const PlanLayout& layout)
      : catalog_(blanks.catalog()), bed_(blanks.bed(layout.stock)) {
    for (const Item& item : layout.items) {
      const Blank blank = blanks.BlankOf(item.orientation);
      const std::optional<Size> size = bed_.SizeOf(blank);
      is_sound_ &= size.has_value();
      all_.push_back({size.value_or(blank.size), blank.part, item.orientation});
      boxes_.push_back(catalog_[item.orientation].box.Moved(item.at));
    }
  }

  std::optional<CutTree> Read(int axis) {
    if (!is_sound_ || bed_.first_axis == 1 - axis) return {};
    std::vector<int> members(all_.size());
    std::iota(members.begin(), members.end(), 0);
    leaves_.clear();
    if (!Divide(members, axis, 1, 1)) return {};
    CutTree tree(bed_, axis, leaves_);
    const auto is_too_wide = [&](const Piece& strip) {
      return strip.stage == 2 && strip.end - strip.begin > 1 &&
             strip.size[axis] > bed_.widest_strip + 2 * bed_.slack;
    };
    if (!tree.fits() || std::ranges::any_of(tree.pieces(), is_too_wide)) return {};
    return tree;
  }

 private:
  bool Divide(std::span<int> members, int axis, int stage, int stage_before) {
    if (members.size() == 1) {
      leaves_.emplace_back(all_[members[0]]).stage = stage_before;
      return true;
    }
    if (stage > bed_.stages) return false;
    const double least_gap = catalog_.problem().spacing - 10 * catalog_.tolerance();
    for (const Band& band : BandsOf(boxes_, members, axis, least_gap)) {
      if (!Divide(band.members, 1 - axis, stage + 1, stage_before)) return false;
      stage_before = stage;
    }
    return true;
  }

  const Catalog& catalog_;
  const Bed& bed_;
  bool is_sound_ = true;
  std::vector<Leaf> all_;
  std::vector<Box> boxes_;
  std::vector<Leaf> leaves_;
};

}  // namespace

PlanLayout LayoutOf(const Blanks& blanks, const CutTree& tree) {
  const std::vector<Piece>& pieces = tree.pieces();
  // Equal for pieces that hold the same in the same way, in whatever order.
  std::vector<uint64_t> digests(pieces.size());
  std::vector<std::vector<int>> children(pieces.size());
  for (int index = pieces.size() - 1; index > 0; --index) {
    if (children[index].empty()) digests[index] = tree.leaves()[pieces[index].begin].orientation;
    digests[pieces[index].parent] += MixBits(digests[index] + 1);
    children[pieces[index].parent].push_back(index);
  }
  PlanLayout layout{tree.bed().stock};
  layout.items.reserve(tree.leaves().size());
  const std::function<void(int, Point)> lay = [&](int index, Point corner) {
    const Piece& piece = pieces[index];
    if (index > 0 && children[index].empty()) {
      const int orientation = tree.leaves()[piece.begin].orientation;
      const Point middle = corner + Point{piece.size[0], piece.size[1]} * 0.5;
      layout.items.push_back({orientation, middle - blanks.catalog()[orientation].box.centre()});
      return;
    }
    const int axis = tree.AxisOf(piece.stage);
    std::ranges::sort(children[index], std::greater(), [&](int child) {
      const Size& size = pieces[child].size;
      return std::tuple(static_cast<float>(size[1 - axis]), static_cast<float>(size[axis]),
                        digests[child]);
    });
    for (const int child : children[index]) {
      lay(child, corner);
      Along(corner, axis) += pieces[child].size[axis];
    }
  };
  lay(0, tree.bed().corner);
  return layout;
}

std::optional<CutTree> TreeOf(const Blanks& blanks, const PlanLayout& layout) {
  TreeReader reader(blanks, layout);
  std::optional<CutTree> tree = reader.Read(0);
  // One that has a single strip spends a stage on nothing.
  if (tree && (tree->leaves().empty() || tree->pieces()[1].end < tree->pieces()[0].end))
    return tree;
  std::optional<CutTree> other = reader.Read(1);
  return other ? other : tree;
}

void CloseGaps(const Blanks& blanks, Plan& plan) {
  const auto close = [&](PlanLayout& layout) {
    if (const std::optional<CutTree> tree = TreeOf(blanks, layout))
      layout = LayoutOf(blanks, *tree);
  };
  for (Pattern& pattern : plan.patterns) close(pattern.layout);
  for (PlanLayout& layout : plan.layouts) close(layout);
}

}  // namespace nestd::shear
