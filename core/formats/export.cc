#include "core/formats/export.h"

#include <map>
#include <set>
#include <utility>

#include "core/cutting/machine_work.h"
#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/stamp.h"
#include "core/formats/drawing/stock_names.h"
#include "core/formats/dxf/writer.h"
#include "core/formats/gcode/pattern_files.h"
#include "core/formats/labels/writer.h"
#include "core/formats/limits.h"
#include "core/formats/orders/zip.h"
#include "core/formats/report/bookings.h"
#include "core/formats/report/writer.h"
#include "core/formats/svg/cut_writer.h"
#include "core/formats/svg/writer.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"

namespace nestd {
namespace formats {
namespace {

// Generous estimates, so that an export that is too large is refused before it is written.
constexpr double kBytesPerVertex = 64;
constexpr double kBytesPerEntity = 200;
constexpr double kBytesPerFile = 4000;

constexpr size_t kMostNotes = 40;  // In one cut file.

bool InRange(double value) { return std::abs(value) < 1e15; }

// The bytes that the contour takes in a file; not a number if it cannot be written.
double Weight(const Contour& contour) {
  for (const Vertex& v : contour.points) {
    if (!InRange(v.x) || !InRange(v.y) || !InRange(v.bulge)) return NAN;
  }
  if (!std::ranges::all_of(contour.stroke.dashes, InRange)) return NAN;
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

absl::Status CheckWritable(const Problem& problem, const Solution& solution, ExportFormat format,
                           bool is_r12) {
  using enum ExportFormat;
  const bool is_per_pattern = IsPerPattern(format) || NeedsMachine(format) || format == kZip;
  std::set<int> patterns;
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
    if (layout.sheet == kStrip ? !problem.strip_width && !problem.coil
                               : layout.sheet < 0 || layout.sheet >= problem.sheets.size()) {
      return Refusal("layout %d is on stock that the job does not have", i + 1);
    }
    const bool is_repeat =
        is_per_pattern && layout.pattern > 0 && !patterns.insert(layout.pattern).second;
    const bool flat = IsForCutting(format) && !is_repeat;
    for (const Shape& remnant : layout.remnants) bytes += Weight(remnant);
    for (const auto& [part, pose] : layout.placements) {
      if (part < 0 || part >= problem.parts.size()) {
        return Refusal("layout %d places a part that the job does not have", i + 1);
      }
      if (!InRange(pose.x) || !InRange(pose.y) || !InRange(pose.rotation)) bytes = NAN;
      bytes += (flat ? weights[part] : kBytesPerEntity) * (problem.coil ? kMostShownRepeats : 1);
    }
    bytes +=
        kBytesPerFile + kBytesPerEntity * layout.cuts.size() + Weight(StockOf(problem, layout));
    if (std::isnan(bytes) || !InRange(layout.length) || !InRange(layout.pitch)) {
      return Refusal("layout %d has a number that is not finite", i + 1);
    }
  }
  for (const Unplaced& unplaced : solution.unplaced) {
    if (unplaced.part < 0 || unplaced.part >= problem.parts.size()) {
      return Refusal("the result leaves over a part that the job does not have");
    }
  }
  if (is_r12) bytes *= 2;  // Each vertex is an entity there.
  if (bytes > kMaxExportBytes) {
    return Refusal("the export would take about %.0f MB, over the limit of %d; split the job",
                   bytes / (1 << 20), kMaxExportBytes >> 20);
  }
  return absl::OkStatus();
}

struct CutFormat {
  const char* ending;
  const char* media_type;
  decltype(&WriteDxf) write;
};

constexpr CutFormat kDxfFiles{".dxf", "image/vnd.dxf", WriteDxf};
constexpr CutFormat kSvgFiles{".svg", "image/svg+xml", WriteCutSvg};

class Exporter {
 public:
  Exporter(const Problem& problem, const Solution& solution, const ExportOptions& options)
      : problem_(problem),
        layouts_(solution.layouts),
        order_(problem, options),
        nest_(NestDigest(problem, solution)),
        remnant_ids_(RemnantIdsByLayout(AccountsOf(problem, solution), layouts_.size())) {}

  void AddWhole(const CutFormat& format) {
    // A lone sheet keeps its own coordinates, which the machine may rely on.
    if (layouts_.size() == 1) {
      AddAlike(format, Portion::kWhole, "", {0});
      return;
    }
    const std::vector<Point> offsets = Arrange(problem_, layouts_).offsets;
    std::vector<std::string> notes;
    for (size_t i = 0; i < layouts_.size(); ++i) {
      notes.push_back(absl::StrFormat("Sheet %d has its origin at %.9g, %.9g", i + 1, offsets[i].x,
                                      offsets[i].y));
      std::ranges::move(StockNotes(problem_, layouts_[i], remnant_ids_[i]),
                        std::back_inserter(notes));
    }
    Add(format, Portion::kWhole, "", layouts_, offsets, std::move(notes));
  }

