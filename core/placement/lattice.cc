#include "core/placement/lattice.h"

#include <optional>

#include "core/placement/free_point.h"
#include "core/runtime/random.h"

namespace nestd {
namespace {

constexpr size_t kLatticesKept = 6;
constexpr int kMostRepeats = 24;  // Of a cell within its own extent.
constexpr size_t kMostOrientations = 12;

// Calls visit(orientation, first position, step, count) for each line of copies in the room.
template <typename Visit>
void ForEachLine(const Catalog& catalog, const Lattice& lattice, Point shift, const Box& room,
                 Visit visit) {
  // Lines run along whichever vector gives fewer of them.
  const auto lines = [&](Point v) {
    return std::abs(v.x) * room.height() + std::abs(v.y) * room.width();
  };
  Point step = lattice.along;
  Point next = lattice.across;
  if (lines(next) < lines(step)) std::swap(step, next);

  for (const Item& item : lattice.cell) {
    const Box fit = catalog.InnerFit(item.orientation, room).Grown(catalog.tolerance() / 2);
    if (fit.empty()) continue;
    const Point origin = item.at + shift;
    double first = kInfinity;
    double last = -kInfinity;
    for (const Point corner :
         {fit.low, fit.high, {fit.low.x, fit.high.y}, {fit.high.x, fit.low.y}}) {
      const double line = Cross(step, corner - origin) / Cross(step, next);
      first = std::min(first, line);
      last = std::max(last, line);
    }
    for (int64_t line = std::ceil(first); line <= last; ++line) {
      const Point start = origin + next * line;
      double from = -kInfinity;
      double to = kInfinity;
      for (const auto axis : {&Point::x, &Point::y}) {
        const double rate = step.*axis == 0 ? 1e-100 : step.*axis;
        const double a = (fit.low.*axis - start.*axis) / rate;
        const double b = (fit.high.*axis - start.*axis) / rate;
        from = std::max(from, std::ceil(std::min(a, b)));
        to = std::min(to, std::floor(std::max(a, b)));
      }
      if (from <= to) visit(item.orientation, start + step * from, step, int64_t(to - from) + 1);
    }
  }
}

// The shift that holds most copies, and how many that is.
std::pair<Point, int64_t> BestShift(const Catalog& catalog, const Lattice& lattice,
                                    const Box& room) {
  const auto corner = [&](const Item& p) {
    return room.low - catalog[p.orientation].box.low - p.at;
  };
  std::pair<Point, int64_t> best{{}, -1};
  for (const Item& at_left : lattice.cell) {
    for (const Item& at_bottom : lattice.cell) {
      const Point shift{corner(at_left).x, corner(at_bottom).y};
      int64_t total = 0;
      ForEachLine(catalog, lattice, shift, room, [&](int, Point, Point, int64_t n) { total += n; });
      if (total > best.second) best = {shift, total};
    }
  }
  return best;
}

class LatticeSearch {
 public:
  LatticeSearch(PairTable& pairs, int part, const Box& room)
      : pairs_(pairs),
        catalog_(pairs.catalog()),
        kind_(catalog_.parts()[part]),
        room_(room),
        tolerance_(catalog_.tolerance() / 64) {}

  std::vector<Lattice> Run(int trials, const Alarm& alarm) {
    const std::vector<int> orientations = Orientations();
    std::vector<std::pair<int, int>> couples;
    for (size_t i = 0; i < orientations.size(); ++i) {
      const int a = orientations[i];
      TryUpright({{a, {}}});
      for (size_t j = i; j < orientations.size(); ++j) {
        if (Complement(a, orientations[j])) couples.emplace_back(a, orientations[j]);
      }
    }
    for (const auto& [a, b] : couples) {
      for (const Point contact : Contacts(a, b, trials / 3 / couples.size() + 1)) {
        if (alarm.Rang()) break;
        TryUpright({{a, {}}, {b, contact}});
      }
    }
    for (int trial = 0; trial < trials / 3 && !kept_.empty() && !alarm.Rang(); ++trial) Vary();

    std::vector<Lattice> lattices;
    lattices.reserve(kept_.size());
    for (Found& found : kept_) lattices.push_back(std::move(found.lattice));
    return lattices;
  }

