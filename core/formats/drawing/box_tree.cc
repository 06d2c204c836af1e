#include "core/formats/drawing/box_tree.h"

#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/index/cartesian.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "core/geometry/internal/boost_types.h"

namespace nestd::formats {
namespace {

namespace bgi = boost::geometry::index;

using Entry = std::pair<Box, int>;

template <typename Test>
struct Sieve {
  const Test* test = nullptr;
  Effort* effort = nullptr;

  bool operator()(const Box& box) const { return effort->Spend(1) && (*test)(box); }
  bool operator()(const Entry& entry) const { return (*this)(entry.first); }
};

}  // namespace
}  // namespace nestd::formats

// Boost applies `satisfies` to entries alone. Applied to inner nodes too, it keeps a search along a
// slanted line from opening every node in the line's box.
namespace boost::geometry::index::detail {

template <typename Test>
struct predicate_check<predicates::satisfies<nestd::formats::Sieve<Test>, false>, bounds_tag> {
  template <typename Predicate, typename Value, typename Bounds, typename Strategy>
  static bool apply(const Predicate& predicate, const Value& /*value*/, const Bounds& bounds,
                    const Strategy& /*strategy*/) {
    return predicate.fun(nestd::Box{{get<min_corner, 0>(bounds), get<min_corner, 1>(bounds)},
                                    {get<max_corner, 0>(bounds), get<max_corner, 1>(bounds)}});
  }
};

}  // namespace boost::geometry::index::detail

namespace nestd::formats {

struct BoxTree::Index {
  bgi::rtree<Entry, bgi::quadratic<8>> tree;

  template <typename Test>
  void Search(const Test& test, Effort& effort, Visit visit) const {
    const auto report = [visit](const Entry& entry) { visit(entry.second); };
    tree.query(bgi::satisfies(Sieve<Test>{&test, &effort}),
               boost::make_function_output_iterator(report));
  }
};

BoxTree::BoxTree(const std::vector<Box>& boxes) {
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].width() >= 0 && boxes[i].height() >= 0) entries.emplace_back(boxes[i], i);
  }
  index_ = std::make_shared<const Index>(Index{{entries.begin(), entries.end()}});
}

void BoxTree::Search(Test test, Effort& effort, Visit visit) const {
  index_->Search(test, effort, visit);
}

void BoxTree::Meeting(const Box& box, Effort& effort, Visit visit) const {
  index_->Search([&box](const Box& other) { return box.Meets(other); }, effort, visit);
}

}  // namespace nestd::formats
