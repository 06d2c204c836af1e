#include "core/cutting/leads.h"

#include <array>
#include <numbers>

namespace nestd::cutting {
namespace {

constexpr double kQuarterTurn = std::numbers::pi / 2;
constexpr std::array kShortenings{1.0, 0.8, 0.6, 0.45, 0.3, 0.2, 0.1, 0.0};

// The places that are tried on a path: some of its corners, and others at even steps.
constexpr double kStepBetweenPlaces = 15;  // Millimetres.
constexpr int kFewestSteps = 6;
constexpr int kMostSteps = 24;
constexpr int kStepsAsALastResort = 400;
constexpr size_t kMostCorners = 12;

// The least distances from the middle of a lead.
struct Clearances {
  double parts = 0;  // Other than its own.
  double stock_edges = 0;
  double clamps = 0;  // And remnants, even those that are not cut off now.
  double reserved = 0;
};

// From the most generous, which leaves metal between all kerfs, to the least that is safe.
std::array<Clearances, 3> ClearancesOn(const Bed& bed) {
  const double kerf = bed.settings.kerf;
  return {{{1.5 * kerf + kSlack, kerf + kSlack, kerf + kSlack, bed.touching()},
           {kerf + kSlack, kSlack, kerf / 2 + kSlack, kJoined},
           {kerf + kSlack, kSlack, kerf / 2 + kSlack, 0}}};
}

// Whether a straight edge starts here, after a corner that is sharp enough to lead in past.
bool FollowsCorner(const Chain& path, int curve, double radius) {
  const std::vector<Curve>& curves = path.curves();
  const Curve& before = curves[(curve + curves.size() - 1) % curves.size()];
  return curves[curve].is_line() && -before.bend() * before.length() > kQuarterTurn / 2 &&
         -1 / before.bend() < radius + kSameLine;
}

std::vector<double> PlacesOn(const Chain& path, double radius, int steps, LeadStyle style) {
  std::vector<double> corners;
  for (int i = 0; style == LeadStyle::kSmooth && i < std::ssize(path.curves()); ++i) {
    if (FollowsCorner(path, i, radius)) corners.push_back(path.StartOf(i));
  }
  std::vector<double> places;
  const size_t count = std::min(corners.size(), kMostCorners);
  places.reserve(count + steps);
  for (size_t i = 0; i < count; ++i) places.push_back(corners[i * corners.size() / count]);
  for (int i = 0; i < steps; ++i) places.push_back(path.length() * (i + 0.5) / steps);
  return places;
}

// What is near one place on a path, for the leads that are tried there.
class Surroundings {
 public:
  Surroundings(const Bed& bed, const CurveIndex& reserved, const Clearances& clearances, int rim,
               double place, double longest)
      : bed_(bed),
        rim_(bed.rims[rim]),
        point_(rim_.path.At(place)),
        heading_(rim_.path.HeadingAt(place)),
        least_length_(bed.radius() + kSlack + kHair) {
    const int curve = rim_.path.CurveAt(place);
    follows_corner_ =
        place == rim_.path.StartOf(curve) && FollowsCorner(rim_.path, curve, bed.radius());
    const double reach = Max(longest, least_length_) + Max(clearances.parts, clearances.reserved);
    const Box box = Box{point_, point_}.Grown(reach);
    for (const OwnedCurve* edge : bed.edges.Meeting(box)) {
      const int room = edge->owner < 0 ? kSkeletonRoom : bed.rims[edge->owner].room;
      if (edge->owner == rim) {
        own_edges_.push_back(&edge->curve);
      } else if (room == rim_.room) {
        obstacles_.emplace_back(&edge->curve, clearances.parts);
      }
    }
    for (const OwnedCurve* edge : bed.stock_edges.Meeting(box)) {
      obstacles_.emplace_back(&edge->curve, clearances.stock_edges);
      is_near_stock_edge_ = true;
    }
    for (const CurveIndex* edges : {&bed.clamp_edges, &bed.remnant_edges}) {
      for (const OwnedCurve* edge : edges->Meeting(box))
        obstacles_.emplace_back(&edge->curve, clearances.clamps);
    }
    for (const OwnedCurve* other : reserved.Meeting(box)) {
      const bool is_own_lead_in = Length(other->curve.to() - point_) < kHair;
      if (!is_own_lead_in) obstacles_.emplace_back(&other->curve, clearances.reserved);
    }
  }

  // A lead-out is a lead-in of the reversed path, run backward.
  std::optional<Curve> LongestLead(double wanted, double at_least, LeadStyle style,
                                   bool is_lead_out) const {
    for (const double share : kShortenings) {
      const double length = Max(wanted * share, least_length_);
      if (length < at_least - kHair) break;
      std::optional<Curve> lead;
      if (style == LeadStyle::kSmooth && follows_corner_ && !is_lead_out) lead = InLine(length);
      if (style == LeadStyle::kSmooth && !lead) lead = Curved(length, is_lead_out ? -1 : 1);
      if (!lead) lead = Square(length);
      if (lead) return is_lead_out ? lead->Reversed() : *lead;
      if (length == least_length_) break;
    }
    return std::nullopt;
  }

  std::optional<Curve> LeadFrom(Point pierce) const { return IfClear({pierce, point_}, 0); }

