#include "core/planning/coil/coil_search.h"

#include <tuple>

#include "core/model/ranking.h"
#include "core/planning/coil/repeat_search.h"
#include "core/planning/search/rounds.h"

namespace nestd {
namespace {

constexpr double kShareOfTrial = 0.35;  // Of the budget that is left.

// Of each part, in a list of blanks or placements.
template <typename Copy>
std::vector<int> CopiesIn(const Problem& problem, const std::vector<Copy>& list) {
  std::vector<int> copies(problem.parts.size());
  for (const Copy& copy : list) {
    if (copy.part >= 0 && copy.part < std::ssize(copies)) ++copies[copy.part];
  }
  return copies;
}

std::vector<int> CopiesIn(const Problem& problem, const Solution& solution) {
  return solution.layouts.empty() ? std::vector<int>(problem.parts.size())
                                  : CopiesIn(problem, solution.layouts[0].placements);
}

// For copies that may not all fit the longest pitch. It puts them in the order in which they are
// wanted, and finds by halving how many of the first make a repeat.
class ShortCoilSearch {
 public:
  ShortCoilSearch(const Assignment& assignment, const LoneBlanks& lone, const Budget& budget,
                  Listener& listener)
      : assignment_(assignment),
        problem_(assignment.problem),
        lone_(lone),
        rounds_(budget, listener),
        options_(assignment.options),
        best_(Unstarted(problem_)) {}

  Outcome Search(const std::vector<int>& wanted, const std::vector<int>& boxed) {
    Try(boxed, 1, Depth::kRough);
    if (options_.warm_start) {
      std::vector<int> earlier = CopiesIn(problem_, *options_.warm_start);
      for (size_t part = 0; part < wanted.size(); ++part)
        earlier[part] = std::min(earlier[part], wanted[part]);
      Try(earlier, 1, Depth::kRough);
    }
    const std::vector<Entry> queue = Queue(wanted);
    size_t least = std::ranges::find(queue, false, &Entry::is_placed) - queue.begin();
    size_t most = MostByArea(queue);
    for (size_t size = most; least < most && !rounds_.LimitMet(); size = (least + most + 1) / 2) {
      const std::vector<Entry> first(queue.begin(), queue.begin() + size);
      if (Try(CopiesIn(problem_, first), kShareOfTrial, assignment_.depth)) {
        least = size;
      } else {
        most = size - 1;
      }
    }
    options_.warm_start = best_;
    if (!rounds_.LimitMet()) Try(CopiesIn(problem_, best_), 1, assignment_.depth);
    return {std::move(best_), rounds_.LimitMet().value_or(reason_), rounds_.stats()};
  }

 private:
  // One copy.
  struct Entry {
    int part = 0;
    bool is_placed = false;
    double area = 0;
  };

  // Within a priority, those that have a place so far, and then the smallest.
  std::vector<Entry> Queue(const std::vector<int>& wanted) const {
    const std::vector<int> placed = CopiesIn(problem_, best_);
    std::vector<Entry> queue;
    for (int part = 0; part < std::ssize(wanted); ++part) {
      const double area = Area(problem_.parts[part].shape);
      for (int copy = 0; copy < wanted[part]; ++copy)
        queue.push_back({part, copy < placed[part], area});
    }
    std::ranges::stable_sort(queue, std::greater(), [&](const Entry& entry) {
      return std::tuple(problem_.parts[entry.part].priority, entry.is_placed, -entry.area);
    });
    return queue;
  }

  size_t MostByArea(const std::vector<Entry>& queue) const {
    double room = lone_.widest().most_pitch * lone_.widest().most_height() * (1 + 1e-6);
    size_t count = 0;
    for (; count < queue.size() && queue[count].area <= room; ++count) room -= queue[count].area;
    return count;
  }

  // Whether those copies make a repeat.
  bool Try(const std::vector<int>& copies, double share, Depth depth) {
    bool has_layout = false;
    const auto search = [&](const Budget& budget, Listener& listener) {
      return SearchRepeat(assignment_.For(problem_, options_, depth), lone_, copies, budget,
                          listener);
    };
    reason_ = *rounds_.Run(share, search, [&](const Solution& found) {
      has_layout = !found.layouts.empty();
      const bool is_news = IsWorse(best_, found, problem_);
      const bool is_same = CopiesIn(problem_, found) == CopiesIn(problem_, best_);
      // The last solution of a search has its comparisons too.
      if (is_news || (is_same && !IsWorse(found, best_, problem_))) best_ = found;
      if (is_news) rounds_.Show(best_);
    });
    return has_layout;
  }

  const Assignment& assignment_;
  const Problem& problem_;
  const LoneBlanks& lone_;
  Rounds rounds_;
  SolveOptions options_;
  Solution best_;
  StopReason reason_ = StopReason::kStalled;
};

}  // namespace

bool IsSwept(const Problem& problem) {
  int copies = 0;
  for (const Part& part : problem.parts) copies += part.quantity;
  return problem.coil && copies <= kMostSwept;
}

absl::StatusOr<Outcome> SearchCoil(const Assignment& assignment, const Budget& budget,
                                   Listener& listener) {
  const Problem& problem = assignment.problem;
  const Blanks blanks(problem);
  const LoneBlanks lone(blanks, budget, assignment.executor);
  std::vector<int> wanted;
  wanted.reserve(problem.parts.size());
  for (int part = 0; part < std::ssize(problem.parts); ++part)
    wanted.push_back(lone.Misfit(part) ? 0 : problem.parts[part].quantity);
  const std::vector<int> boxed = CopiesIn(problem, lone.InBoxes(wanted, lone.widest()).blanks);
  if (boxed == wanted) return SearchRepeat(assignment, lone, wanted, budget, listener);
  return ShortCoilSearch(assignment, lone, budget, listener).Search(wanted, boxed);
}

}  // namespace nestd
