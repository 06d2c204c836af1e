// A static index of boxes: built in O(n log n) by splitting at medians, searched in about O(log n).

#pragma once

#include <algorithm>
#include <vector>

#include "core/formats/drawing/drawing.h"

namespace nestd::formats {

class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Box>& boxes) {
    items_.reserve(boxes.size());
    for (const Box& box : boxes) items_.push_back({box, static_cast<int>(items_.size())});
    if (!items_.empty()) Build(0, 0, items_.size());
  }

  // Calls `visit` with the index of each box that passes `test`. A box that holds one that passes
  // must pass too. Stops when the effort is used up.
  template <typename Test, typename Visit>
  void Search(Test test, Effort& effort, Visit visit) const {
    if (!items_.empty()) Search(0, 0, items_.size(), test, effort, visit);
  }

  template <typename Visit>
  void Meeting(const Box& box, Effort& effort, Visit visit) const {
    Search([&box](const Box& other) { return box.Meets(other); }, effort, visit);
  }

 private:
  static constexpr size_t kLeafSize = 8;

  struct Item {
    Box box;
    int index;
  };

  void Build(size_t node, size_t begin, size_t end) {
    Box all;
    for (size_t i = begin; i < end; ++i) all.Add(items_[i].box);
    if (nodes_.size() <= node) nodes_.resize(node + 1);
    nodes_[node] = all;
    if (end - begin <= kLeafSize) return;
    const size_t middle = (begin + end) / 2;
    const auto axis = all.width() > all.height() ? &Point::x : &Point::y;
    std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                     [axis](const Item& a, const Item& b) {
                       return a.box.centre().*axis < b.box.centre().*axis;
                     });
    Build(2 * node + 1, begin, middle);
    Build(2 * node + 2, middle, end);
  }

  template <typename Test, typename Visit>
  void Search(size_t node, size_t begin, size_t end, Test& test, Effort& effort,
              Visit& visit) const {
    if (!effort.Spend(1) || !test(nodes_[node])) return;
    if (end - begin > kLeafSize) {
      Search(2 * node + 1, begin, (begin + end) / 2, test, effort, visit);
      Search(2 * node + 2, (begin + end) / 2, end, test, effort, visit);
      return;
    }
    for (size_t i = begin; i < end && effort.Spend(1); ++i) {
      if (test(items_[i].box)) visit(items_[i].index);
    }
  }

  std::vector<Item> items_;
  std::vector<Box> nodes_;  // The children of node i are 2i + 1 and 2i + 2.
};

}  // namespace nestd::formats