  void AddEachSheet(const CutFormat& format) {
    for (size_t i = 0; i < layouts_.size(); ++i)
      AddAlike(format, Portion::kSheet, absl::StrFormat("-%03d", i + 1), {i});
  }

  void AddEachPattern(const CutFormat& format) {
    for (const auto& [name, alike] : Patterns()) AddAlike(format, Portion::kPattern, name, alike);
  }

  absl::Status AddForMachine(ExportFormat format) {
    using enum ExportFormat;
    std::vector<AlikeSheets> patterns = Patterns();
    const bool is_single = !IsPerPattern(format) && format != kZip;
    const bool is_whole = is_single && patterns.size() == 1;
    absl::StatusOr<gcode::PatternFiles> maker = gcode::PatternFiles::For(problem_, order_);
    NESTD_TRY(maker.status());
    if (is_single) NESTD_TRY(KeepChosen(patterns));
    size_t bytes = 0;
    for (const auto& [name, alike] : patterns) {
      const Layout& layout = layouts_[alike[0]];
      std::vector<std::string> notes = StockNotes(problem_, layout, RemnantIdsOf(alike));
      if (const std::string& title = order_.options().title; !title.empty())
        notes.insert(notes.begin(), "Job: " + OneLine(title, kMaxNameBytes));
      notes = Headed(std::move(notes), is_whole ? Portion::kWhole : Portion::kPattern);
      absl::StatusOr<std::vector<ExportedFile>> made = maker->Make(layout, format, notes);
      NESTD_TRY(Within(absl::StrFormat("sheet %d", alike[0] + 1), made.status()));
      for (ExportedFile& file : *made) {
        if (!is_whole) file.suffix.insert(0, name);
        bytes += files.emplace_back(std::move(file)).bytes.size();
      }
      if (bytes > kMaxExportBytes)
        return Refusal("the programs take over %d MB; split the job", kMaxExportBytes >> 20);
    }
    return absl::OkStatus();
  }

  std::vector<ExportedFile> files;

 private:
  struct AlikeSheets {
    std::string name;  // For their file.
    std::vector<size_t> layouts;
  };

  // Numbered as in the report.
  std::vector<AlikeSheets> Patterns() const {
    const bool are_numbered =
        std::ranges::all_of(layouts_, [](const Layout& layout) { return layout.pattern > 0; });
    const bool crops = (problem_.remnants && !problem_.guillotine) ||
                       (problem_.machine && problem_.machine->crop_cuts);
    std::map<std::pair<size_t, bool>, std::vector<size_t>> sheets;
    for (size_t i = 0; i < layouts_.size(); ++i) {
      const bool is_cropped = crops && !layouts_[i].remnants.empty();
      sheets[{are_numbered ? layouts_[i].pattern : i + 1, is_cropped}].push_back(i);
    }
    std::vector<AlikeSheets> patterns;
    for (const auto& [key, alike] : sheets) {
      const auto [number, is_cropped] = key;
      patterns.push_back(
          {absl::StrFormat("-pattern-%02d-x%d%s%s", number, alike.size(),
                           StockSuffix(problem_, layouts_[alike[0]]),
                           is_cropped && sheets.contains({number, false}) ? "-cropped" : ""),
           alike});
    }
    return patterns;
  }

  // Leaves the one pattern that a single file is to be of.
  absl::Status KeepChosen(std::vector<AlikeSheets>& patterns) const {
    const std::optional<int> chosen = order_.options().layout;
    if (patterns.empty()) return Refusal("the result has no layout to cut");
    if (!chosen && patterns.size() > 1) {
      return Refusal("the result has %d patterns; choose a layout, or ask for a file for each",
                     patterns.size());
    }
    std::erase_if(patterns, [&](const AlikeSheets& pattern) {
      return std::ranges::count(pattern.layouts, chosen.value_or(0)) == 0;
    });
    if (!patterns.empty()) return absl::OkStatus();
    return Refusal("the layout is %d; the result has those from 0 to %d", *chosen,
                   layouts_.size() - 1);
  }

  std::vector<std::string> RemnantIdsOf(const std::vector<size_t>& alike) const {
    std::vector<std::string> ids;
    for (const size_t i : alike) std::ranges::copy(remnant_ids_[i], std::back_inserter(ids));
    return ids;
  }

  // The comments at the top of a file.
  std::vector<std::string> Headed(std::vector<std::string> notes, Portion portion) const {
    if (notes.size() > kMostNotes) {
      notes[kMostNotes - 1] = absl::StrFormat("And %d more lines", notes.size() - kMostNotes + 1);
      notes.resize(kMostNotes);
    }
    if (order_.options().is_draft) notes.insert(notes.begin(), "Draft: the job had not ended");
    notes.insert(notes.begin(), SpeltStamp({nest_, portion}));
    return notes;
  }

