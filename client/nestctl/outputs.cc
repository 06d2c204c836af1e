#include "client/nestctl/outputs.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <set>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "core/formats/export.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"

namespace nestd::ctl {
namespace {

bool IsJsonPath(const std::string& path) { return path == "-" || EndingOf(path) == ".json"; }

std::optional<ExportFormat> FormatOf(const std::string& path, const OutputArguments& output) {
  const std::string ending = EndingOf(path);
  if (ending == ".svg") return ExportFormat::kSvg;
  if (ending == ".html" || ending == ".htm") return ExportFormat::kHtmlReport;
  if (ending != ".dxf") return std::nullopt;
  return output.dxf_per_sheet ? ExportFormat::kDxfPerSheet : ExportFormat::kDxf;
}

std::string SheetPath(const std::string& path, size_t number) {
  const size_t dot = path.rfind('.');
  return absl::StrFormat("%s-%03d%s", path.substr(0, dot), number, path.substr(dot));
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

// Returns what to call the files that it wrote.
absl::StatusOr<std::string> WriteDrawing(const std::string& path, ExportFormat format,
                                         const Drawing& drawing, const ExportOptions& options) {
  const auto files = Export(drawing.problem, drawing.solution, format, options);
  if (!files.ok()) return absl::UnknownError(absl::StrCat(path, ": ", files.status().message()));
  if (format != ExportFormat::kDxfPerSheet) {
    NESTD_RETURN_IF_ERROR(WriteFile(path, files->front().bytes));
    return path;
  }
  const size_t count = files->size();
  for (size_t i = 0; i < count; ++i) {
    NESTD_RETURN_IF_ERROR(WriteFile(SheetPath(path, i + 1), (*files)[i].bytes));
  }
  if (std::error_code error; std::filesystem::exists(SheetPath(path, count + 1), error)) {
    PrintWarning(SheetPath(path, count + 1) +
                 " and any after it are from an earlier nest: remove them before cutting");
  }
  if (count == 0) return "no DXF file, as no sheet is used";
  return SheetPath(path, 1) + (count > 1 ? " to " + SheetPath(path, count) : "");
}

}  // namespace

absl::Status CheckOutputs(const OutputArguments& output, const std::vector<std::string>& sources) {
  bool has_dxf = false;
  for (const std::string& path : output.paths) {
    if (!IsJsonPath(path) && !FormatOf(path, output)) {
      return absl::InvalidArgumentError(path + ": an output ends in .json, .svg, .dxf or .html");
    }
    has_dxf |= EndingOf(path) == ".dxf";
  }
  if (!has_dxf && (output.dxf_per_sheet || output.omit_stock)) {
    return absl::InvalidArgumentError("--dxf-per-sheet and --omit-stock need an --out FILE.dxf");
  }

  std::vector<std::string> paths;
  for (const std::string& path : output.paths) {
    if (FormatOf(path, output) != ExportFormat::kDxfPerSheet) {
      paths.push_back(path);
      continue;
    }
    // How many sheets there will be is not known yet, so try the numbers that inputs end in.
    std::set<size_t> numbers = {1};
    for (const std::string& source : sources) {
      const std::string stem = std::filesystem::path(source).stem();
      size_t number = 0;
      if (absl::SimpleAtoi(stem.substr(stem.rfind('-') + 1), &number)) numbers.insert(number);
    }
    for (const size_t number : numbers) paths.push_back(SheetPath(path, number));
  }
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

bool WriteOutputs(const OutputArguments& output, const pb::NestRequest& request,
                  const pb::NestResult& result, bool quiet) {
  bool all_written = true;
  const auto tell = [&](const absl::Status& status, const std::string& what) {
    all_written &= status.ok();
    if (!status.ok()) PrintError(std::string(status.message()));
    if (status.ok() && !quiet && what != "-") Report(output, "Wrote " + Printable(what) + "\n");
  };

  std::optional<absl::StatusOr<Drawing>> drawing;
  for (const std::string& path : output.paths) {
    const std::optional<ExportFormat> format = FormatOf(path, output);
    if (!format) {
      tell(WriteFile(path, ToJson(result, {.indented = true}) + "\n"), path);
      continue;
    }
    if (!drawing) drawing = ToDrawing(request, result);
    const ExportOptions options = {.title = request.name(), .omit_stock = output.omit_stock};
    const absl::StatusOr<std::string> written =
        drawing->ok() ? WriteDrawing(path, *format, **drawing, options) : drawing->status();
    tell(written.status(), written.value_or(""));
  }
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

}  // namespace nestd::ctl
