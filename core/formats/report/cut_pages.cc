#include "core/formats/report/cut_pages.h"

#include <array>
#include <map>

#include "absl/strings/str_format.h"
#include "core/formats/report/cut_steps.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr char kCutColour[] = "#b3261e";

const char* SpeltTurn(int degrees) {
  static constexpr std::array kTurns{"", "↺ 90°", "180°", "↻ 90°"};
  return kTurns[(degrees / 90 % 4 + 4) % 4];
}

std::string SpeltYield(const Problem& problem, const CutYield& yield, const Measures& measures) {
  if (yield.kind == CutYield::Kind::kNothing) return "";
  if (yield.kind == CutYield::Kind::kScrap) return "Scrap";
  if (yield.kind == CutYield::Kind::kPiece) return absl::StrFormat("Piece %d", yield.index);
  const std::string size = measures.Size(Rectangle(yield.box));
  if (yield.kind == CutYield::Kind::kRemnant) return "<b>Remnant</b> " + size;
  return absl::StrFormat("<b>%s</b> (no. %d) %s", EscapeMarkup(problem.parts[yield.index].id),
                         yield.index + 1, size);
}

}  // namespace

std::string NumberedCuts(const SvgPainter& painter, const Layout& layout, double font,
                         const Box& view) {
  if (layout.cuts.empty()) return "";
  std::string lines;
  std::string badges;
  std::string numbers;
  std::multimap<double, Box> taken;  // By their middles' x.
  for (size_t i = 0; i < layout.cuts.size(); ++i) {
    const Point start = view.Nearest(layout.cuts[i].start);
    const Point end = view.Nearest(layout.cuts[i].end);
    Box reach;
    reach.Add(layout.cuts[i].start);
    reach.Add(layout.cuts[i].end);
    if (!reach.Grown(font / 2).Meets(view)) continue;
    absl::StrAppendFormat(&lines, "M%s %sL%s %s", painter.Number(start.x), painter.Number(-start.y),
                          painter.Number(end.x), painter.Number(-end.y));
    const Point half{font * (0.3 * std::to_string(i + 1).size() + 0.25), 0.55 * font};
    if (Length(end - start) < font) continue;
    // A part's own number is in its middle, so a cut's keeps off the middle of an edge.
    for (const double share : {0.3, 0.7, 0.5, 0.15, 0.85}) {
      const Point at = start + (end - start) * share;
      const Box box{at - half, at + half};
      if (std::any_of(taken.lower_bound(at.x - 4 * font), taken.upper_bound(at.x + 4 * font),
                      [&](const auto& entry) { return entry.second.Meets(box); })) {
        continue;
      }
      taken.emplace(at.x, box);
      absl::StrAppendFormat(&badges, R"(<rect x="%s" y="%s" width="%s" height="%s" rx="%s"/>)",
                            painter.Number(box.low.x), painter.Number(-box.high.y),
                            painter.Number(box.width()), painter.Number(box.height()),
                            painter.Number(half.y));
      absl::StrAppendFormat(&numbers, "<text x=\"%s\" y=\"%s\">%d</text>\n", painter.Number(at.x),
                            painter.Number(0.35 * font - at.y), i + 1);
      break;
    }
  }
  return absl::StrFormat(
      R"(<g class="cuts" stroke="%1$s" stroke-width="%2$s"><path d="%3$s"/><g fill="#fff">%4$s</g>)"
      R"(<g fill="%1$s" stroke="none" text-anchor="middle" font-size="%5$s">%6$s</g></g>)",
      kCutColour, painter.Number(font / 10), lines, badges, painter.Number(font), numbers);
}

std::string CutTable(const Problem& problem, const Layout& layout, const Measures& measures) {
  if (layout.cuts.empty()) return "";
  const Measure length = measures.Length(2);
  std::string out = absl::StrFormat(
      "<table class=\"cuts\"><thead><tr><th>Cut</th><th class=\"text\">Take</th><th>Turn</th>"
      "<th>%s</th><th>%s</th><th class=\"text\">Behind the blade</th>"
      "<th class=\"text\">In front</th></tr></thead>\n",
      length.Heading("Gauge"), length.Heading("Length of cut"));
  const std::vector<CutStep> steps = StepsOf(problem, layout);
  for (size_t i = 0; i < steps.size(); ++i) {
    const ShearCut& cut = layout.cuts[i];
    // The piece in hand needs no name.
    const bool is_taken = i == 0 || layout.cuts[i - 1].piece != cut.piece;
    const std::string take = absl::StrFormat(
        "%s, %s", i == 0 ? "The sheet (piece 0)" : absl::StrFormat("Piece %d", cut.piece),
        measures.Size(Rectangle(steps[i].piece)));
    std::string gauge;
    AppendNumber(cut.gauge, length.decimals, gauge);
    std::string cut_length;
    AppendNumber(Length(cut.end - cut.start), length.decimals, cut_length);
    absl::StrAppendFormat(&out,
                          "<tr><td>%d</td><td class=\"text\">%s</td><td>%s</td><td><b>%s</b></td>"
                          "<td>%s</td><td class=\"text\">%s</td><td class=\"text\">%s</td></tr>\n",
                          i + 1, is_taken ? take : "", SpeltTurn(cut.turn), gauge, cut_length,
                          SpeltYield(problem, steps[i].behind, measures),
                          SpeltYield(problem, steps[i].front, measures));
  }
  return out + "</table>\n";
}

std::string GuillotineNote(const Problem& problem, const LengthUnit& unit) {
  if (!problem.guillotine) return "";
  const auto& [stages, trims, max_cut_length] = *problem.guillotine;
  std::string out = absl::StrFormat("<p>Cut from edge to edge with a blade %g %s wide",
                                    problem.spacing, unit.symbol);
  if (stages > 0) absl::StrAppendFormat(&out, " · at most %s", Counted(stages, "stage"));
  if (max_cut_length > 0) absl::StrAppendFormat(&out, " · longest cut %g", max_cut_length);
  if (trims.left + trims.right + trims.bottom + trims.top > 0) {
    absl::StrAppendFormat(&out, " · trims left %g, right %g, bottom %g, top %g", trims.left,
                          trims.right, trims.bottom, trims.top);
  }
  return out +
         "<br>Lay each sheet with its left side, as it is drawn, against the back gauge. What "
         "falls "
         "behind the blade takes the cut's number. Turn a piece from how its last cut left it, as "
         "seen from above.</p>\n";
}

}  // namespace nestd::formats
