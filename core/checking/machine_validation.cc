#include "core/checking/machine_validation.h"

#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

// In millimetres. Beyond these, a figure was given in the wrong unit.
constexpr double kLeastKerf = 0.01;
constexpr double kMostKerf = 50;
constexpr double kMostGap = 1000;  // A lead, a spacing, a margin, a tab or a lift.
constexpr double kLeastFeed = 1;
constexpr double kMostFeed = 1e6;
constexpr double kLeastInterval = 10;  // Between tabs, and between the skeleton's cuts.

// A kerf that was converted from another unit may exceed an equal spacing by this share.
constexpr double kConversionSlack = 1e-9;

constexpr double kMostSeconds = 3600;
constexpr double kMostPower = 1e6;
constexpr double kMostMarkup = 10;

class MachineRules {
 public:
  MachineRules(const LengthUnit& unit, Verdict& verdict) : unit_(unit), verdict_(verdict) {}

  void Check(const Machine& machine) {
    verdict_.AtMost("machine.name", machine.name.size(), limits::kNameBytes, "bytes in a name");
    verdict_.AtMost("machine.programTemplate", machine.program_template.size(),
                    limits::kTemplateBytes, "bytes in a template");
    verdict_.Require("machine.kind",
                     machine.kind >= MachineKind::kLaser && machine.kind <= MachineKind::kWaterjet,
                     "machine.kind must be laser, plasma or waterjet");
    verdict_.Require(
        "machine.dialect",
        machine.dialect >= Dialect::kUnspecified && machine.dialect <= Dialect::kTemplate,
        "machine.dialect must be linuxcnc, qtplasmac, grbl or template");
    verdict_.Require("machine.programTemplate",
                     machine.dialect != Dialect::kTemplate || !machine.program_template.empty(),
                     "machine.dialect is a template, but machine.programTemplate is empty");
    CheckSettings(machine.settings);
    Length("tabs.width", machine.tabs.width, 0, kMostGap);
    Length("tabs.spacing", machine.tabs.spacing, kLeastInterval, limits::kCoordinate);
    Length("tabs.maxPartSize", machine.tabs.max_part_size, 0, limits::kCoordinate);
    Length("skeletonSpacing", machine.skeleton_spacing, kLeastInterval, limits::kCoordinate);
    Length("travelFeed", machine.travel_feed, kLeastFeed, kMostFeed);
    Length("markFeed", machine.mark_feed, kLeastFeed, kMostFeed);
    Length("liftHeight", machine.lift_height, 0, kMostGap);
    Length("smallHoleSize", machine.small_hole_size, 0, kMostGap);
    Number("markPower", machine.mark_power, 0, kMostPower);
    Number("liftSeconds", machine.lift_seconds, 0, kMostSeconds);
    Number("smallHoleFeedShare", machine.small_hole_feed_share, 0.01, 1);
    Number("ratePerHour", machine.rate_per_hour, 0, limits::kCost);
    Number("setupCost", machine.setup_cost, 0, limits::kCost);
    Number("sheetHandlingCost", machine.sheet_handling_cost, 0, limits::kCost);
    Number("markup", machine.markup, 0, kMostMarkup, ", as 0.25 is 25%");
    if (verdict_.AtMost("machine.table", machine.table.size(), limits::kMachineRows, "rows"))
      CheckTable(machine.table);
  }

 private:
  // 0 always passes, since it stands for a value that is not given.
  void Number(const char* name, double value, double least, double most,
              const std::string& after = "") {
    const std::string field = prefix_ + name;
    verdict_.Require(field, value == 0 || (value >= least && value <= most), field, about_, " is ",
                     value, "; it must be a number from ", least, " to ", most, after);
  }

  void Length(const char* name, double value, double least, double most) {
    Number(name, value, least / unit_.millimetres, most / unit_.millimetres,
           absl::StrCat(", in ", unit_.symbol));
  }

  void CheckSettings(const CutSettings& settings) {
    Length("kerf", settings.kerf, kLeastKerf, kMostKerf);
    Length("leadIn", settings.lead_in, 0, kMostGap);
    Length("leadOut", settings.lead_out, 0, kMostGap);
    Length("feed", settings.feed, kLeastFeed, kMostFeed);
    Length("spacing", settings.spacing, 0, kMostGap);
    Length("margin", settings.margin, 0, kMostGap);
    Number("pierceSeconds", settings.pierce_seconds, 0, kMostSeconds);
    Number("power", settings.power, 0, kMostPower);
  }

