// A static index of boxes, on Boost.Geometry's R-tree, whose searches count their effort.

#pragma once

#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/formats/drawing/drawing.h"

namespace nestd::formats {

class BoxTree {
 public:
  using Test = absl::FunctionRef<bool(const Box&)>;
  using Visit = absl::FunctionRef<void(int)>;

  explicit BoxTree(const std::vector<Box>& boxes = {});

  // Calls `visit` with the index of each box that passes `test`. A box that holds one that passes
  // must pass too. Stops when the effort is used up.
  void Search(Test test, Effort& effort, Visit visit) const;
  void Meeting(const Box& box, Effort& effort, Visit visit) const;

 private:
  struct Index;

  std::shared_ptr<const Index> index_;
};

}  // namespace nestd::formats
