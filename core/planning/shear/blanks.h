// A job as the planner for shears sees it: parts as plain sizes, and sheets as the room they offer.
//
// Each size includes one width of the blade, and so does each room. So n blanks in a row take n - 1
// blades, and nothing else needs to know of the blade.

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/catalog/plan.h"

namespace nestd::shear {

// Along x and along y. Cuts "on" one of these axes stand at right angles to it.
using Size = std::array<double, 2>;

inline double AreaOf(const Size& size) { return size[0] * size[1]; }

// One way that a part can lie.
struct Blank {
  int part = 0;
  int orientation = 0;
  Size size;  // With the part's clearance.
  Size bare;  // Without, as that does not apply to the sheet's edges.
};

// What one kind of sheet has room for.
struct Bed {
  int stock = 0;
  Point corner;
  Size room;
  int stages = 0;
  // Set where the first stage has no choice: the sheet is too long to cut the other way, or its
  // fixed parts come off on this axis.
  std::optional<int> first_axis;
  double widest_strip = kInfinity;  // Of the first stage. Wider ones are too long to cut again.
  bool has_finished_edges = false;  // A blank as long as a strip needs no cut along that.
  bool is_beside_parts = false;     // Its first side is no edge, so clearances apply to it.
  double slack = 0;                 // What a row may be too long by, for rounding's sake.
  Size smallest;                    // No blank is smaller on either axis.

  // The room that the blank takes here, if it can be cut from this sheet at all.
  std::optional<Size> SizeOf(const Blank& blank) const {
    if (blank.bare[0] > room[0] + slack || blank.bare[1] > room[1] + slack) return {};
    if (is_beside_parts &&
        blank.size[first_axis.value_or(0)] > room[first_axis.value_or(0)] + slack)
      return {};
    if (first_axis && blank.bare[*first_axis] > widest_strip + slack &&
        !(has_finished_edges && blank.bare[1 - *first_axis] >= room[1 - *first_axis] - slack)) {
      return {};
    }
    return Size{Min(blank.size[0], room[0]), Min(blank.size[1], room[1])};
  }
};

// Copies of one part that a sheet may take, and what each is worth to it.
struct Lot {
  int part = 0;
  int count = 0;
  double price = 0;
  int rank = 0;  // No copy of a lower rank is given up for any number of a higher.
};

class Blanks {
 public:
  // Takes away the orientations of parts that no sheet can yield within the longest cut.
  explicit Blanks(Catalog& catalog);

  const Catalog& catalog() const { return catalog_; }
  const Bed& bed(int stock) const { return beds_[stock]; }
  // None is as large as another on both axes.
  const std::vector<Blank>& Of(int part) const { return blanks_[part]; }
  Blank BlankOf(int orientation) const;
  // Of its smallest blank.
  double area(int part) const { return areas_[part]; }
  double AreaOn(const PlanLayout& layout) const;
  // What decides among copies when stock is short: the part's value, or else its true area.
  double WorthOf(int part) const;
  // What a further sheet of the stock adds to a plan's cost.
  double CostOf(int stock) const;

 private:
  Bed WholeBed(int stock) const;
  Bed BesideFixedParts(Bed bed) const;
  std::vector<Blank> LeastBlanks(int part) const;

  const Catalog& catalog_;
  std::vector<Bed> beds_;
  std::vector<std::vector<Blank>> blanks_;
  std::vector<double> areas_;
  bool has_values_;
};

}  // namespace nestd::shear
