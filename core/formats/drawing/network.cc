#include "core/formats/drawing/network.h"

#include <numeric>
#include <tuple>

#include "core/checking/edge.h"

namespace nestd::formats {
namespace {

constexpr double kWidestSnap = 0.002;  // Millimetres.
constexpr double kWidestPull = 0.05;   // A wider gap gets an edge of its own, and no end moves.
constexpr double kCellInSnaps = 16;
constexpr int kNoLink = -1;
constexpr int kSeveralLinks = -2;

// A link's geometry.
class Span {
 public:
  Span(const Link& link, const std::vector<Point>& nodes)
      : from_(nodes[link.from]), to_(nodes[link.to]), bulge_(link.bulge) {
    curved_ = IsArc({from_.x, from_.y, bulge_}, to_);
    if (curved_) arc_ = ArcOf({from_.x, from_.y, bulge_}, to_);
  }

  Contour AsContour() const { return {{{from_.x, from_.y, bulge_}, {to_.x, to_.y}}, {}}; }

  // From the whole line or circle.
  double Distance(Point p) const {
    if (curved_) return std::abs(Length(p - arc_.centre) - arc_.radius);
    return std::abs(Cross(to_ - from_, p - from_)) / Length(to_ - from_);
  }
  // From 0 to 1 for a point beside the link.
  double Place(Point p) const {
    if (!curved_) return Dot(p - from_, to_ - from_) / Dot(to_ - from_, to_ - from_);
    const Point a = from_ - arc_.centre;
    const Point b = p - arc_.centre;
    return std::atan2(Cross(a, b), Dot(a, b)) / arc_.sweep;
  }
  Point Middle() const { return (from_ + to_) * 0.5 - LeftOf(to_ - from_) * (bulge_ / 2); }
  double BulgeOfShare(double share) const { return curved_ ? std::tan(arc_.sweep * share / 4) : 0; }

