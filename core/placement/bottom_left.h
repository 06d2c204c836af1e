// Adds parts to one layout, each at the leftmost and then lowest place where it fits.

#pragma once

#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/catalog/pair_table.h"
#include "core/catalog/plan.h"
#include "core/placement/free_point.h"
#include "core/placement/gap_map.h"

namespace nestd {

class BottomLeftPlacer {
 public:
  // Parts stay left of `right_end`. They look for gaps at most `lookback` behind the front. Once
  // the alarm has rung, a place may go unfound.
  BottomLeftPlacer(PairTable& pairs, PlanLayout& layout, Alarm alarm = {},
                   double right_end = kInfinity, double lookback = kInfinity);

  // On a stock that need not be one of the catalog's.
  BottomLeftPlacer(PairTable& pairs, PlanLayout& layout, const Stock& stock, Alarm alarm);

  // From now on it looks only where a map of the sheet shows room. It finds the same places, and
  // needs far fewer tables where many kinds of part are tried.
  void MapGaps();

  // Nothing if there is no place with an x of at most `most_x`.
  std::optional<Point> Leftmost(int orientation, double most_x = kInfinity);
  // Of these orientations, the one that gets furthest left.
  std::optional<Item> Best(const std::vector<int>& orientations);
  bool IsFree(const Item& item);
  void Add(const Item& item);

 private:
  struct Placed {
    Item item;
    Box reach;
    int first_bucket = 0;
  };

  int BucketOf(double x) const;
  std::optional<Point> Sweep(int orientation, const Box& band, double most_x, double& frontier);
  std::vector<Box> NextSlabs(int orientation, const std::vector<GapMap::Probe>& probes,
                             const Box& positions) const;
  void Index(const Item& item);
  // Fills obstacles_ with all that could stop an orientation anywhere in a box of positions. False
  // if the alarm cut that short.
  bool Gather(int orientation, const Box& positions);

  PairTable& pairs_;
  const Catalog& catalog_;
  PlanLayout& layout_;
  Alarm alarm_;
  Box room_;
  double lookback_ = kInfinity;
  double front_;
  double bucket_width_;
  double total_width_ = 0;
  int count_ = 0;
  std::vector<Placed> edges_;
  std::vector<std::vector<Placed>> buckets_;  // Along x. An item is in all that it reaches.
  // The free region only shrinks, so an orientation never again fits left of where it last did.
  // Wide stock is split into bands, each with its own frontier.
  absl::flat_hash_map<int, absl::InlinedVector<double, 2>> frontiers_;
  std::vector<Obstacle> obstacles_;
  std::optional<GapMap> gaps_;
};

}  // namespace nestd
