#include "client/nestctl/machine_input.h"

#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "core/formats/gcode/program.h"
#include "core/formats/text.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "proto/wire/errors.h"
#include "proto/wire/machine.h"
#include "proto/wire/machine_files.h"

namespace nestd::ctl {
namespace {

absl::StatusOr<pb::Machine> LoadMachine(const std::vector<std::string>& paths,
                                        const std::string& code_page) {
  google::protobuf::RepeatedPtrField<pb::File> files;
  for (const std::string& path : paths) {
    absl::StatusOr<std::string> bytes = ReadFile(path);
    NESTD_RETURN_IF_ERROR(bytes.status());
    pb::File& file = *files.Add();
    file.set_name(path);
    file.set_content(*std::move(bytes));
  }
  std::vector<std::string> warnings;
  absl::StatusOr<pb::Machine> machine = ReadMachine(files, code_page, warnings);
  std::ranges::for_each(warnings, PrintWarning);
  return machine;
}

// A unit that is none stays, for the service to refuse.
Machine InJobUnit(const pb::NestRequest& request) {
  Machine machine = FromProto(request.machine());
  const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(machine.unit);
  if (machine.unit.empty() || !unit.ok()) return machine;
  ScaleLengths(unit->millimetres / UnitCalled(request.unit()).millimetres, machine);
  machine.unit.clear();
  return machine;
}

// A flag holds for every material, whatever the table says.
void SetEverywhere(double CutSettings::* setting, std::optional<double> value, Machine& machine) {
  if (!value) return;
  machine.settings.*setting = *value;
  for (MachineRow& row : machine.table) row.settings.*setting = 0;
}

}  // namespace

absl::Status SetMachine(const MachineArguments& arguments, const std::string& code_page,
                        pb::NestRequest& request) {
  if (!arguments.files.empty()) {
    absl::StatusOr<pb::Machine> machine = LoadMachine(arguments.files, code_page);
    NESTD_RETURN_IF_ERROR(machine.status());
    *request.mutable_machine() = *std::move(machine);
  }
  if (!arguments.kerf && !arguments.lead_in && !arguments.common_cuts) return absl::OkStatus();
  Machine machine = InJobUnit(request);
  SetEverywhere(&CutSettings::kerf, arguments.kerf, machine);
  SetEverywhere(&CutSettings::lead_in, arguments.lead_in, machine);
  machine.common_cuts |= arguments.common_cuts;
  *request.mutable_machine() = ToProto(machine);
  return absl::OkStatus();
}

absl::StatusOr<std::string> LoadTemplate(const std::string& path) {
  const absl::StatusOr<std::string> bytes = ReadFile(path);
  NESTD_RETURN_IF_ERROR(bytes.status());
  absl::StatusOr<DecodedText> decoded = DecodeText(*bytes);
  NESTD_RETURN_IF_ERROR(formats::Within(path, decoded.status()));
  NESTD_RETURN_IF_ERROR(formats::Within(path, formats::gcode::TryTemplate(decoded->text)));
  return std::move(decoded->text);
}

bool SetFallbackSpacing(double spacing, pb::NestRequest& request) {
  Problem problem{.machine = InJobUnit(request)};
  const auto has_spacing = [&](const pb::Part& part) {
    return SettingsFor(problem, {part.material(), part.thickness()}).spacing > 0;
  };
  const int count = std::count_if(request.parts().begin(), request.parts().end(), has_spacing);
  if (count == 0) {
    request.set_spacing(spacing);
  } else if (count < request.parts_size()) {
    // The job's own spacing would also widen the narrower ones of the table.
    problem.machine->settings.spacing = spacing;
    *request.mutable_machine() = ToProto(*problem.machine);
  }
  return count == 0 || count < request.parts_size();
}

}  // namespace nestd::ctl
