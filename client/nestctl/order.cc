#include "client/nestctl/order.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/match.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/findings.h"
#include "client/nestctl/folders.h"
#include "client/nestctl/input_list.h"
#include "client/nestctl/json_files.h"
#include "client/nestctl/questions.h"
#include "core/formats/answers.h"
#include "core/formats/names/paths.h"
#include "core/formats/orders/file_kinds.h"
#include "core/formats/orders/legacy_names.h"
#include "core/formats/orders/order_import.h"
#include "core/formats/saved/recall.h"
#include "core/formats/text/findings.h"
#include "proto/wire/errors.h"
#include "proto/wire/namespace.h"

namespace nestd::ctl {
namespace {

namespace fs = std::filesystem;

// What an import of files that came together calls the one at this path.
std::string NameInSet(const std::string& path, const std::string& code_page) {
  return formats::DecodedPath(path.substr(path.starts_with("./") ? 2 : 0), code_page);
}

// Removes the parts from `first` up to `last`, with what is kept for each.
void EraseParts(size_t first, size_t last, Imported& imported) {
  const size_t count = imported.parts.size();
  const auto erase = [&](auto& items) {
    items.resize(count);
    items.erase(items.begin() + first, items.begin() + last);
  };
  erase(imported.parts);
  erase(imported.sources);
  erase(imported.rows);
}

class OrderReader {
 public:
  OrderReader(const JobArguments& arguments, bool quiet)
      : arguments_(arguments), quiet_(quiet), given_(arguments.import) {}

  absl::StatusOr<Order> Read() && {
    order_.job_file = arguments_.remainder;
    const absl::StatusOr<std::vector<Input>> inputs = ListInputs(arguments_, given_.answers);
    NESTD_RETURN_IF_ERROR(inputs.status());
    NESTD_RETURN_IF_ERROR(RecallForSingleFiles(*inputs));
    for (const Input& input : *inputs) NESTD_RETURN_IF_ERROR(ReadInput(input));
    if (previews_.empty() && !order_.job_file) return AllRefused();
    JoinPreviews();
    // Remnants are drawn as parts are, and stand among them until the order is concluded.
    std::vector<size_t> starts = {all().parts.size()};
    for (const RemnantFile& file : arguments_.remnant_files) {
      NESTD_RETURN_IF_ERROR(ReadRemnants(file));
      starts.push_back(all().parts.size());
    }
    NESTD_RETURN_IF_ERROR(Settle());
    if (arguments_.save_answers) {
      absl::StatusOr<AnswerDrafts> drafts = DraftAnswerFiles(paths_, given_, all());
      NESTD_RETURN_IF_ERROR(drafts.status());
      order_.answer_drafts = *std::move(drafts);
    }
    TakeRemnants(starts);
    return std::move(order_);
  }

 private:
  Imported& all() { return order_.imported; }

  absl::StatusOr<std::string> ReadSource(const std::string& path) {
    order_.sources.push_back(path);
    return ReadFile(path);
  }

  // No input stops by itself, so that the questions of all can be named at once.
  ImportOptions PreviewOptions() const {
    ImportOptions options = options_;
    options.preview = true;
    return options;
  }

  // Those for the files in an archive or a folder, and for a list's drawings, are found later.
  absl::Status RecallForSingleFiles(const std::vector<Input>& inputs) {
    FilePaths paths;
    for (const Input& input : inputs) {
      if (IsFolder(input.path) || IsOrderListName(input.path)) continue;
      paths.emplace(HoldsFiles(input) ? NameInSet(input.path, given_.code_page) : input.path,
                    input.path);
    }
    for (const RemnantFile& file : arguments_.remnant_files) paths.emplace(file.path, file.path);
    std::vector<std::string> names;
    for (const auto& [name, path] : paths) names.push_back(name);
    formats::PinAnswers(names, given_.answers);
    const absl::StatusOr<formats::Recalled> recalled = Recall(paths);
    NESTD_RETURN_IF_ERROR(recalled.status());
    options_ = recalled->Before(given_);
    formats::AddFindings(recalled->told, all());
    return absl::OkStatus();
  }

  absl::StatusOr<formats::Recalled> Recall(const FilePaths& paths) {
    paths_.insert(paths.begin(), paths.end());
    const std::vector<SourceFile> files = WithAnswerFiles(paths);
    for (const SourceFile& file : files) {
      if (file.is_incidental) order_.sources.push_back(file.name);
    }
    return formats::RecallAnswers(files, given_);
  }

