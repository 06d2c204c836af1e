// A problem prepared for the search: every way each part may lie, and every kind of stock.
//
// A part is held by its centroid. Spacing is built in, as half of it around every part; so are a
// sheet's irregular edges and defects, as obstacles grown by the margin. Const methods are safe to
// call from any thread.

#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/catalog/envelope.h"
#include "core/geometry/rotation.h"
#include "core/model/solution.h"
#include "core/nfp/cache.h"
#include "core/runtime/alarm.h"

namespace nestd {

inline constexpr int kNoPart = -1;

// One way that a part, or a piece of a sheet's edge, can lie.
struct Orientation {
  int part = kNoPart;
  int envelope = 0;
  int bare_envelope = 0;  // Without the spacing, which does not apply to the stock's edge.
  double degrees = 0;
  bool mirrored = false;
  Ticks ticks = 0;
  Rotation rotation;
  Box box;          // Of the true shape.
  Box reach;        // With its clearance.
  double size = 0;  // The root of the convex hull's area.
  // The evenly spaced orientations that this is one of: a full circle, or one of the part's ranges.
  int wheel_first = 0;
  int wheel_size = 0;
};

// One copy of a part, where it lies.
struct Item {
  int orientation = 0;
  Point at;

  friend bool operator==(const Item&, const Item&) = default;
};

struct PreparedPart {
  Point pivot;  // The centroid, in the part's own coordinates.
  double area = 0;
  double size = 0;
  int required = 0;  // Copies to place, beyond the fixed ones.
  int fillers = 0;
  int rank = 0;  // 0 for the highest priority.
  int day = 0;   // The day number by which it is due.
  // What a copy is worth when stock is short, as an area. It is in proportion to any value.
  double worth = 0;
  // Those that differ from each other and fit some stock's bounds. With free rotation, the few
  // that align the part; `wheel` has the rest.
  std::vector<int> orientations;
  std::vector<int> wheel;
  double bulk = 0;  // A guess at the area that a copy takes up, with its spacing and half its bays.
  // The first of several twins stands for all: it has their copies, and they have no orientations.
  int first_twin = 0;
  bool has_every_angle = true;  // Whether `orientations` has all allowed ones that fit.
  bool is_too_large = false;    // Proven. To have no orientations proves nothing.
};

// A kind of sheet, or the strip.
struct Stock {
  int sheet = kStrip;
  Box bounds;  // A strip has no right end.
  Box usable;  // Within the margin.
  double area = 0;
  double cost = 0;
  int quantity = 0;
  std::vector<Item> edges;  // What the bounds hold that is not stock.
  std::vector<Item> fixed;
  Box clear;  // Within `usable`, and clear of all those. Empty on irregular stock.

  bool is_plain() const { return edges.empty() && fixed.empty(); }
};

class Catalog {
 public:
  // `known` are placements whose exact orientations will be needed. Once the alarm has rung, the
  // remaining parts get only the few orientations that a first layout needs.
  explicit Catalog(const Problem& problem, std::span<const Placement> known = {},
                   const Alarm& alarm = {});

  const Problem& problem() const { return problem_; }
  bool is_strip() const { return problem_.strip_width.has_value(); }
  const std::vector<PreparedPart>& parts() const {
    return parts_;
  }  // One for each of the problem's parts.
  const std::vector<Stock>& stocks() const { return stocks_; }
  int ranks() const { return ranks_; }
  // Whether some parts are due before others.
  bool has_days() const { return has_days_; }
  int orientation_count() const { return orientations_.size(); }
  const Orientation& operator[](int orientation) const { return orientations_[orientation]; }
  const PreparedPart& PartOf(int orientation) const {
    return parts_[orientations_[orientation].part];
  }
  int envelope_count() const { return envelopes_.size(); }
  const Envelope& envelope(int index) const { return envelopes_[index]; }
  // Overlaps this shallow count as contact: a tenth of what the checker allows.
  double tolerance() const { return tolerance_; }

  // The most that any two parts keep between them.
  double widest_gap() const { return widest_gap_; }
  // What one part keeps clear around it.
  double RimOf(int part) const { return problem_.spacing / 2 + problem_.parts[part].clearance; }

  // The mean over all copies.
  double typical_size() const { return typical_size_; }

  // Where an orientation may be held so as to stay in a box. Empty if it does not fit.
  Box InnerFit(int orientation, const Box& room) const {
    const Box& box = orientations_[orientation].box;
    Box fit{room.low - box.low, room.high - box.high};
    if (fit.width() < -tolerance_ || fit.height() < -tolerance_) return {};
    fit.high = {Max(fit.low.x, fit.high.x), Max(fit.low.y, fit.high.y)};
    return fit;
  }

  Box ReachOf(const Item& item) const {
    return orientations_[item.orientation].reach.Moved(item.at);
  }

  // As a copy of its part, or of a twin of that.
  Placement ToPlacement(const Item& item, int twin) const;
  // Requires a placement that is fixed or was given as known.
  Item ToItem(const Placement& placement) const;

  // As ToItem, for any placement. Pair tables must then Follow.
  Item Adopt(const Placement& placement);

  // An orientation turned further, by any angle that its part allows. Pair tables must then Follow.
  int Tilted(int orientation, double degrees);
  // Takes away a part's main orientations, when none of them finds a place on any stock.
  void RuleOut(int part);
  void MarkTooLarge(int part) { parts_[part].is_too_large = true; }
  // A berth is a placement that is known, from the true shapes, to fit a stock. It becomes a main
  // orientation, which is free of the stock's edges there even where their polygons overlap. Pair
  // tables must then Follow.
  void AddBerth(int stock, const Placement& placement);
  // Where `moving` lies from `still` at a berth, if one has a berth and the other is an edge of it.
  std::optional<Point> BerthOffset(int moving, int still) const;

 private:
  struct Variants {
    Ring hull;
    std::array<int, 2> envelope{-1, -1};  // As drawn, and mirrored.
    std::array<int, 2> bare_envelope{-1, -1};
    // The orientations of fixed and known placements, by angle and mirroring.
    std::map<std::pair<double, bool>, int> exact;
  };

  void AddPart(const Part& part);
  void Appraise();
  void AddStock(int sheet, double cost);
  void AddObstacle(const Shape& obstacle, Point origin, double margin, Stock& stock);
  void AddEdges(const Shape& shape, Stock& stock);
  void AddClamps(const std::vector<Box>& clamps, Stock& stock);
  int AddOrientation(int part, double degrees, bool mirrored);
  void AddExact(const Placement& placement);
  void AddListed(int part, const std::vector<double>& angles, bool mirrored, const Alarm& alarm);
  void AddWheel(int part, int steps, bool mirrored, const Alarm& alarm);
  void AddRange(int part, AngleRange range, int steps, bool mirrored, const Alarm& alarm);
  bool IsHurried(int part, const Alarm& alarm);
  bool Fits(int part, const Stock& stock) const;
  void Offer(int orientation);
  int WheelSteps() const;

  const Problem& problem_;
  double tolerance_;
  double widest_gap_;
  double least_area_ = kInfinity;
  double largest_size_ = 0;
  double typical_size_ = 0;
  bool has_edges_ = false;
  bool has_days_ = false;
  int ranks_ = 1;
  std::vector<PreparedPart> parts_;
  std::vector<Variants> variants_;
  std::vector<Stock> stocks_;
  std::vector<Orientation> orientations_;
  std::deque<Envelope> envelopes_;
  std::map<std::pair<int, int>, Point> berth_offsets_;
};

}  // namespace nestd
