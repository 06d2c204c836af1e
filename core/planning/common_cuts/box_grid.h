// Finds the boxes near a place while they move. Boost.Geometry's R-tree would do too, but it is
// slower to update and costs many times this file to compile.

#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "core/geometry/point.h"

namespace nestd::common_cuts {

class BoxGrid {
 public:
  // There must be at least one box.
  explicit BoxGrid(std::vector<Box> boxes) : boxes_(std::move(boxes)) {
    double mean = 0;
    for (const Box& box : boxes_) {
      mean += Max(box.width(), box.height()) / boxes_.size();
      cell_ = Max(cell_, Max(box.width(), box.height()) / kMostCellsAlongBox);
    }
    cell_ = Max(cell_, mean);
    for (int i = 0; i < std::ssize(boxes_); ++i) Enter(i);
  }

  const Box& operator[](int index) const { return boxes_[index]; }

  void Move(int index, const Box& box) {
    ForEachCell(boxes_[index], [&](Cell cell) { std::erase(cells_[cell], index); });
    boxes_[index] = box;
    Enter(index);
  }

  // In order.
  std::vector<int> Meeting(const Box& box) const {
    std::vector<int> found;
    ForEachCell(box, [&](Cell cell) {
      const auto entry = cells_.find(cell);
      if (entry == cells_.end()) return;
      for (const int index : entry->second) {
        if (boxes_[index].Meets(box)) found.push_back(index);
      }
    });
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

 private:
  using Cell = std::pair<int64_t, int64_t>;
  static constexpr double kMostCellsAlongBox = 8;

  void Enter(int index) {
    ForEachCell(boxes_[index], [&](Cell cell) { cells_[cell].push_back(index); });
  }

  template <typename Visit>
  void ForEachCell(const Box& box, Visit visit) const {
    const auto place = [this](double at) { return static_cast<int64_t>(std::floor(at / cell_)); };
    for (int64_t x = place(box.low.x); x <= place(box.high.x); ++x) {
      for (int64_t y = place(box.low.y); y <= place(box.high.y); ++y) visit(Cell{x, y});
    }
  }

  std::vector<Box> boxes_;
  double cell_ = 0;
  std::map<Cell, std::vector<int>> cells_;
};

}  // namespace nestd::common_cuts
