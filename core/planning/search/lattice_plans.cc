#include "core/planning/search/lattice_plans.h"

#include "core/placement/bottom_left.h"
#include "core/placement/lattice.h"
#include "core/planning/search/construction.h"

namespace nestd {
namespace {

constexpr int kLeastCopies = 12;
constexpr size_t kMostBlocks = 64;
constexpr int kLeastTrials = 30;
constexpr double kFloodingSize = 0.12;  // Of the largest part.

// One part's copies, laid as a lattice.
struct Block {
  int part = 0;
  std::vector<Lattice> lattices;
  double density = 0;  // Of the best, rim included.
};

// One way to use the blocks.
struct Recipe {
  size_t lattice = 0;     // Which of each part's lattices.
  double spared_end = 0;  // In part sizes: the end of each block that is left to the decoder.
  double spared_rim = 0;  // Likewise, along the top.
  bool floods = false;    // Larger parts go first, and the lattices run on around them.
};

// The start of a stock that is about long enough for so many copies.
Box RoomFor(const Catalog& catalog, int part, int copies, Box room, double slack) {
  const PreparedPart& prepared = catalog.parts()[part];
  const Box& reach = catalog[prepared.orientations[0]].reach;
  const double side = std::sqrt(prepared.area) + catalog.problem().spacing;
  const double area = slack > 1 ? reach.width() * reach.height() : side * side;
  const double length = slack * copies * area / room.height() + reach.width() + reach.height();
  room.high.x = std::min(room.high.x, room.low.x + length);
  return room;
}

std::vector<Block> FindBlocks(const Crew& crew, const Stock& stock, double all_trials,
                              const Alarm& alarm) {
  const Catalog& catalog = crew.catalog;
  const auto bulk = [&](int part) {
    return catalog.parts()[part].required * catalog.parts()[part].area;
  };
  std::vector<Block> blocks;
  double total = 0;
  for (size_t part = 0; part < catalog.parts().size(); ++part) {
    const PreparedPart& prepared = catalog.parts()[part];
    if (prepared.orientations.empty()) continue;
    total += bulk(part);
    // A block must be a few parts deep, or it is all ends.
    const double depth = bulk(part) / stock.usable.height() / prepared.size;
    if (prepared.required >= kLeastCopies && depth >= 2.5)
      blocks.push_back({static_cast<int>(part)});
  }
  std::ranges::stable_sort(blocks, {}, [&](const Block& p) { return -bulk(p.part); });
  blocks.resize(std::min(blocks.size(), kMostBlocks));

  crew.lanes.ForEach(blocks.size(), alarm, [&](int lane, int index) {
    Block& block = blocks[index];
    const PreparedPart& prepared = catalog.parts()[block.part];
    const Box room = RoomFor(catalog, block.part, prepared.required, stock.usable, 1);
    const int trials = std::max<int>(kLeastTrials, all_trials * bulk(block.part) / total);
    block.lattices = FindLattices(crew.lanes.Pairs(lane), block.part, room, trials, alarm);
    if (block.lattices.empty()) return;
    block.density = LayLattice(catalog, block.lattices[0], room).size() * prepared.area /
                    (room.width() * room.height());
  });
  std::erase_if(blocks, [](const Block& block) { return block.lattices.empty(); });
  return blocks;
}

// Lays one part's copies right of what the layout already has.
void LayBlock(const Decoder& decoder, const Lattice& lattice, const Recipe& recipe, Run& run,
              PlanLayout& layout) {
  const Catalog& catalog = decoder.pairs().catalog();
  const Stock& stock = catalog.stocks()[layout.stock];
  const double size = catalog.parts()[run.part].size;
  Box room = stock.usable;
  if (!layout.items.empty()) room.low.x = RightEnd(catalog, layout) + catalog.widest_gap();
  room.high.y -= recipe.spared_rim * size;
  if (room.empty() || room.height() <= 0) return;
  room = RoomFor(catalog, run.part, run.count, room, stock.is_plain() ? 2 : 8);

  std::vector<Item> items = LayLattice(catalog, lattice, room);
  if (!stock.is_plain()) {
    BottomLeftPlacer placer(decoder.pairs(), layout, decoder.alarm());
    std::erase_if(items, [&](const Item& item) { return !placer.IsFree(item); });
  }
  items.resize(std::min<size_t>(items.size(), run.count));
  if (items.empty()) return;
  const auto right = [&](const Item& p) { return p.at.x + catalog[p.orientation].box.high.x; };
  const double end = right(items.back()) - recipe.spared_end * size;
  std::erase_if(items, [&](const Item& item) { return right(item) > end; });
  layout.items.insert(layout.items.end(), items.begin(), items.end());
  run.count -= items.size();
}

// Lays each block's copies wherever the parts before them leave room, one block after another.
void Flood(const Decoder& decoder, const std::vector<Block>& blocks, PlanLayout& layout,
           std::vector<Run>& runs) {
  const Catalog& catalog = decoder.pairs().catalog();
  const auto block_of = [&](const Run& run) {
    return std::ranges::find(blocks, run.part, &Block::part);
  };
  const auto first =
      std::ranges::find_if(runs, [&](const Run& run) { return block_of(run) != blocks.end(); });
  std::vector<Run> larger(runs.begin(), first);
  runs.erase(runs.begin(), first);
  decoder.Fill(layout, larger);
  PlanLayout islands = layout;
  BottomLeftPlacer placer(decoder.pairs(), islands, decoder.alarm());
  Box room = catalog.stocks()[layout.stock].usable;
  for (Run& run : runs) {
    if (block_of(run) == blocks.end() || room.empty() || decoder.alarm().Rang()) continue;
    Box own = RoomFor(catalog, run.part, run.count, room, 2);
    own.high.x = Min(room.high.x, own.width() + Max(room.low.x, RightEnd(catalog, islands)));
    const double left = room.low.x;
    for (const Item& item : LayLattice(catalog, block_of(run)->lattices[0], own)) {
      if (run.count == 0 || !placer.IsFree(item)) continue;
      layout.items.push_back(item);
      --run.count;
      room.low.x = Max(left, catalog.ReachOf(item).high.x + catalog.widest_gap() / 2);
    }
  }
  runs.insert(runs.begin(), larger.begin(), larger.end());
}

Plan DecodeWithBlocks(const Decoder& decoder, const std::vector<Block>& blocks,
                      const Recipe& recipe) {
  const Catalog& catalog = decoder.pairs().catalog();
  const auto primer = [&](PlanLayout& layout, std::vector<Run>& runs) {
    if (recipe.floods) {
      Flood(decoder, blocks, layout, runs);
      return;
    }
    for (Run& run : runs) {
      const auto block = std::ranges::find(blocks, run.part, &Block::part);
      if (block == blocks.end()) {
        // On sheets, larger parts go first, and those with a lattice fill in around them.
        if (catalog.is_strip()) continue;
        return;
      }
      const size_t choice = std::min(recipe.lattice, block->lattices.size() - 1);
      LayBlock(decoder, block->lattices[choice], recipe, run, layout);
      if (!catalog.is_strip()) return;
    }
  };
  const std::vector<int> copies = MissingCopies(catalog, {});
  return decoder.Decode(LargestFirst(catalog, copies, false), {}, primer);
}

bool IsMixed(const Catalog& catalog) {
  return std::ranges::count_if(catalog.parts(),
                               [](const PreparedPart& part) { return part.required > 0; }) > 2;
}

std::vector<Recipe> RecipesFor(const Catalog& catalog, const std::vector<Block>& blocks) {
  if (IsMixed(catalog)) return {Recipe()};
  std::vector<Recipe> recipes;
  for (const double spared_end : {0.0, 0.5, 1.5, 3.0}) {
    for (size_t lattice = 0; lattice < blocks[0].lattices.size(); ++lattice) {
      recipes.push_back({lattice, spared_end});
    }
  }
  if (!catalog.is_strip()) {
    for (const double spared_rim : {0.7, 1.4, 2.1}) recipes.push_back({.spared_rim = spared_rim});
  }
  return recipes;
}

}  // namespace

void OfferLatticePlans(const Crew& crew, bool only_pure) {
  const Catalog& catalog = crew.catalog;
  if (crew.monitor.best().layouts.empty() || (only_pure && crew.lanes.is_crowded())) return;
  const Stock& stock = catalog.stocks()[crew.monitor.best().layouts[0].stock];
  const Schedule::Construction& schedule = crew.schedule().construction;
  std::vector<Block> blocks = FindBlocks(crew, stock, kLatticeTrials,
                                         crew.monitor.time().AlarmAfter(schedule.lattices_share));
  const double largest = std::ranges::max(catalog.parts(), {}, &PreparedPart::size).size;
  const auto is_tiny = [&](const Block& block) {
    return catalog.parts()[block.part].size < kFloodingSize * largest;
  };
  if (blocks.size() > 1) {
    // In a mixed order a block must be about as dense as the mix that it is taken out of.
    // Tiny parts are not held to that, as they cannot match the density of large ones.
    const double bar = 0.97 * crew.monitor.score().utilization;
    std::erase_if(blocks,
                  [&](const Block& block) { return block.density < bar && !is_tiny(block); });
  }
  if (blocks.empty()) return;

  std::vector<Recipe> recipes;
  if (!only_pure || !IsMixed(catalog)) recipes = RecipesFor(catalog, blocks);
  if (std::ranges::all_of(blocks, is_tiny)) recipes.insert(recipes.begin(), {.floods = true});
  OfferDecodings(crew, recipes.size(), schedule.lattices_share,
                 [&](const Decoder& decoder, int index) {
                   return DecodeWithBlocks(decoder, blocks, recipes[index]);
                 });
}

}  // namespace nestd
