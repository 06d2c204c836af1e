#include "core/geometry/internal/box_index.h"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/index/cartesian.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "core/geometry/internal/boost_types.h"

namespace nestd {

namespace bgi = boost::geometry::index;

struct BoxIndex::Tree {
  using Item = std::pair<Box, int>;

  bgi::rtree<Item, bgi::quadratic<8>> items;

  // Sorted, so that no result depends on how the tree is built.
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

void BoxIndex::Move(int index, const Box& from, const Box& to) {
  tree_->items.remove(Tree::Item{from, index});
  tree_->items.insert({to, index});
}

std::vector<int> BoxIndex::Meeting(const Box& box) const {
  return tree_->Find(bgi::intersects(box));
}

std::vector<int> BoxIndex::Nearest(Point p, int count) const {
  return tree_->Find(bgi::nearest(p, count));
}

}  // namespace nestd
