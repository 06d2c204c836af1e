#include "core/model/machine_rules.h"

#include "absl/strings/match.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

// A thickness that was converted from another unit, and rounded, still finds its row.
constexpr double kThicknessSlack = 2e-3;

constexpr std::array kSettingLengths{&CutSettings::kerf,     &CutSettings::lead_in,
                                     &CutSettings::lead_out, &CutSettings::feed,
                                     &CutSettings::spacing,  &CutSettings::margin};

void Overlay(const CutSettings& over, CutSettings& settings) {
  const auto take = [&](double CutSettings::* member) {
    if (over.*member != 0) settings.*member = over.*member;
  };
  std::ranges::for_each(kSettingLengths, take);
  take(&CutSettings::pierce_seconds);
  take(&CutSettings::power);
}

bool IsSameThickness(double thickness, double other) {
  return std::abs(thickness - other) <= kThicknessSlack * thickness;
}

// From 0 for a row that fits anything to 3 for one that names both, or -1 if it does not apply.
int Specificity(const MachineRow& row, const Grade& grade) {
  if (!row.material.empty() && !absl::EqualsIgnoreCase(row.material, grade.material)) return -1;
  if (row.thickness != 0 && !IsSameThickness(row.thickness, grade.thickness)) return -1;
  return (row.material.empty() ? 0 : 1) + (row.thickness == 0 ? 0 : 2);
}

Cutting MaterialCutting(const Problem& problem, const Grade& grade) {
  Cutting cutting;
  const Material* const material = FindMaterial(problem, grade);
  if (material == nullptr) return cutting;
  for (const double thickness : {0.0, grade.thickness}) {
    const auto found = std::ranges::find(material->cutting, thickness, &Cutting::thickness);
    if (found != material->cutting.end()) cutting = *found;
  }
  return cutting;
}

}  // namespace

CutSettings SettingsFor(const Problem& problem, const Grade& grade) {
  CutSettings settings;
  if (problem.machine) {
    settings = problem.machine->settings;
    std::array<const MachineRow*, 4> rows{};
    for (const MachineRow& row : problem.machine->table) {
      if (const int rank = Specificity(row, grade); rank >= 0) rows[rank] = &row;
    }
    for (const MachineRow* row : rows) {
      if (row != nullptr) Overlay(row->settings, settings);
    }
  }
  if (settings.feed == 0) {
    const Cutting cutting = MaterialCutting(problem, grade);
    settings.feed = cutting.feed;
    if (settings.pierce_seconds == 0) settings.pierce_seconds = cutting.pierce_seconds;
  }
  settings.spacing = Max(settings.spacing, problem.spacing);
  settings.margin = Max(settings.margin, problem.margin);
  return settings;
}

void AdoptGaps(const Grade& grade, Problem& problem) {
  const CutSettings settings = SettingsFor(problem, grade);
  problem.spacing = settings.spacing;
  problem.margin = settings.margin;
}

bool AreForTheSameStock(const MachineRow& row, const MachineRow& other) {
  return IsSameThickness(row.thickness, other.thickness) &&
         absl::EqualsIgnoreCase(row.material, other.material);
}

void ScaleLengths(double factor, Machine& machine) {
  for (const auto member : kSettingLengths) machine.settings.*member *= factor;
  for (MachineRow& row : machine.table) {
    row.thickness *= factor;
    for (const auto member : kSettingLengths) row.settings.*member *= factor;
  }
  for (double* length : {&machine.tabs.width, &machine.tabs.spacing, &machine.tabs.max_part_size,
                         &machine.skeleton_spacing, &machine.travel_feed, &machine.mark_feed,
                         &machine.lift_height, &machine.small_hole_size})
    *length *= factor;
}

}  // namespace nestd
