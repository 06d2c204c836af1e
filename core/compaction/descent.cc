#include "core/compaction/descent.h"

namespace nestd {
namespace {

constexpr int kMostSteps = 8;
constexpr double kLongestSlide = 0.3;  // In part sizes.

// The points p with Dot(normal, p) >= offset are clear of a contact.
struct Line {
  Point normal;
  double offset = -1;

  double Shortfall(Point p) const { return offset - Dot(normal, p); }
};

// From a point on `along`, slides toward the side of `other` that is clear, at most `reach` far.
Point Slide(Point p, const Line& along, const Line& other, double reach) {
  const double shortfall = other.Shortfall(p);
  const double rate = Dot(other.normal, LeftOf(along.normal));
  if (shortfall <= 0 || std::abs(rate) < 1e-9) return p;
  return p + LeftOf(along.normal) * Clamp(shortfall / rate, -reach, reach);
}

}  // namespace

void Descent::Run(int item, const SceneItem& start, Candidate& best) {
  const Catalog& catalog = tracker_.catalog();
  const Box fit = tracker_.scene().InnerFit(catalog, start.orientation);
  const double reach = kLongestSlide * catalog[start.orientation].size;
  Point at = fit.Nearest(start.at);
  best.place = {start.orientation, at};
  best.cost = tracker_.Probe(item, start.orientation, at, best.contacts);

  Line previous;
  for (int step = 0; step < kMostSteps && best.cost > 0; ++step) {
    const Penetration worst =
        std::ranges::max_element(best.contacts, {}, &Contact::weighted)->penetration;
    Point next = at + worst.way_out * worst.depth;
    const Line line{worst.way_out, Dot(worst.way_out, next)};
    next = Slide(next, line, previous, reach);
    if (const Point inward = fit.Nearest(next) - next; inward != Point{}) {
      const Point normal = std::abs(inward.x) > std::abs(inward.y)
                               ? Point{std::copysign(1.0, inward.x), 0}
                               : Point{0, std::copysign(1.0, inward.y)};
      next = fit.Nearest(Slide(next, line, {normal, Dot(normal, next + inward)}, reach));
    }
    if (next == at) return;
    previous = line;
    at = next;

    const float cost = tracker_.Probe(item, start.orientation, at, contacts_, best.cost);
    if (cost >= best.cost) return;
    best.place.at = at;
    best.cost = cost;
    best.contacts.swap(contacts_);
  }
}

}  // namespace nestd
