// Ruin and recreate on cut trees, after Gardeyn and Wauters (2022, doi:10.1016/j.ejor.2021.11.031).
//
// A step takes some pieces off a few sheets. It then puts back what fits of those blanks and of the
// ones that were left out before, each in the gap that suits it best. The rule of Metropolis
// decides by the price of what is left out whether the step stands.

#pragma once

#include <cstdint>
#include <vector>

#include "core/planning/shear/cut_tree.h"
#include "core/runtime/alarm.h"
#include "core/runtime/random.h"

namespace nestd::shear {

// Of the work that the steps here count, about as much as one move of the other planners takes.
inline constexpr int64_t kWorkPerMove = 600;

// The share of a sheet by which its largest offcut must grow to be worth one more cut.
inline constexpr double kOffcutPerCut = 0.02;

class Repacker {
 public:
  // What counts among packings that leave out as much.
  enum class Aim {
    kGatherRoom,  // Some sheets are full and others empty.
    kFewCuts,     // Few trims, and one large offcut.
  };

  // `lots` has one entry for each part that is on the sheets or may go there. Its count is that of
  // the copies which are left out so far. The sheets must fit.
  Repacker(const Blanks& blanks, std::vector<CutTree> sheets, std::vector<Lot> lots, Aim aim,
           uint64_t seed, Alarm alarm);

  // It may accept a loss of about `heat`, as a share of the price of what one sheet holds.
  void Step(double heat);
  // Steps until all copies are placed, or until it has done so much work in all.
  void Run(double heat, int64_t until);
  // Goes on from the best packing, but with one sheet shorter. What sticks out is left out.
  void Shorten(int sheet, double length);

  // These are of the best packing so far.
  const std::vector<CutTree>& sheets() const { return best_sheets_; }
  bool holds_all() const { return best_.absent.empty(); }
  std::vector<Lot> LeftOut() const;

  int64_t work() const { return work_; }

 private:
  struct Copies {
    int lot = 0;
    int count = 0;
    double urgency = 0;
    bool is_fresh = false;  // They may fit a sheet that this step has not changed.
  };
  struct Standing {
    std::vector<Copies> absent;
    std::vector<double> losses;  // The price of those, for each rank.
    double disorder = 0;         // By the aim, in the unit of the prices.
  };

  void Start();
  CutTree& Touch(int sheet);
  void TakeOff(CutTree& tree, int begin, int end);
  void Ruin();
  void Queue();
  int Insert(const Copies& copies);
  bool Recreate(double most_loss);
  double DisorderOf(const CutTree& tree) const;
  bool IsWithin(const Standing& other, double allowance) const;
  void Keep();

  const Blanks& blanks_;
  std::vector<Lot> lots_;
  std::vector<int> lot_of_;  // For each part.
  Aim aim_;
  Random random_;
  Alarm alarm_;
  double sheetful_ = 0;
  int64_t work_ = 0;
  int64_t next_look_ = 0;  // At the alarm.

  std::vector<CutTree> sheets_;
  Standing standing_;
  std::vector<CutTree> best_sheets_;
  Standing best_;
  std::vector<bool> differs_from_best_;

  // Within a step: what is to be placed, what comes of it, and the changed sheets as they were.
  std::vector<Copies> queue_;
  Standing next_;
  std::vector<int> touched_;
  std::vector<CutTree> saved_;
};

}  // namespace nestd::shear
