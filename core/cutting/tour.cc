// A first tour is built by putting the stops in at their cheapest places, in random order. It is
// then improved by taking out a few strings of neighbouring stops and putting them back, as in
// Christiaens and Vanden Berghe's "Slack induction by string removals".

#include "core/cutting/tour.h"

#include "core/geometry/internal/box_index.h"
#include "core/runtime/random.h"

namespace nestd::cutting {
namespace {

// The travel in millimetres that it is worth not to pass over the piece that was just freed.
constexpr double kCostOfLifting = 15;
constexpr int kNeighbours = 10;
constexpr int kMostStrings = 3;
constexpr int kLongestString = 7;
// A small tour gets many rounds for each stop, and a large one few.
constexpr int kRoundsForAStop = 20;
constexpr int kRoundsForALargeTour = 3000;
constexpr int kRoundsForAStopOfALargeTour = 2;
// How much longer a round may make the tour at first, in its mean steps.
constexpr double kFirstTemperature = 0.3;

double StepCost(const Entry& from, const Entry& to) {
  const Point step = to.in - from.out;
  return Length(step) + (Dot(step, from.away) < 0 ? kCostOfLifting : 0);
}

// A linked list of stops, between a start and an end that is reached from anywhere at no cost.
class Tour {
 public:
  Tour(std::span<const Stop> stops, Point start)
      : stops_(stops),
        start_(stops.size()),
        end_(stops.size() + 1),
        home_{start, start},
        nodes_(stops.size() + 2) {
    for (int stop = 0; stop < start_; ++stop) {
      for (const int later : stops[stop].later) nodes_[later].earlier.push_back(stop);
      for (const Entry& entry : stops[stop].entries) {
        nodes_[stop].box.Add(entry.in);
        nodes_[stop].box.Add(entry.out);
      }
    }
    nodes_[start_].next = end_;
    nodes_[start_].is_in = true;
    nodes_[end_].previous = start_;
    nodes_[end_].rank = 1;
  }

  // Each stop goes in after all that must follow it, so that there is always a place for it.
  void Build() {
    std::vector<int> waiting_for;
    std::vector<int> ready;
    for (int stop = 0; stop < start_; ++stop) {
      waiting_for.push_back(stops_[stop].later.size());
      if (waiting_for.back() == 0) ready.push_back(stop);
    }
    BoxIndex index;
    std::vector<int> indexed;
    while (!ready.empty()) {
      random_.Shuffle(ready);
      for (const int stop : std::exchange(ready, {})) {
        std::vector<int> near = index.Nearest(nodes_[stop].box.centre(), kNeighbours);
        for (int& other : near) other = indexed[other];
        InsertCheapest(stop, near, start_);
        ChooseEntriesAround(stop);
        index.Add(nodes_[stop].box);
        indexed.push_back(stop);
        for (const int earlier : nodes_[stop].earlier) {
          if (--waiting_for[earlier] == 0) ready.push_back(earlier);
        }
      }
    }
  }

  void Improve() {
    FindNeighbours();
    const int rounds = std::min(kRoundsForAStop * start_,
                                kRoundsForALargeTour + kRoundsForAStopOfALargeTour * start_);
    const double hottest = kFirstTemperature * cost_ / start_;
    for (int round = 0; round < rounds; ++round) {
      const double temperature = hottest * (rounds - 1 - round) / rounds;
      const double limit = cost_ - temperature * std::log(1 - random_.Unit());
      changes_.clear();
      Rebuild(random_.Below(start_));
      if (cost_ > limit) Undo();
    }
  }

  // The best entries for this order, by dynamic programming.
  std::vector<Visit> Visits() const {
    std::vector<Visit> visits;
    std::vector<std::vector<int>> best_before;
    std::span<const Entry> before(&home_, 1);
    std::vector<double> costs{0};
    for (int stop = nodes_[start_].next; stop != end_; stop = nodes_[stop].next) {
      const std::vector<Entry>& entries = stops_[stop].entries;
      std::vector<double> next_costs(entries.size(), kInfinity);
      std::vector<int>& choices = best_before.emplace_back(entries.size());
      for (size_t to = 0; to < entries.size(); ++to) {
        for (size_t from = 0; from < before.size(); ++from) {
          const double cost = costs[from] + StepCost(before[from], entries[to]);
          if (cost >= next_costs[to]) continue;
          next_costs[to] = cost;
          choices[to] = from;
        }
      }
      visits.push_back({stop});
      before = entries;
      costs = std::move(next_costs);
    }
    int entry = std::ranges::min_element(costs) - costs.begin();
    for (size_t i = visits.size(); i-- > 0;) {
      visits[i].entry = entry;
      entry = best_before[i][entry];
    }
    return visits;
  }

