#include "core/planning/shear/strips.h"

#include <tuple>

#include "core/placement/decoder.h"
#include "core/planning/search/demand.h"
#include "core/planning/shear/layouts.h"

namespace nestd::shear {
namespace {

constexpr int kStripStages = 3;

class StripFiller {
 public:
  StripFiller(const Blanks& blanks, std::vector<int>& copies) : blanks_(blanks), copies_(copies) {
    for (const int axis : {0, 1}) {
      for (int part = 0; part < std::ssize(copies); ++part) {
        if (copies[part] > 0) std::ranges::copy(blanks.Of(part), std::back_inserter(queues_[axis]));
      }
      std::ranges::stable_sort(queues_[axis], {}, [&](const Blank& blank) {
        return std::tuple(blanks.catalog().parts()[blank.part].rank, -blank.size[axis],
                          -blank.size[1 - axis]);
      });
    }
  }

  // It leaves the copies as they were.
  PlanLayout Fill(const Bed& bed) {
    bed_ = &bed;
    axis_ = bed.first_axis.value_or(0);
    std::erase_if(queues_[axis_], [&](const Blank& blank) { return copies_[blank.part] == 0; });
    leaves_.clear();
    useless_ = {0, 0};
    FillRoom(bed.room, 1, 0);
    for (const Leaf& leaf : leaves_) ++copies_[leaf.part];
    return LayoutOf(blanks_, CutTree(bed, axis_, leaves_));
  }

 private:
  // No blank before `first` fits.
  void FillRoom(Size room, int stage, size_t first) {
    const auto is_useless = [&] {
      return room[0] + bed_->slack < bed_->smallest[0] ||
             room[1] + bed_->slack < bed_->smallest[1] ||
             (room[0] <= useless_[0] && room[1] <= useless_[1]);
    };
    if (stage > std::min(kStripStages, bed_->stages)) return;
    const int axis = (axis_ + stage - 1) % 2;
    const std::vector<Blank>& queue = queues_[axis_];
    for (size_t next = first; !is_useless();) {
      if (next == queue.size()) {
        useless_ = room;
        return;
      }
      const Blank& blank = queue[next];
      const std::optional<Size> size = copies_[blank.part] > 0 ? bed_->SizeOf(blank) : std::nullopt;
      if (!size || (*size)[0] > room[0] + bed_->slack || (*size)[1] > room[1] + bed_->slack) {
        ++next;
        continue;
      }
      --copies_[blank.part];
      leaves_.push_back({*size, blank.part, blank.orientation, stage});
      Size beside = *size;
      beside[1 - axis] = room[1 - axis] - (*size)[1 - axis];
      if (beside[axis_] <= bed_->widest_strip + bed_->slack) FillRoom(beside, stage + 1, next);
      room[axis] -= (*size)[axis];
    }
  }

  const Blanks& blanks_;
  std::vector<int>& copies_;
  std::array<std::vector<Blank>, 2> queues_;  // For each axis of the first stage.
  const Bed* bed_ = nullptr;
  int axis_ = 0;
  std::vector<Leaf> leaves_;
  Size useless_{};  // The latest room that no blank fitted.
};

}  // namespace

Plan CompleteInStrips(const Blanks& blanks, Plan plan) {
  const Catalog& catalog = blanks.catalog();
  std::erase_if(plan.layouts, [](const PlanLayout& layout) { return layout.items.empty(); });
  Demand demand = DemandLeft(catalog, plan);
  std::vector<int> stocks = StocksByPrice(catalog);
  std::ranges::stable_partition(stocks,
                                [&](int stock) { return !catalog.stocks()[stock].fixed.empty(); });
  StripFiller filler(blanks, demand.copies);
  for (const int stock : stocks) {
    while (demand.sheets[stock] > 0) {
      PlanLayout layout = filler.Fill(blanks.bed(stock));
      if (layout.items.empty()) break;
      const int count = RepeatsOf(catalog, layout, demand);
      for (const Item& item : layout.items) demand.copies[catalog[item.orientation].part] -= count;
      demand.sheets[stock] -= count;
      plan.patterns.push_back({std::move(layout), count});
    }
    if (demand.sheets[stock] > 0 && !catalog.stocks()[stock].fixed.empty()) {
      plan.layouts.push_back({stock});
    }
  }
  Fold(catalog, plan);
  return plan;
}

}  // namespace nestd::shear
