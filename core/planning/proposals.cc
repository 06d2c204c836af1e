#include "core/planning/proposals.h"

#include <numeric>

#include "core/planning/window.h"

namespace nestd {
namespace {

constexpr size_t kPiecesToJoin = kMostInWindow * 3 / 4;
constexpr int kTradesSampled = 300;
constexpr int kMostTraded = 3;
// How much denser than the densest board a trade may have to be packed.
constexpr double kHope = 1.12;

// Adds random boards to `boards` while the pieces on them all are few.
void AddCompany(const Plan& plan, Random& random, std::vector<int>& boards) {
  std::vector<int> others(plan.boards.size());
  std::iota(others.begin(), others.end(), 0);
  random.Shuffle(others);
  size_t pieces = 0;
  for (const int board : boards) pieces += plan.boards[board].pieces.size();
  for (const int board : others) {
    if (std::ranges::find(boards, board) != boards.end()) continue;
    pieces += plan.boards[board].pieces.size() + 1;
    if (pieces > (boards.empty() ? kMostInWindow : kPiecesToJoin)) return;
    boards.push_back(board);
  }
}

bool HasAreaFor(const Catalog& catalog, const Proposal& proposal) {
  double room = 0;
  size_t pieces = proposal.guests.size();
  for (const int index : proposal.boards) {
    const Board& board = proposal.plan.boards[index];
    room += catalog.stocks()[board.stock].area * (1 + 1e-6) - PartArea(catalog, board);
    pieces += board.pieces.size();
  }
  for (const int part : proposal.guests) room -= catalog.kinds()[part].area;
  return room >= 0 && pieces <= kMostInWindow;
}

struct Trade {
  std::vector<int> boards_out;
  std::vector<int> stocks_in;
  double area_change = -kInfinity;
};

// Nothing unless it saves money.
std::optional<Trade> RandomTrade(const Catalog& catalog, const Plan& plan, std::vector<int> spare,
                                 Random& random) {
  Trade trade{.area_change = 0};
  double saving = 0;
  for (int i = random.Below(kMostTraded); i >= 0; --i) {
    const int count = plan.boards.size();
    const int board = random.Chance(0.4) ? count - 1 : random.Below(count);
    const Stock& stock = catalog.stocks()[plan.boards[board].stock];
    if (!stock.fixed.empty() || std::ranges::count(trade.boards_out, board) > 0) continue;
    trade.boards_out.push_back(board);
    ++spare[plan.boards[board].stock];
    saving += stock.cost * (1 - 1e-9);
    trade.area_change -= stock.area;
  }
  for (int i = random.Below(kMostTraded + 1); i > 0; --i) {
    const int index = random.Below(spare.size());
    if (spare[index]-- <= 0) continue;
    trade.stocks_in.push_back(index);
    saving -= catalog.stocks()[index].cost;
    trade.area_change += catalog.stocks()[index].area;
  }
  return saving > 0 ? std::optional(trade) : std::nullopt;
}

// One of the trades that leave most area, if any leaves enough.
std::optional<Trade> ChooseTrade(const Catalog& catalog, const Plan& plan, Random& random) {
  double stock_area = 0;
  double part_area = 0;
  double density = 0;
  for (const Board& board : plan.boards) {
    const Stock& stock = catalog.stocks()[board.stock];
    const double used = (RightEnd(catalog, board) - stock.bounds.low.x) / stock.bounds.width();
    stock_area += stock.area;
    part_area += PartArea(catalog, board);
    density = std::max(density, PartArea(catalog, board) / (stock.area * used));
  }
  const double least_area = part_area / std::min(1 + 1e-6, density * kHope);
  const std::vector<int> spare = SpareSheets(catalog, plan);
  std::optional<Trade> best;
  // A small sample now and then keeps one hopeless trade from being chosen every time.
  for (int found = 0, wanted = 1 << random.Below(6), i = 0; i < kTradesSampled && found < wanted;
       ++i) {
    std::optional<Trade> trade = RandomTrade(catalog, plan, spare, random);
    if (!trade || stock_area + trade->area_change < least_area) continue;
    ++found;
    if (!best || trade->area_change > best->area_change) best = std::move(trade);
  }
  return best;
}

}  // namespace

std::optional<Proposal> ProposeInsertion(const Catalog& catalog, const Plan& plan, Random& random) {
  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  if (missing.empty() || catalog.is_strip()) return std::nullopt;
  // Mostly the smallest of the highest priority, which is the likeliest to fit.
  size_t pick = 0;
  const auto rank = [&](size_t i) { return catalog.kinds()[missing[i].part].rank; };
  while (pick + 1 < missing.size() && rank(pick + 1) == rank(0)) ++pick;
  if (random.Chance(0.5)) pick = random.Below(random.Chance(0.7) ? pick + 1 : missing.size());
  const Kind& guest = catalog.kinds()[missing[pick].part];

  Proposal proposal{plan, {missing[pick].part}};
  AddCompany(plan, random, proposal.boards);
  if (proposal.boards.empty()) return std::nullopt;
  for (const int board : proposal.boards) {
    std::erase_if(proposal.plan.boards[board].pieces, [&](const Piece& piece) {
      return catalog.KindOf(piece.orientation).rank > guest.rank;
    });
  }
  std::vector<Piece>& pieces = proposal.plan.boards[proposal.boards[0]].pieces;
  if (!pieces.empty() && random.Chance(0.5)) {
    const auto victim = pieces.begin() + random.Below(pieces.size());
    const Kind& kind = catalog.KindOf(victim->orientation);
    if (kind.rank == guest.rank && kind.area < guest.area) pieces.erase(victim);
  }
  return HasAreaFor(catalog, proposal) ? std::optional(proposal) : std::nullopt;
}

std::optional<Proposal> ProposeRestocking(const Decoder& decoder, const Plan& plan,
                                          Random& random) {
  const Catalog& catalog = decoder.pairs().catalog();
  if (catalog.is_strip() || plan.boards.empty()) return std::nullopt;
  const std::optional<Trade> trade = ChooseTrade(catalog, plan, random);
  if (!trade) return std::nullopt;

  Proposal proposal;
  std::vector<Board>& boards = proposal.plan.boards;
  for (const int stock : trade->stocks_in) {
    proposal.boards.push_back(boards.size());
    boards.push_back({stock});
  }
  std::vector<int> homeless(catalog.kinds().size());
  for (size_t i = 0; i < plan.boards.size(); ++i) {
    if (std::ranges::count(trade->boards_out, i) == 0) {
      if (i + 1 == plan.boards.size()) proposal.boards.push_back(boards.size());
      boards.push_back(plan.boards[i]);
      continue;
    }
    for (const Piece& piece : plan.boards[i].pieces) ++homeless[catalog[piece.orientation].part];
  }
  AddCompany(proposal.plan, random, proposal.boards);
  std::vector<Run> runs = LargestFirst(catalog, homeless, false);
  for (const int board : proposal.boards) decoder.Fill(boards[board], runs);
  for (const Run& run : runs) proposal.guests.insert(proposal.guests.end(), run.count, run.part);
  if (proposal.guests.empty() || HasAreaFor(catalog, proposal)) return proposal;
  return std::nullopt;
}

}  // namespace nestd
