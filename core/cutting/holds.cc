#include "core/cutting/holds.h"

#include <queue>

namespace nestd::cutting {
namespace {

constexpr int kHoldsTriedRoundAPart = 12;  // At least one is tried between any two contacts too.
constexpr int kUnreached = std::numeric_limits<int>::max();

std::vector<double> PlacesToHold(const Bed& bed, const Chain& path, const Contacts& contacts) {
  std::vector<double> places;
  const std::vector<Contact>& points = contacts.points;
  for (size_t i = 0; i < points.size(); ++i) {
    const double from = points[i].place;
    const double to = i + 1 < points.size() ? points[i + 1].place : points[0].place + path.length();
    if (to - from < bed.touching()) continue;
    const int count = std::ceil((to - from) / path.length() * kHoldsTriedRoundAPart);
    for (int k = 0; k < count; ++k)
      places.push_back(path.Wrapped(from + (to - from) * (k + 0.5) / count));
  }
  return places;
}

}  // namespace

Holds::Holds(const Bed& bed, std::span<const Contacts> contacts, std::span<const int> block)
    : holds_(block.size()), is_cut_(block.size()), reached_by_(block.size()) {
  Box bounds;
  for (const int rim : block) {
    parts_of_rims_.emplace(rim, parts_of_rims_.size());
    bounds.Add(bed.rims[rim].path.bounds());
  }
  for (int part = 0; part < std::ssize(block); ++part) {
    const int rim = block[part];
    for (const double place : PlacesToHold(bed, bed.rims[rim].path, contacts[rim]))
      CastFrom(bed, part, rim, place, bounds);
  }
  MeasureDepths();
}

int Holds::PartOf(int rim) const {
  const auto found = parts_of_rims_.find(rim);
  return found == parts_of_rims_.end() ? kOutside : found->second;
}

// Follows the normal from a place on a path, in ever longer steps, to the first path of the block.
void Holds::CastFrom(const Bed& bed, int part, int rim, double place, const Box& bounds) {
  const Chain& path = bed.rims[rim].path;
  const Point outward = LeftOf(path.HeadingAt(place));
  const double back = 2 * kSameLine;  // So that it crosses a path that lies on this one.
  Point from = path.At(place) - outward * back;
  const OwnedCurve* hit = nullptr;
  std::vector<int> grazed;
  bool is_first = true;
  for (double step = 4 * bed.touching(); hit == nullptr && (is_first || bounds.Contains(from));
       step *= 2, is_first = false) {
    Curve ray(from, from + outward * step);
    std::vector<const OwnedCurve*> near = bed.paths.Meeting(ray.Bounds().Grown(bed.touching()));
    std::erase_if(near, [&](const OwnedCurve* c) { return PartOf(c->owner) == kOutside; });
    double reach = step;
    for (const OwnedCurve* other : near) {
      for (const double crossing : ray.Crossings(other->curve, kHair)) {
        if (crossing > reach || (other->owner == rim && is_first && crossing < 2 * back)) continue;
        reach = crossing;
        hit = other;
      }
    }
    if (hit != nullptr && hit->owner == rim) return;
    ray = ray.Between(0, reach);
    for (const OwnedCurve* other : near) {
      if (other->owner != rim && GapBetween(ray, other->curve) < bed.touching())
        grazed.push_back(other->owner);
    }
    from = ray.to();
  }
  const int other = hit == nullptr ? kOutside : PartOf(hit->owner);
  if (std::ranges::any_of(grazed, [&](int each) { return PartOf(each) != other; })) return;
  holds_[part].push_back({place, other});
  if (hit != nullptr) holds_[other].push_back({hit->start + hit->curve.NearestPlace(from), part});
}

void Holds::MeasureDepths() {
  depths_.assign(holds_.size(), kUnreached);
  std::vector<int> reached;
  for (int part = 0; part < std::ssize(holds_); ++part) {
    if (std::ranges::find(holds_[part], kOutside, &Hold::other) == holds_[part].end()) continue;
    depths_[part] = 0;
    reached.push_back(part);
  }
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const Hold& hold : holds_[reached[i]]) {
      if (hold.other == kOutside || depths_[hold.other] != kUnreached) continue;
      depths_[hold.other] = depths_[reached[i]] + 1;
      reached.push_back(hold.other);
    }
  }
}

bool Holds::LeadsOutside(int part, int without) {
  if (reached_by_[part] >= first_search_) return true;
  std::priority_queue<std::pair<int, int>> shallowest;
  shallowest.emplace(-depths_[part], part);
  reached_by_[part] = ++search_;
  while (!shallowest.empty()) {
    const int next = shallowest.top().second;
    shallowest.pop();
    if (depths_[next] == 0) return true;
    for (const Hold& hold : holds_[next]) {
      const int other = hold.other;
      if (other == without || is_cut_[other] || reached_by_[other] == search_) continue;
      if (reached_by_[other] >= first_search_) return true;
      reached_by_[other] = search_;
      shallowest.emplace(-depths_[other], other);
    }
  }
  return false;
}

bool Holds::MayCut(int part) {
  // Parts that are too small for any hold to be found keep no other part from being cut.
  if (depths_[part] == kUnreached) return true;
  first_search_ = search_ + 1;
  return std::ranges::all_of(holds_[part], [&](const Hold& hold) {
    return hold.other == kOutside || is_cut_[hold.other] || LeadsOutside(hold.other, part);
  });
}

}  // namespace nestd::cutting
