#include "core/checking/clash.h"

namespace nestd::exact {
namespace {

// In tolerances. A probe this far behind a shared boundary is deep in both bodies.
constexpr double kProbeDepth = 2.5;

bool Holds(const Body& body, Point p) { return (body.region->Winding(p) != 0) != body.inverted; }

}  // namespace

Body Place(const Region& region, const Pose& pose) {
  Motion motion = Motion::Of(pose);
  motion.shift = motion(region.origin());
  return {&region, motion};
}

std::optional<Point> ClashFinder::Find(const Body& a, const Body& b, double gap) {
  // A gap within the tolerance leaves less of it for overlap, but never too little for a touch.
  reach_ = std::max(tolerance_ - gap, tolerance_ / 4);
  std::optional<Point> found;
  if (gap > 1.01 * tolerance_) {
    const double least = gap - tolerance_;
    const Motion b_into_a = b.motion.Into(a.motion);
    a.region->AnyPairNear(*b.region, b_into_a, least, [&](int mine, int theirs) {
      const Edge& edge = a.region->edges()[mine];
      const Edge other = b_into_a(b.region->edges()[theirs]);
      if (!Within(edge, other, least)) return false;
      FindNearStretches(edge, {&other, 1}, gap, near_);
      found = a.motion(edge.At(near_.empty() ? 0.5 : near_[0].middle()));
      return true;
    });
  } else {
    found = FindOverlapAtContacts(a, b);
  }
  if (!found) found = FindEnclosed(a, b);
  if (!found) found = FindEnclosed(b, a);
  return found;
}

std::optional<Point> ClashFinder::FindOverlapAtContacts(const Body& a, const Body& b) {
  const Motion b_into_a = b.motion.Into(a.motion);
  contacts_.clear();
  a.region->AnyPairNear(*b.region, b_into_a, reach_, [&](int mine, int theirs) {
    if (Within(a.region->edges()[mine], b_into_a(b.region->edges()[theirs]), reach_)) {
      contacts_.emplace_back(mine, theirs);
    }
    return false;
  });
  if (contacts_.empty()) return std::nullopt;
  if (const std::optional<Point> found = FindEntry(a, b)) return found;
  for (auto& [mine, theirs] : contacts_) std::swap(mine, theirs);
  return FindEntry(b, a);
}

// Follows each edge of `body` that has a contact. Between contacts it is wholly inside `other` or
// wholly outside, and more than the tolerance from its boundary, so one point decides.
std::optional<Point> ClashFinder::FindEntry(const Body& body, const Body& other) {
  const Motion into_other = body.motion.Into(other.motion);
  const Motion from_other = other.motion.Into(body.motion);
  const double depth = (body.inverted ? -kProbeDepth : kProbeDepth) * reach_;
  std::ranges::sort(contacts_);
  for (size_t next = 0; next < contacts_.size();) {
    const int index = contacts_[next].first;
    touching_.clear();
    for (; next < contacts_.size() && contacts_[next].first == index; ++next) {
      touching_.push_back(from_other(other.region->edges()[contacts_[next].second]));
    }
    const Edge& edge = body.region->edges()[index];
    FindNearStretches(edge, touching_, reach_, near_);
    Point p;
    const bool enters = AnyGap(near_, [&](Stretch gap) {
      p = edge.At(gap.middle());
      return Holds(other, into_other(p));
    });
    if (enters) return body.motion(p);
    for (const Stretch& stretch : near_) {
      p = edge.At(stretch.middle());
      p = p + edge.LeftNormalAt(p) * depth;
      if (IsDeepIn(other, into_other(p)) && IsDeepIn(body, p)) return body.motion(p);
    }
  }
  return std::nullopt;
}

// A piece of `body` whose outer boundary touches nothing lies in `other` if any point of it does.
std::optional<Point> ClashFinder::FindEnclosed(const Body& body, const Body& other) const {
  const Region& region = *body.region;
  const Motion into_other = body.motion.Into(other.motion);
  std::optional<Point> found;
  const auto starts_inside = [&](int edge) {
    const Point p = region.edges()[edge].from;
    if (IsDeepIn(other, into_other(p))) found = body.motion(p);
    return found.has_value();
  };
  if (!body.inverted) {
    starts_inside(0);
  } else {  // Each defect is a piece of its own.
    region.AnyEdgeNear(other.region->box().Moved(other.motion.Into(body.motion)), 0, [&](int edge) {
      return region.first_edge(region.ContourOf(edge)) == edge && starts_inside(edge);
    });
  }
  return found;
}

bool ClashFinder::IsDeepIn(const Body& body, Point p) const {
  return Holds(body, p) && !body.region->HasEdgeWithin(p, reach_);
}

}  // namespace nestd::exact
