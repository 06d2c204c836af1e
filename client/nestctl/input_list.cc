#include "client/nestctl/input_list.h"

#include <algorithm>
#include <filesystem>
#include <limits>

#include "absl/strings/numbers.h"
#include "client/nestctl/files.h"
#include "core/formats/saved/answer_file.h"
#include "proto/wire/errors.h"

namespace nestd::ctl {
namespace {

namespace fs = std::filesystem;

absl::StatusOr<Input> ParseInput(const std::string& text) {
  const size_t colon = text.rfind(':');
  if (colon == std::string::npos || Exists(text)) return Input{text};
  const std::string path = text.substr(0, colon);
  if (int copies = 0; absl::SimpleAtoi(text.substr(colon + 1), &copies) && copies > 0)
    return Input{path, copies};
  if (!Exists(path)) return Input{text};
  return absl::InvalidArgumentError(text + ": the quantity must be a whole number above 0");
}

// The name by which the import of `input` knows the file at `path`, if it reads that file.
std::optional<std::string> NameWithin(const Input& input, const std::string& path) {
  const fs::path inside = fs::path(Resolved(path)).lexically_relative(Resolved(input.path));
  if (inside.empty() || *inside.begin() == "..") return std::nullopt;
  return inside == "." ? input.path : (input.path / inside).string();
}

// Makes the list an input unless another input holds it, and gives its name in the import.
std::string AddPartList(const Input& list, std::vector<Input>& inputs) {
  for (Input& input : inputs) {
    const std::optional<std::string> name = NameWithin(input, list.path);
    if (!name) continue;
    if (*name == input.path && list.copies) input.copies = list.copies;
    return *name;
  }
  if (Exists(list.path) || std::ranges::none_of(inputs, HoldsFiles)) inputs.push_back(list);
  return list.path;
}

}  // namespace

absl::StatusOr<std::vector<Input>> ListInputs(const JobArguments& arguments,
                                              std::vector<Answer>& answers) {
  std::vector<Input> inputs;
  for (const std::string& text : arguments.inputs) {
    const absl::StatusOr<Input> input = ParseInput(text);
    NESTD_RETURN_IF_ERROR(input.status());
    // A pattern such as *.csv also names the saved answers, which are found anyway.
    if (!formats::IsAnswerFileName(input->path)) inputs.push_back(*input);
  }
  for (const std::string& text : arguments.part_lists) {
    const absl::StatusOr<Input> list = ParseInput(text);
    NESTD_RETURN_IF_ERROR(list.status());
    answers.push_back({AddPartList(*list, inputs), "rows", "parts"});
  }
  if (!inputs.empty() || arguments.remainder) return inputs;
  return absl::InvalidArgumentError(
      "saved answers are no order; name the drawings or their folder");
}

absl::StatusOr<int> Times(int quantity, const Input& input) {
  const int64_t product = int64_t{quantity} * input.copies.value_or(1);
  if (std::abs(product) <= std::numeric_limits<int>::max()) return static_cast<int>(product);
  return absl::InvalidArgumentError(input.path + ": the quantity is too large");
}

bool HoldsFiles(const Input& input) {
  return IsFolder(input.path) || EndingOf(input.path) == ".zip";
}

}  // namespace nestd::ctl
