#include "core/catalog/catalog.h"

#include <set>
#include <utility>

#include "core/catalog/angles.h"
#include "core/catalog/twins.h"
#include "core/geometry/boolean.h"
#include "core/geometry/enclose.h"
#include "core/model/machine_rules.h"
#include "core/model/prices.h"
#include "core/model/ranking.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

// Bounds on the work that long lists of angles and free rotation can cause.
constexpr int kMostListedOrientations = 40'000;
constexpr int kMostWheelSteps = 720;
constexpr int kAmpleWheelTables = 12'000;  // The press finds finer angles more cheaply.
constexpr int kLeastWheelSteps = 4;
constexpr double kWideRange = 20;  // In degrees. The ends of one so wide are main orientations.

double Normalized(double degrees) { return degrees - 360 * std::floor(degrees / 360); }

Ticks ToTicks(double degrees) {
  return std::llround(Normalized(degrees) * kTicksPerDegree) % kTicksPerTurn;
}

Ring Mirrored(Ring ring) {
  for (Point& p : ring) p.x = -p.x;
  return ring;
}

}  // namespace

Catalog::Catalog(const Problem& problem, std::span<const Placement> known, const Alarm& alarm)
    : problem_(problem), tolerance_(1e-7 * ShortSide(problem)), widest_gap_(WidestGap(problem)) {
  for (const Part& part : problem.parts) AddPart(part);
  const std::vector<int> firsts = FirstTwins(problem, tolerance_ / 100);
  for (size_t part = 0; part < parts_.size(); ++part) {
    parts_[part].first_twin = firsts[part];
    if (firsts[part] != part)
      parts_[firsts[part]].required += std::exchange(parts_[part].required, 0);
  }
  double copies = 0;
  for (const PreparedPart& prepared : parts_) {
    copies += prepared.required + prepared.fillers;
    typical_size_ += (prepared.required + prepared.fillers) * (prepared.size + problem.spacing);
  }
  typical_size_ = std::max(typical_size_ / std::max(1.0, copies), largest_size_ / 100 + tolerance_);
  if (is_strip()) {
    const Box bounds{{0, 0}, {kInfinity, *problem.strip_width}};
    const Box usable = WithinMargins(problem, bounds);
    stocks_.push_back({kStrip, bounds, usable, kInfinity, 0, 1, {}, {}, usable});
  }
  const std::vector<double> costs = SearchCosts(problem);
  for (size_t sheet = 0; sheet < costs.size(); ++sheet) AddStock(sheet, costs[sheet]);

  for (Stock& stock : stocks_) {
    if (stock.sheet == kStrip) continue;
    for (const Placement& placement : problem.sheets[stock.sheet].fixed) {
      AddExact(placement);
      stock.fixed.push_back(ToItem(placement));
      PreparedPart& prepared = parts_[placement.part];
      int& count = prepared.required > 0 ? prepared.required : prepared.fillers;
      count = std::max(0, count - 1);
    }
  }
  for (const Placement& placement : known) AddExact(placement);

  Appraise();
  const int wheel_steps = WheelSteps();
  for (size_t index = 0; index < parts_.size(); ++index) {
    const Part& part = problem.parts[index];
    parts_[index].has_every_angle = !TurnsSmoothly(part);
    if (parts_[index].first_twin != index) continue;
    for (int mirrored = 0; mirrored <= static_cast<int>(part.allow_mirror); ++mirrored) {
      if (IsHurried(index, alarm)) break;
      const auto steps = [&] { return alarm.Rang() ? kLeastWheelSteps : wheel_steps; };
      if (part.free_rotation) {
        AddWheel(index, steps(), mirrored, alarm);
        continue;
      }
      if (!part.rotations.empty() || part.rotation_ranges.empty()) {
        AddListed(index, part.rotations.empty() ? std::vector{0.0} : part.rotations, mirrored,
                  alarm);
      }
      for (const AngleRange range : part.rotation_ranges) {
        if (!IsHurried(index, alarm)) AddRange(index, range, steps(), mirrored, alarm);
      }
    }
  }
}

