// Where a job's machine meets its tool paths: what it asks of them, and how long they take.

#pragma once

#include "absl/functional/function_ref.h"
#include "core/cutting/tool_path.h"

namespace nestd::cutting {

// In millimetres a minute. A program cannot do without a feed, so a job that gives none has this.
inline constexpr double kStandInFeed = 1000;

// Here and below, `problem` is validated and has a machine.
PathSettings PathSettingsOf(const Problem& problem, const Layout& layout);

// How fast the machine works on one layout. It is taken to reach each feed at once.
class Pace {
 public:
  Pace(const Problem& problem, const Layout& layout);

  // False where kStandInFeed stands in.
  bool has_feed() const { return has_feed_; }
  double pierce_seconds() const { return pierce_seconds_; }

  // For cutting, or for marking.
  double FullFeedOf(const Cut& cut) const {
    return cut.kind == CutKind::kMark ? mark_feed_ : feed_;
  }
  // Below 1 for a small hole.
  double FeedShareOf(const Cut& cut) const;

  double SecondsToReach(const Cut& cut, Point from) const;
  double SecondsOf(const Move& move, const Cut& cut) const {
    return 60 * move.length() / (FullFeedOf(cut) * FeedShareOf(cut));
  }

 private:
  bool has_feed_ = false;
  double feed_ = 0;
  double mark_feed_ = 0;
  double travel_feed_ = 0;
  double pierce_seconds_ = 0;
  double lift_seconds_ = 0;
  double small_hole_size_ = 0;
  double small_hole_share_ = 1;
};

MachineWork WorkOf(const ToolPath& path, const Pace& pace);

// Plans each pattern's path, and fills in the `work` of its layouts. It leaves out those that have
// no path, and asks `may_go_on` before each pattern. Without a machine it does nothing.
void MeasureWork(
    const Problem& problem, Solution& solution,
    absl::FunctionRef<bool()> may_go_on = [] { return true; });

}  // namespace nestd::cutting