  // Only reading a list tells which drawings it names, so it is read again if any has answers.
  absl::StatusOr<Imported> PreviewList(const std::string& list, std::string_view bytes) {
    FilePaths paths = {{list, list}};
    PathFinder finder;
    const auto lookup = [&](const std::string& name) -> absl::StatusOr<std::string> {
      const std::string path = finder.Find(list, name);
      if (!Exists(path) || IsFolder(path)) return absl::NotFoundError(path);
      const std::string folder(name.starts_with('/') ? "" : formats::names::FolderOf(list));
      paths.emplace(folder + name, path);
      return ReadSource(path);
    };
    absl::StatusOr<formats::Recalled> recalled = Recall(paths);
    while (recalled.ok()) {
      const std::vector<Answer> answers = recalled->answers;
      const size_t known = paths.size();
      absl::StatusOr<Imported> imported =
          Import(list, bytes, recalled->Before(PreviewOptions()), lookup);
      if (paths.size() > known) recalled = Recall(paths);
      if (!recalled.ok() || recalled->answers != answers) continue;
      if (imported.ok()) formats::AddFindings(recalled->told, *imported);
      return imported;
    }
    return recalled.status();
  }

  absl::StatusOr<Imported> PreviewFile(const Input& input, std::string_view bytes) {
    if (IsOrderListName(input.path)) return PreviewList(input.path, bytes);
    ImportOptions options = PreviewOptions();
    if (HoldsFiles(input)) {
      std::vector<SourceFile> files = WithAnswerFiles({{input.path, input.path}});
      files[0].read = [bytes] { return std::string(bytes); };
      return ImportTogether(std::move(files), options);
    }
    // The quantity after a drawing takes the place of one in its name.
    if (input.copies) options.answers.push_back({"=" + input.path, "quantity", "1"});
    return Import(input.path, bytes, options);
  }

  absl::StatusOr<Imported> PreviewFolder(const std::string& folder) {
    const absl::StatusOr<std::vector<std::string>> paths = ListFolder(folder);
    NESTD_RETURN_IF_ERROR(paths.status());
    std::vector<SourceFile> files;
    std::vector<std::string> own_outputs;
    // The folder's own name counts even where it is given as ".".
    std::error_code error;
    const fs::path own_name =
        (fs::absolute(folder, error) / "").lexically_normal().parent_path().filename();
    const std::string code_page =
        given_.code_page.empty() ? formats::GuessCodePageOfNames(*paths) : given_.code_page;
    for (const std::string& path : *paths) {
      const auto read = [this, path, &own_outputs] {
        absl::StatusOr<std::string> bytes = ReadSource(path);
        if (bytes.ok() && formats::IsOwnOutput(path, *bytes)) own_outputs.push_back(path);
        return bytes;
      };
      if (arguments_.save_answers) paths_.emplace(NameInSet(path, code_page), path);
      files.push_back({path, read, /*is_incidental=*/true,
                       own_name / fs::path(path).lexically_relative(folder)});
    }
    order_.sources.push_back(folder.substr(0, folder.find_last_not_of('/') + 1));
    absl::StatusOr<Imported> imported = ImportTogether(std::move(files), PreviewOptions());
    if (!imported.ok()) return imported;
    // What an earlier run wrote here is no input unless it gave parts, so this run may replace it.
    for (const std::string& path : own_outputs) {
      const std::string name = NameInSet(path, code_page);
      const auto is_from_it = [&](const std::string& source) {
        return absl::StrContains(source, std::string(formats::names::OwnName(name)));
      };
      const auto read = std::ranges::find(order_.sources, path);
      if (std::ranges::none_of(imported->sources, is_from_it)) order_.sources.erase(read);
    }
    return imported;
  }

  // Asks whether to go on without the file.
  absl::Status AskAbout(const std::string& path, const absl::Status& refusal) {
    if (std::ranges::count(refusals_, refusal) == 0) refusals_.push_back(refusal);
    formats::AskAboutRefusal(path, refusal, all());
    return absl::OkStatus();
  }

  // With nothing to go on with, no answer would help.
  absl::Status AllRefused() const {
    for (size_t i = 0; i + 1 < refusals_.size(); ++i)
      PrintError(std::string(refusals_[i].message()));
    return refusals_.back();
  }

