#include "core/placement/blocks.h"

#include <array>
#include <optional>

namespace nestd {
namespace {

constexpr size_t kMostLengths = 260;
constexpr int64_t kMostPinwheelWork = 200'000'000;  // Past it, only the whole may be a pinwheel.

// The lengths that rows of the box's two sides can have along one axis, shortest first.
class Lengths {
 public:
  Lengths(double a, double b, double most, double slack) {
    for (int i = 0; i * a <= most + slack; ++i) {
      for (int j = 0; i * a + j * b <= most + slack; ++j) values_.push_back(i * a + j * b);
    }
    std::ranges::sort(values_);
    const auto are_equal = [slack](double x, double y) { return y - x < slack / 16; };
    values_.erase(std::ranges::unique(values_, are_equal).begin(), values_.end());
    if (values_.size() > kMostLengths) return;
    for (const double whole : values_) {
      for (const double taken : values_) {
        rests_.push_back(std::ranges::upper_bound(values_, whole - taken + slack / 8) -
                         values_.begin() - 1);
      }
    }
  }

  bool is_too_many() const { return rests_.empty(); }
  int size() const { return values_.size(); }
  double operator[](int index) const { return values_[index]; }
  // The longest within the difference of two.
  int Rest(int whole, int taken) const { return rests_[whole * size() + taken]; }

 private:
  std::vector<double> values_;
  std::vector<int> rests_;
};

class BlockTable {
 public:
  BlockTable(const Catalog& catalog, std::array<int, 2> orientations, Lengths xs, Lengths ys)
      : catalog_(catalog),
        orientations_(orientations),
        xs_(std::move(xs)),
        ys_(std::move(ys)),
        cells_(xs_.size() * ys_.size()) {}

  std::vector<Item> Solve(Point origin, const Alarm& alarm) {
    const Box& box = catalog_[orientations_[0]].reach;
    box_area_ = box.width() * box.height();
    for (int x = 0; x < xs_.size(); ++x) {
      for (int y = 0; y < ys_.size(); ++y) {
        if (alarm.Rang()) return {};
        TryGridsAndCuts(x, y);
        const bool is_whole = x + 1 == xs_.size() && y + 1 == ys_.size();
        if (work_ < kMostPinwheelWork || is_whole) TryPinwheels(x, y);
      }
    }
    std::vector<Item> items;
    Lay(xs_.size() - 1, ys_.size() - 1, origin, items);
    return items;
  }

 private:
  // The pinwheel's centre lies between the two cuts of each axis. One cut alone splits in two.
  struct Cell {
    int count = 0;
    int grid = -1;  // Its orientation, if the cell is one.
    std::array<int, 2> x_cuts{};
    std::array<int, 2> y_cuts{};
  };

  Cell& At(int x, int y) { return cells_[x * ys_.size() + y]; }
  int Fitting(double length, double side) const {
    return (length + catalog_.tolerance() / 16) / side;
  }

  void TryGridsAndCuts(int x, int y) {
    Cell& cell = At(x, y);
    for (const int orientation : orientations_) {
      const Box& box = catalog_[orientation].reach;
      const int count = Fitting(xs_[x], box.width()) * Fitting(ys_[y], box.height());
      if (count >= cell.count) cell = {count, orientation};
    }
    for (int cut = 1; cut < x; ++cut) {
      const int count = At(cut, y).count + At(xs_.Rest(x, cut), y).count;
      if (count > cell.count) cell = {count, -1, {cut, cut}, {0, 0}};
    }
    for (int cut = 1; cut < y; ++cut) {
      const int count = At(x, cut).count + At(x, ys_.Rest(y, cut)).count;
      if (count > cell.count) cell = {count, -1, {x, x}, {cut, cut}};
    }
  }