// Sets each part's rank, day and worth.
void Catalog::Appraise() {
  // A part without value is still better placed than left over.
  constexpr double kLeastWorth = 1e-3;
  std::set<int, std::greater<>> priorities;
  std::set<int> days;
  double all_area = 0;
  double all_value = 0;
  for (size_t index = 0; index < parts_.size(); ++index) {
    const Part& part = problem_.parts[index];
    priorities.insert(part.priority);
    if (part.quantity > 0) days.insert(DayNumber(part.due));
    all_area += (part.quantity + part.filler_quantity) * parts_[index].area;
    all_value += (part.quantity + part.filler_quantity) * part.value;
  }
  ranks_ = std::max<int>(1, priorities.size());
  has_days_ = days.size() > 1 && !is_strip();
  for (size_t index = 0; index < parts_.size(); ++index) {
    const Part& part = problem_.parts[index];
    PreparedPart& prepared = parts_[index];
    prepared.rank = std::distance(priorities.begin(), priorities.find(part.priority));
    prepared.day = has_days_ ? DayNumber(part.due) : 0;
    prepared.worth = all_value > 0 ? part.value / all_value * all_area + kLeastWorth * prepared.area
                                   : prepared.area;
  }
}

void Catalog::AddPart(const Part& part) {
  const double area = Area(part.shape);
  // Measured from a vertex, which keeps the precision of a part drawn far from the origin.
  const Point anchor = part.shape.outer.points[0].point();
  const Contour outer = Transform({-anchor.x, -anchor.y})(part.shape.outer);
  Ring ring = Flatten(outer, 1e-4 * std::sqrt(area));
  const Point middle = Bounds(outer).centre();
  const bool is_round = IsCircle(Transform({-middle.x, -middle.y})(outer), tolerance_);
  const Point centre = is_round ? middle : Centroid(ring);
  for (Point& p : ring) p = p - centre;
  variants_.push_back({ConvexHull(std::move(ring))});
  const double size = std::sqrt(SignedArea(variants_.back().hull));
  parts_.push_back({anchor + centre, area, size, part.quantity, part.filler_quantity});
  parts_.back().bulk =
      std::pow(std::sqrt((area + size * size) / 2) + problem_.spacing + 2 * part.clearance, 2);
  if (part.quantity + part.filler_quantity > 0) {
    least_area_ = std::min(least_area_, std::abs(SignedArea(outer)));
    largest_size_ = std::max(largest_size_, size);
  }
}

void Catalog::AddStock(int sheet, double cost) {
  const Sheet& source = problem_.sheets[sheet];
  const Box bounds = Bounds(source.shape.outer);
  Stock stock{sheet,
              bounds,
              WithinMargins(problem_, bounds),
              Area(source.shape),
              cost,
              source.quantity > 0 ? source.quantity : std::numeric_limits<int>::max()};
  AddEdges(source.shape, stock);
  if (stock.edges.empty() && source.fixed.empty()) stock.clear = stock.usable;
  std::vector<Box> clamps = source.clamps;
  for (Box& clamp : clamps) clamp = clamp.Grown(ClampGap(problem_, source.grade));
  AddClamps(clamps, stock);
  stocks_.push_back(std::move(stock));
}

void Catalog::AddObstacle(const Shape& obstacle, Point origin, double margin, Stock& stock) {
  const Box box = Bounds(obstacle.outer);
  const Point centre = box.centre();
  envelopes_.emplace_back(Transform({-centre.x, -centre.y})(obstacle), margin, 0);
  const int index = envelopes_.size() - 1;
  stock.edges.push_back({orientation_count(), origin + centre});
  orientations_.push_back({.envelope = index,
                           .bare_envelope = index,
                           .box = box.Moved(-centre),
                           .reach = box.Moved(-centre).Grown(margin),
                           .size = largest_size_});
  has_edges_ = true;
}

