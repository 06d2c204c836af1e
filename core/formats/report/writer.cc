// The printable report. It has no script and loads nothing, and its content security policy says
// so, which is a second guard behind the escaping of users' text.

#include "core/formats/report/writer.h"

#include <map>

#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/overlay.h"
#include "core/formats/svg/painter.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/geometry/polygon.h"

namespace nestd::formats {
namespace {

constexpr char kStyle[] = R"(
*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{font:14px/1.45 system-ui,Helvetica,Arial,sans-serif;color:#1d2733;background:#fff;
max-width:1080px;margin:0 auto;padding:32px 24px;overflow-wrap:anywhere}
h1{font-size:26px;margin:0}h2{font-size:18px;margin:32px 0 8px;break-after:avoid}
p{margin:4px 0 10px;color:#566273}
dl{display:grid;grid-template-columns:repeat(auto-fit,minmax(105px,1fr));gap:10px;margin:20px 0}
dl div{border:1px solid #d5dbe3;border-radius:8px;padding:10px 12px}
dt{color:#566273;font-size:12px}dd{margin:0;font-size:20px;font-weight:600}
table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{padding:5px 8px;border-bottom:1px solid #e3e7ed;text-align:right;white-space:nowrap}
th{font-size:12px;color:#566273;border-color:#b5bfcc}tr{break-inside:avoid}
.text{text-align:left;white-space:normal}td svg{display:block;width:64px;height:36px}
.pattern{break-inside:avoid}.pattern>svg{display:block;width:100%;max-height:150mm}
.left-over{border-left:4px solid #c8452f;background:#fdf3f1;padding:1px 16px 12px}
.left-over h2{margin-top:12px}
ul{list-style:none;padding:0;margin:10px 0;columns:15em}
li b{display:inline-block;min-width:2em;border-radius:4px;text-align:center;margin:1px 4px 1px 0}
@page{margin:14mm}@media print{body{padding:0;font-size:11px}dd{font-size:16px}}
)";

struct PartFacts {
  double cut_length = 0;
  int pierces = 0;
  int placed = 0;
  Point number_at;
  double room = 0;  // The distance from `number_at` to the nearest edge.
};

struct Pattern {
  const Layout* layout;
  std::vector<int> sheets;  // From 1.
};

// Finds, on a grid, the spot deepest inside the part.
void FindRoom(const Shape& shape, PartFacts& facts) {
  const Box box = Bounds(shape.outer);
  const double tolerance = Length(box.high - box.low) / 200;
  Polygon rings{Flatten(shape.outer, tolerance)};
  size_t points = rings[0].size();
  for (const Contour& hole : shape.holes) {
    points += rings.emplace_back(Flatten(hole, tolerance)).size();
  }
  const int cells = std::clamp(std::sqrt(2e5 / points), 3.0, 21.0);
  double best = 0;
  for (int i = 0; i < cells * cells; ++i) {
    const int row = i / cells;
    const Point p = box.low + Point{box.width() * (i % cells + 0.5) / cells,
                                    box.height() * (row + 0.5) / cells};
    const double room = DepthIn(rings, p);
    const double score = room / (1 + 1e-3 * Length(p - box.centre()) / tolerance);
    if (!(score > best)) continue;
    best = score;
    facts.room = room;
    facts.number_at = p;
  }
}

std::string Size(const Contour& contour) {
  const Box box = Bounds(contour);
  std::string text;
  const int decimals = std::max(box.width(), box.height()) < 10 ? 3 : 1;
  AppendNumber(box.width(), decimals, text);
  text += " × ";
  AppendNumber(box.height(), decimals, text);
  return text;
}

std::string Metres(double millimetres) { return absl::StrFormat("%.2f m", millimetres / 1e3); }

// "1–4, 7".
std::string Ranges(const std::vector<int>& numbers) {
  std::string text;
  for (size_t i = 0; i < numbers.size(); ++i) {
    const size_t first = i;
    while (i + 1 < numbers.size() && numbers[i + 1] == numbers[i] + 1) ++i;
    absl::StrAppendFormat(&text, "%s%d", first == 0 ? "" : ", ", numbers[first]);
    if (i > first) absl::StrAppendFormat(&text, "–%d", numbers[i]);
  }
  return text;
}

const char* Explain(UnplacedReason reason) {
  switch (reason) {
    case UnplacedReason::kTooLarge:
      return "Too large for the stock at every allowed rotation";
    case UnplacedReason::kStockUsedUp:
      return "The stock is used up";
    case UnplacedReason::kOutOfTime:
      return "The time ran out";
  }
  return "";
}

class ReportWriter {
 public:
  ReportWriter(const Problem& problem, const Solution& solution)
      : problem_(problem), solution_(solution), painter_(problem) {
    for (const Part& part : problem.parts) {
      PartFacts& facts = facts_.emplace_back();
      facts.cut_length = Perimeter(part.shape.outer);
      for (const Contour& hole : part.shape.holes) facts.cut_length += Perimeter(hole);
      facts.pierces = 1 + part.shape.holes.size();
      for (const Mark& mark : part.marks) {
        if (!mark.cut || mark.path.points.empty()) continue;
        facts.cut_length += LengthOf({mark.path.points, mark.closed});
        ++facts.pierces;
      }
      FindRoom(part.shape, facts);
    }
    std::map<int, size_t> known;
    for (size_t i = 0; i < solution.layouts.size(); ++i) {
      const Layout& layout = solution.layouts[i];
      for (const Placement& placement : layout.placements) ++facts_[placement.part].placed;
      const size_t index = layout.pattern > 0
                               ? known.emplace(layout.pattern, patterns_.size()).first->second
                               : patterns_.size();
      if (index == patterns_.size()) patterns_.push_back({&layout, {}});
      patterns_[index].sheets.push_back(i + 1);
    }
  }

  std::string Write(const std::string& title) {
    Summary();
    LeftOver();
    for (size_t i = 0; i < patterns_.size(); ++i) PatternSection(patterns_[i], i);
    Remnants();
    PartList();
    return absl::StrFormat(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>%1$s</title>\n<style>%2$s</style>\n</head>\n<body>\n"
        "<svg width=\"0\" height=\"0\" style=\"position:absolute\" "
        "aria-hidden=\"true\">%3$s</svg>\n"
        "<h1>%1$s</h1>\n%4$s</body>\n</html>\n",
        EscapeMarkup(title.empty() ? "Nesting report" : title), kStyle, painter_.Definitions(),
        out_);
  }

 private:
  template <typename... Args>
  void Add(const absl::FormatSpec<Args...>& format, const Args&... args) {
    absl::StrAppendFormat(&out_, format, args...);
  }

  std::string Name(int part) const { return EscapeMarkup(problem_.parts[part].id); }

  std::string ViewBox(const Box& box) const {
    return absl::StrFormat("viewBox=\"%s %s %s %s\"", painter_.Number(box.low.x),
                           painter_.Number(-box.high.y), painter_.Number(box.width()),
                           painter_.Number(box.height()));
  }

  void Summary() {
    int64_t placed = 0;
    int64_t pierces = 0;
    int64_t left_over = 0;
    double cut_length = 0;
    for (const PartFacts& facts : facts_) {
      placed += facts.placed;
      pierces += int64_t{facts.placed} * facts.pierces;
      cut_length += facts.placed * facts.cut_length;
    }
    for (const Unplaced& unplaced : solution_.unplaced) left_over += unplaced.quantity;
    Add("<p>Spacing %g mm · margin %g mm</p>\n<dl>\n", problem_.spacing, problem_.margin);
    const auto figure = [&](const char* name, const std::string& value) {
      Add("<div><dt>%s</dt><dd>%s</dd></div>\n", name, value);
    };
    if (!problem_.strip_width && solution_.net_utilization > 0) {
      figure("Net utilization", absl::StrFormat("%.1f%%", 100 * solution_.net_utilization));
    }
    figure("Utilization", absl::StrFormat("%.1f%%", 100 * solution_.utilization));
    if (problem_.strip_width) {
      figure("Strip length", Metres(patterns_.empty() ? 0 : patterns_[0].layout->length));
    } else {
      figure("Sheets", std::to_string(solution_.layouts.size()));
      if (solution_.least_sheets > 0) figure("Lower bound", std::to_string(solution_.least_sheets));
      figure("Patterns", std::to_string(patterns_.size()));
    }
    const auto priced = [](const Sheet& sheet) { return sheet.cost > 0; };
    if (std::any_of(problem_.sheets.begin(), problem_.sheets.end(), priced)) {
      figure("Stock cost", absl::StrFormat("%.2f", solution_.cost));
    }
    figure("Parts placed", std::to_string(placed));
    figure("Left over", std::to_string(left_over));
    figure("Cut length", Metres(cut_length));
    figure("Pierces", std::to_string(pierces));
    Add("</dl>\n");
  }

  void LeftOver() {
    if (solution_.unplaced.empty()) return;
    Add("<section class=\"left-over\"><h2>Left over</h2>\n<table><thead><tr><th class=\"text\">Part"
        "</th><th>Quantity</th><th class=\"text\">Why</th></tr></thead>\n");
    for (const Unplaced& unplaced : solution_.unplaced) {
      Add("<tr><td class=\"text\">%s</td><td>%d</td><td class=\"text\">%s</td></tr>\n",
          Name(unplaced.part), unplaced.quantity, Explain(unplaced.reason));
    }
    Add("</table></section>\n");
  }

  void PatternSection(const Pattern& pattern, size_t index) {
    const Layout& layout = *pattern.layout;
    std::map<int, int> counts;
    double cut_length = 0;
    int64_t pierces = 0;
    for (const Placement& placement : layout.placements) {
      ++counts[placement.part];
      cut_length += facts_[placement.part].cut_length;
      pierces += facts_[placement.part].pierces;
    }
    Add("<section class=\"pattern\">");
    if (layout.sheet == kStrip) {
      Add("<h2>Strip</h2>\n<p>");
    } else {
      const std::string& id = problem_.sheets[layout.sheet].id;
      Add("<h2>Pattern %d · cut %s</h2>\n<p>Sheet%s %s · %s%s",
          layout.pattern > 0 ? layout.pattern : static_cast<int>(index + 1),
          pattern.sheets.size() == 1 ? "once" : Counted(pattern.sheets.size(), "time"),
          pattern.sheets.size() == 1 ? "" : "s", Ranges(pattern.sheets), EscapeMarkup(id),
          id.empty() ? "" : " · ");
    }
    const Contour stock = StockOf(problem_, layout).outer;
    Add("%s mm · %.1f%% used · %s · %s of cut · %s</p>\n", Size(stock), 100 * layout.utilization,
        Counted(layout.placements.size(), "part"), Metres(cut_length), Counted(pierces, "pierce"));
    Picture(layout, Bounds(stock));
    Add("<ul>\n");
    for (const auto& [part, count] : counts) {
      Add("<li><b style=\"background:%s\">%d</b>%d × %s</li>\n", ColourOfPart(part), part + 1,
          count, Name(part));
    }
    Add("</ul></section>\n");
  }

  // Parts carry their numbers where these can be read, since a print may have no colour.
  void Picture(const Layout& layout, const Box& box) {
    const double span = std::max(box.width(), 1.8 * box.height());
    Add("<svg role=\"img\" aria-label=\"Layout\" preserveAspectRatio=\"xMinYMid\" %s>\n%s"
        "<g text-anchor=\"middle\" fill=\"#1d2733\">\n",
        ViewBox(box.Grown(span / 500)), painter_.Sheet(layout, span / 1800));
    for (const auto& [part, pose] : layout.placements) {
      const double size = std::min(1.5 * facts_[part].room, span / 70);
      if (size < span / 180) continue;
      const Point at = Transform(pose)(facts_[part].number_at);
      Add("<text x=\"%s\" y=\"%s\" font-size=\"%s\">%d</text>\n", painter_.Number(at.x),
          painter_.Number(0.35 * size - at.y), painter_.Number(size), part + 1);
    }
    Add("</g></svg>\n");
  }

  void Remnants() {
    if (problem_.strip_width) return;
    Add("<h2>Remnant</h2>\n");
    const size_t before = out_.size();
    for (size_t i = 0; i < solution_.layouts.size(); ++i) {
      for (const Shape& remnant : solution_.layouts[i].remnants) {
        Add("<p>Sheet %d leaves %s mm, %.3f m².</p>\n", i + 1, Size(remnant.outer),
            Area(remnant) / 1e6);
      }
    }
    if (out_.size() == before) Add("<p>None.</p>\n");
  }

  void PartList() {
    Add("<h2>Parts</h2>\n<table><thead><tr><th>No.</th><th></th><th class=\"text\">Part</th>"
        "<th>Size, mm</th><th>Area, cm²</th><th>Cut, mm</th><th>Pierces</th><th>Ordered</th>"
        "<th>Placed</th></tr></thead>\n");
    for (size_t i = 0; i < problem_.parts.size(); ++i) {
      const Part& part = problem_.parts[i];
      const Box box = Bounds(part.shape.outer);
      const double pixel = std::max(box.width() / 64, box.height() / 36);
      Add("<tr><td>%d</td><td><svg aria-hidden=\"true\" %s stroke-width=\"%s\">%s</svg></td>"
          "<td class=\"text\">%s</td><td>%s</td><td>%.1f</td><td>%.0f</td><td>%d</td><td>%d</td>"
          "<td>%d</td></tr>\n",
          i + 1, ViewBox(box.Moved(-box.centre()).Grown(pixel)), painter_.Number(pixel / 2),
          painter_.LonePart(i), Name(i), Size(part.shape.outer), Area(part.shape) / 100,
          facts_[i].cut_length, facts_[i].pierces, part.quantity, facts_[i].placed);
    }
    Add("</table>\n");
  }

  const Problem& problem_;
  const Solution& solution_;
  SvgPainter painter_;
  std::vector<PartFacts> facts_;
  std::vector<Pattern> patterns_;
  std::string out_;
};

}  // namespace

std::string WriteReport(const Problem& problem, const Solution& solution,
                        const ExportOptions& options) {
  return ReportWriter(problem, solution).Write(options.title);
}

}  // namespace nestd::formats
