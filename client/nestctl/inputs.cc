#include "client/nestctl/inputs.h"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <set>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/findings.h"
#include "client/nestctl/stock.h"
#include "core/formats/text.h"
#include "core/formats/units.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"

namespace nestd::ctl {
namespace {

namespace fs = std::filesystem;

constexpr char kRefused[] = "FILES_REFUSED";
constexpr size_t kMostInFolder = 50'000;  // Hidden files included.

struct Input {
  std::string path;
  int copies = 1;
};

bool Exists(const fs::path& path) {
  std::error_code error;
  return fs::exists(path, error);
}

absl::StatusOr<Input> ParseInput(const std::string& text) {
  const size_t colon = text.rfind(':');
  if (colon == std::string::npos || Exists(text)) return Input{text};
  Input input{text.substr(0, colon)};
  if (absl::SimpleAtoi(text.substr(colon + 1), &input.copies) && input.copies > 0) return input;
  if (!Exists(input.path)) return Input{text};
  return absl::InvalidArgumentError(text + ": the quantity must be a whole number above 0");
}

absl::StatusOr<int> Times(int quantity, const Input& input) {
  const int64_t product = int64_t{quantity} * input.copies;
  if (std::abs(product) <= std::numeric_limits<int>::max()) return static_cast<int>(product);
  return absl::InvalidArgumentError(input.path + ": the quantity is too large");
}

// Order lists are mostly written on Windows, where letter case does not count.
fs::path FindInAnyCase(const fs::path& folder, const fs::path& name) {
  fs::path found = folder;
  for (const fs::path& step : name) {
    std::vector<fs::path> matches;
    if (!Exists(found / step)) {
      std::error_code error;
      for (const auto& entry : fs::directory_iterator(found.empty() ? "." : found, error)) {
        const fs::path candidate = entry.path().filename();
        if (absl::EqualsIgnoreCase(candidate.string(), step.string())) matches.push_back(candidate);
      }
    }
    found /= matches.size() == 1 ? matches[0] : step;
  }
  return found;
}

// A list often has the paths of the machine that it was made on, and its drawings beside it.
fs::path FindDrawing(const std::string& list, const fs::path& name) {
  const fs::path folder = fs::path(list).parent_path();
  fs::path named = FindInAnyCase(folder, name);
  if (Exists(named)) return named;
  fs::path beside = FindInAnyCase(folder, name.filename());
  if (!Exists(beside)) return named;
  PrintWarning(
      absl::StrCat(list, ": there is no ", name.string(), ", so ", beside.string(), " was read"));
  return beside;
}

bool IsJson(const std::string& path, std::string_view bytes) {
  if (EndingOf(path) == ".json") return true;
  if (!EndingOf(path).empty()) return false;
  // A pipe, say.
  const absl::StatusOr<DecodedText> decoded = DecodeText(bytes);
  const size_t start =
      decoded.ok() ? decoded->text.find_first_not_of(" \t\r\n") : std::string::npos;
  return start != std::string::npos && decoded->text[start] == '{';
}

absl::Status ParseFile(const std::string& path, std::string_view bytes,
                       google::protobuf::Message& message, std::string_view code_page = {}) {
  std::vector<std::string> warnings;
  absl::Status status = ParseJson(bytes, message, &warnings, code_page);
  for (const std::string& warning : warnings) PrintWarning(absl::StrCat(path, ": ", warning));
  if (status.ok()) return status;
  return {status.code(), absl::StrCat(path, ": ", status.message())};
}

bool IsAboutDrawings(const ImportOptions& options) {
  return !options.units.empty() || !options.cut_layers.empty() || !options.mark_layers.empty() ||
         !options.ignored_layers.empty() || !options.slit_layers.empty() ||
         options.join_tolerance != 0 || options.curve_tolerance != 0;
}

class Loader {
 public:
  Loader(const JobArguments& arguments, bool quiet) : arguments_(arguments), quiet_(quiet) {}

