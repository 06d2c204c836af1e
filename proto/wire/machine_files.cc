#include "proto/wire/machine_files.h"

#include "absl/strings/match.h"
#include "core/checking/machine_validation.h"
#include "core/formats/gcode/program.h"
#include "core/formats/orders/machine_list.h"
#include "core/formats/text.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/machine.h"

namespace nestd {
namespace {

bool IsMachineFile(const pb::File& file) {
  if (absl::EndsWithIgnoreCase(file.name(), ".json")) return true;
  const absl::StatusOr<DecodedText> decoded = DecodeText(file.content());
  return decoded.ok() && formats::Trim(decoded->text).starts_with('{');
}

absl::Status ReadMachineFile(const pb::File& file, const std::string& code_page, Machine& machine,
                             std::vector<std::string>& warnings) {
  pb::Machine message;
  NESTD_RETURN_IF_ERROR(ParseJson(file.content(), message, &warnings, code_page));
  machine = nestd::FromProto(message);
  NESTD_RETURN_IF_ERROR(ValidateMachine(machine));
  if (machine.program_template.empty()) return absl::OkStatus();
  return formats::gcode::TryTemplate(machine.program_template);
}

absl::Status AddMachineList(const pb::File& file, const std::string& code_page, Machine& machine,
                            std::vector<std::string>& warnings) {
  absl::StatusOr<formats::MachineList> list = formats::ReadMachineList(file.content(), code_page);
  NESTD_RETURN_IF_ERROR(list.status());
  warnings = std::move(list->warnings);
  const LengthUnit unit = UnitCalled(machine.unit);
  if (unit.millimetres != 1 && !list->states_all_units) {
    return formats::Refusal(
        "the machine file is in %s, so each column of the list must state its unit", unit.symbol);
  }
  Machine listed{.table = std::move(list->rows)};
  NESTD_RETURN_IF_ERROR(ValidateMachine(listed));
  ScaleLengths(1 / unit.millimetres, listed);
  for (const MachineRow& row : listed.table)
    std::erase_if(machine.table,
                  [&](const MachineRow& own) { return AreForTheSameStock(row, own); });
  std::ranges::move(listed.table, std::back_inserter(machine.table));
  machine.kind = list->kind.value_or(machine.kind);
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<pb::Machine> ReadMachine(const google::protobuf::RepeatedPtrField<pb::File>& files,
                                        const std::string& code_page,
                                        std::vector<std::string>& warnings) {
  const int own_files = std::count_if(files.begin(), files.end(), IsMachineFile);
  if (own_files > 1 || files.size() - own_files > 1) {
    return absl::InvalidArgumentError(
        "a machine comes from one machine file, one list of its table, or one of each");
  }
  Machine machine;
  for (const bool reads_lists : {false, true}) {
    for (const pb::File& file : files) {
      if (IsMachineFile(file) == reads_lists) continue;
      std::vector<std::string> own;
      const auto read = reads_lists ? AddMachineList : ReadMachineFile;
      NESTD_RETURN_IF_ERROR(formats::Within(file.name(), read(file, code_page, machine, own)));
      for (const std::string& warning : own) warnings.push_back(file.name() + ": " + warning);
    }
  }
  machine.unit = UnitCalled(machine.unit).symbol;
  return ToProto(machine);
}

}  // namespace nestd
