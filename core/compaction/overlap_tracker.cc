#include "core/compaction/overlap_tracker.h"

#include <utility>

namespace nestd {
namespace {

constexpr float kNowhere = std::numeric_limits<float>::max();
constexpr float kContactShare = 0.08;
// What one sweep does to a pair's weight: more growth the costlier its overlap, or else decay.
constexpr float kLeastGrowth = 1.1;
constexpr float kMostGrowth = 1.8;
constexpr float kDecay = 0.98;
constexpr float kMostWeight = 1e9;

}  // namespace

template <typename Function>
void OverlapTracker::LowerWeights(Function function) {
  std::erase_if(raised_, [&](const std::pair<int, int>& pair) {
    const float weight = std::max(1.0F, function(WeightsOf(pair.first)[pair.second]));
    SetWeight(pair.first, pair.second, weight);
    return weight == 1;
  });
}

void OverlapTracker::Load(const Scene& scene) {
  const size_t count = scene.items.size() * (scene.is_periodic() ? 3 : 1);
  if (std::exchange(slots_, count) == count) {
    LowerWeights([](float weight) { return std::sqrt(weight); });
  } else {
    weights_.assign(scene.items.size() * count, 1);
    raised_.clear();
  }
  scene_ = scene;
  const size_t padded = (count + kBatch - 1) / kBatch * kBatch;
  for (auto* column : {&columns_.low_x, &columns_.low_y, &columns_.high_x, &columns_.high_y,
                       &columns_.x, &columns_.y, &columns_.size, &columns_.root_size}) {
    column->resize(padded);
  }
  columns_.orientation.resize(padded);
  columns_.contact_share = kContactShare;
  positions_.resize(count);
  neighbours_.resize(count);
  Rearrange(scene.items);
}

void OverlapTracker::Rearrange(const std::vector<SceneItem>& items) {
  std::ranges::fill(columns_.low_x, kNowhere);
  overlaps_.clear();
  overlap_counts_.assign(items.size(), 0);
  scene_.items = items;
  for (size_t i = scene_.movable; i < items.size(); ++i) Show(i);
  std::vector<Contact> contacts;
  for (int i = 0; i < scene_.movable; ++i) {
    Probe(i, items[i].orientation, items[i].at, contacts);
    Put(i, items[i], contacts);
  }
}

void OverlapTracker::ShowAt(size_t slot, int index, Point at) {
  const Orientation& orientation = catalog_[index];
  const FloatBox box = ToFloats(orientation.reach.Moved(at));
  columns_.low_x[slot] = box.low_x;
  columns_.low_y[slot] = box.low_y;
  columns_.high_x[slot] = box.high_x;
  columns_.high_y[slot] = box.high_y;
  columns_.x[slot] = at.x;
  columns_.y[slot] = at.y;
  columns_.size[slot] = orientation.size;
  columns_.root_size[slot] = std::sqrt(columns_.size[slot]);
  positions_[slot] = at;
  columns_.orientation[slot] = index;
}

void OverlapTracker::Show(int item) {
  SceneItem& place = scene_.items[item];
  if (scene_.is_periodic()) {
    const double period = scene_.end();
    place.at.x -= period * std::floor(place.at.x / period);
    ShowAt(item + scene_.items.size(), place.orientation, place.at - Point{period, 0});
    ShowAt(item + 2 * scene_.items.size(), place.orientation, place.at + Point{period, 0});
  }
  ShowAt(item, place.orientation, place.at);
}

void OverlapTracker::Lift(int item) {
  for (size_t slot = item; slot < slots_; slot += scene_.items.size())
    columns_.low_x[slot] = kNowhere;
  for (size_t i = 0; overlap_counts_[item] > 0;) {
    Overlap& overlap = overlaps_[i];
    if (overlap.a != item && overlap.b != item) {
      ++i;
      continue;
    }
    --overlap_counts_[overlap.a];
    --overlap_counts_[overlap.b];
    overlap = overlaps_.back();
    overlaps_.pop_back();
  }
}

float OverlapTracker::Probe(int item, int orientation, Point at, std::vector<Contact>& contacts,
                            float bound) {
  const Orientation& own = catalog_[orientation];
  // Rounding to floats keeps order, so boxes that meet still do.
  const int count = FindNeighbours(columns_, ToFloats(own.reach.Moved(at)), neighbours_.data());
  const float* const weights = WeightsOf(item);
  const float size = own.size;
  float total = 0;
  contacts.clear();
  for (int i = 0; i < count; ++i) {
    const int other = neighbours_[i];
    const PairView& view = pairs_->Get(orientation, columns_.orientation[other]);
    const Penetration found =
        view.nfp->PenetrationAt(view.to_nfp(at - positions_[other]), catalog_.tolerance());
    if (found.depth == 0) continue;
    const float cost =
        columns_.root_size[other] * (static_cast<float>(found.depth) +
                                     columns_.contact_share * std::min(size, columns_.size[other]));
    const int items = scene_.items.size();
    contacts.push_back({other < items ? other : other % items,
                        cost,
                        cost * weights[other],
                        {found.depth, view.to_nfp.Inverse()(found.way_out)}});
    total += contacts.back().weighted;
    if (total >= bound) break;
  }
  return total;
}

void OverlapTracker::Put(int item, const SceneItem& place, const std::vector<Contact>& contacts) {
  scene_.items[item] = place;
  Show(item);
  for (const Contact& contact : contacts) {
    overlaps_.push_back({item, contact.other, contact.cost * columns_.root_size[item]});
    ++overlap_counts_[item];
    ++overlap_counts_[contact.other];
  }
}

int OverlapTracker::WorstItem() const { return std::ranges::max(overlaps_, {}, &Overlap::cost).a; }

double OverlapTracker::TotalCost() const {
  double total = 0;
  for (const Overlap& overlap : overlaps_) total += overlap.cost;
  return total;
}

bool OverlapTracker::IsConsistent() {
  OverlapTracker fresh(*pairs_);
  fresh.Load(scene_);
  return std::abs(fresh.TotalCost() - TotalCost()) <= 1e-3 * TotalCost();
}

void OverlapTracker::SetWeight(int a, int b, float weight) {
  for (size_t first = 0; first < slots_; first += scene_.items.size()) {
    weights_[a * slots_ + first + b] = weight;
    weights_[b * slots_ + first + a] = weight;
  }
}

void OverlapTracker::UpdateWeights() {
  float worst = 0;
  for (const Overlap& overlap : overlaps_) worst = std::max(worst, overlap.cost);
  for (const auto& [a, b, cost] : overlaps_) {
    const float weight = WeightsOf(a)[b];
    if (weight == 1) raised_.emplace_back(a, b);
    // Divided by the decay that all raised weights get below.
    const float growth = (kLeastGrowth + (kMostGrowth - kLeastGrowth) * cost / worst) / kDecay;
    SetWeight(a, b, std::min(kMostWeight, weight * growth));
  }
  LowerWeights([](float weight) { return weight * kDecay; });
}

}  // namespace nestd