  absl::StatusOr<LoadedJob> Load() && {
    const absl::Status status = Assemble();
    job_.lacks_files = std::ranges::count(findings_, kRefused, &Finding::kind) > 0;
    PrintFindings(std::move(findings_), quiet_);
    NESTD_RETURN_IF_ERROR(status);
    return std::move(job_);
  }

 private:
  absl::Status Assemble() {
    for (const std::string& text : arguments_.inputs) {
      const absl::StatusOr<Input> input = ParseInput(text);
      NESTD_RETURN_IF_ERROR(input.ok() ? Read(*input) : input.status());
    }
    if (imports_.empty() && !has_job_file_) return first_refusal_;
    for (pb::Part& part : *request().mutable_parts()) {
      SetRotations(part);
      SetMirror(part);
    }
    AddImportedParts();
    NESTD_RETURN_IF_ERROR(AddStock());
    if (!arguments_.warm_start_file.empty()) {
      absl::StatusOr<pb::NestResult> earlier = LoadResult(arguments_.warm_start_file);
      NESTD_RETURN_IF_ERROR(earlier.status());
      *request().mutable_warm_start() = *std::move(earlier);
    }
    for (const auto& edit : arguments_.edits) edit(request());
    if (has_drawings_) {
      HintAtUnits();
    } else if (arguments_.remnant_files.empty() && IsAboutDrawings(arguments_.import)) {
      return absl::InvalidArgumentError(
          "units, layers and tolerances apply to drawings, and no input is one");
    }
    return absl::OkStatus();
  }

  pb::NestRequest& request() { return job_.request; }

  void Note(const std::string& note) const {
    if (!quiet_) PrintNote(note);
  }

  absl::StatusOr<std::string> ReadSource(const std::string& path) {
    job_.sources.push_back(path);
    return ReadFile(path);
  }

  absl::StatusOr<Imported> ImportFile(const std::string& path, std::string_view bytes) {
    absl::StatusOr<Imported> imported =
        Import(path, bytes, arguments_.import,
               [&](const std::string& name) { return ReadSource(FindDrawing(path, name)); });
    Collect(imported);
    return imported;
  }

  absl::StatusOr<Imported> ImportFolder(const std::string& folder) {
    std::vector<SourceFile> files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const std::string path = entry->path();
      if (entry->path().filename().string().starts_with('.')) entry.disable_recursion_pending();
      if (std::error_code unknown; entry->is_directory(unknown) || entry->is_other(unknown))
        continue;
      files.push_back({path, [this, path] { return ReadSource(path); }, /*is_incidental=*/true});
      if (files.size() > kMostInFolder)
        return absl::InvalidArgumentError(folder +
                                          ": the folder has too many files; split the order");
    }
    if (error)
      return absl::InvalidArgumentError(
          absl::StrCat(folder, ": cannot read it: ", error.message()));
    std::ranges::sort(files, {}, &SourceFile::name);
    job_.sources.push_back(folder.substr(0, folder.find_last_not_of('/') + 1));
    absl::StatusOr<Imported> imported = ImportTogether(std::move(files), arguments_.import);
    Collect(imported);
    return imported;
  }

  void Collect(const absl::StatusOr<Imported>& imported) {
    if (imported.ok())
      findings_.insert(findings_.end(), imported->findings.begin(), imported->findings.end());
  }

  absl::Status Skip(const std::string& path, const absl::Status& refusal) {
    if (!arguments_.import.skip_refused || arguments_.import.strict) return refusal;
    first_refusal_.Update(refusal);
    const std::string message(refusal.message());
    findings_.push_back({.kind = kRefused,
                         .severity = Severity::kLoss,
                         .file = path,
                         .text = std::string(absl::StripPrefix(message, path + ": "))});
    return absl::OkStatus();
  }

