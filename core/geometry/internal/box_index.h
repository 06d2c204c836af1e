// Finds boxes by where they are. It rests on Boost.Geometry's R-tree.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/geometry/point.h"

namespace nestd {

// Boxes are numbered in the order in which they were given.
class BoxIndex {
 public:
  explicit BoxIndex(std::span<const Box> boxes = {});
  BoxIndex(BoxIndex&&) noexcept;
  BoxIndex& operator=(BoxIndex&&) noexcept;
  ~BoxIndex();

  void Add(const Box& box);
  void Move(int index, const Box& from, const Box& to);
  // Both give the numbers in order.
  std::vector<int> Meeting(const Box& box) const;
  std::vector<int> Nearest(Point p, int count) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace nestd
