#include "core/shearing/pieces.h"

#include <functional>

#include "core/model/least_remnant.h"
#include "core/shearing/bands.h"

namespace nestd {

CutPieces Divide(const Box& piece, PieceSide gauge_side, double gauge, double blade) {
  const int axis = AxisOf(gauge_side);
  CutPieces pieces{piece, piece, piece};
  if (gauge_side == PieceSide::kLeft || gauge_side == PieceSide::kBottom) {
    Along(pieces.behind.high, axis) = Along(piece.low, axis) + gauge;
    Along(pieces.front.low, axis) = Along(piece.low, axis) + gauge + blade;
  } else {
    Along(pieces.behind.low, axis) = Along(piece.high, axis) - gauge;
    Along(pieces.front.high, axis) = Along(piece.high, axis) - gauge - blade;
  }
  if (Extent(pieces.front, axis) <= 1e-9 * gauge) pieces.front = {};
  return pieces;
}

std::vector<CutPieces> PiecesOf(const Box& sheet, std::span<const ShearCut> cuts, double blade) {
  std::vector<Box> by_number{sheet};
  std::vector<CutPieces> made;
  made.reserve(cuts.size());
  for (const ShearCut& cut : cuts) {
    made.push_back(Divide(by_number[cut.piece], cut.gauge_side, cut.gauge, blade));
    by_number[cut.piece] = made.back().front;
    by_number.push_back(made.back().behind);
  }
  return made;
}

std::vector<Box> OffcutsOf(const Problem& problem, const Box& sheet, std::span<const Box> parts,
                           std::span<const ShearCut> cuts) {
  if (cuts.empty()) return {};
  const std::vector<CutPieces> made = PiecesOf(sheet, cuts, problem.spacing);
  std::vector<Box> left(cuts.size() + 1);
  for (size_t i = 0; i < cuts.size(); ++i) {
    const auto unless_part = [&](const Box& piece) {
      const auto is_it = [&](int part) { return piece.Contains(parts[part].centre()); };
      return std::ranges::any_of(cuts[i].placements, is_it) ? Box() : piece;
    };
    left[cuts[i].piece] = unless_part(made[i].front);
    left[i + 1] = unless_part(made[i].behind);
  }
  const LeastRemnant least(problem, sheet);
  const Box sound = WithinTrims(problem.guillotine.value_or(Guillotine()), sheet);
  std::erase_if(left, [&](const Box& piece) {
    return piece.empty() || !least.IsMetBy(piece) || !sound.Contains(piece.centre());
  });
  std::ranges::stable_sort(left, std::greater(),
                           [](const Box& piece) { return piece.width() * piece.height(); });
  return left;
}

Box WithinTrims(const Guillotine& guillotine, const Box& sheet) {
  const auto [left, right, bottom, top] = guillotine.trims;
  return {sheet.low + Point{left, bottom}, sheet.high - Point{right, top}};
}

}  // namespace nestd
