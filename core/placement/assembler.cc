#include "core/placement/assembler.h"

#include "core/placement/tiler.h"

namespace nestd {
namespace {

constexpr size_t kMostMatches = 8;  // An edge that more parts have says nothing.
constexpr size_t kMostItems = 100;

}  // namespace

Assembler::Assembler(PairTable& pairs, int stock)
    : pairs_(pairs), catalog_(pairs.catalog()), stock_(stock) {
  for (size_t part = 0; part < catalog_.parts().size(); ++part) {
    if (!CanTile(catalog_, part)) continue;
    for (const int index : catalog_.parts()[part].orientations) {
      const Orientation& own = catalog_[index];
      const Contour& drawn = catalog_.envelope(own.envelope).shape().outer;
      const std::vector<Vertex> corners = (SignedArea(drawn) > 0 ? drawn : Reversed(drawn)).points;
      for (size_t i = 0; i < corners.size(); ++i) {
        const Edge edge{index, own.rotation(corners[i].point()),
                        own.rotation(corners[(i + 1) % corners.size()].point())};
        outlines_[index].push_back(edge);
        by_way_[WayOf(edge.from, edge.to)].push_back(edge);
      }
    }
  }
}

Assembler::Way Assembler::WayOf(Point from, Point to) const {
  const Point way = (to - from) * (1 / catalog_.tolerance());
  return {std::llround(way.x), std::llround(way.y)};
}

bool Assembler::IsFree(const Item& item, const std::vector<Item>& others) {
  return std::ranges::none_of(others, [&](const Item& other) {
    if (!catalog_.ReachOf(item).Meets(catalog_.ReachOf(other))) return false;
    const PairView& view = pairs_.Get(item.orientation, other.orientation);
    return view.nfp->PenetrationAt(view.to_nfp(item.at - other.at), catalog_.tolerance()).depth > 0;
  });
}

PlanLayout Assembler::Assemble(int first_part, std::vector<int> copies) {
  const Box room = catalog_.stocks()[stock_].usable;
  PlanLayout layout{stock_};
  Box bounds;
  // Each place that some edge calls for, by orientation, and how sure those edges make it.
  std::map<std::pair<int, Way>, std::pair<Item, double>> offers;
  for (const int orientation : catalog_.parts()[first_part].orientations)
    offers[{orientation, {}}] = {{orientation}, 0};
  while (!offers.empty() && layout.items.size() < kMostItems) {
    const auto best =
        std::ranges::max_element(offers, {}, [](const auto& offer) { return offer.second.second; });
    const Item item = best->second.first;
    offers.erase(best);
    Box grown = bounds;
    grown.Add(catalog_[item.orientation].box.Moved(item.at));
    int& left = copies[catalog_[item.orientation].part];
    const double excess = Max(grown.width() - room.width(), grown.height() - room.height());
    if (left == 0 || excess > catalog_.tolerance() || !IsFree(item, layout.items)) continue;
    --left;
    bounds = grown;
    layout.items.push_back(item);
    for (const Edge& edge : outlines_[item.orientation]) {
      const auto matches = by_way_.find(WayOf(edge.to, edge.from));
      if (matches == by_way_.end() || matches->second.size() > kMostMatches) continue;
      // Edges along the axes are equal by chance far more often.
      const bool is_level = matches->first.first == 0 || matches->first.second == 0;
      for (const Edge& match : matches->second) {
        const Item mate{match.orientation, item.at + edge.to - match.from};
        auto& offer =
            offers.try_emplace({mate.orientation, WayOf({}, mate.at)}, mate, 0).first->second;
        offer.second += (is_level ? 0.1 : 1) / matches->second.size();
      }
    }
  }
  for (Item& item : layout.items) item.at = item.at + room.low - bounds.low;
  return layout;
}

}  // namespace nestd
