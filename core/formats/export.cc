#include "core/formats/export.h"

#include "core/formats/drawing/arrangement.h"
#include "core/formats/dxf/writer.h"
#include "core/formats/limits.h"
#include "core/formats/report/writer.h"
#include "core/formats/svg/writer.h"
#include "core/formats/text/findings.h"

namespace nestd {
namespace formats {
namespace {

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
