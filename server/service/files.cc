#include "server/service/files.h"

#include <algorithm>
#include <map>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "core/cutting/machine_work.h"
#include "core/formats/answers.h"
#include "core/formats/export.h"
#include "core/formats/import.h"
#include "core/formats/limits.h"
#include "core/formats/orders/zip.h"
#include "core/formats/text/findings.h"
#include "core/model/checker.h"
#include "proto/wire/bookings.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/machine.h"
#include "proto/wire/machine_files.h"
#include "proto/wire/questions.h"
#include "server/service/labels.h"

namespace nestd {
namespace {

constexpr int kMostFiles = 5000;
constexpr int kLongestFileName = 1024;

ImportOptions ToImportOptions(const pb::ImportOptions& options) {
  const auto list = [](const auto& names) { return std::vector(names.begin(), names.end()); };
  return {.units = options.units(),
          .cut_layers = list(options.cut_layers()),
          .mark_layers = list(options.mark_layers()),
          .ignored_layers = list(options.ignored_layers()),
          .join_tolerance = options.join_tolerance(),
          .curve_tolerance = options.curve_tolerance(),
          .code_page = options.code_page(),
          .slit_layers = list(options.slit_layers()),
          .strict = options.strict(),
          .skip_refused = options.skip_refused()};
}

pb::ImportPartsResponse ToProto(const Imported& imported) {
  pb::ImportPartsResponse response;
  const auto copy = [](const auto& texts, auto* field) {
    field->Assign(texts.begin(), texts.end());
  };
  for (const Part& part : imported.parts) *response.add_parts() = nestd::ToProto(part);
  copy(imported.warnings, response.mutable_warnings());
  copy(imported.notes, response.mutable_notes());
  copy(imported.rotations_stated, response.mutable_rotations_stated());
  copy(imported.mirror_stated, response.mutable_mirror_stated());
  if (imported.strip_width) response.mutable_strip()->set_width(*imported.strip_width);
  response.set_name(imported.name);
  pb::NestRequest stock =
      nestd::ToProto(Problem{.sheets = imported.sheets,
                             .materials = imported.materials,
                             .accepted = formats::AcceptedAmong(imported.findings)});
  response.mutable_sheets()->Swap(stock.mutable_sheets());
  response.mutable_materials()->Swap(stock.mutable_materials());
  response.mutable_accepted()->Swap(stock.mutable_accepted());
  copy(imported.sources, response.mutable_sources());
  for (const Mark& line : imported.lines) *response.add_lines() = nestd::ToProto(line);
  for (const ListRow& row : imported.rows) {
    pb::ListRow& added = *response.add_rows();
    added.set_list(row.list);
    added.set_line(row.line);
    added.set_id(row.id);
  }
  for (const Finding& finding : imported.findings)
    *response.add_findings() = nestd::ToProto(finding);
  return response;
}

// The files are named as an import of the archives names them, so answers hold for both.
absl::StatusOr<pb::ImportPartsResponse> UnpackArchives(const pb::ImportPartsRequest& request) {
  pb::ImportPartsResponse response;
  size_t bytes = 0;
  for (const pb::File& file : request.files()) {
    if (!absl::EndsWithIgnoreCase(file.name(), ".zip")) continue;
    const auto archive = formats::ZipReader::Open(file.content());
    NESTD_RETURN_IF_ERROR(formats::Within(file.name(), archive.status()));
    for (size_t i = 0; i < (*archive)->names().size(); ++i) {
      const std::string name = file.name() + "/" + (*archive)->names()[i];
      absl::StatusOr<std::string> content = (*archive)->Read(i, formats::kMaxFileBytes);
      NESTD_RETURN_IF_ERROR(formats::Within(name, content.status()));
      bytes += content->size();
      if (bytes > formats::kMaxOrderBytes || response.files_size() == kMostFiles) {
        return formats::Refusal(
            "the archives have over %d files or unpack to over %d MB; split them", kMostFiles,
            formats::kMaxOrderBytes >> 20);
      }
      pb::File& unpacked = *response.add_files();
      unpacked.set_name(name);
      unpacked.set_content(*std::move(content));
      unpacked.set_incidental(true);
    }
  }
  return response;
}

absl::StatusOr<ExportFormat> ToExportFormat(pb::ExportFormat format) {
  switch (format) {
    case pb::EXPORT_FORMAT_DXF:
      return ExportFormat::kDxf;
    case pb::EXPORT_FORMAT_DXF_PER_SHEET:
      return ExportFormat::kDxfPerSheet;
    case pb::EXPORT_FORMAT_SVG:
      return ExportFormat::kSvg;
    case pb::EXPORT_FORMAT_HTML_REPORT:
      return ExportFormat::kHtmlReport;
    case pb::EXPORT_FORMAT_DXF_PER_PATTERN:
      return ExportFormat::kDxfPerPattern;
    case pb::EXPORT_FORMAT_CUT_SVG:
      return ExportFormat::kCutSvg;
    case pb::EXPORT_FORMAT_CUT_SVG_PER_PATTERN:
      return ExportFormat::kCutSvgPerPattern;
    case pb::EXPORT_FORMAT_ZIP:
      return ExportFormat::kZip;
    case pb::EXPORT_FORMAT_CSV:
      return ExportFormat::kCsv;
    case pb::EXPORT_FORMAT_PROGRAM:
      return ExportFormat::kProgram;
    case pb::EXPORT_FORMAT_PROGRAM_PER_PATTERN:
      return ExportFormat::kProgramPerPattern;
    case pb::EXPORT_FORMAT_PATH_DXF:
      return ExportFormat::kPathDxf;
    case pb::EXPORT_FORMAT_PATH_DXF_PER_PATTERN:
      return ExportFormat::kPathDxfPerPattern;
    case pb::EXPORT_FORMAT_PATH_JSON:
      return ExportFormat::kPathJson;
    case pb::EXPORT_FORMAT_LABELS:
      return ExportFormat::kLabels;
    default:
      return absl::InvalidArgumentError("format must be set, to EXPORT_FORMAT_DXF or another");
  }
}

absl::StatusOr<pb::ImportPartsResponse> ImportMachine(const pb::ImportPartsRequest& request) {
  std::vector<std::string> warnings;
  absl::StatusOr<pb::Machine> machine =
      ReadMachine(request.files(), request.options().code_page(), warnings);
  NESTD_RETURN_IF_ERROR(machine.status());
  pb::ImportPartsResponse response;
  *response.mutable_machine() = *std::move(machine);
  response.mutable_warnings()->Assign(warnings.begin(), warnings.end());
  return response;
}

absl::Status CheckMachineOptions(const pb::ExportLayoutRequest& how, ExportFormat format) {
  if (how.has_layout() && (!NeedsMachine(format) || IsPerPattern(format)))
    return absl::InvalidArgumentError("layout applies only to one program or one tool path");
  if ((how.dialect() != pb::DIALECT_UNSPECIFIED || !how.program_template().empty()) &&
      !NeedsMachine(format) && format != ExportFormat::kZip)
    return absl::InvalidArgumentError("dialect and programTemplate apply only to programs");
  if ((how.keep_styles() || how.layer_per_operation()) && NeedsMachine(format))
    return absl::InvalidArgumentError(
        "keepStyles and layerPerOperation do not apply to a tool path");
  return absl::OkStatus();
}

// The checker takes a figure of 0 for one that is not stated.
void ForgetLengths(Solution& solution) {
  solution.utilization = solution.net_utilization = 0;
  for (Layout& layout : solution.layouts) layout.length = layout.utilization = 0;
}

absl::StatusOr<Problem> ProblemToExport(const pb::NestRequest& request,
                                        const pb::ExportLayoutRequest& how) {
  if (!how.has_machine()) return ToValidProblem(request);
  pb::NestRequest changed = request;
  *changed.mutable_machine() = how.machine();
  return ToValidProblem(changed);
}

}  // namespace

int64_t ExpectedImportBytes(const pb::ImportPartsRequest& request) {
  constexpr int64_t kGrowth = 8;
  size_t largest = 0;
  for (const pb::File& file : request.files()) largest = std::max(largest, file.content().size());
  return kGrowth * static_cast<int64_t>(largest);
}

int64_t ExpectedExportBytes(const pb::NestRequest& request, const pb::NestResult& result,
                            const pb::ExportLayoutRequest& how) {
  const pb::ExportFormat format = how.format();
  constexpr int64_t kPerPlacement = 600;
  // A cut file repeats a part's whole outline for each copy, at several times its size here.
  constexpr int64_t kDxfGrowth = 5;
  const bool repeats = format == pb::EXPORT_FORMAT_DXF ||
                       format == pb::EXPORT_FORMAT_DXF_PER_SHEET ||
                       format == pb::EXPORT_FORMAT_CUT_SVG;
  std::map<std::string_view, int64_t> sizes;
  for (const pb::Part& part : request.parts()) sizes[part.id()] = part.ByteSizeLong();
  int64_t bytes = 0;
  for (const pb::Layout& layout : result.layouts()) {
    for (const pb::Placement& placement : layout.placements()) {
      const auto size = sizes.find(placement.part_id());
      bytes += kPerPlacement + (repeats && size != sizes.end() ? kDxfGrowth * size->second : 0);
    }
  }
  return how.dxf_r12() ? 2 * bytes : bytes;
}

absl::StatusOr<pb::ImportPartsResponse> ImportFiles(const pb::ImportPartsRequest& request) {
  if (request.files().empty() || request.files_size() > kMostFiles) {
    return absl::InvalidArgumentError(
        absl::StrCat("send from 1 to ", kMostFiles, " files, not ", request.files_size()));
  }
  std::vector<SourceFile> files;
  for (const pb::File& file : request.files()) {
    if (file.name().empty() || file.name().size() > kLongestFileName) {
      return absl::InvalidArgumentError(absl::StrCat(
          "files[", files.size(), "] needs a name of 1 to ", kLongestFileName, " bytes"));
    }
    files.push_back({file.name(), [&file] { return file.content(); }, file.incidental()});
  }
  if (request.machine()) return ImportMachine(request);
  if (request.unpack()) return UnpackArchives(request);
  ImportOptions options = ToImportOptions(request.options());
  for (const pb::Answer& answer : request.answers())
    options.answers.push_back({answer.file(), answer.option(), answer.value()});
  options.show = request.show();
  for (const pb::DrawingOptions& own : request.drawings())
    options.drawings.push_back({own.file(), ToImportOptions(own.options())});
  // It is read as a preview and concluded here, so that a stop can carry its questions.
  options.preview = true;
  absl::StatusOr<Imported> imported = ImportTogether(std::move(files), options);
  NESTD_RETURN_IF_ERROR(imported.status());
  options.preview = request.preview();
  NESTD_RETURN_IF_ERROR(ConcludeOrAsk(options, *imported));
  return ToProto(*imported);
}

absl::StatusOr<pb::ExportLayoutResponse> ExportResult(const pb::NestRequest& request,
                                                      const pb::NestResult& result,
                                                      const pb::ExportLayoutRequest& how,
                                                      bool is_draft) {
  const absl::StatusOr<ExportFormat> format = ToExportFormat(how.format());
  NESTD_RETURN_IF_ERROR(format.status());
  NESTD_RETURN_IF_ERROR(CheckMachineOptions(how, *format));
  const bool is_path_dxf =
      *format == ExportFormat::kPathDxf || *format == ExportFormat::kPathDxfPerPattern;
  if ((how.show_stock() || (how.dxf_r12() && !is_path_dxf)) && !HasDxf(*format)) {
    return absl::InvalidArgumentError("showStock and dxfR12 apply only to DXF");
  }
  if (how.has_labels() && *format != ExportFormat::kLabels)
    return absl::InvalidArgumentError("labels apply only to EXPORT_FORMAT_LABELS");
  if (is_draft && !how.draft() && !CanShowDraft(*format)) {
    return Error(absl::StatusCode::kFailedPrecondition, "JOB_NOT_ENDED",
                 "the job has not ended, so its layout may still change; wait for it, cancel it, "
                 "or ask for a draft");
  }
  if ((how.keep_styles() || how.layer_per_operation() || how.engrave_ids()) &&
      !IsForCutting(*format)) {
    return absl::InvalidArgumentError(
        "keepStyles, layerPerOperation and engraveIds apply only to cut files");
  }
  const absl::StatusOr<Problem> problem = ProblemToExport(request, how);
  NESTD_RETURN_IF_ERROR(problem.status());
  absl::StatusOr<Solution> solution = ToSolution(result, *problem);
  NESTD_RETURN_IF_ERROR(solution.status());
  // Another machine may have another margin, which the lengths and the utilization count.
  if (how.has_machine()) ForgetLengths(*solution);
  if (const std::vector<Fault> faults = Check(*problem, *solution, 1); !faults.empty()) {
    return Error(absl::StatusCode::kInvalidArgument, "LAYOUT_HAS_FAULTS",
                 "the layout cannot be cut: " + faults[0].message);
  }
  WorkOutFigures(request, result, *problem, *solution);

  absl::StatusOr<std::vector<ExportedFile>> files =
      Export(*problem, *solution, *format,
             {.title = request.name(),
              .keep_styles = how.keep_styles(),
              .layer_per_operation = how.layer_per_operation(),
              .engrave_ids = how.engrave_ids(),
              .job_id = how.job_id(),
              .date = absl::FormatTime("%Y-%m-%d", absl::Now(), absl::LocalTimeZone()),
              .show_stock = how.show_stock(),
              .dxf_r12 = how.dxf_r12(),
              .is_draft = is_draft,
              .labels = ToLabelOptions(how.labels()),
              .dialect = FromProto(how.dialect()),
              .program_template = how.program_template(),
              .layout = how.has_layout() ? std::optional(how.layout()) : std::nullopt});
  if (absl::IsFailedPrecondition(files.status()))
    return Error(files.status().code(), "NO_PROGRAM", std::string(files.status().message()));
  NESTD_RETURN_IF_ERROR(files.status());
  pb::ExportLayoutResponse response;
  for (ExportedFile& file : *files) {
    pb::File& added = *response.add_files();
    added.set_name((is_draft ? "nest-draft" : "nest") + file.suffix);
    added.mutable_warnings()->Assign(file.warnings.begin(), file.warnings.end());
    added.set_media_type(file.media_type);
    added.set_content(std::move(file.bytes));
  }
  return response;
}

absl::StatusOr<pb::CheckLayoutResponse> CheckResult(const pb::CheckLayoutRequest& check) {
  const pb::NestResult& result = check.result();
  const absl::StatusOr<Problem> problem = ToValidProblem(check.request());
  NESTD_RETURN_IF_ERROR(problem.status());
  pb::CheckLayoutResponse response;
  absl::StatusOr<Solution> solution = ToSolution(result, *problem);
  if (!solution.ok()) {
    *response.add_faults() =
        ToProto(Fault{FaultKind::kMalformed, std::string(solution.status().message())});
    return response;
  }
  for (const Fault& fault : Check(*problem, *solution)) *response.add_faults() = ToProto(fault);
  if (!check.include_result() || !response.faults().empty()) return response;
  WorkOutFigures(check.request(), result, *problem, *solution);
  cutting::MeasureWork(*problem, *solution);
  pb::NestResult& whole = *response.mutable_result() = ToProto(*solution, *problem);
  whole.set_stop_reason(result.stop_reason());
  if (result.has_stats()) *whole.mutable_stats() = result.stats();
  // The layouts for other widths are not checked, and go back as they came.
  if (whole.has_coil()) *whole.mutable_coil()->mutable_by_width() = result.coil().by_width();
  return response;
}

}  // namespace nestd
