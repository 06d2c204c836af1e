#include "core/planning/sheets/breeder.h"

#include "core/igaa/igaa.h"
#include "core/planning/sheets/parallel_filler.h"

namespace nestd {
namespace {

constexpr double kSampleInSheets = 1.25;
constexpr size_t kMostGenes = 300;
constexpr double kBargainPower = 4;  // How strongly the sample favours a high price for the bulk.
constexpr double kMostTimeShare = 0.02;

// Nothing if it would be too large to breed.
std::vector<int> SampleCopies(const Catalog& catalog, const Stock& stock,
                              const std::vector<Ware>& wares, Random& random) {
  std::vector<double> odds;
  odds.reserve(wares.size());
  for (const Ware& ware : wares) {
    const double bargain = ware.price / catalog.parts()[ware.part].bulk;
    odds.push_back(ware.most * std::pow(bargain, kBargainPower) * random.Between(0.2, 1));
  }
  std::vector<int> copies(catalog.parts().size());
  size_t count = 0;
  for (double room = kSampleInSheets * stock.area; room > 0; ++count) {
    if (count == kMostGenes) return {};
    // The first to ring of clocks whose rates are the odds.
    int chosen = -1;
    double earliest = kInfinity;
    for (size_t i = 0; i < wares.size(); ++i) {
      if (copies[wares[i].part] >= wares[i].most || !(odds[i] > 0)) continue;
      const double time = -std::log1p(-random.Unit()) / odds[i];
      if (time >= earliest) continue;
      earliest = time;
      chosen = wares[i].part;
    }
    if (chosen < 0) break;
    ++copies[chosen];
    room -= catalog.parts()[chosen].bulk;
  }
  return count == 0 ? std::vector<int>() : copies;
}

}  // namespace

Plan Breeder::Breed(const std::vector<int>& copies, int generations,
                    Evaluator::Objective objective) {
  const Alarm alarm = monitor_.time().AlarmAfter(kMostTimeShare);
  const std::vector<Decoder> decoders = lanes_.MakeDecoders(alarm);
  Evaluator evaluator(decoders, lanes_.executor(), std::move(objective));
  const Chromosome genes = GenesFor(lanes_.catalog(), copies);
  Igaa igaa(lanes_.catalog(), genes, parameters_, random_.Bits(), evaluator);
  SearchStats& stats = monitor_.stats();
  for (int i = 0; i < generations && !alarm.Rang(); ++i, ++stats.generations) igaa.RunGeneration();
  stats.evaluations += evaluator.evaluations();
  stats.moves += evaluator.evaluations() * genes.size();
  return evaluator.best_plan();
}

PlanLayout Breeder::GreedySheet(int stock, const std::vector<Ware>& wares) {
  const Catalog& catalog = lanes_.catalog();
  std::vector<double> bargains(catalog.parts().size());
  for (const Ware& ware : wares) {
    bargains[ware.part] = ware.price / catalog.parts()[ware.part].bulk * random_.Between(0.9, 1);
  }
  std::vector<std::vector<Run>> orders(2, LargestFirst(catalog, wares));
  std::ranges::stable_sort(orders[1], {}, [&](const Run& run) { return -bargains[run.part]; });
  std::vector<PlanLayout> layouts(orders.size(), {stock});
  const Alarm alarm = monitor_.time().alarm();
  lanes_.ForEach(orders.size(), alarm, [&](int lane, int index) {
    lanes_.MakeDecoder(lane, alarm).Fill(layouts[index], orders[index]);
  });
  for (const PlanLayout& layout : layouts) monitor_.stats().moves += layout.items.size();
  return std::ranges::max(layouts, {},
                          [&](const auto& one) { return WorthOf(catalog, one, wares); });
}

PlanLayout Breeder::BreedSheet(int stock, const std::vector<Ware>& wares) {
  const Catalog& catalog = lanes_.catalog();
  PlanLayout greedy = GreedySheet(stock, wares);
  const double bar = WorthOf(catalog, greedy, wares);
  const int generations = monitor_.schedule().patterns.generations_per_sheet;
  const std::vector<int> sample = SampleCopies(catalog, catalog.stocks()[stock], wares, random_);
  if (generations == 0 || sample.empty() || !(bar > 0)) return greedy;

  const auto objective = [&](const Decoder& decoder, std::vector<Run> runs, Plan& plan) {
    decoder.Fill(plan.layouts.emplace_back(PlanLayout{stock}), runs);
    const double worth = WorthOf(catalog, plan.layouts[0], wares);
    return Score{{.cost = -worth}, worth / bar};
  };
  PlanLayout bred = Breed(sample, generations, objective).layouts[0];
  std::vector<Run> rest = LargestFirst(catalog, wares);
  for (const auto& [part, copies] : TallyOf(catalog, bred)) {
    std::ranges::find(rest, part, &Run::part)->count -= copies;
  }
  lanes_.MakeDecoder(0, monitor_.time().alarm()).Fill(bred, rest);
  return WorthOf(catalog, bred, wares) > bar ? bred : greedy;
}

}  // namespace nestd