void Catalog::AddClamps(const std::vector<Box>& clamps, Stock& stock) {
  for (const Box& clamp : clamps) {
    const Box& usable = stock.usable;
    const Box zone{usable.Nearest(clamp.low), usable.Nearest(clamp.high)};
    if (Min(zone.width(), zone.height()) <= tolerance_) continue;
    // Cut off at the sheet's edge, beyond which the search puts other sheets.
    AddObstacle({Rectangle({stock.bounds.Nearest(clamp.low), stock.bounds.Nearest(clamp.high)})},
                {}, 0, stock);
    if (stock.clear.empty() || !stock.clear.Meets(zone)) continue;
    const auto [low, high] = stock.clear;
    stock.clear =
        std::ranges::max({Box{low, {zone.low.x, high.y}}, Box{low, {high.x, zone.low.y}},
                          Box{{zone.high.x, low.y}, high}, Box{{low.x, zone.high.y}, high}},
                         {}, [](const Box& side) { return side.width() * side.height(); });
  }
}

void Catalog::AddEdges(const Shape& shape, Stock& stock) {
  for (const Contour& defect : shape.holes) AddObstacle({defect}, {}, problem_.margin, stock);

  const Point origin = stock.bounds.low;
  const Contour outer = Transform({-origin.x, -origin.y})(shape.outer);
  const double side = std::min(stock.bounds.width(), stock.bounds.height());
  const Ring inside = Inscribe(outer, 1e-4 * side);
  const Ring frame = Flatten(Rectangle(stock.bounds.width(), stock.bounds.height()), 0);
  for (const Polygon& outside : Difference({frame}, {inside})) {
    const Box box = Bounds(outside);
    if (std::min(box.width(), box.height()) <= tolerance_) continue;
    AddObstacle(ToShape(outside), origin, problem_.margin, stock);
  }
}

int Catalog::AddOrientation(int part, double degrees, bool mirrored) {
  Variants& variants = variants_[part];
  if (variants.envelope[mirrored] < 0) {
    const Part& source = problem_.parts[part];
    const Point pivot = parts_[part].pivot;
    const Shape centred =
        Transform({0, 0, 0, mirrored})(Transform({-pivot.x, -pivot.y})(source.shape));
    const double least_hole = source.keep_holes_empty ? kInfinity : least_area_ * (1 - 1e-6);
    variants.envelope[mirrored] = envelopes_.size();
    envelopes_.emplace_back(centred, RimOf(part), least_hole);
    if (has_edges_ && RimOf(part) > 0) envelopes_.emplace_back(centred, 0, 0);
    variants.bare_envelope[mirrored] = envelopes_.size() - 1;
  }
  const int index = variants.envelope[mirrored];
  const Box box = TurnedBounds(envelopes_[index].shape().outer, degrees);
  orientations_.push_back({part, index, variants.bare_envelope[mirrored], degrees, mirrored,
                           ToTicks(degrees), Rotation::Degrees(degrees), box,
                           box.Grown(RimOf(part)), parts_[part].size});
  return orientation_count() - 1;
}

void Catalog::AddExact(const Placement& placement) {
  const Pose& pose = placement.pose;
  const int part = parts_[placement.part].first_twin;
  const auto [entry, is_new] = variants_[part].exact.try_emplace({pose.rotation, pose.mirrored});
  if (is_new) entry->second = AddOrientation(part, pose.rotation, pose.mirrored);
}

