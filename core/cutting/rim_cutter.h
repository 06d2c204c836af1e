// Turns passes along rims into cuts, with their leads and tabs.

#pragma once

#include <set>
#include <span>
#include <vector>

#include "core/cutting/leads.h"
#include "core/cutting/passes.h"
#include "core/cutting/tour.h"

namespace nestd::cutting {

class RimCutter {
 public:
  RimCutter(const Bed& bed, Leads& leads) : bed_(bed), leads_(leads) {}

  // The ways to cut the whole of a rim from a pierce, each as one pass.
  std::vector<Pass> WaysRound(int rim) const;
  Entry EntryOf(int rim, const Pass& way) const;
  Point StartOf(int rim, const Pass& pass) const;

  // The passes are all that is left of the rim, in order. Each tab parts one of them in two cuts.
  std::vector<Cut> CutsOf(int rim, std::span<const Pass> passes);

  const std::vector<Tab>& tabs() const { return tabs_; }
  // One for each part that should have had a tab and had no room for it.
  std::vector<std::string> Warnings() const;

 private:
  struct LastTab {
    double from = 0;
    // For what lies beyond it. Without one, that is cut backward from the kerf in which it ends.
    std::optional<Curve> lead_in;
  };

  bool WantsTabs(int rim) const;
  bool WouldHold(int rim, double from) const;
  bool MayRunBackward(int rim, double from, double length) const;
  std::optional<LastTab> LastTabIn(int rim, const Pass& pass) const;
  double TabLength() const { return bed_.settings.tabs.width + bed_.settings.kerf; }
  std::optional<Lead> LeadAfterTab(int rim, double wanted, double low, double high) const;
  void LeaveTab(int rim, double from);
  Cut CutOf(int rim, const Pass& pass, std::optional<LeadStyle> lead_out);

  const Bed& bed_;
  Leads& leads_;
  std::vector<Tab> tabs_;

  std::set<std::string> without_tabs_;
};

}  // namespace nestd::cutting
