#include "core/formats/gcode/program.h"

#include "core/cutting/machine_work.h"
#include "core/formats/gcode/check/checker.h"
#include "core/formats/gcode/dialects.h"
#include "core/formats/gcode/writer.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"

namespace nestd::formats::gcode {
namespace {

std::vector<std::string> WarningsAbout(const Problem& problem, const Layout& layout,
                                       const cutting::ToolPath& path,
                                       const ProgramTemplate& spelling) {
  const Machine& machine = *problem.machine;
  std::vector<std::string> warnings = path.warnings;
  if (machine.is_example)
    warnings.emplace_back("the machine is an example, and its figures were measured on none");
  if (!cutting::Pace(problem, layout).has_feed() && !spelling.has(Step::kOwnFeed)) {
    warnings.push_back(absl::StrFormat("the machine has no feed, so the program cuts at %g mm/min",
                                       cutting::kStandInFeed));
  }
  const auto has_labels = [&](const Placement& at) {
    return !problem.parts[at.part].labels.empty();
  };
  if (machine.marking && std::ranges::any_of(layout.placements, has_labels))
    warnings.emplace_back("the parts have labels, which programs do not mark");
  return warnings;
}

// The line of a fault, as the program has it.
std::string_view LineOfText(std::string_view text, int line) {
  for (; line > 1; --line) text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find_first_of("\r\n"));
}

absl::Status RefusalOfProgram(const ProgramFault& fault, std::string_view text) {
  return absl::FailedPreconditionError(
      absl::StrFormat("the program fails its check, so it is not written: %s%s", fault.message,
                      fault.line > 0 ? ", in " + Quoted(LineOfText(text, fault.line)) : ""));
}

}  // namespace

absl::StatusOr<CheckedProgram> MakeProgram(const Problem& problem, const Layout& layout,
                                           const ProgramTemplate& spelling,
                                           std::vector<std::string> notes) {
  const cutting::PathSettings settings = cutting::PathSettingsOf(problem, layout);
  absl::StatusOr<cutting::ToolPath> path = cutting::PlanToolPath(problem, layout, settings);
  NESTD_TRY(path.status());
  std::vector<std::string> warnings = WarningsAbout(problem, layout, *path, spelling);
  if (!problem.machine->name.empty()) notes.push_back("Machine: " + problem.machine->name);
  notes.push_back(absl::StrFormat("The kerf of %g %s is allowed for: do not offset this path",
                                  settings.kerf, UnitCalled(problem.unit).symbol));
  for (const std::string& warning : warnings) notes.push_back("Warning: " + warning);
  std::string text = WriteProgram(problem, layout, *path, spelling, notes);

  const ProgramVerdict verdict = CheckProgram(problem, layout, spelling.controller, text);
  if (!verdict.faults.empty()) return RefusalOfProgram(verdict.faults[0], text);
  if (verdict.low_travels > 0) {
    warnings.emplace_back(
        "the head passes over pieces that are free or over a clamp, and the machine has no "
        "liftHeight");
  }
  return CheckedProgram{*std::move(path), std::move(text), std::move(warnings)};
}

absl::Status TryTemplate(const std::string& text) {
  const absl::StatusOr<ProgramTemplate> spelling = TemplateFor({}, Dialect::kTemplate, text);
  NESTD_TRY(spelling.status());
  const Part plate{.id = "trial",
                   .shape = {Rectangle(60, 60), {{{{20, 30, -1}, {40, 30, -1}}}}},
                   .marks = {{.path = {{{5, 5}, {15, 5}}}}}};
  const Problem trial{
      .parts = {plate},
      .strip_width = 100,
      .machine = Machine{.settings = {.kerf = 1, .lead_in = 3, .feed = 1000, .pierce_seconds = 1},
                         .marking = spelling->has(Step::kStartMark),
                         .mark_power = spelling->full_power / 2,
                         .lift_height = 10,
                         .small_hole_size = 30}};
  const absl::Status tried =
      MakeProgram(trial, {.placements = {{0, {20, 20}}}, .length = 100}, *spelling, {}).status();
  if (tried.ok()) return absl::OkStatus();
  return Refusal("the template was tried on one part, and %s", std::string(tried.message()));
}

}  // namespace nestd::formats::gcode
