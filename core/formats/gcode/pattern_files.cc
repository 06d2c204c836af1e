#include "core/formats/gcode/pattern_files.h"

#include "core/formats/gcode/dialects.h"
#include "core/formats/gcode/path_files.h"
#include "core/formats/gcode/program.h"
#include "core/formats/text/findings.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::formats::gcode {
namespace {

absl::Status CheckCanMark(const Problem& problem, const ProgramTemplate& spelling) {
  if (!spelling.has(Step::kStartMark))
    return Refusal("the template has no [start mark], so it cannot mark");
  if (!spelling.Uses(Step::kStartMark, Value::kPower)) return absl::OkStatus();
  const double mark_power = problem.machine->mark_power;
  for (const Group& group : GroupsOf(problem)) {
    const double power = spelling.PowerFor(SettingsFor(problem, group.grade));
    if (mark_power > 0 && mark_power < power) continue;
    return Refusal(
        "to mark in this dialect, the machine needs a markPower that is above 0 and below the %g "
        "that it cuts with",
        power);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ProgramTemplate> SpellingFor(const Problem& problem, const ExportOptions& options) {
  if (!problem.machine) return Refusal("a program needs a machine, and the job has none");
  if (problem.coil) return Refusal("a layout on a coil is for a die, and has no program");
  absl::StatusOr<ProgramTemplate> spelling =
      TemplateFor(*problem.machine, options.dialect, options.program_template);
  if (spelling.ok() && (problem.machine->marking || options.engrave_ids))
    NESTD_TRY(CheckCanMark(problem, *spelling));
  return spelling;
}

absl::StatusOr<PatternFiles> PatternFiles::For(const Problem& problem, CuttingOrder& order) {
  absl::StatusOr<ProgramTemplate> spelling = SpellingFor(problem, order.options());
  NESTD_TRY(spelling.status());
  return PatternFiles(problem, order, *std::move(spelling));
}

PatternFiles::PatternFiles(const Problem& problem, CuttingOrder& order, ProgramTemplate spelling)
    : problem_(problem), order_(order), spelling_(std::move(spelling)) {
  if (!order.options().engrave_ids) return;
  engraved_ = problem;
  engraved_->machine->marking = true;
}

Layout PatternFiles::WithIds(Layout layout) {
  for (auto& [index, pose] : layout.placements) {
    const auto [entry, is_new] =
        engraved_parts_.try_emplace({index, pose.mirrored}, engraved_->parts.size());
    if (is_new) {
      Part& part = engraved_->parts.emplace_back(problem_.parts[index]);
      if (!problem_.machine->marking) {
        std::erase_if(part.marks, [](const Mark& mark) { return !mark.cut; });
        part.labels.clear();
      }
      std::ranges::copy(order_.IdOf(index, pose.mirrored), std::back_inserter(part.marks));
    }
    index = entry->second;
  }
  return layout;
}

absl::StatusOr<std::vector<ExportedFile>> PatternFiles::Make(
    const Layout& layout, ExportFormat format, const std::vector<std::string>& notes) {
  using enum ExportFormat;
  absl::StatusOr<CheckedProgram> program =
      engraved_ ? MakeProgram(*engraved_, WithIds(layout), spelling_, notes)
                : MakeProgram(problem_, layout, spelling_, notes);
  NESTD_TRY(program.status());
  std::vector<std::string> warnings = order_.Warnings({&layout, 1});
  std::ranges::copy(program->warnings, std::back_inserter(warnings));
  std::vector<ExportedFile> files;
  if (format == kProgram || format == kProgramPerPattern || format == kZip)
    files.push_back({".nc", "text/x-gcode", std::move(program->text), warnings});
  if (format == kPathDxf || format == kPathDxfPerPattern || format == kZip) {
    std::vector<std::string> own = notes;
    own.emplace_back("A tool path: the kerf is allowed for, so do not offset it");
    files.push_back({kPathDxfEnding, "image/vnd.dxf",
                     WritePathDxf(problem_, program->path, own, order_.options()), warnings});
  }
  if (format == kPathJson) {
    files.push_back({".path.json", "application/json",
                     WritePathJson(problem_, layout, program->path), warnings});
  }
  return files;
}

}  // namespace nestd::formats::gcode