  absl::Status Read(const Input& input) {
    absl::StatusOr<Imported> imported;
    if (std::error_code error; fs::is_directory(input.path, error)) {
      imported = ImportFolder(input.path);
    } else {
      const absl::StatusOr<std::string> bytes = ReadSource(input.path);
      if (!bytes.ok()) return Skip(input.path, bytes.status());
      if (IsJson(input.path, *bytes) && !IsJaguaInstance(*bytes)) return ReadJobFile(input, *bytes);
      imported = ImportFile(input.path, *bytes);
    }
    if (!imported.ok()) return Skip(input.path, imported.status());
    for (Part& part : imported->parts) {
      const absl::StatusOr<int> quantity = Times(part.quantity, input);
      NESTD_RETURN_IF_ERROR(quantity.status());
      part.quantity = *quantity;
    }
    if (imported->strip_width) {
      // An instance is a whole job, and flags override it as they do a job file.
      imported->rotations_stated.clear();
      imported->mirror_stated.clear();
    } else if (!imported->parts.empty()) {
      has_drawings_ = true;
    }
    stock_lists_ += imported->parts.empty();
    imports_.push_back(*std::move(imported));
    return absl::OkStatus();
  }

  absl::Status ReadJobFile(const Input& input, std::string_view bytes) {
    if (std::exchange(has_job_file_, true)) {
      return absl::InvalidArgumentError(input.path + ": only one input may be a job file");
    }
    NESTD_RETURN_IF_ERROR(ParseFile(input.path, bytes, request(), arguments_.import.code_page));
    for (pb::Part& part : *request().mutable_parts()) {
      const absl::StatusOr<int> quantity = Times(part.quantity(), input);
      NESTD_RETURN_IF_ERROR(quantity.status());
      part.set_quantity(*quantity);
    }
    return absl::OkStatus();
  }

  void SetRotations(pb::Part& part) const {
    if (!arguments_.free_rotation && !arguments_.rotations) return;
    part.set_free_rotation(arguments_.free_rotation);
    part.clear_rotations();
    part.clear_rotation_ranges();
    if (!arguments_.free_rotation) part.MergeFrom(*arguments_.rotations);
  }

  void SetMirror(pb::Part& part) const {
    if (arguments_.mirror) part.set_allow_mirror(*arguments_.mirror);
  }

  void AddImportedParts() {
    Imported all;
    // Stand-ins reserve the job file's ids.
    for (const pb::Part& part : request().parts()) all.parts.push_back({.id = part.id()});
    for (Imported& imported : imports_) Append(std::move(imported), all);

    const std::set<std::string> turned(all.rotations_stated.begin(), all.rotations_stated.end());
    const std::set<std::string> flipped(all.mirror_stated.begin(), all.mirror_stated.end());
    bool some_cannot_turn = false;
    for (size_t i = request().parts_size(); i < all.parts.size(); ++i) {
      pb::Part& part = *request().add_parts() = ToProto(all.parts[i]);
      if (!flipped.contains(part.id())) SetMirror(part);
      if (turned.contains(part.id())) continue;
      SetRotations(part);
      const bool has_angles =
          !part.rotations().empty() || !part.rotation_ranges().empty() || part.free_rotation();
      if (!has_angles && arguments_.turns_by_default) part.set_free_rotation(true);
      some_cannot_turn |= !has_angles && !arguments_.turns_by_default;
    }
    if (has_drawings_ && some_cannot_turn) {
      Note(
          "parts keep their drawn direction; if grain allows, --rotations 0,90,180,270 saves "
          "stock");
    }
    if (!turned.empty() && (arguments_.rotations || arguments_.free_rotation)) {
      Note("the file's own rotations hold for " + Count(turned.size(), "part"));
    }
    if (!flipped.empty() && arguments_.mirror) {
      Note("the order list's own mirroring holds for " + Count(flipped.size(), "part"));
    }

    listed_stock_ = ToProto(Problem{.sheets = all.sheets, .materials = all.materials});
    if (all.strip_width && !request().has_strip() && !request().has_coil() &&
        request().sheets().empty()) {
      request().mutable_strip()->set_width(*all.strip_width);
    }
    if (!has_job_file_) request().set_name(all.name.empty() ? DefaultName() : all.name);
  }

