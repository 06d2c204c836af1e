#include "core/formats/labels/writer.h"

#include <map>

#include "core/formats/labels/barcode.h"
#include "core/formats/labels/paper.h"
#include "core/formats/svg/painter.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

// A label is at least this many ems long and high, which fixes the size of its type.
constexpr Point kEmsOfLabel{22, 11.8};
// In ems, as in the style sheet.
constexpr double kLabelPadding = 1;
constexpr double kBarcodeSide = 5.4;
constexpr double kColumnGap = 1;
// Two dots of a thermal printer at 203 dpi, in millimetres.
constexpr double kSmallestModule = 0.25;

// It is all black on white, since label printers have no grey. A roll's label is a little higher
// than its section, and Chromium 150 prints it blank unless the centring is `safe`.
constexpr char kLabelStyle[] = R"(
*{box-sizing:border-box;margin:0}
body{font-family:Helvetica,Arial,sans-serif;line-height:1.22;color:#000;background:#fff}
section{display:grid;place-content:center;place-content:safe center;overflow:hidden;break-after:page}
section:last-child{break-after:auto}
article{display:grid;grid-template:5.4em minmax(0,1fr) auto/minmax(0,1fr) 5.4em;column-gap:1em;
padding:1em;overflow:hidden}
article>div{grid-row:1/3;overflow:hidden}
h2{line-height:1.08;margin-bottom:.2em;word-break:break-all}
p,footer{white-space:nowrap;overflow:hidden;text-overflow:ellipsis}
p{font-size:1.05em}footer{grid-column:1/3;font-size:.85em}
article>svg{width:100%;height:100%;overflow:visible}
.code{shape-rendering:crispEdges}
.shape{grid-column:2;padding:1.05em 0 .2em;fill:none;stroke:#000;stroke-width:.7pt;stroke-linejoin:round}
path{vector-effect:non-scaling-stroke}
@media screen{body{background:#777}section{background:#fff;margin:8mm auto}article{outline:1px dashed #bbb}}
)";

// How wide the text may be, in ems. The figures are those of DejaVu Sans Bold, which is the widest
// font that a browser is likely to take.
double WidthInEms(std::string_view text) {
  constexpr std::u32string_view kWideLetters = U"MWmw@%&<>";
  constexpr char32_t kFirstIdeograph = 0x2E80;
  double ems = 0;
  while (!text.empty()) {
    const char32_t c = TakeCharacter(text);
    if (c >= kFirstIdeograph || kWideLetters.find(c) != std::u32string_view::npos) {
      ems += 1.05;
    } else {
      ems += c >= 0x80 || (c >= 'A' && c <= 'Z') ? 0.8 : 0.7;
    }
  }
  return ems;
}

// The largest type in which the whole text fits a box, on as many lines as it needs.
double TypeToFit(std::string_view text, Point box, double largest) {
  const double ems = WidthInEms(text);
  double best = 0;
  for (int lines = 1; box.y / lines > best; ++lines) {
    // Each line but the last may leave the room of one character unused.
    best = Max(best, Min(box.y / lines, box.x * lines / (ems + lines - 1)));
  }
  return Min(best, largest);
}

class LabelWriter {
 public:
  LabelWriter(const Problem& problem, const LabelPaper& paper)
      : painter_(problem),
        paper_(paper),
        em_(Min(paper.label.x / kEmsOfLabel.x, paper.label.y / kEmsOfLabel.y)),
        text_width_(paper.label.x / em_ - 2 * kLabelPadding - kColumnGap - kBarcodeSide) {}

  absl::StatusOr<ExportedFile> Write(std::span<const LabelText> labels) && {
    const size_t per_page = static_cast<size_t>(paper_.columns) * paper_.rows;
    for (size_t i = 0; i < labels.size(); ++i) {
      if (i % per_page == 0) body_ += i == 0 ? "<section>\n" : "</section><section>\n";
      NESTD_TRY(Add(labels[i]));
    }
    std::string page = absl::StrFormat(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n<title>Labels</title>\n<style>%s%s</style>\n</head>\n<body>\n"
        "<svg width=\"0\" height=\"0\" style=\"position:absolute\" aria-hidden=\"true\"><defs>\n"
        "%s</defs></svg>\n%s</section>\n</body>\n</html>\n",
        kLabelStyle, StyleOfPaper(), definitions_, body_);
    std::vector<std::string> warnings;
    if (!too_fine_.empty()) {
      warnings.push_back(absl::StrFormat(
          "the barcode of %s may be too fine to scan; print larger labels", Quoted(too_fine_)));
    }
    return ExportedFile{"-labels.html", "text/html; charset=utf-8", std::move(page), warnings};
  }

 private:
  std::string StyleOfPaper() const {
    // A section of exactly the page's height can spill onto a blank page by rounding.
    return absl::StrFormat(
        "@page{size:%1$gmm %2$gmm;margin:0}section{width:%1$gmm;height:%3$gmm;font-size:%4$.3fmm;"
        "grid-template:repeat(%5$d,%6$gmm)/repeat(%7$d,%8$gmm);column-gap:%9$gmm}\n",
        paper_.page.x, paper_.page.y, paper_.page.y - 0.3, em_, paper_.rows, paper_.label.y,
        paper_.columns, paper_.label.x, paper_.gap);
  }

  absl::Status Add(const LabelText& label) {
    const absl::StatusOr<std::string> code = CodeOf(label.id);
    NESTD_TRY(code.status());
    absl::StrAppendFormat(&body_, "<article><div><h2 style=\"font-size:%.2fem\">%s</h2>",
                          TypeToFit(label.id, {text_width_, 2.7}, 1.9), EscapeMarkup(label.id));
    for (const auto& [name, value] : label.facts) {
      if (value.empty()) continue;
      // Smaller type keeps a long heat number whole. Past half the size it is cut short.
      const double size = Clamp(text_width_ / (WidthInEms(name) + WidthInEms(value)), 0.5, 1.05);
      absl::StrAppendFormat(&body_, "<p style=\"font-size:%.2fem\">%s <b>%s</b></p>", size, name,
                            EscapeMarkup(value));
    }
    absl::StrAppendFormat(&body_, "</div>%s%s<footer>%s</footer></article>\n", *code,
                          PictureOf(*label.shape), EscapeMarkup(label.footer));
    return absl::OkStatus();
  }

  // This and the next define each figure once, and give the markup that shows it.
  absl::StatusOr<std::string> CodeOf(const std::string& id) {
    if (id.empty()) return "<span></span>";
    const auto [known, is_new] = codes_.try_emplace(id);
    if (!is_new) return known->second;
    const absl::StatusOr<Barcode> barcode = BarcodeOf(id);
    NESTD_TRY(barcode.status());
    if (kBarcodeSide * em_ / barcode->modules < kSmallestModule) too_fine_ = id;
    absl::StrAppendFormat(&definitions_, "<path id=\"code-%d\" d=\"%s\"/>\n", codes_.size(),
                          barcode->path);
    return known->second = absl::StrFormat(
               R"(<svg class="code" viewBox="0 0 %1$d %1$d"><use href="#code-%2$d"/></svg>)",
               barcode->modules, codes_.size());
  }

  const std::string& PictureOf(const Shape& shape) {
    const auto [known, is_new] = pictures_.try_emplace(&shape);
    if (!is_new) return known->second;
    const Box box = Bounds(shape.outer);
    const Shape moved = Transform({-box.low.x, -box.high.y})(shape);
    absl::StrAppendFormat(&definitions_, R"(<path id="shape-%d" d=")", pictures_.size());
    painter_.AppendPath(moved.outer, /*closed=*/true, definitions_);
    for (const Contour& hole : moved.holes)
      painter_.AppendPath(hole, /*closed=*/true, definitions_);
    definitions_ += "\"/>\n";
    return known->second = absl::StrFormat(
               R"(<svg class="shape" viewBox="0 0 %s %s"><use href="#shape-%d"/></svg>)",
               painter_.Number(box.width()), painter_.Number(box.height()), pictures_.size());
  }

  const SvgPainter painter_;
  const LabelPaper paper_;
  const double em_;          // In millimetres.
  const double text_width_;  // In ems.
  std::map<std::string, std::string> codes_;
  std::map<const Shape*, std::string> pictures_;
  std::string too_fine_;  // An id whose barcode is.
  std::string definitions_;
  std::string body_;
};

}  // namespace

absl::StatusOr<ExportedFile> WriteLabels(const Problem& problem, std::span<const LabelText> labels,
                                         const LabelOptions& options) {
  const absl::StatusOr<LabelPaper> paper = PaperOf(options);
  NESTD_TRY(paper.status());
  if (labels.empty()) return Refusal("there is no part or remnant to label");
  return LabelWriter(problem, *paper).Write(labels);
}

}  // namespace nestd::formats
