#include "core/annealing/spring_scene.h"

namespace nestd {
namespace {

constexpr float kReleasedLeeway = 0.03;  // In softnesses.
constexpr float kSkin = 0.1;  // An item's springs are listed again once it has moved so far.
// A part longer than this bears more of the pressure, and is stiffer in proportion.
constexpr double kLongPart = 2.5;
constexpr float kWallStiffness = 2;
constexpr float kFar = 1e15;

}  // namespace

MeanSizes SizesIn(const Catalog& catalog, const Scene& scene) {
  double sizes = 0;
  double squares = 0;
  double cubes = 0;
  int count = 0;
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    if (item.is_vacant) continue;
    ++count;
    const double size = catalog[item.orientation].size;
    sizes += size;
    squares += size * size;
    cubes += size * size * size;
  }
  return {sizes / count, cubes / squares};
}

void SpringScene::Load(PairTable& pairs, const Scene& scene, const Springiness& springiness) {
  const Catalog& catalog = pairs.catalog();
  pairs_ = &pairs;
  movable_ = scene.movable;
  is_periodic_ = scene.is_periodic();
  is_pressed_ = true;
  container_ = scene.container;
  unit_ = SizesIn(catalog, scene).unit();
  width_ = container_.height() / unit_;
  softness_ = springiness.softness;
  gap_ = springiness.gap * softness_;
  narrowing_ = springiness.narrowing * softness_ * width_ / 2;

  const size_t variables = (end_variable() + kTwoQuads) / kTwoQuads * kTwoQuads;
  first_image_ = scene.items.size() - movable_;
  const size_t slots = variables / 2 + first_image_ + (is_periodic_ ? movable_ : 0);
  stiffness_.assign(variables, 1);
  root_stiffness_.assign(slots, kFar);
  at_end_.assign(variables, 0);
  state_.points.assign(2 * slots, 0);
  state_.listed.assign(2 * slots, 0);
  state_.low.assign(variables, -kFar);
  state_.high.assign(variables, kFar);
  state_.low[end_variable()] = Max(-kFar, (scene.least_end - container_.high.x) / unit_);
  state_.orientations.assign(slots, 0);
  state_.springs.Reset(slots, movable_);

  strain_ = {};
  followers_.clear();
  for (size_t i = movable_; i < scene.items.size(); ++i) {
    const Point at = (scene.items[i].at - container_.low) * (1 / unit_);
    const bool rides = i + scene.riders >= scene.items.size();
    followers_.push_back({-1, static_cast<float>(at.x), static_cast<float>(at.y), rides ? 1.F : 0});
    const int slot = SlotOf(followers_.size() - 1);
    state_.orientations[slot] = scene.items[i].orientation;
    Follow(followers_.size() - 1, state_.points);
    Relist(slot, state_.points, true);
  }
  compliance_.assign(variables, 1);
  for (int i = 0; i < movable_; ++i) {
    Stiffen(i, scene.items[i]);
    at_end_[2 * i] = 1;
    if (is_periodic_) {
      followers_.push_back({i, static_cast<float>(container_.high.x / unit_), 0, 1});
      root_stiffness_[SlotOf(first_image_ + i)] = root_stiffness_[i];
    }
    Place(i, scene.items[i]);
  }
}

void SpringScene::Stiffen(int item, const SceneItem& place) {
  const Box& box = pairs_->catalog()[place.orientation].box;
  const float stiffness = Max(1, Max(box.width(), box.height()) / unit_ / kLongPart);
  std::ranges::fill(std::span(stiffness_).subspan(2 * item, 2), stiffness);
  std::ranges::fill(std::span(compliance_).subspan(2 * item, 2), 1 / stiffness);
  root_stiffness_[item] = std::sqrt(stiffness);
}

