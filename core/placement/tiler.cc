#include "core/placement/tiler.h"

#include <numbers>

#include "absl/container/inlined_vector.h"
#include "core/geometry/polygon.h"

namespace nestd {
namespace {

constexpr double kHalfTurn = std::numbers::pi;
constexpr double kSameAngle = 1e-5;
constexpr size_t kMostVertices = 24;

// From just below 0, so that directions along x are all near 0.
double Wrapped(double angle) {
  return angle - 2 * kHalfTurn * std::floor((angle + 2 * kSameAngle) / (2 * kHalfTurn));
}

double DirectionOf(Point vector) { return Wrapped(std::atan2(vector.y, vector.x)); }

}  // namespace

bool CanTile(const Catalog& catalog, int part) {
  const Shape& shape = catalog.problem().parts[part].shape;
  return shape.holes.empty() && shape.outer.points.size() <= kMostVertices &&
         std::ranges::all_of(shape.outer.points, [](const Vertex& v) { return v.bulge == 0; });
}

Tiler::Tiler(PairTable& pairs, int stock)
    : pairs_(pairs),
      catalog_(pairs.catalog()),
      room_(catalog_.stocks()[stock].usable),
      slack_(4 * catalog_.tolerance()),
      outlines_(catalog_.orientation_count()),
      layout_{stock} {
  for (size_t part = 0; part < catalog_.parts().size(); ++part) {
    if (!CanTile(catalog_, part)) continue;
    for (const int orientation : catalog_.parts()[part].orientations) {
      Ring ring;
      for (const Vertex& vertex :
           catalog_.envelope(catalog_[orientation].envelope).shape().outer.points) {
        ring.push_back(catalog_[orientation].rotation(vertex.point()));
      }
      if (SignedArea(ring) < 0) std::ranges::reverse(ring);
      for (size_t i = 0; i < ring.size(); ++i) {
        const double from = DirectionOf(ring[(i + 1) % ring.size()] - ring[i]);
        const double to = DirectionOf(ring[(i + ring.size() - 1) % ring.size()] - ring[i]);
        const Wedge& wedge = outlines_[orientation].emplace_back(ring[i], from, Wrapped(to - from));
        if (wedge.span < kHalfTurn - kSameAngle) corners_.push_back({wedge, orientation});
      }
    }
  }
  std::ranges::stable_sort(corners_, {}, [](const Corner& corner) { return corner.wedge.from; });
}

// Only those of less than a half turn, which no edge can fill.
void Tiler::AddGapsAt(Point point, std::vector<Wedge>& gaps) const {
  absl::InlinedVector<std::pair<double, double>, 8> taken;  // From, and span.
  if (point.x < room_.low.x + slack_) taken.emplace_back(kHalfTurn / 2, kHalfTurn);
  if (point.y < room_.low.y + slack_) taken.emplace_back(kHalfTurn, kHalfTurn);
  if (point.x > room_.high.x - slack_) taken.emplace_back(3 * kHalfTurn / 2, kHalfTurn);
  if (point.y > room_.high.y - slack_) taken.emplace_back(0, kHalfTurn);
  for (const Item& item : layout_.items) {
    const Point p = point - item.at;
    if (catalog_[item.orientation].box.Inset(p) < -slack_) continue;
    const std::vector<Wedge>& outline = outlines_[item.orientation];
    for (size_t i = 0; i < outline.size(); ++i) {
      const Wedge& own = outline[i];
      const Point next = outline[(i + 1) % outline.size()].at;
      if (Length(p - next) < slack_ || Length(p - NearestOnSegment(p, own.at, next)) >= slack_)
        continue;
      taken.emplace_back(own.from, Length(p - own.at) < slack_ ? own.span : kHalfTurn);
    }
  }
  for (const auto& [from, span] : taken) {
    Wedge gap{point, Wrapped(from + span), kInfinity};
    for (const auto& [other, other_span] : taken) {
      const bool is_covered = Wrapped(gap.from - other) < other_span - kSameAngle;
      gap.span = Min(gap.span, is_covered ? 0 : Wrapped(other - gap.from));
    }
    if (gap.span > kSameAngle && gap.span < kHalfTurn - kSameAngle) gaps.push_back(gap);
  }
}

bool Tiler::IsFree(const Item& item) const {
  const double tolerance = catalog_.tolerance();
  if (catalog_.InnerFit(item.orientation, room_).Inset(item.at) < -tolerance) return false;
  const Box inner = catalog_.ReachOf(item).Grown(-tolerance);
  return std::ranges::none_of(layout_.items, [&](const Item& other) {
    if (!inner.Meets(catalog_.ReachOf(other))) return false;
    const PairView& view = pairs_.Get(item.orientation, other.orientation);
    return view.nfp->PenetrationAt(view.to_nfp(item.at - other.at), tolerance).depth > 0;
  });
}

std::vector<Item> Tiler::Fillers(const Wedge& gap, size_t most) const {
  std::vector<Item> items;
  for (auto corner = std::ranges::lower_bound(corners_, gap.from - kSameAngle, {},
                                              [](const Corner& c) { return c.wedge.from; });
       corner != corners_.end() && corner->wedge.from < gap.from + kSameAngle &&
       items.size() < most;
       ++corner) {
    if (copies_[catalog_[corner->orientation].part] == 0 ||
        corner->wedge.span > gap.span + kSameAngle)
      continue;
    const Item item{corner->orientation, gap.at - corner->wedge.at};
    if (IsFree(item)) items.push_back(item);
  }
  return items;
}

bool Tiler::Search(const std::vector<Point>& points, int64_t& tries, Random& random) {
  std::vector<Wedge> gaps;
  for (const Point point : points) AddGapsAt(point, gaps);
  if (gaps.empty()) return true;  // Any free region has a convex corner.
  std::vector<Item> choices = Fillers(gaps.back(), corners_.size());
  std::vector<Point> open;
  for (const Wedge& gap : gaps) {
    if (open.empty() || open.back() != gap.at) open.push_back(gap.at);
    if (choices.empty() || &gap == &gaps.back()) continue;
    std::vector<Item> fewer = Fillers(gap, choices.size());
    if (fewer.size() < choices.size()) choices = std::move(fewer);
  }
  // Mostly large parts first, which leave the fewest ways to go wrong.
  std::vector<std::pair<double, Item>> order;
  order.reserve(choices.size());
  for (const Item& item : choices) {
    order.emplace_back(catalog_.PartOf(item.orientation).area * random.Unit(), item);
  }
  std::ranges::stable_sort(order, std::greater(), &std::pair<double, Item>::first);
  for (const auto& [key, item] : order) {
    if (tries <= 0) return false;
    --tries;
    std::vector<Point> next = open;
    for (const Wedge& wedge : outlines_[item.orientation]) {
      const Point point = wedge.at + item.at;
      if (std::ranges::none_of(open, [&](Point p) { return Length(p - point) < slack_; }))
        next.push_back(point);
    }
    int& copies = copies_[catalog_[item.orientation].part];
    --copies;
    layout_.items.push_back(item);
    if (Search(next, tries, random)) return true;
    layout_.items.pop_back();
    ++copies;
  }
  return false;
}

std::optional<PlanLayout> Tiler::Tile(std::vector<int> copies, int64_t& tries, Random& random) {
  pairs_.Trim();
  copies_ = std::move(copies);
  layout_.items.clear();
  const std::vector<Point> corners{
      room_.low, room_.high, {room_.low.x, room_.high.y}, {room_.high.x, room_.low.y}};
  return Search(corners, tries, random) ? std::optional(layout_) : std::nullopt;
}

}  // namespace nestd