  absl::Status ReadInput(const Input& input) {
    absl::StatusOr<Imported> imported;
    if (IsFolder(input.path)) {
      imported = PreviewFolder(input.path);
    } else {
      const absl::StatusOr<std::string> bytes = ReadSource(input.path);
      if (!bytes.ok()) return AskAbout(input.path, bytes.status());
      if (IsJson(input.path, *bytes) && !IsJaguaInstance(*bytes)) return ReadJobFile(input, *bytes);
      imported = PreviewFile(input, *bytes);
    }
    if (!imported.ok()) return AskAbout(input.path, imported.status());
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
      order_.has_drawings = true;
    }
    if (!imported->parts.empty()) order_.part_inputs.push_back(input.path);
    previews_.push_back(*std::move(imported));
    return absl::OkStatus();
  }

  absl::Status ReadJobFile(const Input& input, std::string_view bytes) {
    if (arguments_.remainder)
      return absl::InvalidArgumentError(input.path + ": --rest-of takes the place of a job file");
    if (order_.job_file)
      return absl::InvalidArgumentError(input.path + ": only one input may be a job file");
    pb::NestRequest& job = order_.job_file.emplace();
    NESTD_RETURN_IF_ERROR(ParseFile(input.path, bytes, job, options_.code_page));
    for (pb::Part& part : *job.mutable_parts()) {
      const absl::StatusOr<int> quantity = Times(part.quantity(), input);
      NESTD_RETURN_IF_ERROR(quantity.status());
      part.set_quantity(*quantity);
    }
    return absl::OkStatus();
  }

  void JoinPreviews() {
    // Stand-ins reserve the job file's ids.
    if (order_.job_file) {
      for (const pb::Part& part : order_.job_file->parts())
        all().parts.push_back({.id = part.id()});
    }
    const size_t stand_ins = all().parts.size();
    for (Imported& preview : previews_) Append(std::move(preview), all());
    EraseParts(0, stand_ins, all());
  }

  absl::Status ReadRemnants(const RemnantFile& file) {
    Remnants& remnants = order_.remnants.emplace_back(Remnants{file});
    const absl::StatusOr<std::string> bytes = ReadSource(file.path);
    if (!bytes.ok()) return AskAbout(file.path, bytes.status());
    if (IsJson(file.path, *bytes)) {
      pb::NestResult result;
      NESTD_RETURN_IF_ERROR(ParseFile(file.path, *bytes, result));
      remnants = RemnantsOf(file, result);
      return absl::OkStatus();
    }
    absl::StatusOr<Imported> drawn = PreviewFile({file.path}, *bytes);
    if (!drawn.ok()) return AskAbout(file.path, drawn.status());
    // Only its shapes count, and what was found in it.
    Append({.parts = std::move(drawn->parts),
            .findings = std::move(drawn->findings),
            .sources = std::move(drawn->sources),
            .files = std::move(drawn->files)},
           all());
    return absl::OkStatus();
  }

  void TakeRemnants(const std::vector<size_t>& starts) {
    for (size_t file = 0; file < order_.remnants.size(); ++file) {
      std::vector<Sheet>& sheets = order_.remnants[file].sheets;
      for (size_t i = starts[file]; i < starts[file + 1]; ++i) {
        const Part& part = all().parts[i];
        sheets.insert(sheets.end(), part.quantity, {.shape = part.shape, .grade = part.grade});
      }
    }
    EraseParts(starts.front(), starts.back(), all());
  }

  absl::Status Settle() {
    absl::Status status = Conclude(options_, all());
    PrintFindings(all().findings, quiet_);
    PrintQuestions(all());
    // The error's other lines are the questions, which have just been printed.
    const std::string message(status.message());
    return {status.code(), message.substr(0, message.find('\n'))};
  }

  const JobArguments& arguments_;
  const bool quiet_;
  ImportOptions given_;
  ImportOptions options_;  // With the saved answers of single files too.
  FilePaths paths_;
  std::vector<Imported> previews_;
  std::vector<absl::Status> refusals_;
  Order order_;
};

}  // namespace

absl::StatusOr<Order> ReadOrder(const JobArguments& arguments, bool quiet) {
  return OrderReader(arguments, quiet).Read();
}

}  // namespace nestd::ctl