 private:
  Point from_;
  Point to_;
  double bulge_;
  bool curved_;
  Arc arc_;
};

// Along Morton's curve. Neighbours then lie together in memory, whatever the file's order.
std::vector<std::pair<uint32_t, int>> InSpatialOrder(const std::vector<Path>& paths) {
  Box box;
  for (const Path& path : paths) box.Add(path.points[0].point());
  const double cell = std::max({box.width(), box.height(), 1e-9}) / 0xFFFF;
  std::vector<std::pair<uint32_t, int>> order;
  order.reserve(paths.size());
  for (const Path& path : paths) {
    const auto x = static_cast<uint32_t>((path.points[0].x - box.low.x) / cell);
    const auto y = static_cast<uint32_t>((path.points[0].y - box.low.y) / cell);
    uint32_t key = 0;
    for (int bit = 0; bit < 16; ++bit) key |= ((x >> bit & 1) | (y >> bit & 1) << 1) << 2 * bit;
    order.emplace_back(key, order.size());
  }
  std::sort(order.begin(), order.end());
  return order;
}

}  // namespace

Network::Network(const std::vector<Path>& paths, double tolerance, Mending& mending, Effort& effort)
    : tolerance_(tolerance),
      snap_(std::clamp(tolerance / 25, 1e-7, kWidestSnap)),
      mending_(mending),
      effort_(effort) {
  first_in_cell_.reserve(paths.size());
  for (const auto& [key, index] : InSpatialOrder(paths)) {
    const Path& path = paths[index];
    const int first = NodeAt(path.points[0].point());
    int from = first;
    for (size_t i = 1; i < path.points.size() + (path.closed ? 1 : 0); ++i) {
      const int to = i == path.points.size() ? first : NodeAt(path.points[i].point());
      links_.push_back({from, to, path.points[i - 1].bulge, path.style, path.line});
      from = to;
    }
  }
  Tidy();
  IndexNodes();
}

void Network::IndexNodes() {
  std::vector<Box> boxes;
  boxes.reserve(nodes_.size());
  for (const Point& node : nodes_) boxes.push_back({node, node});
  index_ = BoxTree(boxes);
}

int Network::NodeAt(Point p) {
  const auto cell = [this](double at) {
    return static_cast<int64_t>(std::floor(at / (kCellInSnaps * snap_) + 0.37));
  };
  const auto key = [](int64_t x, int64_t y) {
    return static_cast<uint64_t>(x) * 0x9E3779B97F4A7C15 + static_cast<uint64_t>(y);
  };
  int nearest = -1;
  double least = snap_;
  for (int64_t x = cell(p.x - snap_); x <= cell(p.x + snap_); ++x) {
    for (int64_t y = cell(p.y - snap_); y <= cell(p.y + snap_); ++y) {
      const auto found = first_in_cell_.find(key(x, y));
      int node = found == first_in_cell_.end() ? -1 : found->second;
      for (; node >= 0 && effort_.Spend(1); node = next_in_cell_[node]) {
        if (const double distance = Length(nodes_[node] - p); distance <= least) {
          least = distance;
          nearest = node;
        }
      }
    }
  }
  if (nearest >= 0) return nearest;
  int& first = first_in_cell_.try_emplace(key(cell(p.x), cell(p.y)), -1).first->second;
  next_in_cell_.push_back(first);
  first = nodes_.size();
  nodes_.push_back(p);
  return first;
}

void Network::Tidy() {
  std::erase_if(links_, [this](const Link& link) { return nodes_[link.from] == nodes_[link.to]; });
  std::vector<std::tuple<int, int, double, int>> keys;
  keys.reserve(links_.size());
  for (const Link& link : links_) {
    keys.emplace_back(std::min(link.from, link.to), std::max(link.from, link.to),
                      link.from < link.to ? link.bulge : -link.bulge, keys.size());
  }
  std::sort(keys.begin(), keys.end());
  effort_.Spend(10 * keys.size());
  for (size_t i = 1, kept = 0; i < keys.size(); ++i) {
    const auto& [from, to, bulge, index] = keys[i];
    const auto& [kept_from, kept_to, kept_bulge, kept_index] = keys[kept];
    if (from == kept_from && to == kept_to &&
        (bulge - kept_bulge) * Chord(links_[index]) / 2 <= std::min(tolerance_, kWidestPull)) {
      links_[index].from = -1;
      ++mending_.duplicates;
    } else {
      kept = i;
    }
  }
  std::erase_if(links_, [](const Link& link) { return link.from < 0; });
}

bool Network::ShareCarrier(const Link& a, const Link& b) const {
  const bool a_is_longer = Chord(a) > Chord(b);
  const Span longer(a_is_longer ? a : b, nodes_);
  const Link& shorter = a_is_longer ? b : a;
  return std::max({longer.Distance(nodes_[shorter.from]), longer.Distance(nodes_[shorter.to]),
                   longer.Distance(Span(shorter, nodes_).Middle())}) <= 2 * snap_;
}

void Network::SplitAtNodes(bool only_overlaps) {
  Stars stars(*this);
  const double reach = only_overlaps ? snap_ : std::min(tolerance_, kWidestPull);
  std::vector<Link> pieces;
  pieces.reserve(links_.size());
  std::vector<std::pair<double, int>> stops;
  for (const Link& link : links_) {
    const Span span(link, nodes_);
    const Box bounds = Bounds(span.AsContour()).Grown(reach);
    const auto may_touch = [&](const Box& box) {
      if (!bounds.Meets(box)) return false;
      const double size = box.width() + box.height();
      // The distance seldom rules out a box that is larger than the link.
      return size > bounds.width() + bounds.height() ||
             span.Distance(box.centre()) <= size / 2 + reach;
    };
    stops.clear();
    index_.Search(may_touch, effort_, [&](int node) {
      if (node == link.from || node == link.to) return;
      const double place = span.Place(nodes_[node]);
      if (!(place > 0 && place < 1) || !effort_.Spend(20 * stars[node].size())) return;
      const auto overlaps = [&](int half) { return ShareCarrier(link, links_[half / 2]); };
      if (!only_overlaps || std::any_of(stars[node].begin(), stars[node].end(), overlaps)) {
        effort_.Spend(100);
        stops.emplace_back(place, node);
      }
    });
    std::sort(stops.begin(), stops.end());
    Link piece = link;
    double passed = 0;
    for (const auto& [place, node] : stops) {
      piece.to = node;
      piece.bulge = span.BulgeOfShare(place - passed);
      pieces.push_back(piece);
      piece.from = node;
      passed = place;
    }
    piece.to = link.to;
    if (!stops.empty()) piece.bulge = span.BulgeOfShare(1 - passed);
    pieces.push_back(piece);
  }
  if (pieces.size() == links_.size()) return;
  links_ = std::move(pieces);
  Tidy();
}

void Network::SplitAtCrossings() {
  std::vector<exact::Edge> edges;
  for (const Link& link : links_) {
    exact::AppendEdges(Span(link, nodes_).AsContour(), {}, edges);
    edges.pop_back();  // The way back along the chord.
  }
  std::vector<Box> boxes(edges.size());
  for (size_t i = 0; i < edges.size(); ++i) {
    boxes[i].Add(edges[i].from);
    boxes[i].Add(edges[i].to);
  }
  const BoxTree tree(boxes);
  std::vector<exact::Stretch> near;
  for (size_t i = 0; i < edges.size(); ++i) {
    tree.Meeting(boxes[i], effort_, [&](int other) {
      if (other <= i || !effort_.Spend(30)) return;
      exact::FindNearStretches(edges[i], {&edges[other], 1}, snap_ / 4, near);
      for (const exact::Stretch& stretch : near) {
        const Point crossing = edges[i].At(stretch.middle());
        const bool inner = stretch.low > 0 && stretch.high < 1 && std::isfinite(Length(crossing));
        if (inner && effort_.Spend(200)) NodeAt(crossing);
      }
    });
  }
  IndexNodes();
  SplitAtNodes(false);
}

std::vector<int> Network::LooseEnds() const {
  std::vector<int> ends(nodes_.size(), kNoLink);
  for (size_t i = 0; i < links_.size(); ++i) {
    for (const int node : {links_[i].from, links_[i].to}) {
      ends[node] = ends[node] == kNoLink ? static_cast<int>(i) : kSeveralLinks;
    }
  }
  return ends;
}

std::vector<Network::Gap> Network::MatchEnds(const std::vector<int>& ends, double widest) {
  std::vector<Gap> gaps;
  for (int node = 0; node < nodes_.size(); ++node) {
    if (ends[node] < 0) continue;
    index_.Meeting(Around(node, widest), effort_, [&](int other) {
      if (other <= node || ends[other] < 0 || ends[other] == ends[node]) return;
      const double width = Length(nodes_[other] - nodes_[node]);
      if (width <= widest && effort_.Spend(30)) gaps.push_back({width, node, other});
    });
  }
  std::sort(gaps.begin(), gaps.end(), [](const Gap& x, const Gap& y) {
    return std::tie(x.width, x.a, x.b) < std::tie(y.width, y.a, y.b);
  });
  std::vector<bool> taken(nodes_.size());
  std::vector<Gap> matched;
  for (const Gap& gap : gaps) {
    if (taken[gap.a] || taken[gap.b]) continue;
    taken[gap.a] = taken[gap.b] = true;
    matched.push_back(gap);
  }
  return matched;
}

// Each gap's `a` is a loose end.
void Network::Close(const std::vector<Gap>& gaps, const std::vector<int>& ends) {
  for (auto [width, a, b] : gaps) {
    ++mending_.gaps;
    if (width > mending_.widest_gap) {
      mending_.widest_gap = width;
      mending_.widest_gap_at = nodes_[a];
    }
    if (width > kWidestPull) {
      links_.push_back({a, b, 0, links_[ends[a]].style, links_[ends[a]].line});
      continue;
    }
    // The shorter edge gives way, so that long straight sides stay as drawn.
    if (ends[b] >= 0 && Chord(links_[ends[b]]) < Chord(links_[ends[a]])) std::swap(a, b);
    Link& link = links_[ends[a]];
    (link.from == a ? link.from : link.to) = b;
  }
  if (!gaps.empty()) Tidy();
}

void Network::CloseGaps() {
  // The search widens in steps, so that few ends are ever in reach. Closing gaps can reveal
  // duplicates, whose removal leaves new loose ends, so the widest step repeats.
  int repeats = 4;
  for (double reach = 4 * snap_; repeats > 0; reach *= 4) {
    const std::vector<int> ends = LooseEnds();
    const std::vector<Gap> gaps = MatchEnds(ends, std::min(reach, tolerance_));
    Close(gaps, ends);
    if (reach >= tolerance_) repeats = gaps.empty() ? 0 : repeats - 1;
  }
  // Where three ends nearly meet, two are joined by now and the third is still loose.
  const std::vector<int> ends = LooseEnds();
  std::vector<Gap> gaps;
  for (int node = 0; node < nodes_.size(); ++node) {
    if (ends[node] < 0) continue;
    const Link& link = links_[ends[node]];
    Gap best{std::min(tolerance_, Chord(link) / 2), node, -1};
    index_.Meeting(Around(node, best.width), effort_, [&](int other) {
      const double width = Length(nodes_[other] - nodes_[node]);
      if (ends[other] == kSeveralLinks && width <= best.width) best = {width, node, other};
    });
    if (best.b >= 0) gaps.push_back(best);
  }
  Close(gaps, ends);
}

void Network::BridgeGaps(double widest) {
  for (double reach = tolerance_; reach < widest;) {
    reach = std::min(4 * reach, widest);
    const std::vector<int> ends = LooseEnds();
    for (const Gap& gap : MatchEnds(ends, reach)) {
      const Link beside = links_[ends[gap.a]];
      if (gap.width > 0) links_.push_back({gap.a, gap.b, 0, beside.style, beside.line, true});
    }
  }
}

Stars::Stars(const Network& network, const std::vector<bool>& included)
    : starts_(network.nodes().size() + 1) {
  const std::vector<Link>& links = network.links();
  for (size_t i = 0; i < links.size(); ++i) {
    if (!included.empty() && !included[i]) continue;
    ++starts_[links[i].from];
    ++starts_[links[i].to];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  half_edges_.resize(starts_.back());
  for (size_t i = 0; i < links.size(); ++i) {
    if (!included.empty() && !included[i]) continue;
    half_edges_[--starts_[links[i].from]] = 2 * i;
    half_edges_[--starts_[links[i].to]] = 2 * i + 1;
  }
}

}  // namespace nestd::formats
