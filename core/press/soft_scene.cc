#include "core/press/soft_scene.h"

#include <numbers>
#include <tuple>

#include "core/model/rules.h"

namespace nestd {
namespace {

// How far a body may move before the pairs are listed anew, in typical sizes.
constexpr double kRoaming = 0.06;
// A tilt is measured at this share of the body's radius, where it weighs about as much as a shift.
constexpr double kLever = 0.5;
// A row pressed across the container could never spring back. So under pressure the container is
// narrower by the depth and this many typical sizes, for each part of such a row.
constexpr double kNarrowing = 5e-5;
// Overlaps count as contact up to so many tolerances. An exact row may have used some already.
constexpr double kContact = 2;
constexpr size_t kMostTangles = 5;  // More overlaps than this are a wedged row.
constexpr double kOvershoot = 1.2;
constexpr double kRadian = std::numbers::pi / 180;
constexpr int kUnknowns = 3;  // Of each body.

// The furthest that a point within `radius` of the origin goes between two poses.
double Travel(Point shift, Rotation from, Rotation to, double radius) {
  return Length(shift) + radius * Length({to.cos - from.cos, to.sin - from.sin});
}

Box BoxOf(const std::vector<Point>& points, Rotation rotation, Point at) {
  Box box;
  for (const Point p : points) box.Add(rotation(p));
  return box.Moved(at);
}

}  // namespace

SoftScene::SoftScene(const Catalog& catalog, const SoftShapes& soft_shapes, const Scene& scene)
    : catalog_(catalog), scene_(scene) {
  for (const SceneItem& item : scene.items) {
    const Orientation& own = catalog[item.orientation];
    const SoftShape& soft_shape = *soft_shapes[own.envelope];
    const bool turns = static_cast<int>(bodies_.size()) < scene.movable &&
                       !catalog.PartOf(item.orientation).wheel.empty();
    bodies_.push_back({&soft_shape, soft_shapes[own.bare_envelope].get(), own.part == kNoPart,
                       turns ? 1 / (kLever * soft_shape.radius()) : 0, item.at, own.rotation});
    if (!turns || catalog.problem().parts[own.part].free_rotation) continue;
    Body& body = bodies_.back();
    body.play = PlayAt(catalog.problem().parts[own.part], own.degrees);
    if (body.play && body.play->from < body.play->to) continue;
    body.play.reset();
    body.radians_per_unit = 0;
  }
}

SoftScene::State SoftScene::Start() const {
  State state;
  for (int i = 0; i < scene_.movable; ++i) {
    state.insert(state.end(), {scene_.items[i].at.x, scene_.items[i].at.y, 0});
  }
  state.push_back(scene_.end());
  return state;
}

void SoftScene::Tilt(double unknown, Body& body) {
  body.tilt = unknown * body.radians_per_unit;
  body.tilt_per_unit = body.radians_per_unit;
  if (!body.play) return;
  const double half = (body.play->to - body.play->from) / 2 * kRadian;
  const double middle = body.play->from * kRadian + half;
  const double phase = std::asin(Clamp(-middle / half, -1, 1)) + body.tilt / half;
  body.tilt = middle + half * std::sin(phase);
  body.tilt_per_unit *= std::cos(phase);
}

void SoftScene::Pose(const State& state) {
  end_ = state.back();
  const double roaming = kRoaming * catalog_.typical_size();
  is_listed_ = is_listed_ && std::abs(state.back() - listed_end_) < roaming;
  for (size_t i = 0; i < bodies_.size(); ++i) {
    Body& body = bodies_[i];
    const SceneItem& item = scene_.items[i];
    if (IsRider(i)) {
      body.at.x = item.at.x + state.back() - scene_.end();
    } else if (static_cast<int>(i) < scene_.movable) {
      const double* const own = &state[kUnknowns * i];
      Tilt(own[2], body);
      body.at = {own[0], own[1]};
      body.rotation =
          catalog_[item.orientation].rotation.Then({std::cos(body.tilt), std::sin(body.tilt)});
    }
    body.force = {};
    body.torque = 0;
    is_listed_ = is_listed_ && Travel(body.at - body.listed_at, body.listed_rotation, body.rotation,
                                      body.soft_shape->radius()) < roaming;
  }
  if (!is_listed_) List(state.back());
}

Box SoftScene::Room(double end) const {
  Box room = scene_.container;
  room.high.x = scene_.is_periodic() ? kInfinity : end;
  if (scene_.is_periodic()) room.low.x = -kInfinity;
  room.low.y += narrowing_;
  room.high.y -= narrowing_;
  return room;
}

void SoftScene::List(double end) {
  const double margin = kRoaming * catalog_.typical_size();
  const Box clear = Room(end - margin).Grown(-margin);
  listed_end_ = end;
  std::vector<Box> boxes;
  for (Body& body : bodies_) {
    boxes.push_back(BoxOf(body.soft_shape->probes(), body.rotation, body.at).Grown(margin));
    body.near_walls.clear();
    for (const Point corner : body.soft_shape->hull()) {
      if (!clear.Contains(body.at + body.rotation(corner))) body.near_walls.push_back(corner);
    }
    body.listed_at = body.at;
    body.listed_rotation = body.rotation;
  }
  pairs_.clear();
  // Items drift over both ends of a period.
  const int most_laps = scene_.is_periodic() ? scene_.laps() + 1 : 0;
  for (int a = 0; a < scene_.movable; ++a) {
    for (int b = a; b < static_cast<int>(bodies_.size()); ++b) {
      for (int laps = a == b ? 1 : -most_laps; laps <= most_laps; ++laps) {
        if (!boxes[a].Meets(boxes[b].Moved({laps * end, 0}).Grown(std::abs(laps) * margin)))
          continue;
        const SoftShape* own = bodies_[b].is_edge ? bodies_[a].bare : bodies_[a].soft_shape;
        pairs_.push_back({a, b, own, bodies_[b].soft_shape, laps});
        pairs_.push_back({b, a, bodies_[b].soft_shape, own, -laps});
      }
    }
  }
  is_listed_ = true;
}

std::pair<Rotation, Point> SoftScene::PoseInHost(const Pair& pair) const {
  const Body& prober = bodies_[pair.prober];
  const Body& host = bodies_[pair.host];
  const Rotation back = host.rotation.Inverse();
  return {prober.rotation.Then(back), back(prober.at - host.at - Point{pair.laps * end_, 0})};
}

std::vector<Point>& SoftScene::AddedProbes(const Pair& pair) {
  Body& prober = bodies_[pair.prober];
  return pair.prober_soft_shape == prober.soft_shape ? prober.added_probes
                                                     : prober.added_bare_probes;
}

void SoftScene::LookAround(Pair& pair) {
  std::tie(pair.turn, pair.offset) = PoseInHost(pair);
  pair.near.clear();
  const auto look = [&pair](const std::vector<Point>& probes) {
    for (const Point probe : probes) {
      const double clearance = pair.host_soft_shape->ClearanceAt(pair.turn(probe) + pair.offset);
      if (clearance < pair.host_soft_shape->range()) pair.near.push_back({probe, clearance});
    }
  };
  look(pair.prober_soft_shape->probes());
  look(AddedProbes(pair));
  std::ranges::sort(pair.near, {}, &NearProbe::clearance);
}

double SoftScene::PushApart(Pair& pair, double& on_end) {
  Body& prober = bodies_[pair.prober];
  Body& host = bodies_[pair.host];
  const auto [turn, offset] = PoseInHost(pair);
  double travel = Travel(offset - pair.offset, pair.turn, turn, pair.prober_soft_shape->radius());
  if (travel > pair.host_soft_shape->range()) {
    LookAround(pair);
    travel = 0;
  }
  double energy = 0;
  pair.depth = 0;
  for (const auto& [probe, clearance] : pair.near) {
    if (clearance > travel) break;
    const Point arm = turn(probe);
    const Penetration found = pair.host_soft_shape->PenetrationAt(arm + offset);
    if (found.depth == 0) continue;
    const Point push = found.way_out * found.depth;
    prober.force = prober.force + host.rotation(push);
    host.force = host.force - host.rotation(push);
    on_end -= pair.laps * host.rotation(push).x;
    prober.torque += Cross(arm, push);
    host.torque -= Cross(arm + offset, push);
    energy += found.depth * found.depth / 2;
    pair.depth = Max(pair.depth, found.depth);
  }
  return energy;
}

double SoftScene::PushInside(Body& body, const Box& room, double& on_end) {
  double energy = 0;
  for (const Point corner : body.near_walls) {
    const Point arm = body.rotation(corner);
    const Point push = room.Nearest(body.at + arm) - (body.at + arm);
    body.force = body.force + push;
    body.torque += Cross(arm, push);
    on_end -= Min(push.x, 0);
    energy += Dot(push, push) / 2;
  }
  return energy;
}

void SoftScene::SetPressure(double depth) {
  // Each row of parts along the container carries its share.
  const double rows = Max(1, scene_.container.height() / catalog_.typical_size());
  pressure_ = depth * rows;
  narrowing_ = depth > 0 ? rows * (depth + kNarrowing * catalog_.typical_size()) / 2 : 0;
  is_listed_ = false;
}

double SoftScene::Energy(const State& state, State& gradient) {
  Pose(state);
  const double end = state.back();
  const double overshoot = Max(0, scene_.least_end - end);
  double energy = pressure_ * (end - scene_.end()) + overshoot * overshoot / 2;
  double on_end = overshoot - pressure_;
  for (Pair& pair : pairs_) energy += PushApart(pair, on_end);

  const Box room = Room(end);
  gradient.resize(state.size());
  for (int i = 0; i < scene_.movable; ++i) {
    Body& body = bodies_[i];
    energy += PushInside(body, room, on_end);
    gradient[kUnknowns * i] = -body.force.x;
    gradient[kUnknowns * i + 1] = -body.force.y;
    gradient[kUnknowns * i + 2] = -body.torque * body.tilt_per_unit;
  }
  for (size_t i = bodies_.size() - scene_.riders; i < bodies_.size(); ++i) {
    on_end += bodies_[i].force.x;
  }
  gradient.back() = -on_end;
  return energy;
}

bool SoftScene::ProbeIntrusions(double depth) {
  bool found = false;
  for (const Pair& pair : pairs_) {
    const auto [turn, offset] = PoseInHost(pair);
    for (const Point point :
         pair.prober_soft_shape->Intrusions(*pair.host_soft_shape, turn, offset, depth)) {
      AddedProbes(pair).push_back(point);
      found = true;
    }
  }
  is_listed_ = !found;
  return found;
}

void SoftScene::Untangle(State& state) {
  State unused;
  Energy(state, unused);
  // Each two pairs are the same two bodies, and the first one's prober moves.
  std::vector<std::pair<double, size_t>> tangles;
  for (size_t i = 0; i < pairs_.size(); i += 2) {
    const double depth = Max(pairs_[i].depth, pairs_[i + 1].depth);
    if (depth > kContact * catalog_.tolerance()) tangles.emplace_back(depth, i);
  }
  if (tangles.size() > kMostTangles) {
    const double stretch = std::ranges::max(tangles).first / catalog_.typical_size();
    for (size_t x = 0; x < state.size(); x += kUnknowns) {
      state[x] += stretch * (state[x] - scene_.container.low.x);
    }
    return;
  }
  for (const auto& [depth, index] : tangles) {
    const Pair& pair = pairs_[index];
    const auto [turn, offset] = PoseInHost(pair);
    const Point shift = bodies_[pair.host].rotation(
                            pair.prober_soft_shape->WayOut(*pair.host_soft_shape, turn, offset)) *
                        kOvershoot;
    state[kUnknowns * pair.prober] += shift.x;
    state[kUnknowns * pair.prober + 1] += shift.y;
  }
}

std::optional<TiltedScene> SoftScene::Harden(State state) {
  TiltedScene hard{scene_};
  Box& container = hard.scene.container;
  container.high.x = state.back() = Max(state.back(), scene_.least_end);
  Pose(state);
  Box room = Room(state.back());
  room.low.y = container.low.y;
  room.high.y = container.high.y;
  for (int i = 0; i < scene_.movable; ++i) {
    const Box box = BoxOf(bodies_[i].soft_shape->hull(), bodies_[i].rotation, {});
    const Box fit{room.low - box.low, room.high - box.high};
    if (Min(fit.width(), fit.height()) < -catalog_.tolerance()) return std::nullopt;
    const Point at = fit.Nearest(bodies_[i].at);
    state[kUnknowns * i] = at.x;
    state[kUnknowns * i + 1] = at.y;
    hard.tilts.push_back(bodies_[i].tilt * 180 / std::numbers::pi);
  }
  State unused;
  Energy(state, unused);
  const double contact = kContact * catalog_.tolerance();
  const auto overlaps = [contact](const Pair& pair) { return pair.depth > contact; };
  if (std::ranges::any_of(pairs_, overlaps) || ProbeIntrusions(contact)) return std::nullopt;
  for (size_t i = 0; i < bodies_.size(); ++i) {
    Point& at = hard.scene.items[i].at = bodies_[i].at;
    if (scene_.is_periodic()) at.x -= end_ * std::floor(at.x / end_);
  }
  return hard;
}

}  // namespace nestd
