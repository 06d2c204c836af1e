// Adds optional copies to the plans that are reported, and keeps time aside for the last of them.

#pragma once

#include "core/planning/search/lanes.h"

namespace nestd {

// Adds what fits of the runs to one sheet, left of an end, and leaves the rest in the runs.
using SheetTopUp = std::function<void(PlanLayout&, std::vector<Run>&, double, const Alarm&)>;

class FillerPlacer {
 public:
  FillerPlacer(Lanes& lanes, Budget budget);

  // In the decoder's place.
  void FillWith(SheetTopUp top_up) { top_up_ = std::move(top_up); }

  // Both fill gaps anywhere on the sheets in use, or within a strip's length. This one gives up
  // soon.
  void FillQuickly(Plan& plan);
  // This one goes on until `reserve` before the deadline.
  void FillLast(Plan& plan, Clock::duration reserve);

  // Whether the latest plan has room that FillLast would use.
  bool has_work_left() const { return was_cut_short_ && !budget_.cancellation.stop_requested(); }
  // What FillLast will need.
  Clock::duration time_needed() const { return time_needed_; }

 private:
  const Catalog& catalog_;
  SheetTopUp top_up_;
  Budget budget_;
  Clock::time_point started_ = Clock::now();
  Clock::duration time_needed_{};
  bool was_cut_short_ = false;
};

}  // namespace nestd
