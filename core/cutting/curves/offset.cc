// Every edge is shifted, and an arc is put round every outside corner. These raw curves are parted
// where they cross, the pieces that are too near to the chain are dropped, and the rest is joined.

#include "core/cutting/curves/offset.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numbers>

#include "core/cutting/curves/tolerances.h"
#include "core/geometry/internal/box_index.h"

namespace nestd::cutting {
namespace {

// The disc is taken to be this much smaller, so that it passes a gap of its own width.
constexpr double kUndersize = 1e-5;
// What rounding may do to a distance, or to the place of a crossing.
constexpr double kNoise = 2e-6;
// Shifted edges whose ends are this near are joined as they are.
constexpr double kSmoothJoint = 1e-4;
constexpr double kSharpestCorner = 170 * std::numbers::pi / 180;

std::vector<OffsetPiece> RawOffset(const Chain& chain, double radius) {
  std::vector<OffsetPiece> raw;
  const std::vector<Curve>& edges = chain.curves();
  for (size_t i = 0; i < edges.size(); ++i) {
    const double end = chain.StartOf(i + 1);
    if (const std::optional<Curve> shifted = edges[i].Shifted(radius))
      raw.push_back({*shifted, chain.StartOf(i), end});
    const Point before = edges[i].HeadingAt(edges[i].length());
    const Point after = edges[(i + 1) % edges.size()].HeadingAt(0);
    double turn = TurnBetween(before, after);
    // A cusp may point either way. If it points inward, its arc is dropped like any other stray.
    if (turn > std::numbers::pi - kNoise) turn = -std::numbers::pi;
    if (-turn * radius < kSmoothJoint / 2) continue;
    const Point corner = edges[i].to();
    const Curve arc(corner + LeftOf(before) * radius, corner + LeftOf(after) * radius,
                    std::tan(turn / 4));
    raw.push_back({arc, end, end});
  }
  return raw;
}

// A piece of a raw curve, from one node to another.
struct Slice {
  OffsetPiece piece;
  int from = 0;
  int to = 0;
};

// The raw curves, parted where they cross. Ends that meet have the same node, which is below
// `node_count`.
std::vector<Slice> SlicesOf(const std::vector<OffsetPiece>& raw, int& node_count) {
  const int count = raw.size();
  std::vector<Box> boxes;
  std::vector<std::vector<std::pair<double, int>>> nodes_along(count);
  std::vector<std::pair<int, int>> same_nodes;
  const auto runs_into = [&](int i, int j) {
    return (i + 1) % count == j && Length(raw[i].curve.to() - raw[j].curve.from()) < kSmoothJoint;
  };
  for (int i = 0; i < count; ++i) {
    boxes.push_back(raw[i].curve.Bounds().Grown(kNoise));
    nodes_along[i] = {{0, 2 * i}, {raw[i].curve.length(), 2 * i + 1}};
    if (const int next = (i + 1) % count; runs_into(i, next))
      same_nodes.emplace_back(2 * i + 1, 2 * next);
  }
  node_count = 2 * count;
  const BoxIndex index(boxes);
  for (int i = 0; i < count; ++i) {
    const Curve& curve = raw[i].curve;
    for (const int j : index.Meeting(boxes[i])) {
      if (j <= i) continue;
      for (const double place : curve.Crossings(raw[j].curve, kNoise)) {
        const bool is_joint = (runs_into(i, j) && place > curve.length() - 2 * kSmoothJoint) ||
                              (runs_into(j, i) && place < 2 * kSmoothJoint);
        if (is_joint) continue;
        nodes_along[i].emplace_back(place, node_count);
        nodes_along[j].emplace_back(raw[j].curve.NearestPlace(curve.At(place)), node_count++);
      }
    }
  }

  std::vector<Slice> slices;
  for (int i = 0; i < count; ++i) {
    const auto& [curve, touches_from, touches_to] = raw[i];
    const double pace = (touches_to - touches_from) / Max(curve.length(), kNoise);
    std::ranges::sort(nodes_along[i]);
    for (size_t k = 1; k < nodes_along[i].size(); ++k) {
      const auto [low, from] = nodes_along[i][k - 1];
      const auto [high, to] = nodes_along[i][k];
      if (high - low < 2 * kNoise) {
        same_nodes.emplace_back(from, to);
        continue;
      }
      slices.push_back(
          {{curve.Between(low, high), touches_from + low * pace, touches_from + high * pace},
           from,
           to});
    }
  }
  boost::disjoint_sets_with_storage<> nodes(node_count);
  for (const auto& [a, b] : same_nodes) nodes.union_set(a, b);
  for (Slice& slice : slices) {
    slice.from = nodes.find_set(slice.from);
    slice.to = nodes.find_set(slice.to);
  }
  return slices;
}

void DropThoseTooNear(const Chain& chain, double radius, std::vector<Slice>& slices) {
  std::vector<Box> boxes;
  for (const Curve& edge : chain.curves()) boxes.push_back(edge.Bounds());
  const BoxIndex index(boxes);
  int last_culprit = 0;  // Most often the next one too.
  std::erase_if(slices, [&](const Slice& slice) {
    const Point middle = slice.piece.curve.middle();
    const auto is_too_near = [&](int edge) {
      if (chain.curves()[edge].DistanceTo(middle) >= radius - kNoise) return false;
      last_culprit = edge;
      return true;
    };
    return slice.from == slice.to || is_too_near(last_culprit) ||
           std::ranges::any_of(index.Meeting(Box{middle, middle}.Grown(radius)), is_too_near);
  });
}

// For each slice the one that follows it, or -1 if it leads nowhere. Such dead ends are too near to
// the chain by less than can be measured.
std::vector<int> Successors(const std::vector<Slice>& slices, int node_count) {
  std::vector<std::vector<int>> leaving(node_count);
  std::vector<std::vector<int>> arriving(node_count);
  for (size_t i = 0; i < slices.size(); ++i) {
    leaving[slices[i].from].push_back(i);
    arriving[slices[i].to].push_back(i);
  }
  std::vector<int> dead_ends;
  for (int node = 0; node < node_count; ++node) {
    if (leaving[node].empty()) dead_ends.push_back(node);
  }
  while (!dead_ends.empty()) {
    const int node = dead_ends.back();
    dead_ends.pop_back();
    for (const int slice : arriving[node]) {
      std::vector<int>& others = leaving[slices[slice].from];
      std::erase(others, slice);
      if (others.empty()) dead_ends.push_back(slices[slice].from);
    }
  }
  std::vector<int> successors;
  for (const Slice& slice : slices) {
    const std::vector<int>& choices = leaving[slice.to];
    const Point heading = slice.piece.curve.HeadingAt(slice.piece.curve.length());
    // The one furthest to the left is furthest from the chain.
    const auto turn = [&](int next) {
      return TurnBetween(heading, slices[next].piece.curve.HeadingAt(0));
    };
    successors.push_back(choices.empty() ? -1 : std::ranges::max(choices, {}, turn));
  }
  return successors;
}

double ExtentOf(const OffsetLoop& loop) {
  Box box;
  for (const OffsetPiece& piece : loop) box.Add(piece.curve.Bounds());
  return box.width() + box.height();
}

}  // namespace

std::vector<OffsetLoop> Offset(const Chain& closed, double radius) {
  radius = Max(radius - kUndersize, 0);
  int node_count = 0;
  std::vector<Slice> slices = SlicesOf(RawOffset(closed, radius), node_count);
  DropThoseTooNear(closed, radius, slices);
  const std::vector<int> successors = Successors(slices, node_count);

  std::vector<OffsetLoop> loops;
  std::vector<int> reached_from(slices.size(), -1);
  for (int start = 0; start < std::ssize(slices); ++start) {
    int slice = start;
    for (; slice >= 0 && reached_from[slice] < 0; slice = successors[slice])
      reached_from[slice] = start;
    if (slice < 0 || reached_from[slice] != start) continue;
    OffsetLoop loop{slices[slice].piece};
    for (int next = successors[slice]; next != slice; next = successors[next])
      loop.push_back(slices[next].piece);
    if (ExtentOf(loop) > 4 * kHair) loops.push_back(std::move(loop));
  }
  if (loops.size() > 1)
    std::iter_swap(loops.begin(), std::ranges::max_element(loops, {}, ExtentOf));
  return loops;
}

Chain Tidied(const OffsetLoop& loop) {
  std::vector<Curve> curves;
  Point head = loop[0].curve.from();
  for (const OffsetPiece& piece : loop) {
    const Curve& curve = piece.curve;
    if (Length(curve.to() - head) < kHair) continue;
    const bool is_straight = std::abs(curve.bulge()) * curve.length() < kHair / 2;
    curves.emplace_back(head, curve.to(), is_straight ? 0 : curve.bulge());
    head = curve.to();
  }
  curves[0] = Curve(head, curves[0].to(), curves[0].bulge());
  const Chain chain(std::move(curves));

  std::vector<SharpCorner> slight;
  for (int i = 0; i < std::ssize(chain.curves()); ++i) {
    if (!IsRoundCorner(chain, i)) continue;
    const Point tip = TipOf(chain.curves()[i]);
    if (Length(tip - chain.curves()[i].middle()) < kHair / 2) slight.push_back({i, {tip}});
  }
  return Sharpened(chain, slight);
}

bool IsRoundCorner(const Chain& closed, int curve) {
  const std::vector<Curve>& curves = closed.curves();
  const Curve& arc = curves[curve];
  const Curve& before = curves[(curve + curves.size() - 1) % curves.size()];
  const Curve& after = curves[(curve + 1) % curves.size()];
  const double turn = -arc.bend() * arc.length();
  if (turn <= 0 || turn > kSharpestCorner || !before.is_line() || !after.is_line()) return false;
  const Point tip = TipOf(arc);
  return std::abs(Cross(before.HeadingAt(0), tip - arc.from())) < kHair / 4 &&
         std::abs(Cross(after.HeadingAt(0), tip - arc.to())) < kHair / 4 &&
         Dot(before.HeadingAt(0), tip - arc.from()) > 0 &&
         Dot(after.HeadingAt(0), arc.to() - tip) > 0;
}

Point TipOf(const Curve& arc) {
  return arc.from() + arc.HeadingAt(0) * (std::tan(arc.bend() * arc.length() / 2) / arc.bend());
}

Chain Sharpened(const Chain& closed, std::span<const SharpCorner> corners) {
  std::vector<Curve> curves = closed.curves();
  for (const auto& [arc, tips] : corners) {
    Curve& before = curves[(arc + curves.size() - 1) % curves.size()];
    Curve& after = curves[(arc + 1) % curves.size()];
    before = Curve(before.from(), tips.front());
    after = Curve(tips.back(), after.to());
  }
  std::vector<Curve> sharpened;
  auto corner = corners.begin();
  for (int i = 0; i < std::ssize(curves); ++i) {
    if (corner == corners.end() || corner->arc != i) {
      sharpened.push_back(curves[i]);
      continue;
    }
    const std::vector<Point>& tips = (corner++)->tips;
    for (size_t k = 1; k < tips.size(); ++k) sharpened.emplace_back(tips[k - 1], tips[k]);
  }
  return Chain(std::move(sharpened));
}

}  // namespace nestd::cutting
