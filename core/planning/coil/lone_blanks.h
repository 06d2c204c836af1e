// How each part lies on the coil by itself, within the widest width and the longest pitch.

#pragma once

#include <optional>
#include <vector>

#include "core/planning/coil/blanks.h"
#include "core/runtime/alarm.h"
#include "core/runtime/budget.h"
#include "core/runtime/executor.h"

namespace nestd {

class LoneBlanks {
 public:
  LoneBlanks(const Blanks& blanks, const Budget& budget, Executor& executor);

  const Blanks& blanks() const { return blanks_; }
  const CoilSize& widest() const { return widest_; }
  // Why no copy of the part can be placed, if none can.
  std::optional<UnplacedReason> Misfit(int part) const { return parts_[part].misfit; }
  // The way to lay a part that takes least of the width. Requires that it fits.
  const Blank& Lowest(int part) const { return parts_[part].lowest.blank; }

  // As many of the copies as rows of their bounding boxes hold, by priority and then by area.
  Repeat InBoxes(const std::vector<int>& copies, const CoilSize& size) const;
  // All the copies in such rows, as short as the width allows. It has no blanks if they do not fit.
  Repeat InShortestBoxes(const std::vector<int>& copies, CoilSize size) const;

 private:
  struct Way {
    Blank blank;
    Box box;
    double pitch = kInfinity;  // At which it clears its own copies.
    bool interlocks = false;   // With those, so that it needs a row to itself.
  };
  struct Ways {
    Way lowest;
    Way shortest;
    std::optional<UnplacedReason> misfit;
  };

  Way Boxed(const Blank& blank) const;
  bool Fits(const Way& way) const;
  std::optional<Ways> TryPlainAngles(int part, const Alarm& alarm) const;
  Ways TryAllAngles(int part, size_t questions, const Alarm& alarm, Executor& executor) const;
  Repeat InRows(const std::vector<int>& order, const CoilSize& size, Way Ways::* which) const;

  const Blanks& blanks_;
  CoilSize widest_;
  std::vector<Ways> parts_;
  std::vector<std::pair<int, double>> ranks_;  // Each part's priority and area.
};

}  // namespace nestd
