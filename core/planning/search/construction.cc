#include "core/planning/search/construction.h"

#include "core/igaa/igaa.h"
#include "core/placement/box_layout.h"

namespace nestd {
namespace {

constexpr int kLeastSheetsInShare = 4;

// With very many shapes the decoder's time goes into tables, so each lane takes a share of the
// parts. Their last sheets are then decoded together.
Plan DecodeInShares(const Crew& crew, const std::vector<Run>& runs, const Alarm& alarm) {
  std::vector<Plan> shares(crew.lanes.count());
  crew.lanes.ForEach(shares.size(), alarm, [&](int lane, int index) {
    std::vector<Run> own;
    for (size_t i = index; i < runs.size(); i += shares.size()) own.push_back(runs[i]);
    shares[index] = crew.lanes.MakeDecoder(lane, alarm).Decode(std::move(own));
  });
  Plan plan;
  for (Plan& share : shares) {
    if (!share.layouts.empty() && !alarm.Rang()) share.layouts.pop_back();
    std::ranges::move(share.layouts, std::back_inserter(plan.layouts));
  }
  std::vector<Run> rest = LargestFirst(crew.catalog, MissingCopies(crew.catalog, plan), false);
  return crew.lanes.MakeDecoder(0, alarm).Extend(std::move(plan), std::move(rest));
}

}  // namespace

void OfferDecodings(const Crew& crew, int count, double share,
                    const std::function<Plan(const Decoder&, int)>& decode,
                    const std::function<void(const Plan&)>& on_plan) {
  std::vector<std::optional<Plan>> plans(count);
  const Alarm alarm = crew.alarm();
  crew.lanes.ForEach(count, crew.monitor.time().AlarmAfter(share), [&](int lane, int index) {
    plans[index] = decode(crew.lanes.MakeDecoder(lane, alarm), index);
  });
  for (std::optional<Plan>& plan : plans) {
    if (!plan) continue;
    if (on_plan) on_plan(*plan);
    crew.monitor.Offer(std::move(*plan), alarm.Rang());
  }
}

void OfferGreedyPlan(const Crew& crew) {
  const Catalog& catalog = crew.catalog;
  const std::vector<Run> runs = LargestFirst(catalog, MissingCopies(catalog, {}), false);
  const Alarm alarm = crew.alarm();
  const auto is_endless = [](const Stock& stock) {
    return stock.quantity == std::numeric_limits<int>::max();
  };
  const bool is_shared =
      crew.lanes.is_crowded() && std::ranges::all_of(catalog.stocks(), is_endless) &&
      CountSheets(crew.monitor.best()) >= kLeastSheetsInShare * crew.lanes.count();
  Plan plan =
      is_shared ? DecodeInShares(crew, runs, alarm) : crew.lanes.MakeDecoder(0, alarm).Decode(runs);
  const bool was_cut_short = alarm.Rang();
  if (was_cut_short) plan = CompleteWithBoxes(catalog, std::move(plan));
  crew.monitor.Offer(std::move(plan), was_cut_short);
}

void RunIgaa(const Crew& crew, const SolveOptions& options, int generations, const Alarm& alarm) {
  const std::vector<Decoder> decoders = crew.lanes.MakeDecoders(alarm);
  Evaluator evaluator(decoders, crew.lanes.executor());
  Igaa igaa(crew.catalog, options.igaa, options.seed, evaluator);
  for (int generation = 0;; ++generation) {
    crew.monitor.stats().evaluations = evaluator.evaluations();
    crew.monitor.stats().generations = generation;
    crew.monitor.Offer(evaluator.best_plan(), generation == 0 && alarm.Rang());
    if (!crew.monitor.Continue() || generation == generations || alarm.Rang()) return;
    igaa.RunGeneration();
  }
}

}  // namespace nestd
