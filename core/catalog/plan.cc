#include "core/catalog/plan.h"

namespace nestd {
namespace {

int Compare(double a, double b) {
  const double slack = 1e-9 * std::max(std::abs(a), std::abs(b));
  return a < b - slack ? -1 : (a > b + slack ? 1 : 0);
}

double UsedLength(const Catalog& catalog, const Board& board) {
  const double left = catalog.stocks()[board.stock].bounds.low.x;
  return RightEnd(catalog, board) + catalog.problem().margin - left;
}

}  // namespace

bool IsBetter(const Merit& a, const Merit& b) {
  for (size_t rank = 0; rank < a.missing_area.size(); ++rank) {
    if (const int order = Compare(a.missing_area[rank], b.missing_area[rank])) return order < 0;
  }
  if (const int order = Compare(a.cost, b.cost)) return order < 0;
  return Compare(a.length, b.length) < 0;
}

double RightEnd(const Catalog& catalog, const Board& board) {
  const Stock& stock = catalog.stocks()[board.stock];
  double end = stock.usable.low.x;
  for (const std::vector<Piece>* pieces : {&board.pieces, &stock.fixed}) {
    for (const Piece& p : *pieces) end = std::max(end, p.at.x + catalog[p.orientation].box.high.x);
  }
  return end;
}

double PartArea(const Catalog& catalog, const Board& board) {
  double area = 0;
  for (const std::vector<Piece>* pieces : {&board.pieces, &catalog.stocks()[board.stock].fixed}) {
    for (const Piece& piece : *pieces) area += catalog.KindOf(piece.orientation).area;
  }
  return area;
}

std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan) {
  std::vector<int> missing;
  missing.reserve(catalog.kinds().size());
  for (const Kind& kind : catalog.kinds()) missing.push_back(kind.required);
  for (const Board& board : plan.boards) {
    for (const Piece& piece : board.pieces) {
      int& count = missing[catalog[piece.orientation].part];
      count = std::max(0, count - 1);
    }
  }
  return missing;
}

std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan) {
  std::vector<int> spare;
  spare.reserve(catalog.stocks().size());
  for (const Stock& stock : catalog.stocks()) spare.push_back(stock.quantity);
  for (const Board& board : plan.boards) --spare[board.stock];
  return spare;
}

int CountPieces(const Plan& plan) {
  size_t count = 0;
  for (const Board& board : plan.boards) count += board.pieces.size();
  return count;
}

Merit Appraise(const Catalog& catalog, const Plan& plan) {
  Merit merit{std::vector<double>(catalog.ranks())};
  const std::vector<int> missing = MissingCopies(catalog, plan);
  double lost = 0;
  for (size_t part = 0; part < missing.size(); ++part) {
    const Kind& kind = catalog.kinds()[part];
    merit.missing_area[kind.rank] += missing[part] * kind.area;
    if (!kind.orientations.empty()) lost += missing[part] * kind.area;
  }
  merit.places_all_that_fit = lost == 0;
  if (plan.boards.empty()) return merit;

  double placed = 0;
  double stock_area = 0;
  for (const Board& board : plan.boards) {
    placed += PartArea(catalog, board);
    stock_area += catalog.stocks()[board.stock].area;
    merit.cost += catalog.stocks()[board.stock].cost;
  }
  const Stock& last = catalog.stocks()[plan.boards.back().stock];
  merit.length = UsedLength(catalog, plan.boards.back());
  if (catalog.is_strip()) {
    merit.utilization = placed / (merit.length * last.bounds.height());
    merit.fitness = merit.utilization;
  } else {
    merit.utilization = placed / stock_area;
    double best_price = kInfinity;
    for (const Stock& stock : catalog.stocks()) {
      best_price = std::min(best_price, stock.cost / stock.area);
    }
    const double unused = last.cost * (1 - merit.length / last.bounds.width());
    merit.fitness = placed * best_price / (merit.cost - unused);
  }
  if (lost > 0) merit.fitness = 0.5 * placed / (placed + lost) * std::min(1.0, merit.fitness);
  return merit;
}

void Tidy(const Catalog& catalog, Plan& plan) {
  std::vector<Board>& boards = plan.boards;
  std::erase_if(boards, [&](const Board& board) {
    return board.pieces.empty() && catalog.stocks()[board.stock].fixed.empty();
  });
  if (boards.size() < 2) return;
  // Among equals the present last stays last.
  size_t shortest = boards.size() - 1;
  double least = UsedLength(catalog, boards.back());
  for (size_t i = 0; i + 1 < boards.size(); ++i) {
    if (const double length = UsedLength(catalog, boards[i]); Compare(length, least) < 0) {
      least = length;
      shortest = i;
    }
  }
  std::rotate(boards.begin() + shortest, boards.begin() + shortest + 1, boards.end());
}

}  // namespace nestd