void SpringScene::Vacate(int item) {
  constexpr float kNowhere = BoxColumns::kNowhere;
  // At the origin no stretching moves it, so its springs are never listed again.
  for (const size_t variable : {2 * item, 2 * item + 1}) {
    state_.points[variable] = state_.listed[variable] = 0;
    state_.low[variable] = -kFar;
    state_.high[variable] = kFar;
  }
  state_.springs.Relist(item, {kNowhere, kNowhere, -kNowhere, -kNowhere}, true);
}

void SpringScene::Place(int item, const SceneItem& place) {
  if (place.is_vacant) {
    Vacate(item);
    return;
  }
  const Box& box = pairs_->catalog()[place.orientation].box;
  const Point at = (place.at - container_.low) * (1 / unit_);
  const size_t x = 2 * static_cast<size_t>(item);
  const size_t y = x + 1;
  state_.orientations[item] = place.orientation;
  state_.points[x] = at.x;
  state_.points[y] = at.y;
  state_.low[y] = -box.low.y / unit_;
  state_.high[y] = (container_.height() - box.high.y) / unit_;
  Relist(item, state_.points, true);
  if (is_periodic_) {
    state_.orientations[SlotOf(first_image_ + item)] = place.orientation;
    Follow(first_image_ + item, state_.points);
    Relist(SlotOf(first_image_ + item), state_.points, true);
  } else {
    state_.low[x] = -box.low.x / unit_;
    state_.high[x] = (container_.width() - box.high.x) / unit_;
  }
}

void SpringScene::Save(Scene& scene) const {
  for (SceneItem& rider : std::span(scene.items).last(scene.riders)) {
    rider.at.x += end() - scene.end();
  }
  scene.container.high.x = end();
  for (size_t i = 0; i < movable_; ++i) {
    if (scene.items[i].is_vacant) continue;
    const Point at{state_.points[2 * i], state_.points[2 * i + 1]};
    scene.items[i] = {state_.orientations[i], container_.low + at * unit_};
  }
}

void SpringScene::Follow(size_t follower, std::span<float> points) const {
  const auto& [leader, x, y, riding] = followers_[follower];
  const size_t own = 2 * static_cast<size_t>(SlotOf(follower));
  points[own] = x + riding * points[end_variable()] + (leader < 0 ? 0 : points[2 * leader]);
  points[own + 1] = y + (leader < 0 ? 0 : points[2 * leader + 1]);
}

void SpringScene::Relist(int slot, std::span<const float> points, bool has_jumped) {
  const float x = state_.listed[2 * slot] = points[2 * slot];
  const float y = state_.listed[2 * slot + 1] = points[2 * slot + 1];
  const Box& reach = pairs_->catalog()[state_.orientations[slot]].reach;
  const FloatBox box = ToFloats({reach.low * (1 / unit_), reach.high * (1 / unit_)});
  state_.springs.Relist(slot,
                        {x + box.low_x - kSkin, y + box.low_y - kSkin, x + box.high_x + kSkin,
                         y + box.high_y + kSkin},
                        has_jumped);
}

void SpringScene::RelistStrays(std::span<const float> points) {
  const std::span<float> listed = state_.listed;
  listed[end_variable()] = points[end_variable()];
  const auto check = [&](size_t first, size_t last) {
    for (size_t i = first; i < last; ++i) {
      if (std::abs(points[i] - listed[i]) > kSkin) Relist(i / 2, points, false);
    }
  };
  Quad furthest{};
  for (size_t i = 0, count = variables(); i < count; i += 4) {
    const Quad moved = QuadAt(points, i) - QuadAt(listed, i);
    furthest = Larger(furthest, moved * moved);
  }
  if (Largest(furthest) > kSkin * kSkin) check(0, end_variable());
  check(variables(), points.size());
}

