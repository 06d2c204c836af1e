#include "core/checking/block_rule.h"

#include <boost/pending/disjoint_sets.hpp>

#include "core/checking/seams.h"

namespace nestd::exact {

bool BlockRule::Admit(Pair pair, const Body& a, const Body& b) {
  if (finder_.Find(a, b, kerf_)) return false;
  (SeamsBetween(a, b, kerf_, tolerance_).empty() ? near_ : joined_).push_back(pair);
  return true;
}

std::vector<BlockRule::Pair> BlockRule::Strangers(size_t bodies) const {
  const std::vector<int> firsts = FirstsOfBlocks(bodies, joined_);
  std::vector<Pair> strangers = near_;
  std::erase_if(strangers, [&](Pair pair) { return firsts[pair.first] == firsts[pair.second]; });
  return strangers;
}

std::vector<int> FirstsOfBlocks(size_t count, const std::vector<BlockRule::Pair>& joined) {
  boost::disjoint_sets_with_storage<> sets(count);
  for (const auto& [a, b] : joined) sets.union_set<size_t>(a, b);
  std::vector<int> firsts(count, -1);
  for (size_t i = 0; i < count; ++i) {
    int& first = firsts[sets.find_set(i)];
    if (first < 0) first = i;
    firsts[i] = first;
  }
  return firsts;
}

}  // namespace nestd::exact
