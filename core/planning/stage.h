// One kind of improvement that the default algorithm takes turns at.

#pragma once

#include <cstdint>

namespace nestd {

class Stage {
 public:
  virtual ~Stage() = default;

  // Works on the referee's best plan for about so many moves, and offers what it finds. Returns
  // false if it has nothing to do.
  virtual bool Work(int64_t moves) = 0;
};

}  // namespace nestd