Spring SpringScene::LookUp(int a, int b, float x, float y) const {
  const PairView& view = pairs_->Get(state_.orientations[a], state_.orientations[b]);
  const Proximity found = view.nfp->ProximityAt(view.to_nfp({x * unit_, y * unit_}));
  const float root = std::min(root_stiffness_[a], root_stiffness_[b]);
  const Point out = view.to_nfp.Inverse()(found.way_out) * root;
  const float gap = found.way_out == Point{} ? 0 : gap_;
  const float per_unit = 1 / unit_;
  return {root * (static_cast<float>(found.depth) * per_unit + gap), static_cast<float>(out.x),
          static_cast<float>(out.y),
          std::max(static_cast<float>(found.leeway) * per_unit - gap_, 0.F), found.is_cornered};
}

Strain SpringScene::PushFromWalls(std::span<const float> points, std::span<float> gradient) const {
  const float side = is_pressed_ ? narrowing_ + gap_ / 2 : 0;
  const float ends = is_pressed_ ? gap_ / 2 : 0;
  const Quad margin{ends, side, ends, side};
  const float moved = points[end_variable()];
  const std::span<const float> low = state_.low;
  const std::span<const float> high = state_.high;
  const std::span<const float> stiffness = stiffness_;
  const std::span<const float> at_end = at_end_;
  Quad depths{};
  Quad squares{};
  Quad on_end{};
  for (size_t i = 0; i < low.size(); i += 4) {
    const Quad at = QuadAt(points, i);
    const Quad below = Larger(QuadAt(low, i) + margin - at, Quad{});
    const Quad above = Larger(at + margin - QuadAt(high, i) - QuadAt(at_end, i) * moved, Quad{});
    const Quad rate = kWallStiffness * QuadAt(stiffness, i);
    depths += below + above;
    squares += rate * (below * below + above * above);
    on_end += rate * above * QuadAt(at_end, i);
    SetQuad(gradient, i, rate * (above - below));
  }
  gradient[end_variable()] -= Sum(on_end);
  return {Sum(depths), Sum(squares)};
}

double SpringScene::Evaluate(std::span<float> points, std::span<float> gradient) {
  for (size_t i = 0; i < followers_.size(); ++i) Follow(i, points);
  RelistStrays(points);
  const Strain walls = PushFromWalls(points, gradient);
  std::ranges::fill(gradient.subspan(variables()), 0);
  // An error as large as the softness is lost in the heat, but it would hide a jam.
  const float leeway = is_pressed_ ? softness_ : kReleasedLeeway * softness_;
  const Strain springs =
      state_.springs.Push(points, gradient, leeway,
                          [this](int a, int b, float x, float y) { return LookUp(a, b, x, y); });
  for (size_t i = 0; i < followers_.size(); ++i) {
    const std::span<const float> own = gradient.subspan(2 * SlotOf(i), 2);
    gradient[end_variable()] += followers_[i].riding * own[0];
    if (const int leader = followers_[i].leader; leader >= 0) {
      gradient[2 * leader] += own[0];
      gradient[2 * leader + 1] += own[1];
    }
  }
  strain_ = {walls.depths + springs.depths, walls.squares + springs.squares};
  const double energy = strain_.squares / (2.0 * softness_);
  if (!is_pressed_) return energy;
  gradient[end_variable()] += softness_ * width_;
  return energy + (container_.width() / unit_ + points[end_variable()]) * width_;
}

void SpringScene::Stretching(std::span<float> direction) const {
  const float per_length = unit_ / (end() - container_.low.x);
  for (size_t i = 0; i < direction.size(); i += 4) {
    SetQuad(direction, i, QuadAt(state_.points, i) * QuadAt(at_end_, i) * per_length);
  }
  direction[end_variable()] = 1;
}

void SpringScene::Loads(std::vector<float>& loads) const {
  loads.assign(movable_, 0);
  state_.springs.AddLoads(state_.points, loads);
}

void SpringScene::Release(double share) {
  const float length = (end() - container_.low.x) / unit_;
  const float stretch = strain_.squares / (softness_ * width_) + share * length;
  for (size_t i = 0; i < end_variable(); i += 2) state_.points[i] *= 1 + stretch / length;
  state_.points[end_variable()] += stretch;
  is_pressed_ = false;
}

}  // namespace nestd