 private:
  struct Node {
    int previous = -1;
    int next = -1;
    int entry = 0;
    bool is_in = false;
    double rank = 0;  // It rises along the tour.
    Box box;
    std::vector<int> earlier;
    std::vector<int> neighbours;
  };
  // How a stop stood before it was changed. It followed -1 if it was out.
  struct Change {
    int stop = 0;
    int followed = -1;
    int entry = 0;
  };

  const Entry& EntryOf(int stop) const {
    return stop == start_ ? home_ : stops_[stop].entries[nodes_[stop].entry];
  }
  double CostTo(const Entry& from, int stop) const {
    return stop == end_ ? 0 : StepCost(from, EntryOf(stop));
  }
  double Detour(int previous, const Entry& entry, int next) const {
    const Entry& from = EntryOf(previous);
    return StepCost(from, entry) + CostTo(entry, next) - CostTo(from, next);
  }

  void Link(int stop, int previous, int entry) {
    Node& node = nodes_[stop];
    const int next = nodes_[previous].next;
    cost_ += Detour(previous, stops_[stop].entries[entry], next);
    node.previous = previous;
    node.next = next;
    node.entry = entry;
    node.is_in = true;
    nodes_[previous].next = nodes_[next].previous = stop;
    node.rank = (nodes_[previous].rank + nodes_[next].rank) / 2;
    if (node.rank > nodes_[previous].rank && node.rank < nodes_[next].rank) return;
    int rank = 0;
    for (int each = start_; each >= 0; each = nodes_[each].next) nodes_[each].rank = rank++;
  }

  void Unlink(int stop) {
    Node& node = nodes_[stop];
    cost_ -= Detour(node.previous, EntryOf(stop), node.next);
    nodes_[node.previous].next = node.next;
    nodes_[node.next].previous = node.previous;
    node.is_in = false;
  }

  void Remember(int stop) {
    const Node& node = nodes_[stop];
    changes_.push_back({stop, node.is_in ? node.previous : -1, node.entry});
  }

  void Undo() {
    for (size_t i = changes_.size(); i-- > 0;) {
      const auto [stop, followed, entry] = changes_[i];
      if (nodes_[stop].is_in) Unlink(stop);
      if (followed >= 0) Link(stop, followed, entry);
    }
  }

  // The first stop in the tour that must follow this one, also by way of stops that are out.
  int FirstAfter(int stop) const {
    int first = end_;
    for (int later : stops_[stop].later) {
      if (!nodes_[later].is_in) later = FirstAfter(later);
      if (nodes_[later].rank < nodes_[first].rank) first = later;
    }
    return first;
  }

  int LastBefore(int stop) const {
    int last = start_;
    for (int earlier : nodes_[stop].earlier) {
      if (!nodes_[earlier].is_in) earlier = LastBefore(earlier);
      if (nodes_[earlier].rank > nodes_[last].rank) last = earlier;
    }
    return last;
  }

  // The entry with the least detour between two stops, and that detour.
  std::pair<int, double> BestEntry(int previous, int stop, int next) const {
    const Entry& from = EntryOf(previous);
    const std::vector<Entry>& entries = stops_[stop].entries;
    std::pair<int, double> best{0, kInfinity};
    for (int i = 0; i < std::ssize(entries); ++i) {
      const double cost = StepCost(from, entries[i]) + CostTo(entries[i], next);
      if (cost < best.second) best = {i, cost};
    }
    return {best.first, best.second - CostTo(from, next)};
  }

