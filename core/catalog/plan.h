// A solution in the search's own terms, and how two of them rank.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"

namespace nestd {

// One sheet or the strip. The stock's fixed parts are implied.
struct Board {
  int stock = 0;
  std::vector<Piece> pieces;
};

struct Plan {
  std::vector<Board> boards;
};

struct Merit {
  std::vector<double> missing_area;  // Of required copies, by rank of priority.
  double cost = 0;
  double length = 0;  // Used on the last board.
  // As in the result, but for any fillers.
  double utilization = 0;
  // From 0 to 1, and in the same order but for priorities: the parts' area over the stock used,
  // the last board counting only as far as it is used. On a strip, the utilization.
  double fitness = 0;
  bool places_all_that_fit = false;
};

// By missing parts, then cost, then length. Differences of rounding count as none.
bool IsBetter(const Merit& a, const Merit& b);

Merit Appraise(const Catalog& catalog, const Plan& plan);

// The largest x that any part reaches, the fixed ones included.
double RightEnd(const Catalog& catalog, const Board& board);
double PartArea(const Catalog& catalog, const Board& board);
// For each part, the required copies that the plan lacks.
std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan);
// For each stock, how many more sheets may be used.
std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan);
int CountPieces(const Plan& plan);

// Drops empty boards, and puts last the one that uses the least length.
void Tidy(const Catalog& catalog, Plan& plan);

}  // namespace nestd