void Catalog::Offer(int orientation) {
  const auto holds = [&](const Stock& s) { return !InnerFit(orientation, s.usable).empty(); };
  if (std::ranges::none_of(stocks_, holds)) return;

  const auto posed = [this](const Orientation& o) {
    const Contour contour = Transform({0, 0, o.degrees})(envelope(o.envelope).shape().outer);
    return o.mirrored ? Reversed(contour) : contour;
  };
  const Orientation& offered = orientations_[orientation];
  const Shape& shape = envelope(offered.envelope).shape();
  const auto is_round = [this](const Contour& contour) { return IsCircle(contour, tolerance_); };
  const bool all_round = is_round(shape.outer) && std::ranges::all_of(shape.holes, is_round);
  std::vector<int>& list = parts_[offered.part].orientations;
  for (const int index : list) {
    const Orientation& other = orientations_[index];
    if (all_round || (other.ticks == offered.ticks && other.mirrored == offered.mirrored)) return;
    if (shape.holes.empty() && Length(other.box.low - offered.box.low) <= tolerance_ &&
        SameLoop(posed(other), posed(offered), tolerance_)) {
      return;
    }
  }
  list.push_back(orientation);
}

void Catalog::AddListed(int part, const std::vector<double>& angles, bool mirrored,
                        const Alarm& alarm) {
  const size_t most = std::max<size_t>(8, kMostListedOrientations / parts_.size());
  const size_t stride = (angles.size() + most - 1) / most;
  if (stride > 1) parts_[part].has_every_angle = false;
  // A list too long to use whole is thinned evenly, unless that leaves nothing that fits.
  for (size_t start = 0; start < stride; ++start) {
    for (size_t i = start; i < angles.size(); i += stride) {
      if (i >= kLeastWheelSteps && IsHurried(part, alarm)) return;
      Offer(AddOrientation(part, angles[i], mirrored));
    }
    if (!parts_[part].orientations.empty()) return;
  }
}

int Catalog::WheelSteps() const {
  int64_t envelopes = 0;
  for (size_t part = 0; part < parts_.size(); ++part) {
    if (parts_[part].first_twin == part) envelopes += problem_.parts[part].allow_mirror ? 2 : 1;
  }
  const int64_t pairs = std::max<int64_t>(1, envelopes * (envelopes + 1) / 2);
  return std::clamp<int>(kAmpleWheelTables / pairs / 4 * 4, envelopes > 200 ? kLeastWheelSteps : 24,
                         kMostWheelSteps);
}

void Catalog::AddWheel(int part, int steps, bool mirrored, const Alarm& alarm) {
  const Ring hull = mirrored ? Mirrored(variants_[part].hull) : variants_[part].hull;
  // Whole ticks, so that equal turns between two parts share a table.
  const auto degrees = [](int64_t ticks) {
    return static_cast<double>(ticks % kTicksPerTurn) / kTicksPerDegree;
  };
  while (kTicksPerTurn % steps != 0 || steps % 4 != 0) --steps;
  const int64_t base = ToTicks(AligningAngle(hull));
  const int first = orientation_count();
  for (int step = 0; step < steps; ++step) {
    const int index = AddOrientation(part, degrees(base + kTicksPerTurn / steps * step), mirrored);
    orientations_[index].wheel_first = first;
    orientations_[index].wheel_size = steps;
    if (step % (steps / 4) == 0) Offer(index);
    parts_[part].wheel.push_back(index);
  }
  for (const Stock& stock : stocks_) {
    if (Fits(part, stock) || IsHurried(part, alarm)) continue;
    const double angle = SnuggestAngle(hull, stock.usable.width(), stock.usable.height());
    for (const double half_turn : {0, 180}) {
      Offer(AddOrientation(part, Normalized(angle + half_turn), mirrored));
    }
  }
  const Shape& shape = envelope(orientations_[first].envelope).shape();
  if (shape.holes.empty() && IsCircle(shape.outer, tolerance_)) parts_[part].wheel.clear();
}