  // Tries the places beside the stops that are `near`, and the first and last that are allowed.
  void InsertCheapest(int stop, std::span<const int> near, int last_before) {
    const int first_after = FirstAfter(stop);
    const Box& box = nodes_[stop].box;
    const auto distance = [&box](Point p) { return Length(box.Nearest(p) - p); };
    Change best{stop};
    double least = kInfinity;
    tried_.clear();
    const auto try_after = [&](int previous) {
      const double rank = nodes_[previous].rank;
      if (rank < nodes_[last_before].rank || rank >= nodes_[first_after].rank) return;
      if (std::ranges::find(tried_, previous) != tried_.end()) return;
      tried_.push_back(previous);
      const Entry& from = EntryOf(previous);
      const int next = nodes_[previous].next;
      const double onward = next == end_ ? 0 : distance(EntryOf(next).in);
      if (distance(from.out) + onward - CostTo(from, next) >= least) return;
      const auto [entry, detour] = BestEntry(previous, stop, next);
      if (detour >= least) return;
      least = detour;
      best = {stop, previous, entry};
    };
    try_after(nodes_[first_after].previous);
    try_after(last_before);
    for (const int other : near) {
      if (!nodes_[other].is_in) continue;
      try_after(other);
      try_after(nodes_[other].previous);
    }
    Remember(stop);
    Link(stop, best.followed, best.entry);
  }

  void ChooseEntry(int stop) {
    if (stop >= start_ || !nodes_[stop].is_in) return;
    const int previous = nodes_[stop].previous;
    const int entry = BestEntry(previous, stop, nodes_[stop].next).first;
    if (entry == nodes_[stop].entry) return;
    Remember(stop);
    Unlink(stop);
    Link(stop, previous, entry);
  }

  void ChooseEntriesAround(int stop) {
    ChooseEntry(nodes_[stop].previous);
    ChooseEntry(nodes_[stop].next);
  }

  // Those near a stop's middle, and if it is large, those near its entries.
  void FindNeighbours() {
    std::vector<Box> boxes;
    boxes.reserve(start_);
    for (int stop = 0; stop < start_; ++stop) boxes.push_back(nodes_[stop].box);
    const BoxIndex index(boxes);
    for (int stop = 0; stop < start_; ++stop) {
      std::vector<int>& near = nodes_[stop].neighbours;
      near = index.Nearest(boxes[stop].centre(), kNeighbours + 1);
      const std::vector<Entry>& entries = stops_[stop].entries;
      for (size_t i = 0; entries.size() > kNeighbours && i < entries.size(); i += 3) {
        for (const int other : index.Nearest(entries[i].in, 3)) {
          if (std::ranges::find(near, other) == near.end()) near.push_back(other);
        }
      }
    }
  }

  void Rebuild(int seed) {
    std::vector<int> removed;
    for (int strings = 1 + random_.Below(kMostStrings); strings > 0; --strings) {
      int stop = removed.empty() ? seed : random_.Pick(nodes_[seed].neighbours);
      if (!nodes_[stop].is_in) continue;
      const int length = 1 + random_.Below(kLongestString);
      for (int back = random_.Below(length); back > 0 && nodes_[stop].previous != start_; --back)
        stop = nodes_[stop].previous;
      for (int i = 0; i < length && stop != end_; ++i, stop = nodes_[stop].next) {
        Remember(stop);
        Unlink(stop);
        removed.push_back(stop);
      }
      ChooseEntry(nodes_[stop].previous);
      ChooseEntry(stop);
    }
    random_.Shuffle(removed);
    for (const int stop : removed) {
      InsertCheapest(stop, nodes_[stop].neighbours, LastBefore(stop));
      ChooseEntriesAround(stop);
    }
  }

  std::span<const Stop> stops_;
  const int start_;  // Also the number of stops.
  const int end_;
  const Entry home_;
  std::vector<Node> nodes_;
  double cost_ = 0;
  std::vector<Change> changes_;  // Since the round began.
  std::vector<int> tried_;
  Random random_{1};
};

}  // namespace

std::vector<Visit> ShortTour(std::span<const Stop> stops, Point start) {
  if (stops.empty()) return {};
  Tour tour(stops, start);
  tour.Build();
  tour.Improve();
  return tour.Visits();
}

}  // namespace nestd::cutting