  // A file's name may be any bytes, but a job's must be UTF-8.
  static std::string NameOf(const std::string& path) {
    const absl::StatusOr<DecodedText> name = DecodeText(fs::path(path).stem().string());
    return name.ok() ? name->text : "";
  }

  std::string DefaultName() const {
    const size_t more =
        arguments_.inputs.size() - 1 - std::min(stock_lists_, arguments_.inputs.size() - 1);
    return NameOf(job_.sources[0]) + (more > 0 ? absl::StrCat(" and ", more, " more") : "");
  }

  absl::Status AddStock() {
    std::vector<pb::Sheet> remnants;
    for (const auto& [path, cost] : arguments_.remnant_files) {
      absl::StatusOr<std::vector<pb::Sheet>> sheets = ReadRemnants(path);
      NESTD_RETURN_IF_ERROR(sheets.status());
      if (sheets->empty()) PrintWarning(path + ": it has no remnant");
      for (pb::Sheet& sheet : *sheets) {
        sheet.set_id(NameOf(path));
        sheet.set_quantity(1);
        sheet.set_cost(cost);
        remnants.push_back(std::move(sheet));
      }
    }
    SetStock(arguments_, listed_stock_, std::move(remnants), quiet_, request());
    if (arguments_.clamps.empty() || !request().sheets().empty()) return absl::OkStatus();
    return absl::InvalidArgumentError("--clamp applies to sheets, and the job has none");
  }

  absl::StatusOr<std::vector<pb::Sheet>> ReadRemnants(const std::string& path) {
    const absl::StatusOr<std::string> bytes = ReadSource(path);
    NESTD_RETURN_IF_ERROR(bytes.status());
    std::vector<pb::Sheet> sheets;
    if (IsJson(path, *bytes)) {
      pb::NestResult result;
      NESTD_RETURN_IF_ERROR(ParseFile(path, *bytes, result));
      for (const pb::Layout& layout : result.layouts()) {
        const auto origin =
            std::ranges::find(result.sheets(), layout.sheet_id(), &pb::SheetFigures::sheet_id);
        for (const pb::Shape& shape : layout.remnants()) {
          *sheets.emplace_back().mutable_shape() = shape;
          if (origin == result.sheets().end()) continue;
          sheets.back().set_material(origin->material());
          sheets.back().set_thickness(origin->thickness());
          *sheets.back().mutable_metadata() = origin->metadata();
        }
      }
      return sheets;
    }
    const absl::StatusOr<Imported> imported = ImportFile(path, *bytes);
    NESTD_RETURN_IF_ERROR(imported.status());
    for (const Part& part : imported->parts) {
      for (int copy = 0; copy < part.quantity; ++copy)
        *sheets.emplace_back().mutable_shape() = ToProto(part.shape);
    }
    return sheets;
  }

  void HintAtUnits() {
    if (!request().has_strip() && request().sheets().empty()) return;
    const absl::StatusOr<Problem> problem = ToProblem(request());
    if (problem.ok()) std::ranges::for_each(UnitsHints(*problem), PrintWarning);
  }

  const JobArguments& arguments_;
  const bool quiet_;
  LoadedJob job_;
  std::vector<Imported> imports_;
  pb::NestRequest listed_stock_;
  size_t stock_lists_ = 0;
  std::vector<Finding> findings_;
  absl::Status first_refusal_;
  bool has_job_file_ = false;
  bool has_drawings_ = false;
};

}  // namespace

absl::StatusOr<LoadedJob> LoadJob(const JobArguments& arguments, bool quiet) {
  return Loader(arguments, quiet).Load();
}

absl::StatusOr<pb::NestResult> LoadResult(const std::string& path) {
  const absl::StatusOr<std::string> bytes = ReadFile(path);
  NESTD_RETURN_IF_ERROR(bytes.status());
  pb::NestResult result;
  NESTD_RETURN_IF_ERROR(ParseFile(path, *bytes, result));
  return result;
}

}  // namespace nestd::ctl
