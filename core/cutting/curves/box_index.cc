#include "core/cutting/curves/box_index.h"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/index/cartesian.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "core/geometry/internal/boost_types.h"

namespace nestd::cutting {

namespace bgi = boost::geometry::index;

struct BoxIndex::Tree {
  using Item = std::pair<Box, int>;

  bgi::rtree<Item, bgi::quadratic<8>> items;

  // Sorted, so that no path depends on how the tree is built.
  template <typename Query>
  std::vector<int> Find(const Query& query) const {
    std::vector<int> found;
    found.reserve(16);
    items.query(query, boost::make_function_output_iterator(
                           [&found](const Item& item) { found.push_back(item.second); }));
    std::ranges::sort(found);
    return found;
  }
};

BoxIndex::BoxIndex(std::span<const Box> boxes) {
  std::vector<Tree::Item> items;
  items.reserve(boxes.size());
  for (const Box& box : boxes) items.emplace_back(box, items.size());
  tree_ = std::make_unique<Tree>(Tree{{items.begin(), items.end()}});
}

BoxIndex::BoxIndex(BoxIndex&&) noexcept = default;
BoxIndex& BoxIndex::operator=(BoxIndex&&) noexcept = default;
BoxIndex::~BoxIndex() = default;

void BoxIndex::Add(const Box& box) { tree_->items.insert({box, tree_->items.size()}); }

std::vector<int> BoxIndex::Meeting(const Box& box) const {
  return tree_->Find(bgi::intersects(box));
}

std::vector<int> BoxIndex::Nearest(Point p, int count) const {
  return tree_->Find(bgi::nearest(p, count));
}

CurveIndex::CurveIndex(std::vector<OwnedCurve> curves) : curves_(std::move(curves)) {
  std::vector<Box> boxes;
  boxes.reserve(curves_.size());
  for (const OwnedCurve& owned : curves_) boxes.push_back(owned.curve.Bounds());
  boxes_ = BoxIndex(boxes);
}

void CurveIndex::Add(const OwnedCurve& curve) {
  curves_.push_back(curve);
  boxes_.Add(curve.curve.Bounds());
}

std::vector<const OwnedCurve*> CurveIndex::Meeting(const Box& box) const {
  const std::vector<int> indices = boxes_.Meeting(box);
  std::vector<const OwnedCurve*> found;
  found.reserve(indices.size());
  for (const int index : indices) found.push_back(&curves_[index]);
  return found;
}

std::vector<Curve> CurveIndex::CurvesMeeting(const Box& box) const {
  std::vector<Curve> found;
  for (const int index : boxes_.Meeting(box)) found.push_back(curves_[index].curve);
  return found;
}

bool CurveIndex::AnyWithin(const Curve& curve, double reach) const {
  return std::ranges::any_of(boxes_.Meeting(curve.Bounds().Grown(reach)), [&](int index) {
    return GapBetween(curve, curves_[index].curve) < reach;
  });
}

}  // namespace nestd::cutting
