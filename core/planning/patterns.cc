#include "core/planning/patterns.h"

#include "core/igaa/packer.h"
#include "core/planning/lattice.h"

namespace nestd {
namespace {

constexpr int kLeastCopies = 12;
constexpr size_t kMostPatternedParts = 64;
constexpr int kTrials = 2400;  // Shared among the parts by their area.
constexpr int kLeastTrials = 30;
constexpr double kTimeShare = 0.4;

struct Pattern {
  int part = 0;
  std::vector<Lattice> lattices;
  double density = 0;  // Of the best, rim included.
};

// One way to use the patterns.
struct Recipe {
  size_t lattice = 0;     // Which of each part's lattices.
  double spared_end = 0;  // In part sizes: the end of each block that is left to the decoder.
  double spared_rim = 0;  // Likewise, along the top.
  double least_size = 0;  // Smaller parts are better used to fill gaps.
};

// The start of a stock that is about long enough for so many copies.
Box RoomFor(const Catalog& catalog, int part, int copies, Box room, double slack) {
  const Kind& kind = catalog.kinds()[part];
  const Box& reach = catalog[kind.orientations[0]].reach;
  const double side = std::sqrt(kind.area) + catalog.problem().spacing;
  const double area = slack > 1 ? reach.width() * reach.height() : side * side;
  const double length = slack * copies * area / room.height() + reach.width() + reach.height();
  room.high.x = std::min(room.high.x, room.low.x + length);
  return room;
}

std::vector<Pattern> FindPatterns(Crew& crew, const Stock& stock, const Alarm& alarm) {
  const Catalog& catalog = crew.catalog();
  const auto bulk = [&](int part) {
    return catalog.kinds()[part].required * catalog.kinds()[part].area;
  };
  std::vector<Pattern> patterns;
  double total = 0;
  for (size_t part = 0; part < catalog.kinds().size(); ++part) {
    const Kind& kind = catalog.kinds()[part];
    if (kind.orientations.empty()) continue;
    total += bulk(part);
    // A block must be a few parts deep, or it is all ends.
    const double depth = bulk(part) / stock.usable.height() / kind.size;
    if (kind.required >= kLeastCopies && depth >= 2.5) patterns.push_back({static_cast<int>(part)});
  }
  std::ranges::stable_sort(patterns, {}, [&](const Pattern& p) { return -bulk(p.part); });
  patterns.resize(std::min(patterns.size(), kMostPatternedParts));

  crew.ForEach(patterns.size(), alarm, [&](int lane, int index) {
    Pattern& pattern = patterns[index];
    const Kind& kind = catalog.kinds()[pattern.part];
    const Box room = RoomFor(catalog, pattern.part, kind.required, stock.usable, 1);
    const int trials = std::max<int>(kLeastTrials, kTrials * bulk(pattern.part) / total);
    pattern.lattices = FindLattices(crew.Pairs(lane), pattern.part, room, trials, alarm);
    if (pattern.lattices.empty()) return;
    pattern.density = LayLattice(catalog, pattern.lattices[0], room).size() * kind.area /
                      (room.width() * room.height());
  });
  std::erase_if(patterns, [](const Pattern& pattern) { return pattern.lattices.empty(); });
  return patterns;
}

// Lays one part's copies right of what the board already has.
void LayBlock(PairTable& pairs, const Lattice& lattice, const Recipe& recipe, Run& run,
              Board& board) {
  const Catalog& catalog = pairs.catalog();
  const Stock& stock = catalog.stocks()[board.stock];
  const double size = catalog.kinds()[run.part].size;
  Box room = stock.usable;
  if (!board.pieces.empty()) room.low.x = RightEnd(catalog, board) + catalog.problem().spacing;
  room.high.y -= recipe.spared_rim * size;
  if (room.empty() || room.height() <= 0) return;
  room = RoomFor(catalog, run.part, run.count, room, stock.is_plain() ? 2 : 8);

  std::vector<Piece> pieces = LayLattice(catalog, lattice, room);
  if (!stock.is_plain()) {
    Packer packer(pairs, board);
    std::erase_if(pieces, [&](const Piece& piece) { return !packer.IsFree(piece); });
  }
  pieces.resize(std::min<size_t>(pieces.size(), run.count));
  if (pieces.empty()) return;
  const auto right = [&](const Piece& p) { return p.at.x + catalog[p.orientation].box.high.x; };
  const double end = right(pieces.back()) - recipe.spared_end * size;
  std::erase_if(pieces, [&](const Piece& piece) { return right(piece) > end; });
  board.pieces.insert(board.pieces.end(), pieces.begin(), pieces.end());
  run.count -= pieces.size();
}

Plan Cook(const Decoder& decoder, const std::vector<Pattern>& patterns, const Recipe& recipe) {
  const Catalog& catalog = decoder.pairs().catalog();
  const auto primer = [&](Board& board, std::vector<Run>& runs) {
    for (Run& run : runs) {
      const auto pattern = std::ranges::find(patterns, run.part, &Pattern::part);
      if (pattern == patterns.end() || catalog.kinds()[run.part].size < recipe.least_size) {
        // On sheets, larger parts go first, and the patterned ones fill in around them.
        if (catalog.is_strip()) continue;
        return;
      }
      const size_t choice = std::min(recipe.lattice, pattern->lattices.size() - 1);
      LayBlock(decoder.pairs(), pattern->lattices[choice], recipe, run, board);
      if (!catalog.is_strip()) return;
    }
  };
  const std::vector<int> copies = MissingCopies(catalog, {});
  return decoder.Decode(LargestFirst(catalog, copies, false), {}, primer);
}

std::vector<Recipe> RecipesFor(const Catalog& catalog, const std::vector<Pattern>& patterns) {
  const auto is_needed = [](const Kind& kind) { return kind.required > 0; };
  if (std::ranges::count_if(catalog.kinds(), is_needed) > 2) {
    double size = 0;
    for (const Kind& kind : catalog.kinds()) size = std::max(size, is_needed(kind) ? kind.size : 0);
    return {{.least_size = size / 2}, {.least_size = size / 4}, {}};
  }
  std::vector<Recipe> recipes;
  for (const double spared_end : {0.0, 0.5, 1.5, 3.0}) {
    for (size_t lattice = 0; lattice < patterns[0].lattices.size(); ++lattice) {
      recipes.push_back({lattice, spared_end});
    }
  }
  if (!catalog.is_strip()) {
    for (const double spared_rim : {0.7, 1.4, 2.1}) recipes.push_back({.spared_rim = spared_rim});
  }
  return recipes;
}

}  // namespace

void OfferPatterns(Crew& crew, Referee& referee) {
  const Catalog& catalog = crew.catalog();
  if (referee.best().boards.empty()) return;
  const Stock& stock = catalog.stocks()[referee.best().boards[0].stock];
  std::vector<Pattern> patterns = FindPatterns(crew, stock, referee.AlarmAfter(kTimeShare));
  if (patterns.size() > 1) {
    // In a mixed order a block must be about as dense as the mix that it is taken out of.
    const double bar = 0.97 * referee.merit().utilization;
    std::erase_if(patterns, [bar](const Pattern& pattern) { return pattern.density < bar; });
  }
  if (patterns.empty()) return;

  const std::vector<Recipe> recipes = RecipesFor(catalog, patterns);
  std::vector<std::optional<Plan>> plans(recipes.size());
  const Alarm alarm = referee.alarm();
  crew.ForEach(recipes.size(), referee.AlarmAfter(kTimeShare), [&](int lane, int index) {
    plans[index] = Cook(crew.MakeDecoder(lane, alarm), patterns, recipes[index]);
  });
  for (std::optional<Plan>& plan : plans) {
    if (plan) referee.Offer(std::move(*plan), alarm.Rang());
  }
}

}  // namespace nestd
