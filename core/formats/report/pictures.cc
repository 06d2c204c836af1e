#include "core/formats/report/pictures.h"

#include <map>

#include "core/formats/drawing/arrangement.h"
#include "core/formats/report/cut_pages.h"
#include "core/formats/text/findings.h"
#include "core/geometry/polygon.h"

namespace nestd::formats {
namespace {

constexpr double kFontsAcross = 80;  // Makes the numbers 6.5 points on A4.
constexpr double kViewAspect = 1.8;
constexpr int kMostZoom = 8;
constexpr size_t kMostDetails = 200;

// Finds, on a grid, the spot deepest inside the part.
Point DeepestSpot(const Shape& shape) {
  const Box box = Bounds(shape.outer);
  const double tolerance = Length(box.high - box.low) / 200;
  Polygon rings{Flatten(shape.outer, tolerance)};
  size_t points = rings[0].size();
  for (const Contour& hole : shape.holes) {
    points += rings.emplace_back(Flatten(hole, tolerance)).size();
  }
  const int cells = std::clamp(std::sqrt(2e5 / points), 3.0, 21.0);
  double best = 0;
  Point spot = box.centre();
  for (int i = 0; i < cells * cells; ++i) {
    const int row = i / cells;
    const Point p = box.low + Point{box.width() * (i % cells + 0.5) / cells,
                                    box.height() * (row + 0.5) / cells};
    const double room = DepthIn(rings, p);
    const double score = room / (1 + 1e-3 * Length(p - box.centre()) / tolerance);
    if (!(score > best)) continue;
    best = score;
    spot = p;
  }
  return spot;
}

double SpanOf(const Box& box) { return Max(box.width(), kViewAspect * box.height()); }

}  // namespace

ReportPictures::ReportPictures(const Problem& problem) : problem_(problem), painter_(problem) {
  for (const Part& part : problem.parts) {
    const Box box = Bounds(part.shape.outer);
    spots_.push_back({DeepestSpot(part.shape), std::sqrt(box.width() * box.height()),
                      Length(box.high - box.low)});
  }
}

std::string ReportPictures::ViewBox(const Box& box) const {
  return absl::StrFormat("viewBox=\"%s %s %s %s\"", painter_.Number(box.low.x),
                         painter_.Number(-box.high.y), painter_.Number(box.width()),
                         painter_.Number(box.height()));
}

std::string ReportPictures::Numbers(std::vector<Placement>& placements, double font,
                                    bool is_last) const {
  std::string out = absl::StrFormat("<g class=\"numbers\" font-size=\"%s\" stroke-width=\"%s\">",
                                    painter_.Number(font), painter_.Number(font / 5));
  std::multimap<double, Box> taken;  // By their middles' x.
  std::erase_if(placements, [&](const Placement& placement) {
    const Point at = SpotOf(placement);
    const Point half{0.3 * font * std::to_string(placement.part + 1).size(), 0.45 * font};
    const Box box{at - half, at + half};
    const auto meets = [&](const auto& entry) { return entry.second.Meets(box); };
    if (!is_last && (spots_[placement.part].size < 1.6 * Max(half.x, half.y) ||
                     std::any_of(taken.lower_bound(at.x - 3 * font),
                                 taken.upper_bound(at.x + 3 * font), meets))) {
      return false;
    }
    taken.emplace(at.x, box);
    absl::StrAppendFormat(&out, "<text x=\"%s\" y=\"%s\">%d</text>\n", painter_.Number(at.x),
                          painter_.Number(0.35 * font - at.y), placement.part + 1);
    return true;
  });
  return out + "</g>";
}

std::string ReportPictures::Overview(const Layout& layout) {
  const Box page = PageOf(problem_, layout);
  const double span = SpanOf(page);
  std::vector<Placement> rest = layout.placements;
  std::string out = absl::StrFormat(
      "<svg role=\"img\" aria-label=\"Layout\" preserveAspectRatio=\"xMinYMid\" %s>\n%s",
      ViewBox(page.Grown(layout.cuts.empty() ? span / 500 : span / kFontsAcross)),
      painter_.Sheet(layout, span / 2200));
  out += NumberedCuts(painter_, layout, span / kFontsAcross, page);
  out += Numbers(rest, span / kFontsAcross, false);

  double smallest = kInfinity;
  for (const Placement& placement : rest) smallest = Min(smallest, spots_[placement.part].size);
  const double digits = std::to_string(problem_.parts.size()).size();
  const double wanted = kFontsAcross * smallest / Max(1, 0.7 * digits);
  const double most_span = Clamp(wanted, Min(span, 2 * page.height()) / kMostZoom, span / 2);
  const Point cell{page.width() / std::ceil(page.width() / most_span),
                   page.height() / std::ceil(kViewAspect * page.height() / most_span - 0.2)};
  std::map<std::pair<double, double>, std::vector<Placement>> cells;
  for (const Placement& placement : rest) {
    const Point at = SpotOf(placement) - page.low;
    cells[{std::floor(at.x / cell.x), cell.y < kInfinity ? std::floor(at.y / cell.y) : 0}]
        .push_back(placement);
  }
  details_.clear();
  for (auto& [place, placements] : cells) {
    if (details_.size() == kMostDetails) break;
    const Point size{cell.x, Min(cell.y, page.height())};
    const Point low = page.low + Point{place.first * size.x, place.second * size.y};
    details_.emplace_back(Box{low, low + size}, std::move(placements));
    absl::StrAppendFormat(
        &out,
        R"(<g class="detail" stroke-width="%s"><rect x="%s" y="%s" width="%s" height="%s"/><text x="%s" y="%s" font-size="%s">D%d</text></g>)",
        painter_.Number(span / 900), painter_.Number(low.x), painter_.Number(-low.y - size.y),
        painter_.Number(size.x), painter_.Number(size.y), painter_.Number(low.x + span / 300),
        painter_.Number(span / 75 - low.y - size.y), painter_.Number(span / 75), details_.size());
  }
  return out + "</svg>\n";
}

std::string ReportPictures::Details(const Layout& layout) {
  std::string out;
  for (size_t i = 0; i < details_.size(); ++i) {
    const double span = SpanOf(details_[i].first);
    const Box view = details_[i].first.Grown(span / 50);
    Layout near = layout;
    std::erase_if(near.placements, [&](const Placement& p) {
      return view.Inset(SpotOf(p)) < -spots_[p.part].radius;
    });
    std::vector<Placement> within = near.placements;
    std::erase_if(within, [&](const Placement& p) { return !view.Contains(SpotOf(p)); });
    absl::StrAppendFormat(
        &out,
        "<figure><figcaption>Detail D%d</figcaption><svg role=\"img\" aria-label=\"Detail\" "
        "style=\"aspect-ratio:%g\" %s>\n%s%s%s</svg></figure>\n",
        i + 1, view.width() / view.height(), ViewBox(view),
        painter_.Sheet(problem_.coil ? layout : near, span / 2200),
        NumberedCuts(painter_, layout, span / kFontsAcross, view),
        Numbers(within, span / kFontsAcross, true));
  }
  return out;
}

std::string ReportPictures::Thumbnail(int part) {
  const Box box = Bounds(problem_.parts[part].shape.outer);
  const double pixel = Max(box.width() / 64, box.height() / 36);
  return absl::StrFormat("<svg aria-hidden=\"true\" %s stroke-width=\"%s\">%s</svg>",
                         ViewBox(box.Moved(-box.centre()).Grown(pixel)), painter_.Number(pixel / 2),
                         painter_.LonePart(part));
}

std::string GrainChart(const std::vector<Blanking>& by_angle, double chosen) {
  const auto x = [](double degrees) { return 40 + 4 * Clamp(degrees, 0, 180); };
  const auto y = [](double utilization) { return 210 - 200 * Clamp(utilization, 0, 1); };
  std::string out =
      R"(<svg class="chart" role="img" aria-label="Utilization against angle" viewBox="0 0 780 232">)";
  for (int percent = 0; percent <= 100; percent += 25) {
    absl::StrAppendFormat(
        &out,
        R"(<path stroke="#d5dbe3" d="M40 %1$gH760"/><text x="34" y="%2$g" text-anchor="end">%3$d%%</text>)",
        y(percent / 100.0), y(percent / 100.0) + 4, percent);
  }
  for (int degrees = 0; degrees <= 180; degrees += 30)
    absl::StrAppendFormat(&out, R"(<text x="%g" y="227" text-anchor="middle">%d°</text>)",
                          x(degrees), degrees);
  absl::StrAppendFormat(
      &out,
      R"(<path stroke="#c8452f" stroke-dasharray="4" d="M%g 10V210"/><path fill="none" stroke="#2f6fb0" stroke-width="2" d=")",
      x(chosen - 180 * std::floor(chosen / 180)));
  bool is_drawing = false;
  for (const Blanking& point : by_angle) {
    if (point.utilization > 0)
      absl::StrAppendFormat(&out, "%c%g %.1f", is_drawing ? 'L' : 'M', x(point.rotation),
                            y(point.utilization));
    is_drawing = point.utilization > 0;
  }
  return out + "\"/></svg>\n";
}

}  // namespace nestd::formats
