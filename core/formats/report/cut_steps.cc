#include "core/formats/report/cut_steps.h"

#include <array>

#include "absl/strings/str_cat.h"
#include "core/formats/text/csv.h"
#include "core/formats/text/strings.h"
#include "core/model/placed_boxes.h"
#include "core/shearing/pieces.h"

namespace nestd::formats {
namespace {

constexpr std::string_view kCutHeadings =
    ",pattern,stage,piece,turn,gauge_side,gauge,length,behind,behind_id,front,front_id";

std::string YieldCells(const Problem& problem, const CutYield& yield) {
  switch (yield.kind) {
    case CutYield::Kind::kNothing:
      return ",,";
    case CutYield::Kind::kScrap:
      return ",scrap,";
    case CutYield::Kind::kRemnant:
      return ",remnant,";
    case CutYield::Kind::kPart:
      return ",part," + CsvCell(problem.parts[yield.index].id);
    case CutYield::Kind::kPiece:
      return absl::StrCat(",piece,", yield.index);
  }
  return "";
}

}  // namespace

std::vector<CutStep> StepsOf(const Problem& problem, const Layout& layout) {
  if (layout.cuts.empty()) return {};
  const std::vector<CutPieces> pieces =
      PiecesOf(Bounds(problem.sheets[layout.sheet].shape.outer), layout.cuts, problem.spacing);
  PlacedBoxes boxes(problem);
  std::vector<Point> remnants;
  remnants.reserve(layout.remnants.size());
  for (const Shape& remnant : layout.remnants) remnants.push_back(Bounds(remnant.outer).centre());

  // From the last cut back, so that it is known which pieces are cut again.
  std::vector<bool> is_cut_later(pieces.size() + 1);
  std::vector<CutStep> steps(pieces.size());
  for (size_t i = pieces.size(); i-- > 0;) {
    const ShearCut& cut = layout.cuts[i];
    const auto yield = [&](const Box& box, int number) -> CutYield {
      using enum CutYield::Kind;
      if (box.empty()) return {};
      if (is_cut_later[number]) return {kPiece, number, box};
      for (const int index : cut.placements) {
        const Placement& placement = layout.placements[index];
        if (box.Contains(boxes.Of(placement).centre())) return {kPart, placement.part, box};
      }
      const bool is_kept =
          std::ranges::any_of(remnants, [&](Point at) { return box.Contains(at); });
      return {is_kept ? kRemnant : kScrap, 0, box};
    };
    steps[i] = {pieces[i].whole, yield(pieces[i].behind, i + 1), yield(pieces[i].front, cut.piece)};
    is_cut_later[cut.piece] = true;
  }
  return steps;
}

std::string CutHeadings(const Problem& problem) {
  return std::string(problem.guillotine ? kCutHeadings : "");
}

std::string NoCutCells(const Problem& problem) {
  std::string cells(problem.guillotine ? std::ranges::count(kCutHeadings, ',') : 0, ',');
  return cells;
}

std::string CutCells(const Problem& problem, int pattern, const ShearCut& cut,
                     const CutStep& step) {
  static constexpr std::array kSides{"left", "bottom", "right", "top"};
  std::string cells = absl::StrCat(",", pattern, ",", cut.stage, ",", cut.piece, ",", cut.turn, ",",
                                   kSides[static_cast<int>(cut.gauge_side)]);
  for (const double length : {cut.gauge, Length(cut.end - cut.start)}) {
    cells += ',';
    AppendNumber(length, 6, cells);
  }
  return cells + YieldCells(problem, step.behind) + YieldCells(problem, step.front);
}

}  // namespace nestd::formats
