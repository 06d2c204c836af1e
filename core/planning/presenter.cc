#include "core/planning/presenter.h"

#include <functional>

#include "core/geometry/boolean.h"
#include "core/geometry/enclose.h"
#include "core/model/figures.h"

namespace nestd {
namespace {

// A remnant narrower than this share of the sheet's short side is scrap.
constexpr double kLeastRemnant = 1e-3;

}  // namespace

bool AddFillers(const Decoder& decoder, Plan& plan) {
  const Catalog& catalog = decoder.pairs().catalog();
  std::vector<int> room;
  for (const Kind& kind : catalog.kinds()) room.push_back(kind.required + kind.fillers);
  for (const Board& board : plan.boards) {
    for (const Piece& piece : board.pieces) --room[catalog[piece.orientation].part];
  }
  for (size_t part = 0; part < room.size(); ++part) {
    if (room[part] > catalog.kinds()[part].fillers) room[part] = 0;  // Required copies are missing.
  }
  std::vector<Run> runs = LargestFirst(catalog, room, true);
  for (Board& board : plan.boards) {
    if (runs.empty() || decoder.alarm().Rang()) break;
    decoder.Fill(board, runs, catalog.is_strip() ? RightEnd(catalog, board) : kInfinity);
  }
  return runs.empty() || !decoder.alarm().Rang();
}

std::vector<Shape> RemnantsOf(const Shape& sheet, double x) {
  const Box bounds = Bounds(sheet.outer);
  const double side = std::min(bounds.width(), bounds.height());
  if (bounds.high.x - x < kLeastRemnant * side) return {};

  const double tolerance = 1e-4 * side;
  const Box around = bounds.Grown(side);
  Polygon gone{{around.low, {x, around.low.y}, {x, around.high.y}, {around.low.x, around.high.y}}};
  for (const Contour& defect : sheet.holes) gone.push_back(Circumscribe(defect, tolerance));

  std::vector<Shape> remnants;
  for (const Polygon& piece : Difference({Inscribe(sheet.outer, tolerance)}, gone)) {
    if (Area(piece) >= kLeastRemnant * side * side / 2) remnants.push_back(ToShape(piece));
  }
  std::ranges::stable_sort(remnants, std::greater(), [](const Shape& s) { return Area(s); });
  return remnants;
}

Solution Present(const Catalog& catalog, const Plan& plan, bool was_cut_short) {
  const Problem& problem = catalog.problem();
  Solution solution;
  for (const Board& board : plan.boards) {
    Layout& layout = solution.layouts.emplace_back(Layout{catalog.stocks()[board.stock].sheet});
    if (layout.sheet != kStrip) layout.placements = problem.sheets[layout.sheet].fixed;
    for (const Piece& piece : board.pieces) layout.placements.push_back(catalog.ToPlacement(piece));
  }
  const std::vector<int> missing = MissingCopies(catalog, plan);
  for (size_t part = 0; part < missing.size(); ++part) {
    if (missing[part] == 0) continue;
    UnplacedReason reason = UnplacedReason::kStockUsedUp;
    if (was_cut_short || catalog.is_strip()) reason = UnplacedReason::kOutOfTime;
    if (catalog.kinds()[part].orientations.empty()) reason = UnplacedReason::kTooLarge;
    solution.unplaced.push_back({static_cast<int>(part), missing[part], reason});
  }
  FillFigures(problem, solution);
  if (!catalog.is_strip() && !solution.layouts.empty()) {
    Layout& last = solution.layouts.back();
    last.remnants = RemnantsOf(problem.sheets[last.sheet].shape, last.length);
  }
  return solution;
}

}  // namespace nestd
