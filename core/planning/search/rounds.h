// Several searches under one budget, one after another.

#pragma once

#include <functional>
#include <optional>

#include "absl/status/statusor.h"
#include "core/planning/search/outcome.h"

namespace nestd {

class Rounds final : private Listener {
 public:
  using Search = std::function<absl::StatusOr<Outcome>(const Budget&, Listener&)>;
  using Found = std::function<void(const Solution&)>;

  // `on_progress` is called several times a second.
  Rounds(const Budget& budget, Listener& listener, std::function<void()> on_progress = {});

  // Gives a search this share of the time and the moves that are left, but no target. `found` gets
  // each of its solutions, and its last once more.
  absl::StatusOr<StopReason> Run(double share, const Search& search, const Found& found);

  // Tells the listener of a better solution. If that meets the budget's target, it ends the present
  // search and all others.
  void Show(const Solution& solution);
  // Why no more should be run, if so.
  std::optional<StopReason> LimitMet() const;
  // Otherwise a share is as much as the whole.
  bool is_divisible() const { return budget_.deadline || budget_.moves; }
  const SearchStats& stats() const { return total_; }

 private:
  void OnImprovement(const Solution& solution, const SearchStats& stats) override;
  void OnProgress(const SearchStats& stats) override;

  Budget budget_;
  Listener& listener_;
  std::function<void()> on_progress_;
  std::stop_source stop_;
  std::stop_callback<std::function<void()>> relay_;
  bool has_met_target_ = false;
  const Found* found_ = nullptr;
  SearchStats earlier_;
  SearchStats total_;
};

}  // namespace nestd