void Catalog::AddRange(int part, AngleRange range, int steps, bool mirrored, const Alarm& alarm) {
  const double span = Min(range.to - range.from, 360);
  const int halves = std::ceil(span * steps / 720);
  const int first = orientation_count();
  for (int step = 0; step <= 2 * halves; ++step) {
    const int index =
        AddOrientation(part, range.from + span * step / std::max(1, 2 * halves), mirrored);
    orientations_[index].wheel_first = first;
    orientations_[index].wheel_size = 2 * halves + 1;
    parts_[part].wheel.push_back(index);
  }
  Offer(first + halves);
  const Ring hull = mirrored ? Mirrored(variants_[part].hull) : variants_[part].hull;
  if (span >= kWideRange && !IsHurried(part, alarm)) {
    for (const int end : {first, first + 2 * halves}) Offer(end);
    const double aligned = std::fmod(Normalized(AligningAngle(hull) - range.from), 90);
    for (int quarters = 0; aligned + 90 * quarters <= span; ++quarters) {
      Offer(AddOrientation(part, range.from + aligned + 90 * quarters, mirrored));
    }
  }
  for (const Stock& stock : stocks_) {
    if (Fits(part, stock) || IsHurried(part, alarm)) continue;
    const double angle = SnuggestAngle(hull, stock.usable.width(), stock.usable.height(), range);
    Offer(AddOrientation(part, angle, mirrored));
  }
}

// Whether the part must make do with the orientations that it has, which it then notes.
bool Catalog::IsHurried(int part, const Alarm& alarm) {
  if (parts_[part].orientations.empty() || !alarm.Rang()) return false;
  parts_[part].has_every_angle = false;
  return true;
}

bool Catalog::Fits(int part, const Stock& stock) const {
  return std::ranges::any_of(parts_[part].orientations,
                             [&](int index) { return !InnerFit(index, stock.usable).empty(); });
}

int Catalog::Tilted(int orientation, double degrees) {
  if (degrees == 0) return orientation;
  const Orientation& own = orientations_[orientation];
  return AddOrientation(own.part, Normalized(own.degrees + degrees), own.mirrored);
}

void Catalog::RuleOut(int part) {
  parts_[part].orientations.clear();
  parts_[part].has_every_angle = false;
}

void Catalog::AddBerth(int stock, const Placement& placement) {
  const auto& [part, pose] = placement;
  // It is a new one even at a known angle, as tables may hold that without the berth.
  const int orientation = AddOrientation(part, pose.rotation, pose.mirrored);
  parts_[part].orientations.push_back(orientation);
  const Point at = Transform(pose)(parts_[part].pivot);
  for (const Item& edge : stocks_[stock].edges) {
    berth_offsets_[{orientation, edge.orientation}] = at - edge.at;
    berth_offsets_[{edge.orientation, orientation}] = edge.at - at;
  }
  if (const double opposite = Normalized(pose.rotation + 180);
      AllowsAngle(problem_.parts[part], opposite)) {
    Offer(AddOrientation(part, opposite, pose.mirrored));
  }
}

std::optional<Point> Catalog::BerthOffset(int moving, int still) const {
  const auto found = berth_offsets_.find({moving, still});
  return found == berth_offsets_.end() ? std::nullopt : std::optional(found->second);
}

Placement Catalog::ToPlacement(const Item& item, int twin) const {
  const Orientation& orientation = orientations_[item.orientation];
  const Point pivot = parts_[twin].pivot;
  const Point origin =
      item.at - orientation.rotation({orientation.mirrored ? -pivot.x : pivot.x, pivot.y});
  return {twin, {origin.x, origin.y, orientation.degrees, orientation.mirrored}};
}

Item Catalog::Adopt(const Placement& placement) {
  const PreparedPart& part = parts_[parts_[placement.part].first_twin];
  const Pose& pose = placement.pose;
  for (const std::vector<int>* known : {&part.orientations, &part.wheel}) {
    for (const int index : *known) {
      if (orientations_[index].degrees == pose.rotation &&
          orientations_[index].mirrored == pose.mirrored) {
        return {index, Transform(pose)(parts_[placement.part].pivot)};
      }
    }
  }
  AddExact(placement);
  return ToItem(placement);
}

Item Catalog::ToItem(const Placement& placement) const {
  const Pose& pose = placement.pose;
  return {variants_[parts_[placement.part].first_twin].exact.at({pose.rotation, pose.mirrored}),
          Transform(pose)(parts_[placement.part].pivot)};
}

}  // namespace nestd
