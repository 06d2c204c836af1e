// The geometric half of the checker: what is wrong with the placements of one layout.

#pragma once

#include <optional>
#include <vector>

#include "core/checking/clash.h"
#include "core/model/checker.h"
#include "core/shearing/cut_planner.h"

namespace nestd::exact {

// Collects faults up to a number.
class FaultList {
 public:
  explicit FaultList(int most) : most_(std::max(most, 1)) {}

  bool empty() const { return faults_.empty(); }
  size_t size() const { return faults_.size(); }
  bool full() const { return faults_.size() >= most_; }
  void Add(Fault fault) {
    if (!full()) faults_.push_back(std::move(fault));
  }
  std::vector<Fault> Take() { return std::move(faults_); }

 private:
  size_t most_;
  std::vector<Fault> faults_;
};

class Inspector {
 public:
  struct Measures {
    double part_area = 0;
    double stock_area = 0;
    double length = 0;
  };

  explicit Inspector(const Problem& problem);

  const Problem& problem() const { return problem_; }
  double short_side() const { return short_side_; }
  double tolerance() const { return 1e-6 * short_side_; }
  const CutPlanner& cut_planner() const { return cut_planner_; }

  // Whether the layout names real stock and parts, at poses that can be computed with.
  bool IsWellFormed(const Layout& layout, int index, FaultList& faults) const;
  // Requires a well-formed layout.
  Measures Inspect(const Layout& layout, int index, FaultList& faults) const;

 private:
  struct PreparedPart {
    Region material;
    std::optional<Region> filled;  // Without its holes, when they must stay empty.
    double area = 0;
  };
  struct PreparedSheet {
    Region material;
    Box box;
    double area = 0;
    bool rectangular = false;
    std::vector<Region> clamps;
  };
  class Pass;

  const Problem& problem_;
  std::vector<PreparedPart> parts_;
  std::vector<PreparedSheet> sheets_;
  double short_side_;
  double widest_gap_;
  CutPlanner cut_planner_;
};

}  // namespace nestd::exact
