// What follows from a job's ledger alone: which layouts are cut, and what is still to be made.

#pragma once

#include <vector>

#include "server/store/ledger_rows.h"

namespace nestd {

// Counts copies by part. It does not follow later changes to the ledger.
class Tally {
 public:
  explicit Tally(const Ledger& ledger);

  bool is_cut(int layout) const { return is_cut_[layout]; }
  // Whether a later job has taken the place of the uncut layouts.
  bool is_replaced() const { return is_replaced_; }
  // The layouts that this job is still to cut.
  const std::vector<int>& pending() const { return pending_; }

  int cut(const std::string& part_id) const;
  int scrapped(const std::string& part_id) const;
  // Required copies that are neither made nor handed over.
  int Remaining(const pb::Part& part) const;
  // Those of them that are on no pending layout.
  int RemainingBeyondLayouts(const pb::Part& part) const;
  int FillersLeft(const pb::Part& part) const;

  // All but what needs a look at the stock.
  pb::CutProgress Progress() const;

 private:
  pb::Stage StageOfJob(bool owes_copies) const;

  const Ledger& ledger_;
  std::vector<bool> is_cut_;
  std::vector<int> pending_;
  bool is_replaced_ = false;
  CountsById cut_;
  CountsById on_pending_;
  CountsById scrapped_;
  CountsById handed_over_;
};

// The sheets that these layouts take. A strip takes none.
CountsById SheetsOf(const Ledger& ledger, const std::vector<int>& layouts);
CountsById HeldSheets(const Ledger& ledger);

// Whether the shop has committed to the job: it is reserved, has a report, or has been continued.
// Only then has it taken over the work of the job that it continues.
bool IsUnderWay(const Ledger& ledger);

// 0 for an id that is not there.
int CountOf(const CountsById& counts, const std::string& id);

}  // namespace nestd
