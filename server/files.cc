#include "server/files.h"

#include <algorithm>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/formats/export.h"
#include "core/formats/import.h"
#include "core/model/checker.h"
#include "core/model/figures.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

constexpr int kMostFiles = 5000;
constexpr int kLongestFileName = 1024;

// The files of one request, as an order list may name them.
class Attachments {
 public:
  absl::Status Add(const pb::File& file) {
    const std::string& name = file.name();
    if (name.empty() || name.size() > kLongestFileName) {
      return absl::InvalidArgumentError(absl::StrCat(
          "files[", by_name_.size(), "] needs a name of 1 to ", kLongestFileName, " bytes"));
    }
    if (!by_name_.emplace(Path(name), &file).second) {
      return absl::InvalidArgumentError(absl::StrCat(name, ": two files have this name"));
    }
    by_base_name_.emplace(BaseName(name), &file);
    return absl::OkStatus();
  }

  // Browsers send no folders, and Windows does not mind case, so the last part of a name will do.
  absl::StatusOr<std::string> Read(const std::string& name) {
    const pb::File* file = nullptr;
    if (const auto exact = by_name_.find(Path(name)); exact != by_name_.end()) {
      file = exact->second;
    } else if (const size_t alike = by_base_name_.count(BaseName(name)); alike != 1) {
      return absl::NotFoundError(alike == 0 ? "it is not among the files that were sent"
                                            : "several of the files that were sent could be meant");
    } else {
      file = by_base_name_.find(BaseName(name))->second;
    }
    // "left/door.dxf" and "right/door.dxf" are two drawings, though only one was sent.
    const std::string asked = absl::AsciiStrToLower(Path(name));
    const std::string& earlier = read_as_.emplace(file, asked).first->second;
    if (earlier != asked) {
      return absl::NotFoundError(
          absl::StrCat("the file ", file->name(), " that was sent already stands for ", earlier));
    }
    return file->content();
  }

  bool was_read(const pb::File& file) const { return read_as_.contains(&file); }

 private:
  static std::string Path(const std::string& name) {
    const std::string path = absl::StrReplaceAll(name, {{"\\", "/"}});
    return path.starts_with("./") ? path.substr(2) : path;
  }
  static std::string BaseName(const std::string& name) {
    return absl::AsciiStrToLower(name.substr(name.find_last_of("/\\") + 1));
  }

  std::map<std::string, const pb::File*> by_name_;
  std::multimap<std::string, const pb::File*> by_base_name_;
  std::map<const pb::File*, std::string> read_as_;
};

ImportOptions FromProto(const pb::ImportOptions& options) {
  const auto list = [](const auto& names) { return std::vector(names.begin(), names.end()); };
  return {.units = options.units(),
          .cut_layers = list(options.cut_layers()),
          .mark_layers = list(options.mark_layers()),
          .ignored_layers = list(options.ignored_layers()),
          .join_tolerance = options.join_tolerance(),
          .curve_tolerance = options.curve_tolerance(),
          .code_page = options.code_page()};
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
  return response;
}

absl::StatusOr<ExportFormat> FromProto(pb::ExportFormat format) {
  switch (format) {
    case pb::EXPORT_FORMAT_DXF:
      return ExportFormat::kDxf;
    case pb::EXPORT_FORMAT_DXF_PER_SHEET:
      return ExportFormat::kDxfPerSheet;
    case pb::EXPORT_FORMAT_SVG:
      return ExportFormat::kSvg;
    case pb::EXPORT_FORMAT_HTML_REPORT:
      return ExportFormat::kHtmlReport;
    default:
      return absl::InvalidArgumentError(
          "format must be EXPORT_FORMAT_DXF, _DXF_PER_SHEET, _SVG or _HTML_REPORT");
  }
}

}  // namespace

int64_t ExpectedImportBytes(const pb::ImportPartsRequest& request) {
  constexpr int64_t kGrowth = 8;
  size_t largest = 0;
  for (const pb::File& file : request.files()) largest = std::max(largest, file.content().size());
  return kGrowth * static_cast<int64_t>(largest);
}