 private:
  std::optional<Curve> InLine(double length) const {
    const auto depth_at = [&](double back) {
      return std::hypot(bed_.radius(), back) - bed_.radius();
    };
    return IfClear({point_ - heading_ * length, point_}, 0.7 * depth_at(length), 0.75,
                   0.5 * depth_at(length / 4));
  }

  std::optional<Curve> Curved(double length, int sense) const {
    const double radius = length / kQuarterTurn;
    const Point pierce = point_ + (LeftOf(heading_) - heading_ * sense) * radius;
    return IfClear({pierce, point_, sense * std::tan(kQuarterTurn / 4)}, 0.6 * radius, 0.5,
                   0.12 * radius);
  }

  std::optional<Curve> Square(double length) const {
    return IfClear({point_ + LeftOf(heading_) * length, point_}, 0.95 * length);
  }

  // The pierce must lie `depth` beyond the path: in a small hole it then stays near the middle. The
  // first `share` of the lead must lie `early_depth` beyond it, so as to meet the path only once.
  std::optional<Curve> IfClear(const Curve& lead, double depth, double share = 0,
                               double early_depth = 0) const {
    const double radius = bed_.radius();
    const Point pierce = lead.from();
    const double least = radius + Max(depth, radius + kSlack);
    for (const Curve* edge : own_edges_) {
      if (edge->DistanceTo(pierce) < least) return std::nullopt;
    }
    const auto is_within = [&lead](const Curve& part_of_lead, const Curve& other, double reach) {
      return other.DistanceTo(lead.middle()) < reach + lead.length() / 2 &&
             GapBetween(part_of_lead, other) < reach;
    };
    for (const auto& [obstacle, clearance] : obstacles_) {
      if (is_within(lead, *obstacle, clearance)) return std::nullopt;
    }
    const Curve early = lead.Between(0, share * lead.length());
    for (const Curve* edge : own_edges_) {
      if (is_within(lead, *edge, radius - kHair)) return std::nullopt;
      if (share > 0 && is_within(early, *edge, radius + early_depth)) return std::nullopt;
    }
    if (is_near_stock_edge_ && !bed_.IsOnStock(pierce)) return std::nullopt;
    const auto holds_pierce = [pierce](const Chain& pocket) { return pocket.Encloses(pierce); };
    if (std::ranges::any_of(rim_.pockets, holds_pierce)) return std::nullopt;
    return lead;
  }

  const Bed& bed_;
  const Rim& rim_;
  const Point point_;
  const Point heading_;
  const double least_length_;  // Of a square lead whose pierce is one kerf from the part.
  bool follows_corner_ = false;
  bool is_near_stock_edge_ = false;
  std::vector<const Curve*> own_edges_;
  std::vector<std::pair<const Curve*, double>> obstacles_;  // Each with its clearance.
};

}  // namespace

bool Leads::IsStillClear(const Curve& lead) const {
  return !reserved_.AnyWithin(lead, bed_.touching());
}

std::vector<Lead> Leads::Choices(int rim, LeadStyle style) const {
  const Chain& path = bed_.rims[rim].path;
  const double wanted = bed_.settings.lead_in;
  std::vector<Lead> leads;
  const auto try_places = [&](const Clearances& clearances, int steps) {
    for (const double place : PlacesOn(path, bed_.radius(), steps, style)) {
      const double longest = leads.empty() ? 0 : leads[0].curve.length();
      const std::optional<Curve> lead =
          Surroundings(bed_, reserved_, clearances, rim, place, wanted)
              .LongestLead(wanted, longest, style, false);
      if (!lead) continue;
      if (lead->length() > longest + kHair) leads.clear();
      leads.push_back({place, *lead});
    }
    return !leads.empty();
  };
  const auto try_pierce_points = [&](const Clearances& clearances) {
    for (const Point pierce : bed_.rims[rim].pierce_points) {
      const double place = path.NearestPlace(pierce);
      const Surroundings near(bed_, reserved_, clearances, rim, place, 2 * bed_.settings.kerf);
      if (const std::optional<Curve> lead = near.LeadFrom(pierce)) leads.push_back({place, *lead});
    }
    return !leads.empty();
  };
  const int steps = Clamp(path.length() / kStepBetweenPlaces, kFewestSteps, kMostSteps);
  for (const Clearances& clearances : ClearancesOn(bed_)) {
    if (try_places(clearances, steps) || try_pierce_points(clearances)) return leads;
  }
  try_places(ClearancesOn(bed_).back(), kStepsAsALastResort);
  return leads;
}

std::optional<Lead> Leads::SquareLeadIn(int rim, double place) const {
  const double wanted = bed_.settings.lead_in;
  const std::optional<Curve> lead =
      Surroundings(bed_, reserved_, ClearancesOn(bed_)[0], rim, place, wanted)
          .LongestLead(wanted, 0, LeadStyle::kSquare, false);
  return lead ? std::optional(Lead{place, *lead}) : std::nullopt;
}

std::optional<Curve> Leads::LeadOut(int rim, double place, LeadStyle style) const {
  const double wanted = bed_.settings.lead_out;
  if (wanted < kHair) return std::nullopt;
  // It is fitted like a lead-in, which has a least length, and nothing is pierced at its end.
  const std::optional<Curve> lead =
      Surroundings(bed_, reserved_, ClearancesOn(bed_)[0], rim, place, wanted)
          .LongestLead(wanted, 0, style, true);
  return lead ? std::optional(lead->Between(0, Min(wanted, lead->length()))) : std::nullopt;
}

}  // namespace nestd::cutting
