#include "core/planning/search/construction.h"

#include "core/igaa/igaa.h"
#include "core/placement/box_layout.h"

namespace nestd {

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
  Plan plan = crew.MakeDecoder().Decode(runs);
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