int64_t ExpectedExportBytes(const pb::NestRequest& request, const pb::NestResult& result,
                            pb::ExportFormat format) {
  constexpr int64_t kPerPlacement = 600;
  // A DXF file repeats a part's whole outline for each copy, at several times its size here.
  constexpr int64_t kDxfGrowth = 5;
  const bool repeats = format != pb::EXPORT_FORMAT_SVG && format != pb::EXPORT_FORMAT_HTML_REPORT;
  std::map<std::string_view, int64_t> sizes;
  for (const pb::Part& part : request.parts()) sizes[part.id()] = part.ByteSizeLong();
  int64_t bytes = 0;
  for (const pb::Layout& layout : result.layouts()) {
    for (const pb::Placement& placement : layout.placements()) {
      const auto size = sizes.find(placement.part_id());
      bytes += kPerPlacement + (repeats && size != sizes.end() ? kDxfGrowth * size->second : 0);
    }
  }
  return bytes;
}

absl::StatusOr<pb::ImportPartsResponse> ImportFiles(const pb::ImportPartsRequest& request) {
  if (request.files().empty() || request.files_size() > kMostFiles) {
    return absl::InvalidArgumentError(
        absl::StrCat("send from 1 to ", kMostFiles, " files, not ", request.files_size()));
  }
  Attachments attachments;
  for (const pb::File& file : request.files()) NESTD_RETURN_IF_ERROR(attachments.Add(file));
  const auto is_list = [](const pb::File& file) { return IsOrderListName(file.name()); };
  const bool has_lists = std::ranges::any_of(request.files(), is_list);
  const ImportOptions options = FromProto(request.options());
  const FileLookup lookup = [&](const std::string& name) { return attachments.Read(name); };

  Imported all;
  for (const pb::File& file : request.files()) {
    if (has_lists && !is_list(file)) continue;
    absl::StatusOr<Imported> more = Import(file.name(), file.content(), options, lookup);
    NESTD_RETURN_IF_ERROR(more.status());
    Append(*std::move(more), all);
  }
  for (const pb::File& file : request.files()) {
    if (has_lists && !is_list(file) && !attachments.was_read(file)) {
      all.warnings.push_back(
          absl::StrCat(file.name(), ": no order list names it, so it is left out"));
    }
  }
  return ToProto(all);
}

absl::StatusOr<pb::ExportLayoutResponse> ExportResult(const pb::NestRequest& request,
                                                      const pb::NestResult& result,
                                                      const pb::ExportLayoutRequest& how) {
  const absl::StatusOr<ExportFormat> format = FromProto(how.format());
  NESTD_RETURN_IF_ERROR(format.status());
  if (how.omit_stock() && *format != ExportFormat::kDxf && *format != ExportFormat::kDxfPerSheet) {
    return absl::InvalidArgumentError("omitStock applies only to DXF");
  }
  const absl::StatusOr<Problem> problem = ToValidProblem(request);
  NESTD_RETURN_IF_ERROR(problem.status());
  absl::StatusOr<Solution> solution = ToSolution(result, *problem);
  NESTD_RETURN_IF_ERROR(solution.status());
  if (const std::vector<Fault> faults = Check(*problem, *solution, 1); !faults.empty()) {
    return Error(absl::StatusCode::kInvalidArgument, "LAYOUT_HAS_FAULTS",
                 "the layout cannot be cut: " + faults[0].message);
  }
  FillFigures(*problem, *solution);  // A result made elsewhere need not state them.

  absl::StatusOr<std::vector<ExportedFile>> files = Export(
      *problem, *solution, *format, {.title = request.name(), .omit_stock = how.omit_stock()});
  NESTD_RETURN_IF_ERROR(files.status());
  pb::ExportLayoutResponse response;
  for (ExportedFile& file : *files) {
    pb::File& added = *response.add_files();
    added.set_name("nest" + file.suffix);
    added.set_media_type(file.media_type);
    added.set_content(std::move(file.bytes));
  }
  return response;
}

absl::StatusOr<pb::CheckLayoutResponse> CheckResult(const pb::NestRequest& request,
                                                    const pb::NestResult& result) {
  const absl::StatusOr<Problem> problem = ToValidProblem(request);
  NESTD_RETURN_IF_ERROR(problem.status());
  pb::CheckLayoutResponse response;
  if (const absl::StatusOr<Solution> solution = ToSolution(result, *problem); solution.ok()) {
    for (const Fault& fault : Check(*problem, *solution)) *response.add_faults() = ToProto(fault);
  } else {
    *response.add_faults() =
        ToProto(Fault{FaultKind::kMalformed, std::string(solution.status().message())});
  }
  return response;
}

}  // namespace nestd
