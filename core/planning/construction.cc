#include "core/planning/construction.h"

#include "core/igaa/igaa.h"
#include "core/igaa/packer.h"
#include "core/planning/box_layout.h"

namespace nestd {
namespace {

constexpr size_t kMostPreferredStocks = 6;

}  // namespace

void FitToIrregularStock(Catalog& catalog, PairTable& pairs, const Alarm& alarm) {
  const auto fits = [&](int orientation) {
    for (const bool with_edges : {false, true}) {
      for (size_t index = 0; index < catalog.stocks().size(); ++index) {
        const Stock& stock = catalog.stocks()[index];
        if (stock.edges.empty() == with_edges) continue;
        if (catalog.InnerFit(orientation, stock.usable).empty()) continue;
        // Where fixed parts are in the way, a part is short of stock rather than too large.
        if (!with_edges || !stock.fixed.empty() || alarm.Rang()) return true;
        Board board{static_cast<int>(index)};
        if (Packer(pairs, board).Leftmost(orientation)) return true;
      }
    }
    return false;
  };
  for (size_t part = 0; part < catalog.kinds().size(); ++part) {
    const Kind& kind = catalog.kinds()[part];
    if (std::ranges::any_of(kind.orientations, fits)) continue;
    catalog.RuleOut(part);
    const auto found = std::ranges::find_if(kind.wheel, fits);
    if (found != kind.wheel.end()) catalog.Promote(*found);
  }
}

void OfferGreedyPlans(Crew& crew, Referee& referee) {
  const Catalog& catalog = crew.catalog();
  const std::vector<Run> runs = LargestFirst(catalog, MissingCopies(catalog, {}), false);
  const Alarm alarm = referee.alarm();
  Plan plan = crew.MakeDecoder(0, alarm).Decode(runs);
  const bool was_cut_short = alarm.Rang();
  if (was_cut_short) plan = CompleteWithBoxes(catalog, std::move(plan));
  referee.Offer(std::move(plan), was_cut_short);
  if (catalog.stocks().size() < 2 || !referee.Continue()) return;

  const size_t stride = (catalog.stocks().size() - 1) / kMostPreferredStocks + 1;
  std::vector<std::optional<Plan>> plans((catalog.stocks().size() + stride - 1) / stride);
  const size_t copies = CountPieces(referee.best());
  crew.ForEach(plans.size(), referee.AlarmAfter(0.3), [&](int lane, int index) {
    const std::vector<int> opening(copies, index * stride);
    plans[index] = crew.MakeDecoder(lane, alarm).Decode(runs, opening);
  });
  for (std::optional<Plan>& other : plans) {
    if (other) referee.Offer(std::move(*other), alarm.Rang());
  }
}

void RunIgaa(Crew& crew, Referee& referee, const SolveOptions& options, int generations,
             const Alarm& alarm) {
  std::vector<Decoder> decoders;
  decoders.reserve(crew.lanes());
  for (int lane = 0; lane < crew.lanes(); ++lane) decoders.push_back(crew.MakeDecoder(lane, alarm));
  Evaluator evaluator(decoders, crew.executor());
  Igaa igaa(crew.catalog(), options.igaa, options.seed, evaluator);
  for (int generation = 0;; ++generation) {
    referee.stats().evaluations = evaluator.evaluations();
    referee.stats().generations = generation;
    referee.Offer(evaluator.best_plan(), generation == 0 && alarm.Rang());
    if (!referee.Continue() || generation == generations || alarm.Rang()) return;
    igaa.RunGeneration();
  }
}

}  // namespace nestd
