#include "core/planning/whole_shrinker.h"

#include <numeric>

#include "core/compaction/knob.h"
#include "core/planning/bounds.h"

namespace nestd {

bool WholeShrinker::Suits(const Plan& plan) {
  return CountPieces(plan) <= KNOB(WHOLE, kMostInWindow);
}

void WholeShrinker::Restart() {
  const Catalog& catalog = crew_.catalog();
  revision_ = referee_.revision();
  plan_ = referee_.best();
  std::vector<int> boards(plan_.boards.size());
  std::iota(boards.begin(), boards.end(), 0);
  window_ = WindowOnBoards(catalog, plan_, boards, true);
  Scene& scene = window_.scene;
  scene.least_end =
      std::max(scene.least_end, LeastRightEnd(catalog, plan_) + window_.offsets.back().x);
  best_end_ = scene.end();
  lanes_.clear();
  for (int lane = 0; lane < crew_.lanes(); ++lane) {
    lanes_.push_back(
        std::make_unique<Compactor>(scene, crew_.MakeSight(lane, false, false), random_.Bits()));
  }
}

void WholeShrinker::Steer() {
  const double progress = referee_.progress();
  is_finishing_ = is_finishing_ || progress >= KNOB(FINE_AT, 0.7);
  const double polish_at = KNOB(POLISH_AT, 0.88);
  for (int lane = 0; lane < crew_.lanes(); ++lane) {
    lanes_[lane]->SetSight(crew_.MakeSight(lane, is_finishing_, progress >= KNOB(TURN_AT, 0.3)));
    if (progress >= polish_at) {
      lanes_[lane]->Polish((progress - polish_at) / (1 - polish_at));
    } else {
      lanes_[lane]->Explore();
    }
  }
}

void WholeShrinker::Exchange() {
  const auto end = [](const std::unique_ptr<Compactor>& lane) { return lane->best().end(); };
  const Scene& best = (*std::ranges::min_element(lanes_, {}, end))->best();
  if (best.end() < best_end_) {
    best_end_ = best.end();
    Plan plan = plan_;
    Apply(window_, best, plan);
    referee_.Offer(std::move(plan));
    // Once a board is emptied or overtaken, the scene no longer has the right one last.
    const Plan& kept = referee_.best();
    const bool is_same_last =
        kept.boards.size() == plan_.boards.size() &&
        RightEnd(crew_.catalog(), kept.boards.back()) + window_.offsets.back().x >=
            best_end_ - crew_.catalog().tolerance();
    if (is_same_last) revision_ = referee_.revision();
  }
  if (referee_.progress() < KNOB(SHARE_AT, 0)) return;
  for (const auto& lane : lanes_) {
    if (end(lane) > best.end()) lane->Adopt(best);
  }
}

bool WholeShrinker::Work(int64_t moves) {
  for (int64_t spent = 0; spent < moves && referee_.Continue();) {
    if (referee_.best().boards.empty()) return false;
    if (revision_ != referee_.revision()) Restart();
    Steer();
    const int64_t steps = crew_.RunSlice(referee_.alarm(), [this](int lane) {
      lanes_[lane]->Step();
      return !lanes_[lane]->is_done();
    });
    spent += steps;
    referee_.stats().moves += steps;
    Exchange();
    const auto is_done = [](const std::unique_ptr<Compactor>& lane) { return lane->is_done(); };
    if (revision_ == referee_.revision() && std::ranges::all_of(lanes_, is_done)) return false;
  }
  return true;
}

}  // namespace nestd
