#include "core/compaction/descent.h"

#include "core/compaction/knob.h"

namespace nestd {
namespace {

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
  return p + LeftOf(along.normal) * std::clamp(shortfall / rate, -reach, reach);
}

Point Clamp(Point p, const Box& box) {
  return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
}

}  // namespace

void Descent::Run(int item, const Item& start, float bound, Spot& best) {
  const Catalog& catalog = field_.catalog();
  const Box fit = catalog.InnerFit(start.orientation, field_.scene().bins[start.bin]);
  const double reach = KNOB(SLIDE, 0.3) * catalog[start.orientation].size;
  Point at = Clamp(start.at, fit);
  best.place = {start.orientation, start.bin, at};
  best.cost = field_.Probe(item, start.orientation, at, best.contacts);
  if (best.cost > bound) return;

  const std::vector<Contact>* present = &best.contacts;
  Line previous;
  const int kMostSteps = KNOB(STEPS, 8);
  const int kPatience = KNOB(PATIENCE, 2);
  for (int step = 0, idle = 0; step < kMostSteps && idle < kPatience && best.cost > 0; ++step) {
    const Penetration worst =
        std::ranges::max_element(*present, {}, &Contact::weighted)->penetration;
    Point next = at + worst.way_out * worst.depth;
    const Line line{worst.way_out, Dot(worst.way_out, next)};
    next = Slide(next, line, previous, reach);
    if (const Point inward = Clamp(next, fit) - next; inward != Point{}) {
      const Point normal = std::abs(inward.x) > std::abs(inward.y)
                               ? Point{std::copysign(1.0, inward.x), 0}
                               : Point{0, std::copysign(1.0, inward.y)};
      next = Clamp(Slide(next, line, {normal, Dot(normal, next + inward)}, reach), fit);
    }
    if (next == at) return;
    previous = line;
    at = next;

    const float cost = field_.Probe(item, start.orientation, at, contacts_);
    if (cost < best.cost) {
      idle = cost < best.cost * 0.999F ? 0 : idle + 1;
      best.place.at = at;
      best.cost = cost;
      best.contacts.swap(contacts_);
      present = &best.contacts;
    } else {
      ++idle;
      present = &contacts_;
    }
  }
}

}  // namespace nestd