  void CheckTable(const std::vector<MachineRow>& table) {
    for (size_t i = 0; i < table.size(); ++i) {
      const MachineRow& row = table[i];
      const std::string field = absl::StrCat("machine.table[", i, "]");
      prefix_ = field + ".";
      if (!verdict_.AtMost((prefix_ + "material").c_str(), row.material.size(), limits::kNameBytes,
                           "bytes in a material's name"))
        continue;
      about_ = absl::StrCat(", for ", QuotedId(NameOf({row.material, row.thickness}, unit_)), ",");
      Length("thickness", row.thickness, 0, limits::kCoordinate);
      CheckSettings(row.settings);
      const auto twin = std::ranges::find_if(
          table.begin(), table.begin() + i,
          [&](const MachineRow& other) { return AreForTheSameStock(row, other); });
      if (twin == table.begin() + i) continue;
      verdict_.Require(field, false, field, about_, " is for the same stock as machine.table[",
                       twin - table.begin(), "]; keep one of them");
    }
  }

  const LengthUnit unit_;
  Verdict& verdict_;
  std::string prefix_ = "machine.";
  std::string about_;  // Which row a value is in.
};

// The machine's unit, if all its figures are sound.
std::optional<LengthUnit> CheckMachine(const Machine& machine, const std::string& job_unit,
                                       Verdict& verdict) {
  const size_t before = verdict.count();
  const absl::StatusOr<LengthUnit> unit =
      machine.unit.empty() ? UnitCalled(job_unit) : ParseLengthUnit(machine.unit);
  if (!verdict.Require("machine.unit", unit.ok(), "machine.unit must be mm, cm, m, in or ft"))
    return std::nullopt;
  MachineRules(*unit, verdict).Check(machine);
  return verdict.count() == before ? std::optional(*unit) : std::nullopt;
}

void CheckCuts(const Problem& problem, const Grade& grade, Verdict& verdict) {
  const Machine& machine = *problem.machine;
  const CutSettings settings = SettingsFor(problem, grade);
  const std::string name = grade == Grade() ? "parts that name no material or thickness"
                                            : QuotedId(NameOf(grade, UnitCalled(problem.unit)));
  verdict.Require("machine.kerf", settings.kerf > 0, "the machine has no kerf",
                  grade == Grade() && machine.table.empty() ? "" : " for " + name,
                  machine.table.empty() ? "; give machine.kerf"
                                        : "; add a row to its table, or give machine.kerf");
  verdict.Require("spacing", !(settings.spacing < settings.kerf * (1 - kConversionSlack)),
                  "a spacing of ", settings.spacing, " is below the kerf of ", settings.kerf,
                  grade == Grade() ? "" : " for " + name,
                  ", so the cut around one part would spoil the next; give a spacing of at least "
                  "the kerf");
  // A plasma machine marks with a scribe, and a template may have a command of its own.
  if (!machine.marking || machine.kind == MachineKind::kPlasma || !machine.program_template.empty())
    return;
  verdict.Require(
      "machine.markPower",
      machine.mark_power > 0 && (settings.power == 0 || machine.mark_power < settings.power),
      "machine.marking needs a machine.markPower that is above 0 and below the power that cuts ",
      name, ", or the marks would go through");
}

}  // namespace

absl::Status ValidateMachine(const Machine& machine) {
  Verdict verdict;
  CheckMachine(machine, "", verdict);
  return RefusalFor(verdict.violations());
}

void NormalizeMachine(Problem& problem, Verdict& verdict) {
  if (!problem.machine) return;
  verdict.AboutJob();
  const std::optional<LengthUnit> unit = CheckMachine(*problem.machine, problem.unit, verdict);
  if (!unit) return;
  ScaleLengths(unit->millimetres / UnitCalled(problem.unit).millimetres, *problem.machine);
  problem.machine->unit.clear();
  const std::vector<Group> groups = GroupsOf(problem);
  for (const Group& group : groups) CheckCuts(problem, group.grade, verdict);
  if (groups.size() == 1 && problem.spacing >= 0 && problem.margin >= 0)
    AdoptGaps(groups[0].grade, problem);
}

}  // namespace nestd
