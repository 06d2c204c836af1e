// Fills one sheet: anneals it from warm to cold, while it trades its parts for a market's wares.
//
// The pressure on the sheet's end gathers the room that lies scattered among its parts, and trades
// for larger parts use that room up. So it gains most where a sheet is loose. Whenever the
// parts of the moment are worth more than any before and seem to fit, it hardens a copy of them.

#pragma once

#include <optional>
#include <vector>

#include "core/annealing/annealer.h"
#include "core/runtime/alarm.h"

namespace nestd {

class Trader {
 public:
  Trader(const Catalog& catalog, const AnnealerSettings& settings, uint64_t seed);

  // The scene has some worth, and is free of overlap. `hops` are about those of
  // the whole cooling. With few, it starts less warm.
  void Start(const Scene& scene, const std::vector<Ware>& wares, const MoveTables& tables,
             double hops);
  // Makes one hop at its progress from 0 to 1. True if the best scene has gained in worth.
  bool Step(double progress, const Alarm& alarm);

  // It is free of overlap.
  const Scene& best() const { return best_; }
  bool is_done() const { return is_done_; }

 private:
  void BeginStage(const Scene& scene, double progress);
  bool IsWorthMore() const;
  bool Harden(const Alarm& alarm);
  // How far the annealed scene would reach beyond the sheet, once hardened.
  double Excess() const { return annealer_.likely_end() + springback_ - best_.end(); }

  const Catalog& catalog_;
  Random random_;
  Annealer annealer_;
  std::optional<Market> market_;
  MoveTables tables_;
  std::optional<Thermostat> thermostat_;
  Scene best_;
  double best_worth_ = 0;
  int hops_before_hardening_ = 0;
  double stage_end_ = 0;
  double springback_ = 0;  // How much longer than likely a hardened scene has come out.
  bool is_done_ = true;
};

}  // namespace nestd
