// One try to improve some sheets of a plan by repacking them together.

#pragma once

#include <optional>

#include "core/planning/search/demand.h"
#include "core/planning/shear/repacker.h"

namespace nestd::shear {

enum class Goal {
  kPlaceMore,  // Add missing copies, or trade for more valuable ones.
  kEmpty,      // Move the first sheet's parts onto the others, or as many of them as will go.
  kShorten,    // Use less of the first sheet's length.
  kTrade,      // Put cheaper sheets in the place of the first few.
};

// How hard a layout's parts are to place elsewhere: their area, and more for large ones.
double BurdenOf(const Blanks& blanks, const PlanLayout& layout);

class Episode {
 public:
  // It takes from `left` the copies and the sheets that it may add. The alarm stays in force.
  Episode(const Blanks& blanks, Goal goal, std::vector<PlanLayout> layouts, Demand& left,
          uint64_t seed, const Alarm& alarm);

  // Whether it can do no more.
  bool is_over() const { return is_over_; }
  bool has_succeeded() const { return is_over_ && result_.has_value(); }
  // Works for so long, at a stage of its cooling from 0 to 1. Returns the work that it has done.
  int64_t Run(int64_t work, double cooling);
  // The layouts to take the place of those that it was given, unless it has found none.
  std::optional<std::vector<PlanLayout>> Finish();

 private:
  std::vector<Lot> DrawMissing(std::vector<int>& missing);
  std::optional<std::vector<int>> DrawTrade(std::vector<int>& spare, size_t& given_up);
  void Start(size_t given_up, const std::vector<int>& new_stocks, std::vector<Lot> lots);
  void ShortenFurther();
  std::vector<PlanLayout> Layouts() const;
  std::optional<PlanLayout> Rehouse(const std::vector<Lot>& lots);

  const Blanks& blanks_;
  Goal goal_;
  std::vector<PlanLayout> given_;
  Random random_;
  Alarm alarm_;
  double heat_ = 0;
  std::vector<int> spare_;  // For each stock.
  std::optional<Repacker> repacker_;
  std::optional<std::vector<PlanLayout>> result_;
  bool is_over_ = false;
};

}  // namespace nestd::shear
