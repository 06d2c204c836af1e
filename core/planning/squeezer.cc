#include "core/planning/squeezer.h"

#include "core/compaction/separator.h"
#include "core/planning/proposals.h"
#include "core/planning/window.h"

namespace nestd {
namespace {

constexpr Patience kPatience{.sweeps = 100, .strikes = 2};
constexpr int kShakes = 3;  // After giving up, before the proposal is dropped.
constexpr int kProposalsPerLane = 4;

}  // namespace

class Squeezer::Attempt {
 public:
  Attempt(Plan plan, Window window, const Sight& sight, uint64_t seed)
      : plan_(std::move(plan)),
        window_(std::move(window)),
        sight_(sight),
        random_(seed),
        separator_(sight, random_) {
    separator_.Start(window_.scene, sight, kPatience);
  }

  bool is_busy() const { return state_ == Separator::State::kBusy; }
  bool has_succeeded() const { return state_ == Separator::State::kSeparated; }

  void Step() {
    state_ = separator_.Step();
    if (state_ != Separator::State::kGaveUp || ++shakes_ > kShakes) return;
    Scene scene = separator_.best();
    SwapLargeParts(sight_.exact->catalog(), random_, scene);
    separator_.Start(scene, sight_, kPatience);
    state_ = Separator::State::kBusy;
  }

  Plan TakePlan() {
    Apply(window_, separator_.best(), plan_);
    return std::move(plan_);
  }

 private:
  Plan plan_;
  Window window_;
  Sight sight_;
  Random random_;
  Separator separator_;
  Separator::State state_ = Separator::State::kBusy;
  int shakes_ = 0;
};

void Squeezer::Accept(Plan plan) {
  const Catalog& catalog = crew_.catalog();
  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  const Alarm alarm = referee_.alarm();
  plan = crew_.MakeDecoder(0, alarm).Extend(std::move(plan), missing);
  if (!alarm.Rang()) referee_.Offer(std::move(plan));
}

std::unique_ptr<Squeezer::Attempt> Squeezer::Propose(int lane) {
  const Catalog& catalog = crew_.catalog();
  for (int i = 0; i < kProposalsPerLane; ++i) {
    std::optional<Proposal> proposal;
    if (random_.Chance(0.8)) proposal = ProposeInsertion(catalog, referee_.best(), random_);
    if (!proposal) {
      proposal =
          ProposeRestocking(crew_.MakeDecoder(0, referee_.alarm()), referee_.best(), random_);
    }
    if (!proposal) continue;
    if (proposal->guests.empty()) {
      Accept(std::move(proposal->plan));
      continue;
    }
    Window window = WindowOnBoards(catalog, proposal->plan, proposal->boards, false);
    Scene& scene = window.scene;
    const bool all_fit = std::ranges::all_of(proposal->guests, [&](int part) {
      Item guest{random_.Pick(catalog.kinds()[part].orientations)};
      if (!Scatter(catalog, scene.bins, random_, guest)) return false;
      scene.items.insert(scene.items.begin() + scene.movable++, guest);
      return true;
    });
    if (!all_fit) continue;
    const Sight sight = crew_.MakeSight(lane, false, random_.Chance(0.3));
    return std::make_unique<Attempt>(std::move(proposal->plan), std::move(window), sight,
                                     random_.Bits());
  }
  return nullptr;
}

bool Squeezer::Work(int64_t moves) {
  const int64_t until = referee_.stats().moves + moves;
  while (referee_.stats().moves < until && referee_.Continue()) {
    const int64_t revision = referee_.revision();
    std::vector<std::unique_ptr<Attempt>> attempts(crew_.lanes());
    for (int lane = 0; lane < crew_.lanes(); ++lane) attempts[lane] = Propose(lane);
    const auto is_busy = [](const auto& attempt) { return attempt && attempt->is_busy(); };
    const auto has_succeeded = [](const auto& attempt) {
      return attempt && attempt->has_succeeded();
    };
    if (std::ranges::none_of(attempts, is_busy)) return revision != referee_.revision();

    while (std::ranges::any_of(attempts, is_busy) &&
           std::ranges::none_of(attempts, has_succeeded) && referee_.Continue()) {
      referee_.stats().moves += crew_.RunSlice(referee_.alarm(), [&](int lane) {
        if (!is_busy(attempts[lane])) return false;
        attempts[lane]->Step();
        return true;
      });
    }
    for (const auto& attempt : attempts) {
      if (has_succeeded(attempt)) Accept(attempt->TakePlan());
    }
  }
  return true;
}

}  // namespace nestd
