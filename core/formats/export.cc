#include "core/formats/export.h"

#include "core/formats/limits.h"
#include "core/formats/report.h"
#include "core/formats/writers.h"

namespace nestd {
namespace formats {
namespace {

constexpr double kPageAspect = 1.6;

// Generous estimates, so that an export that is too large is refused before it is written.
constexpr double kBytesPerVertex = 64;
constexpr double kBytesPerEntity = 200;
constexpr double kBytesPerFile = 4000;

bool InRange(double value) { return std::abs(value) < 1e15; }

// The bytes that the contour takes in a file; not a number if it cannot be written.
double Weight(const Contour& contour) {
  for (const Vertex& v : contour.points) {
    if (!InRange(v.x) || !InRange(v.y) || !InRange(v.bulge)) return NAN;
  }
  return kBytesPerEntity + 2.0 * contour.layer.size() + kBytesPerVertex * contour.points.size();
}

double Weight(const Shape& shape) {
  double bytes = shape.outer.points.empty() ? NAN : Weight(shape.outer);
  for (const Contour& hole : shape.holes) bytes += Weight(hole);
  return bytes;
}

double Weight(const Part& part) {
  double bytes = Weight(part.shape);
  for (const Mark& mark : part.marks) bytes += Weight(mark.path);
  for (const Label& label : part.labels) {
    if (!InRange(Length(label.position) + std::abs(label.height) + std::abs(label.rotation))) {
      return NAN;
    }
    bytes += kBytesPerEntity + 2.0 * (label.text.size() + label.layer.size());
  }
  return bytes;
}

absl::Status CheckWritable(const Problem& problem, const Solution& solution, ExportFormat format) {
  const bool flat = format == ExportFormat::kDxf || format == ExportFormat::kDxfPerSheet;
  std::vector<double> weights;
  double bytes = 0;
  for (const Part& part : problem.parts) {
    weights.push_back(Weight(part));
    if (std::isnan(weights.back())) {
      return Refusal("part %s has no outline, or a number that is not finite", Quoted(part.id));
    }
    bytes += weights.back();
  }
  for (size_t i = 0; i < solution.layouts.size(); ++i) {
    const Layout& layout = solution.layouts[i];
    if (layout.sheet == kStrip ? !problem.strip_width
                               : layout.sheet < 0 || layout.sheet >= problem.sheets.size()) {
      return Refusal("layout %d is on stock that the job does not have", i + 1);
    }
    bytes += kBytesPerFile + Weight(StockOf(problem, layout));
    for (const Shape& remnant : layout.remnants) bytes += Weight(remnant);
    for (const auto& [part, pose] : layout.placements) {
      if (part < 0 || part >= problem.parts.size()) {
        return Refusal("layout %d places a part that the job does not have", i + 1);
      }
      if (!InRange(pose.x) || !InRange(pose.y) || !InRange(pose.rotation)) bytes = NAN;
      bytes += flat ? weights[part] : kBytesPerEntity;
    }
    if (std::isnan(bytes) || !InRange(layout.length)) {
      return Refusal("layout %d has a number that is not finite", i + 1);
    }
  }
  for (const Unplaced& unplaced : solution.unplaced) {
    if (unplaced.part < 0 || unplaced.part >= problem.parts.size()) {
      return Refusal("the result leaves over a part that the job does not have");
    }
  }
  if (bytes > kMaxExportBytes) {
    return Refusal("the export would take about %.0f MB, over the limit of %d; split the job",
                   bytes / (1 << 20), kMaxExportBytes >> 20);
  }
  return absl::OkStatus();
}

}  // namespace

Shape StockOf(const Problem& problem, const Layout& layout) {
  if (layout.sheet != kStrip) return problem.sheets[layout.sheet].shape;
  return {Rectangle(layout.length, *problem.strip_width), {}};
}

Arrangement Arrange(const Problem& problem, std::span<const Layout> layouts) {
  Arrangement arrangement;
  std::vector<Box> boxes;
  Point cell;
  for (const Layout& layout : layouts) {
    const Box& box = boxes.emplace_back(Bounds(StockOf(problem, layout).outer));
    cell = {std::max(cell.x, box.width()), std::max(cell.y, box.height())};
  }
  arrangement.bounds.Add(Point{});
  if (!(cell.x > 0 && cell.y > 0)) cell = {100, 100};
  arrangement.gap = 0.1 * std::min(cell.x, cell.y);
  cell = cell + Point{arrangement.gap, arrangement.gap};
  const double count = std::max<size_t>(boxes.size(), 1);
  const double wanted = std::round(std::sqrt(count * kPageAspect * cell.y / cell.x));
  const size_t rows = std::ceil(count / std::clamp(wanted, 1.0, count));
  const size_t columns = std::ceil(count / rows);
  for (size_t i = 0; i < boxes.size(); ++i) {
    const size_t row = rows - 1 - i / columns;
    const Point corner{cell.x * (i % columns), cell.y * row};
    arrangement.offsets.push_back(corner - boxes[i].low);
    arrangement.bounds.Add(boxes[i].Moved(arrangement.offsets.back()));
  }
  return arrangement;
}

Label Placed(const Label& label, const Pose& pose) {
  Label placed = label;
  placed.position = Transform(pose)(label.position);
  placed.rotation =
      std::fmod(pose.rotation + (pose.mirrored ? -label.rotation : label.rotation), 360.0);
  return placed;
}

}  // namespace formats

absl::StatusOr<std::vector<ExportedFile>> Export(const Problem& problem, const Solution& solution,
                                                 ExportFormat format,
                                                 const ExportOptions& options) {
  NESTD_TRY(formats::CheckWritable(problem, solution, format));
  constexpr char kDxfType[] = "image/vnd.dxf";
  const std::span<const Layout> layouts = solution.layouts;
  std::vector<ExportedFile> files;
  switch (format) {
    case ExportFormat::kDxf: {
      // A lone sheet keeps its own coordinates, which the machine may rely on.
      const std::vector<Point> offsets =
          layouts.size() == 1 ? std::vector<Point>(1) : formats::Arrange(problem, layouts).offsets;
      files.push_back({".dxf", kDxfType, formats::WriteDxf(problem, layouts, offsets, options)});
      break;
    }
    case ExportFormat::kDxfPerSheet:
      for (size_t i = 0; i < layouts.size(); ++i) {
        const Point origin;
        files.push_back({absl::StrFormat("-%03d.dxf", i + 1), kDxfType,
                         formats::WriteDxf(problem, layouts.subspan(i, 1), {&origin, 1}, options)});
      }
      break;
    case ExportFormat::kSvg:
      files.push_back({".svg", "image/svg+xml", formats::WriteSvg(problem, solution, options)});
      break;
    case ExportFormat::kHtmlReport:
      files.push_back(
          {".html", "text/html; charset=utf-8", formats::WriteReport(problem, solution, options)});
      break;
  }
  return files;
}

}  // namespace nestd
