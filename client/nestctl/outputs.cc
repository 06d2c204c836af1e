#include "client/nestctl/outputs.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <set>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "client/nestctl/console.h"
#include "client/nestctl/cut_files.h"
#include "client/nestctl/files.h"
#include "core/formats/export.h"
#include "core/formats/gcode/pattern_files.h"
#include "core/formats/text/strings.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"

namespace nestd::ctl {
namespace {

bool IsJsonPath(const std::string& path) { return path == "-" || EndingOf(path) == ".json"; }

std::optional<ExportFormat> FormatOf(const std::string& path, const OutputArguments& output) {
  if (!path.empty() && path == output.labels_path) return ExportFormat::kLabels;
  const std::string ending = EndingOf(path);
  if (ending == ".zip") return ExportFormat::kZip;
  if (ending == ".csv") return ExportFormat::kCsv;
  if (ending == ".svg" && !output.cut_svg) return ExportFormat::kSvg;
  if (ending == ".svg")
    return output.per_pattern ? ExportFormat::kCutSvgPerPattern : ExportFormat::kCutSvg;
  if (ending == ".html" || ending == ".htm") return ExportFormat::kHtmlReport;
  if (formats::IsAmong(ending, ".nc .ngc .gcode .tap .cnc"))
    return output.per_pattern ? ExportFormat::kProgramPerPattern : ExportFormat::kProgram;
  if (absl::EndsWithIgnoreCase(path, formats::gcode::kPathDxfEnding))
    return output.per_pattern ? ExportFormat::kPathDxfPerPattern : ExportFormat::kPathDxf;
  if (ending != ".dxf") return std::nullopt;
  if (output.per_pattern) return ExportFormat::kDxfPerPattern;
  return output.dxf_per_sheet ? ExportFormat::kDxfPerSheet : ExportFormat::kDxf;
}

bool IsCutFile(ExportFormat format) { return IsForCutting(format) && format != ExportFormat::kZip; }

bool IsToolPath(const std::string& path, const OutputArguments& output) {
  const std::optional<ExportFormat> format = FormatOf(path, output);
  return format && NeedsMachine(*format);
}

bool ChoosesDialect(const ExportOptions& options) {
  return options.dialect != Dialect::kUnspecified || !options.program_template.empty();
}

// The files that an output writes or removes, as far as that is known before the search.
std::set<std::string> PathsTouched(const std::string& path, std::optional<ExportFormat> format) {
  if (!format || !IsCutFile(*format)) return {path};
  const std::vector<std::string> earlier = EarlierCutFiles(path, *format);
  std::set<std::string> paths(earlier.begin(), earlier.end());
  if (!IsPerPattern(*format) && format != ExportFormat::kDxfPerSheet) {
    paths.insert(path);
  } else {
    paths.insert(
        PathWithSuffix(path, format == ExportFormat::kDxfPerSheet ? "-001." : "-pattern-."));
  }
  return paths;
}

// The core's form of a job and its result, which every format but JSON is written from.
struct Drawing {
  Problem problem;
  Solution solution;
};

absl::StatusOr<Drawing> ToDrawing(const pb::NestRequest& request, const pb::NestResult& result) {
  absl::StatusOr<Problem> problem = ToValidProblem(request);
  NESTD_RETURN_IF_ERROR(problem.status());
  absl::StatusOr<Solution> solution = ToSolution(result, *problem);
  NESTD_RETURN_IF_ERROR(solution.status());
  return Drawing{*std::move(problem), *std::move(solution)};
}

// Returns what to call the files that it wrote, and adds what they lack to `warnings`.
absl::StatusOr<std::string> WriteDrawing(const std::string& path, ExportFormat format,
                                         const Drawing& drawing, const ExportOptions& options,
                                         bool quiet, std::set<std::string>& warnings) {
  // A machine runs one sheet at a time, so several patterns cannot share a file.
  const std::vector<Layout>& layouts = drawing.solution.layouts;
  const bool are_alike =
      !layouts.empty() && std::ranges::all_of(layouts, [&](const Layout& layout) {
        return layout.pattern == layouts[0].pattern && layout.remnants == layouts[0].remnants;
      });
  if (!are_alike && format == ExportFormat::kProgram) format = ExportFormat::kProgramPerPattern;
  if (!are_alike && format == ExportFormat::kPathDxf) format = ExportFormat::kPathDxfPerPattern;
  const auto files = Export(drawing.problem, drawing.solution, format, options);
  if (!files.ok()) return absl::UnknownError(absl::StrCat(path, ": ", files.status().message()));
  for (const ExportedFile& file : *files)
    warnings.insert(file.warnings.begin(), file.warnings.end());
  if (IsCutFile(format)) return WriteCutFiles(path, format, *files, quiet);
  NESTD_RETURN_IF_ERROR(WriteFile(path, files->front().bytes));
  return path;
}

}  // namespace

absl::Status CheckOutputs(const OutputArguments& output, const std::vector<std::string>& sources) {
  std::set<std::string> endings;
  bool has_tool_path = false;
  for (const std::string& path : output.paths) {
    if (!IsJsonPath(path) && !FormatOf(path, output)) {
      return absl::InvalidArgumentError(
          path + ": an output ends in .json, .svg, .dxf, .nc, .html, .csv or .zip");
    }
    endings.insert(EndingOf(path));
    has_tool_path |= IsToolPath(path, output);
  }
  const ExportOptions& options = output.options;
  const bool has_zip = endings.contains(".zip");
  if (!endings.contains(".dxf") &&
      (output.dxf_per_sheet || ((options.show_stock || options.dxf_r12) && !has_zip))) {
    return absl::InvalidArgumentError(
        "--dxf-per-sheet, --dxf-r12 and --show-stock need an --out FILE.dxf");
  }
  if (output.cut_svg && !endings.contains(".svg"))
    return absl::InvalidArgumentError("--cut-svg needs an --out FILE.svg");
  if (!endings.contains(".dxf") && !has_zip && !output.cut_svg &&
      (options.keep_styles || options.layer_per_operation ||
       ((output.per_pattern || options.engrave_ids) && !has_tool_path))) {
    return absl::InvalidArgumentError(
        "--per-pattern, --keep-styles, --layer-per-operation and --engrave-ids need a cut file: "
        ".dxf, .zip, or .svg with --cut-svg");
  }
  if (ChoosesDialect(options) && !has_tool_path && !has_zip)
    return absl::InvalidArgumentError("--dialect and --template need an --out FILE.nc");

  std::vector<std::string> paths;
  for (const std::string& path : output.paths)
    std::ranges::copy(PathsTouched(path, FormatOf(path, output)), std::back_inserter(paths));
  if (!output.job_path.empty()) {
    if (!IsJsonPath(output.job_path)) {
      return absl::InvalidArgumentError(output.job_path + ": a job file ends in .json");
    }
    paths.push_back(output.job_path);
  }
  std::set<std::string> read;
  std::set<std::string> written;
  for (const std::string& source : sources) read.insert(Resolved(source));
  for (const std::string& path : paths) {
    if (read.contains(Resolved(path))) {
      return absl::InvalidArgumentError(path + ": this output would replace an input");
    }
    if (!written.insert(Resolved(path)).second) {
      return absl::InvalidArgumentError(path + ": this output is named twice");
    }
    NESTD_RETURN_IF_ERROR(CheckWritable(path));
  }
  return absl::OkStatus();
}

absl::Status CheckMachineFor(const OutputArguments& output, const pb::NestRequest& request) {
  const auto needs_one = [&](const std::string& path) { return IsToolPath(path, output); };
  if (!ChoosesDialect(output.options) && std::ranges::none_of(output.paths, needs_one))
    return absl::OkStatus();
  if (!request.has_machine())
    return absl::InvalidArgumentError("a program needs a machine: give --machine FILE, or --kerf");
  const absl::StatusOr<Problem> problem = ToProblem(request);
  NESTD_RETURN_IF_ERROR(problem.status());
  return formats::gcode::SpellingFor(*problem, output.options).status();
}

absl::Status CheckDraft(const OutputArguments& output) {
  for (const std::string& path : output.paths) {
    const std::optional<ExportFormat> format = FormatOf(path, output);
    if (!format || CanShowDraft(*format) || output.allows_draft) continue;
    return absl::FailedPreconditionError(
        path +
        ": the job has not ended, so its layout may still change; `nestctl watch` waits for "
        "it, `nestctl cancel` stops it, and --draft writes it as it is");
  }
  return absl::OkStatus();
}

bool WriteOutputs(const OutputArguments& output, const pb::NestRequest& request,
                  const pb::NestResult& result, const std::string& job_id, bool quiet) {
  bool all_written = true;
  const auto tell = [&](const absl::Status& status, const std::string& what) {
    all_written &= status.ok();
    if (!status.ok()) PrintError(std::string(status.message()));
    if (status.ok() && !quiet && what != "-") Report(output, "Wrote " + Printable(what) + "\n");
  };

  std::optional<absl::StatusOr<Drawing>> drawing;
  std::set<std::string> warnings;
  for (const std::string& path : output.paths) {
    const std::optional<ExportFormat> format = FormatOf(path, output);
    if (!format) {
      tell(WriteFile(path, ToJson(result, {.indented = true}) + "\n"), path);
      continue;
    }
    if (!drawing) drawing = ToDrawing(request, result);
    ExportOptions options = output.options;
    options.title = request.name();
    options.job_id = job_id;
    options.date = absl::FormatTime("%Y-%m-%d", absl::Now(), absl::LocalTimeZone());
    const absl::StatusOr<std::string> written =
        drawing->ok() ? WriteDrawing(path, *format, **drawing, options, quiet, warnings)
                      : drawing->status();
    tell(written.status(), written.value_or(""));
  }
  std::ranges::for_each(warnings, PrintWarning);
  if (!output.job_path.empty()) tell(WriteJob(output.job_path, request), output.job_path);
  return all_written;
}

absl::Status WriteJob(const std::string& path, const pb::NestRequest& request) {
  return WriteFile(path, ToJson(request, {.indented = true, .defaults = false}) + "\n");
}

void Report(const OutputArguments& output, const std::string& text) {
  const bool stdout_taken = std::ranges::count(output.paths, "-") > 0 || output.job_path == "-";
  std::fputs(text.c_str(), stdout_taken ? stderr : stdout);
  std::fflush(stdout);
  // A reader that has seen enough, as `head` has, is no failure.
  if (std::ferror(stdout) && errno == EPIPE) std::clearerr(stdout);
}

void Print(const Arguments& arguments, const google::protobuf::Message& message,
           const std::string& for_people) {
  if (arguments.json) {
    Report(arguments.output, ToJson(message, {.indented = true}) + "\n");
  } else if (!arguments.quiet) {
    Report(arguments.output, for_people);
  }
}

}  // namespace nestd::ctl