 private:
  struct Found {
    Lattice lattice;
    double degrees = 0;
    int64_t count = 0;
  };

  std::vector<int> Orientations() const {
    std::vector<int> list = kind_.orientations;
    list.resize(std::min(list.size(), kMostOrientations));
    if (kind_.wheel.empty() ||
        !catalog_.problem().parts[catalog_[kind_.wheel[0]].part].free_rotation)
      return list;
    const int steps = catalog_[kind_.wheel[0]].wheel_size;
    for (int step = 1; step < 12; ++step) {
      const int turned = kind_.wheel[0] + step * steps / 24;
      if (step != 6) list.insert(list.end(), {turned, turned + steps / 2});
    }
    return list;
  }

  // A half turn gives the densest pairs (Kuperberg and Kuperberg, 1990); failing that, anything.
  bool Complement(int a, int b) const {
    const int64_t turn = std::abs(int64_t{catalog_[a].ticks} - catalog_[b].ticks);
    return turn == kTicksPerTurn / 2 || (a != b && kind_.orientations.size() <= 2);
  }

  // Corners of the boundary, exact fits and, as the count allows, points between.
  std::vector<Point> Contacts(int still, int moving, size_t count) {
    const PairView& view = pairs_.Get(moving, still);
    const Boundary& boundary = view.nfp->boundary();
    std::vector<Point> points;
    for (const Segment& seam : boundary.seams)
      points.insert(points.end(), {seam.start, seam.end()});
    const size_t walls = boundary.walls.size();
    const size_t splits = std::clamp<size_t>(count / std::max<size_t>(1, walls), 1, 4);
    for (size_t i = 0; i < walls; i += walls / (2 * count) + 1) {
      const Segment& wall = boundary.walls[i];
      for (size_t k = 0; k < splits; ++k) points.push_back(wall.At(wall.length * k / splits));
    }
    for (Point& p : points) p = view.to_nfp.Inverse()(p);
    return points;
  }

  // Turns a kept lattice's column, or slides its pair along their contact.
  void Vary() {
    const Found found = kept_[random_.Below(1 + random_.Below(kept_.size()))];
    std::vector<Item> cell = found.lattice.cell;
    if (cell.size() == 1 || random_.Chance(0.15)) {
      Try(cell, random_.Between(0, 180));
      return;
    }
    const PairView& view = pairs_.Get(cell[1].orientation, cell[0].orientation);
    const double reach = kind_.size * std::ldexp(0.3, -random_.Below(6));
    const Point aim = view.to_nfp(cell[1].at) +
                      Point{random_.Between(-reach, reach), random_.Between(-reach, reach)};
    Point nearest{kInfinity, 0};
    for (const Segment& wall : view.nfp->boundary().walls) {
      const Point p = NearestOnSegment(aim, wall.start, wall.end());
      if (Length(p - aim) < Length(nearest - aim)) nearest = p;
    }
    cell[1].at = view.to_nfp.Inverse()(nearest);
    Try(cell, found.degrees);
  }

  // Where a copy of the cell may not go, in a frame turned by `frame`.
  std::vector<Obstacle> ObstaclesOf(const std::vector<Item>& cell, Rotation frame) {
    std::vector<Obstacle> obstacles;
    for (const Item& moving : cell) {
      for (const Item& still : cell) {
        const PairView& view = pairs_.Get(moving.orientation, still.orientation);
        Obstacle obstacle{view.nfp, frame.Inverse()(still.at - moving.at), frame.Then(view.to_nfp)};
        for (const Segment& wall : view.nfp->boundary().walls) {
          obstacle.box.Add(obstacle.origin + obstacle.to_nfp.Inverse()(wall.start));
        }
        obstacles.push_back(obstacle);
      }
    }
    return obstacles;
  }