  void TryPinwheels(int x, int y) {
    Cell& cell = At(x, y);
    const double width = xs_[x];
    const double height = ys_[y];
    // What the five may waste together and still hold one more.
    const auto allowance = [&] { return width * height - (cell.count + 1 - 1e-6) * box_area_; };
    for (int x1 = 1; x1 < x && allowance() >= 0; ++x1) {
      for (int y1 = 1; y1 < y; ++y1) {
        const int upper_left = At(x1, ys_.Rest(y, y1)).count;
        const double first_waste = xs_[x1] * (height - ys_[y1]) - upper_left * box_area_;
        ++work_;
        if (first_waste > allowance()) continue;
        work_ += x - x1;
        for (int x2 = x1 + 1; x2 < x; ++x2) {
          const int lower_left = At(x2, y1).count;
          if (first_waste + xs_[x2] * ys_[y1] - lower_left * box_area_ > allowance()) continue;
          work_ += y - y1;
          for (int y2 = y1 + 1; y2 < y; ++y2) {
            const int count = upper_left + lower_left + At(xs_.Rest(x, x2), y2).count +
                              At(xs_.Rest(x, x1), ys_.Rest(y, y2)).count +
                              At(xs_.Rest(x2, x1), ys_.Rest(y2, y1)).count;
            if (count > cell.count) cell = {count, -1, {x1, x2}, {y1, y2}};
          }
        }
      }
    }
  }

  void Lay(int x, int y, Point origin, std::vector<Item>& items) {
    const Cell cell = At(x, y);
    if (cell.count == 0) return;
    if (cell.grid >= 0) {
      const Box& box = catalog_[cell.grid].reach;
      const int rows = Fitting(ys_[y], box.height());
      for (int i = 0; i < cell.count; ++i) {
        const int column = i / rows;
        items.push_back(
            {cell.grid, origin - box.low + Point{column * box.width(), i % rows * box.height()}});
      }
      return;
    }
    const auto [x1, x2] = cell.x_cuts;
    const auto [y1, y2] = cell.y_cuts;
    Lay(x1, ys_.Rest(y, y1), origin + Point{0, ys_[y1]}, items);
    Lay(x2, y1, origin, items);
    Lay(xs_.Rest(x, x2), y2, origin + Point{xs_[x2], 0}, items);
    Lay(xs_.Rest(x, x1), ys_.Rest(y, y2), origin + Point{xs_[x1], ys_[y2]}, items);
    Lay(xs_.Rest(x2, x1), ys_.Rest(y2, y1), origin + Point{xs_[x1], ys_[y1]}, items);
  }

  const Catalog& catalog_;
  std::array<int, 2> orientations_;
  Lengths xs_;
  Lengths ys_;
  std::vector<Cell> cells_;
  double box_area_ = 0;
  int64_t work_ = 0;
};

}  // namespace

std::vector<Item> LayBlocks(const Catalog& catalog, int part, const Box& usable,
                            const Alarm& alarm) {
  const std::vector<int>& orientations = catalog.parts()[part].orientations;
  const int first = std::ranges::min(orientations, {}, [&](int orientation) {
    return catalog[orientation].reach.width() * catalog[orientation].reach.height();
  });
  const Box& box = catalog[first].reach;
  const double slack = catalog.tolerance() / 4;
  const auto turned = std::ranges::find_if(orientations, [&](int orientation) {
    const Box& other = catalog[orientation].reach;
    return std::abs(other.width() - box.height()) + std::abs(other.height() - box.width()) <
           slack / 1024;
  });
  const Box room = usable.Grown(catalog.RimOf(part));
  const double longest = Max(room.width(), room.height());
  if (turned == orientations.end() || room.empty() ||
      longest > kMostLengths * Min(box.width(), box.height())) {
    return {};
  }
  Lengths xs(box.width(), box.height(), room.width(), slack);
  Lengths ys(box.width(), box.height(), room.height(), slack);
  if (xs.is_too_many() || ys.is_too_many()) return {};
  return BlockTable(catalog, {first, *turned}, std::move(xs), std::move(ys)).Solve(room.low, alarm);
}

}  // namespace nestd