  void Add(const CutFormat& format, Portion portion, const std::string& name,
           std::span<const Layout> layouts, const std::vector<Point>& offsets,
           std::vector<std::string> notes) {
    std::vector<std::string> warnings = order_.Warnings(layouts);
    // A plain download has nowhere else to tell of them.
    for (const std::string& warning : warnings) notes.push_back("Warning: " + warning);
    notes = Headed(std::move(notes), portion);
    files.push_back({name + format.ending, format.media_type,
                     format.write(problem_, layouts, offsets, notes, order_), std::move(warnings)});
  }

  // One file for sheets that are all cut the same way.
  void AddAlike(const CutFormat& format, Portion portion, const std::string& name,
                const std::vector<size_t>& alike) {
    Add(format, portion, name, layouts_.subspan(alike[0], 1), {Point()},
        StockNotes(problem_, layouts_[alike[0]], RemnantIdsOf(alike)));
  }

  const Problem& problem_;
  std::span<const Layout> layouts_;
  CuttingOrder order_;
  std::string nest_;
  std::vector<std::vector<std::string>> remnant_ids_;
};

absl::StatusOr<std::vector<ExportedFile>> ExportLabels(const Problem& problem,
                                                       const Solution& solution,
                                                       const ExportOptions& options) {
  const absl::StatusOr<std::vector<LabelText>> labels = LabelsOfJob(problem, solution, options);
  NESTD_TRY(labels.status());
  absl::StatusOr<ExportedFile> file = WriteLabels(problem, *labels, options.labels);
  NESTD_TRY(file.status());
  return std::vector{*std::move(file)};
}

absl::StatusOr<ExportedFile> Zipped(std::vector<ExportedFile> files) {
  std::vector<std::pair<std::string, std::string>> entries;
  std::set<std::string> warnings;
  for (ExportedFile& file : files) {
    warnings.insert(file.warnings.begin(), file.warnings.end());
    const std::string folder = file.suffix.ends_with(gcode::kPathDxfEnding)
                                   ? "path"
                                   : file.suffix.substr(file.suffix.rfind('.') + 1);
    entries.emplace_back(folder == "html"  ? "report.html"
                         : folder == "csv" ? "figures.csv"
                                           : folder + "/" + file.suffix.substr(1),
                         std::move(file.bytes));
  }
  absl::StatusOr<std::string> bytes = WriteZip(entries);
  NESTD_TRY(bytes.status());
  return ExportedFile{
      ".zip", "application/zip", *std::move(bytes), {warnings.begin(), warnings.end()}};
}

}  // namespace
}  // namespace formats

absl::StatusOr<std::vector<ExportedFile>> Export(const Problem& problem, const Solution& solution,
                                                 ExportFormat format,
                                                 const ExportOptions& options) {
  using namespace formats;
  using enum ExportFormat;
  NESTD_TRY(ParseLengthUnit(problem.unit).status());
  NESTD_TRY(CheckWritable(problem, solution, format, options.dxf_r12));
  if (format == kLabels) return ExportLabels(problem, solution, options);
  Exporter exporter(problem, solution, options);
  std::vector<ExportedFile>& files = exporter.files;
  if (format == kDxf) exporter.AddWhole(kDxfFiles);
  if (format == kCutSvg) exporter.AddWhole(kSvgFiles);
  if (format == kDxfPerSheet) exporter.AddEachSheet(kDxfFiles);
  if (format == kDxfPerPattern || format == kZip) exporter.AddEachPattern(kDxfFiles);
  if (format == kCutSvgPerPattern || format == kZip) exporter.AddEachPattern(kSvgFiles);
  if (format == kSvg)
    files.push_back({".svg", "image/svg+xml", WriteSvg(problem, solution, options)});
  if (NeedsMachine(format) || (format == kZip && problem.machine && !problem.coil))
    NESTD_TRY(exporter.AddForMachine(format));
  if (format == kHtmlReport || format == kCsv || format == kZip) {
    Solution timed = solution;
    if (!options.is_draft) cutting::MeasureWork(problem, timed);
    if (format != kCsv)
      files.push_back({".html", "text/html; charset=utf-8", WriteReport(problem, timed, options)});
    if (format != kHtmlReport)
      files.push_back({".csv", "text/csv; charset=utf-8", WriteBookings(problem, timed)});
  }
  if (format != kZip) return std::move(files);
  absl::StatusOr<ExportedFile> archive = Zipped(std::exchange(files, {}));
  NESTD_TRY(archive.status());
  files.push_back(*std::move(archive));
  return std::move(files);
}

}  // namespace nestd
