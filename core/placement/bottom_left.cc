#include "core/placement/bottom_left.h"

#include <numeric>

namespace nestd {
namespace {

constexpr int kMostBuckets = 1 << 17;
constexpr double kBandHeight = 12;  // In part sizes.
constexpr int kMostBands = 64;
// In choosing among orientations, the weight of the right end beside that of the centroid.
constexpr double kRightEndWeight = 0.5;

// Only a quarter turn keeps a box a box.
Box CoreOf(const PairView& view) {
  Box core;
  if (view.to_nfp.cos * view.to_nfp.sin != 0 || view.nfp->core().empty()) return core;
  core.Add(view.to_nfp.Inverse()(view.nfp->core().low));
  core.Add(view.to_nfp.Inverse()(view.nfp->core().high));
  return core;
}

}  // namespace

BottomLeftPlacer::BottomLeftPlacer(PairTable& pairs, PlanLayout& layout, Alarm alarm,
                                   double right_end, double lookback)
    : BottomLeftPlacer(pairs, layout, pairs.catalog().stocks()[layout.stock], std::move(alarm)) {
  room_.high.x = std::min(room_.high.x, right_end);
  lookback_ = lookback;
}

BottomLeftPlacer::BottomLeftPlacer(PairTable& pairs, PlanLayout& layout, const Stock& stock,
                                   Alarm alarm)
    : pairs_(pairs),
      catalog_(pairs.catalog()),
      layout_(layout),
      alarm_(std::move(alarm)),
      room_(stock.usable) {
  front_ = room_.low.x;
  bucket_width_ = 3 * catalog_.typical_size();
  for (const Item& edge : stock.edges) {
    edges_.push_back({edge, catalog_[edge.orientation].reach.Moved(edge.at)});
  }
  for (const Item& item : stock.fixed) Index(item);
  for (const Item& item : layout.items) Index(item);
  front_ = room_.low.x;  // What was there before may have gaps anywhere.
}

void BottomLeftPlacer::MapGaps() {
  if (gaps_ || room_.empty() || catalog_.is_strip()) return;
  gaps_.emplace(catalog_, pairs_.resolution().detail, room_);
  for (int i = 0; i < std::ssize(buckets_); ++i) {
    for (const Placed& placed : buckets_[i]) {
      if (placed.first_bucket == i) gaps_->Add(placed.item);
    }
  }
}

int BottomLeftPlacer::BucketOf(double x) const {
  return std::clamp((x - room_.low.x) / bucket_width_, 0.0, double{kMostBuckets});
}

void BottomLeftPlacer::Index(const Item& item) {
  const Box reach = catalog_[item.orientation].reach.Moved(item.at);
  ++count_;
  total_width_ += reach.width();
  front_ = std::max(front_, item.at.x);
  const int first = BucketOf(reach.low.x);
  const size_t last = BucketOf(reach.high.x);
  if (last >= buckets_.size()) buckets_.resize(last + 1);
  for (size_t i = first; i <= last; ++i) buckets_[i].push_back({item, reach, first});
}

void BottomLeftPlacer::Add(const Item& item) {
  layout_.items.push_back(item);
  Index(item);
  if (gaps_) gaps_->Add(item);
}

bool BottomLeftPlacer::Gather(int orientation, const Box& positions) {
  const Box own = catalog_[orientation].reach;
  const double slack = 2 * catalog_.tolerance();
  const Box swept = Box{positions.low + own.low, positions.high + own.high}.Grown(slack);
  obstacles_.clear();
  const auto gather = [&](const std::vector<Placed>& list, int least_bucket) {
    for (const Placed& placed : list) {
      if (!placed.reach.Meets(swept) || placed.first_bucket < least_bucket) continue;
      if (!pairs_.Has(orientation, placed.item.orientation) && alarm_.Rang()) return false;
      const PairView& view = pairs_.Get(orientation, placed.item.orientation);
      obstacles_.push_back({view.nfp, placed.item.at, view.to_nfp,
                            Box{placed.reach.low - own.high, placed.reach.high - own.low},
                            CoreOf(view).Moved(placed.item.at)});
    }
    return true;
  };
  const int first = BucketOf(swept.low.x);
  const int last = std::min<int>(BucketOf(swept.high.x), buckets_.size() - 1);
  for (int i = first; i <= last; ++i) {
    if (!gather(buckets_[i], i == first ? 0 : i)) return false;
  }
  return gather(edges_, 0);
}

// The leftmost of these positions that are worth a look, from the lowest up. All end at one x.
std::vector<Box> BottomLeftPlacer::NextSlabs(int orientation,
                                             const std::vector<GapMap::Probe>& probes,
                                             const Box& positions) const {
  std::vector<Box> slabs = gaps_ ? gaps_->FirstOpenings(probes, positions) : std::vector{positions};
  const double mean_width = total_width_ / std::max(1, count_);
  const double widest = 2 * (catalog_[orientation].reach.width() + mean_width);
  for (Box& slab : slabs) slab.high.x = std::min(slab.high.x, slab.low.x + widest);
  return slabs;
}

std::optional<Point> BottomLeftPlacer::Sweep(int orientation, const Box& band, double most_x,
                                             double& frontier) {
  frontier = std::max({frontier, band.low.x, front_ - lookback_});
  const double last = std::min(band.high.x, most_x);
  const double tolerance = catalog_.tolerance();
  const std::vector<GapMap::Probe> probes =
      gaps_ && frontier <= last ? gaps_->ProbesOf(orientation) : std::vector<GapMap::Probe>();
  while (frontier <= last) {
    const std::vector<Box> slabs =
        NextSlabs(orientation, probes, {{frontier, band.low.y}, {last, band.high.y}});
    std::optional<Point> best;
    for (const Box& slab : slabs) {
      if (!Gather(orientation, slab)) return std::nullopt;
      const std::optional<Point> found = LeftmostFreePoint(obstacles_, slab, tolerance, alarm_);
      if (found && (!best || found->x < best->x - tolerance)) best = found;
    }
    if (best) {
      frontier = best->x;
      return best;
    }
    if (alarm_.Rang()) break;
    const double end = slabs.empty() ? last : slabs[0].high.x;
    frontier = end == band.high.x ? kInfinity : end;
    if (end == last) break;
  }
  return std::nullopt;
}

std::optional<Point> BottomLeftPlacer::Leftmost(int orientation, double most_x) {
  const Box fit = catalog_.InnerFit(orientation, room_);
  if (fit.empty()) return std::nullopt;
  pairs_.Trim();
  const double tolerance = catalog_.tolerance();
  const double size = std::max(catalog_[orientation].size, catalog_.typical_size());
  const int bands = Clamp(fit.height() / (kBandHeight * size), 1, kMostBands);
  auto& frontiers = frontiers_.try_emplace(orientation, bands, -kInfinity).first->second;
  absl::InlinedVector<int, kMostBands> order(bands);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int band) { return std::pair(frontiers[band], band); });

  std::optional<Point> best;
  for (const int band : order) {
    const auto level = [&](int i) { return std::lerp(fit.low.y, fit.high.y, double(i) / bands); };
    const Box box{{fit.low.x, level(band)}, {fit.high.x, level(band + 1)}};
    // On a tie, only a lower band wins.
    const double limit = !best ? most_x : best->x + (box.low.y < best->y ? tolerance : -tolerance);
    if (frontiers[band] > limit) continue;
    if (const auto found = Sweep(orientation, box, limit, frontiers[band])) best = found;
  }
  return best;
}

std::optional<Item> BottomLeftPlacer::Best(const std::vector<int>& orientations) {
  std::optional<Item> best;
  double least = kInfinity;
  const double tolerance = catalog_.tolerance();
  for (const int orientation : orientations) {
    if (best && alarm_.Rang()) break;
    const double lead = kRightEndWeight * catalog_[orientation].box.high.x;
    const std::optional<Point> at = Leftmost(orientation, least - lead + tolerance);
    if (!at || (at->x + lead > least - tolerance && at->y >= best->at.y)) continue;
    best = {orientation, *at};
    least = at->x + lead;
  }
  return best;
}

bool BottomLeftPlacer::IsFree(const Item& item) {
  const double tolerance = catalog_.tolerance();
  if (!catalog_.InnerFit(item.orientation, room_).Grown(tolerance).Contains(item.at)) return false;
  pairs_.Trim();
  return Gather(item.orientation, {item.at, item.at}) &&
         std::ranges::none_of(obstacles_,
                              [&](const Obstacle& o) { return o.Covers(item.at, tolerance); });
}

}  // namespace nestd
