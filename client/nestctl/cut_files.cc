#include "client/nestctl/cut_files.h"

#include <filesystem>
#include <map>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "core/formats/drawing/stamp.h"
#include "core/formats/gcode/pattern_files.h"
#include "core/formats/orders/file_kinds.h"
#include "proto/wire/errors.h"

namespace nestd::ctl {
namespace {

using formats::Portion;

Portion PortionOf(ExportFormat format) {
  using enum ExportFormat;
  if (IsPerPattern(format)) return Portion::kPattern;
  return format == kDxfPerSheet ? Portion::kSheet : Portion::kWhole;
}

// `infix` is what a file's name has between the stem and the ending.
std::optional<Portion> PortionNamed(std::string_view infix) {
  const auto take = [&](std::string_view before, size_t least_digits) {
    if (!infix.starts_with(before)) return false;
    const size_t end = std::min(infix.find_first_not_of("0123456789", before.size()), infix.size());
    infix.remove_prefix(end);
    return end >= before.size() + least_digits;
  };
  if (infix.empty()) return Portion::kWhole;
  if (take("-pattern-", 2)) return take("-x", 1) ? std::optional(Portion::kPattern) : std::nullopt;
  return take("-", 3) && infix.empty() ? std::optional(Portion::kSheet) : std::nullopt;
}

// The ending of a tool path's file has two dots.
size_t LengthOfEnding(const std::string& name) {
  const std::string of_path = formats::gcode::kPathDxfEnding;
  if (absl::EndsWithIgnoreCase(name, of_path)) return of_path.size();
  return name.size() - std::min(name.rfind('.'), name.size());
}

// A file that is named as a cut file of the output would be.
struct Namesake {
  Portion portion = Portion::kWhole;
  std::optional<formats::Stamp> stamp;
  // A name alone proves little: order-1047.dxf may be a drawing, or the whole of another job.
  bool is_ours = false;
};

std::map<std::string, Namesake> NamesakesOf(const std::string& path) {
  namespace fs = std::filesystem;
  const fs::path folder = fs::path(path).parent_path();
  const size_t ending = LengthOfEnding(path);
  std::string stem = fs::path(path).filename();
  stem.resize(stem.size() - ending);
  std::map<std::string, Namesake> found;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(stem) || name.size() < stem.size() + ending ||
        LengthOfEnding(name) != ending || EndingOf(name) != EndingOf(path))
      continue;
    const std::optional<Portion> portion =
        PortionNamed(name.substr(stem.size(), name.size() - stem.size() - ending));
    if (!portion || !entry.is_regular_file(error)) continue;
    const std::string own_path = path.substr(0, path.rfind('/') + 1) + name;
    const std::string bytes = ReadFile(own_path).value_or("");
    const std::optional<formats::Stamp> stamp = formats::ReadStamp(bytes);
    const bool is_ours =
        stamp ? stamp->portion == *portion
              : *portion == Portion::kPattern && formats::IsOwnOutput(own_path, bytes);
    found[own_path] = {*portion, stamp, is_ours};
  }
  return found;
}

absl::Status RemoveEarlier(const std::string& path, Portion portion,
                           const std::vector<ExportedFile>& files, bool quiet) {
  std::map<std::string, Namesake> earlier = NamesakesOf(path);
  for (const ExportedFile& file : files) earlier.erase(PathWithSuffix(path, file.suffix));
  const std::optional<formats::Stamp> present =
      files.empty() ? std::nullopt : formats::ReadStamp(files[0].bytes);
  int removed = 0;
  for (const auto& [name, file] : earlier) {
    if (!file.is_ours && !file.stamp && file.portion == portion)
      PrintWarning(name + " is named like this nest's cut files, but is none of them");
    const bool is_other_form =
        file.portion != portion && file.stamp && present && file.stamp->nest == present->nest;
    if (!file.is_ours || is_other_form) continue;
    std::error_code error;
    std::filesystem::remove(name, error);
    if (error) {
      return absl::UnknownError(
          absl::StrCat(name, ": cannot remove this file of an earlier nest: ", error.message()));
    }
    ++removed;
  }
  if (removed > 0 && !quiet)
    PrintNote("removed " + Count(removed, "cut file") + " of an earlier nest");
  return absl::OkStatus();
}

}  // namespace

std::string PathWithSuffix(const std::string& path, const std::string& suffix) {
  const size_t dot = path.size() - LengthOfEnding(path);
  return path.substr(0, dot) + suffix.substr(0, suffix.size() - LengthOfEnding(suffix)) +
         path.substr(dot);
}

std::vector<std::string> EarlierCutFiles(const std::string& path, ExportFormat format) {
  std::vector<std::string> paths;
  for (const auto& [name, file] : NamesakesOf(path)) {
    if (file.is_ours || file.portion == PortionOf(format)) paths.push_back(name);
  }
  return paths;
}

absl::StatusOr<std::string> WriteCutFiles(const std::string& path, ExportFormat format,
                                          const std::vector<ExportedFile>& files, bool quiet) {
  // They go first, so that a cutter's hot folder never holds both nests.
  NESTD_RETURN_IF_ERROR(RemoveEarlier(path, PortionOf(format), files, quiet));
  for (const ExportedFile& file : files)
    NESTD_RETURN_IF_ERROR(WriteFile(PathWithSuffix(path, file.suffix), file.bytes));
  if (files.empty()) return "no cut file, as no sheet is used";
  return PathWithSuffix(path, files[0].suffix) +
         (files.size() > 1 ? " to " + PathWithSuffix(path, files.back().suffix) : "");
}

}  // namespace nestd::ctl