  // The leftmost step from `least_x` on that is free together with all its multiples. With a
  // period, the obstacles repeat upward; without, the step is level.
  std::optional<Point> ShortestStep(const std::vector<Obstacle>& cell, double least_x,
                                    double period) {
    Box extent;
    for (const Obstacle& obstacle : cell) extent.Add(obstacle.box);
    const int repeats = period > 0 ? extent.high.y / period + 1 : 0;
    if (repeats > kMostRepeats) return std::nullopt;
    std::vector<Obstacle> all;
    for (int k = -repeats; k <= repeats + (period > 0 ? 1 : 0); ++k) {
      for (Obstacle obstacle : cell) {
        obstacle.origin.y += k * period;
        obstacle.box = obstacle.box.Moved({0, k * period});
        if (obstacle.box.low.y <= period && obstacle.box.high.y >= 0) all.push_back(obstacle);
      }
    }
    const double right = extent.high.x * 1.001;
    for (least_x = std::max(least_x, right / kMostRepeats); least_x < right;) {
      const auto step = LeftmostFreePoint(all, {{least_x, 0}, {right, period}}, tolerance_);
      if (!step) break;
      bool is_free = true;
      for (int k = 2; k * step->x < right && is_free; ++k) {
        const Point p{k * step->x, period > 0 ? std::fmod(k * step->y, period) : 0};
        is_free = std::ranges::none_of(all, [&](auto& o) { return o.Covers(p, 8 * tolerance_); });
      }
      if (is_free) return step;
      least_x = step->x * 1.05;
    }
    return std::nullopt;
  }

  void TryUpright(const std::vector<Item>& cell) {
    Try(cell, 0);
    Try(cell, 90);
  }

  // The column runs at `degrees` from the y axis.
  void Try(const std::vector<Item>& cell, double degrees) {
    pairs_.Trim();
    const Rotation frame = Rotation::Degrees(degrees);
    const auto pitch = ShortestStep(ObstaclesOf(cell, Rotation::Degrees(degrees + 90)), 0, 0);
    if (!pitch) return;
    const double by_area = 0.999 * cell.size() * kind_.area / pitch->x;
    const auto step = ShortestStep(ObstaclesOf(cell, frame), by_area, pitch->x);
    if (!step) return;
    const Point across{step->x, std::remainder(step->y, pitch->x)};
    Found found{{cell, frame({0, pitch->x}), frame(across)}, degrees};
    found.count = BestShift(catalog_, found.lattice, room_).second;

    const auto rank = [](const Found& f) {
      return std::pair(-f.count, static_cast<float>(f.lattice.area_per_copy()));
    };
    const auto place = std::ranges::lower_bound(kept_, rank(found), {}, rank);
    if (found.count == 0 || (place != kept_.end() && rank(*place) == rank(found))) return;
    kept_.insert(place, std::move(found));
    if (kept_.size() > kLatticesKept) kept_.pop_back();
  }

  PairTable& pairs_;
  const Catalog& catalog_;
  const PreparedPart& kind_;
  Box room_;
  double tolerance_;
  Random random_{1};
  std::vector<Found> kept_;
};

}  // namespace

std::vector<Lattice> FindLattices(PairTable& pairs, int part, const Box& room, int trials,
                                  const Alarm& alarm) {
  return LatticeSearch(pairs, part, room).Run(trials, alarm);
}

std::vector<Item> LayLattice(const Catalog& catalog, const Lattice& lattice, const Box& room) {
  std::vector<Item> items;
  ForEachLine(catalog, lattice, BestShift(catalog, lattice, room).first, room,
              [&](int orientation, Point start, Point step, int64_t count) {
                for (int64_t i = 0; i < count; ++i)
                  items.push_back({orientation, start + step * i});
              });
  std::ranges::stable_sort(items, {}, [&](const Item& item) {
    return item.at.x + catalog[item.orientation].box.high.x;
  });
  return items;
}

}  // namespace nestd
