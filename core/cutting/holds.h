// What keeps the uncut parts of a block in the sheet.
//
// A hold is a straight run of metal from a part's path to another part of the block, or out of the
// block, that no third part's cut comes near. It lasts until one of its own two parts is cut. A
// part with a chain of holds to the outside cannot be on a piece that is free.

#pragma once

#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/cutting/contacts.h"

namespace nestd::cutting {

// Parts are numbered by their place in the block.
class Holds {
 public:
  static constexpr int kOutside = -1;
  struct Hold {
    double place = 0;  // On the part's path.
    int other = kOutside;
  };

  // `block` has the rims of the parts' outlines.
  Holds(const Bed& bed, std::span<const Contacts> contacts, std::span<const int> block);

  // The part whose outline this is, or kOutside if it is not of the block.
  int PartOf(int rim) const;
  const std::vector<Hold>& Of(int part) const { return holds_[part]; }
  bool IsCut(int part) const { return part != kOutside && is_cut_[part]; }
  void MarkCut(int part) { is_cut_[part] = true; }
  // Whether every other uncut part would still be held.
  bool MayCut(int part);

 private:
  void CastFrom(const Bed& bed, int part, int rim, double place, const Box& bounds);
  void MeasureDepths();
  bool LeadsOutside(int part, int without);

  absl::flat_hash_map<int, int> parts_of_rims_;
  std::vector<std::vector<Hold>> holds_;
  std::vector<bool> is_cut_;
  std::vector<int> depths_;  // The fewest holds to the outside, before anything is cut.
  // Each search has a number, with which it marks the parts that it reaches.
  std::vector<int> reached_by_;
  int search_ = 0;
  int first_search_ = 0;  // Of this MayCut. Those since then have all led outside.
};

}  // namespace nestd::cutting
