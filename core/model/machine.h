// The machine that cuts a job. docs/cutting.md explains each field, and machine_rules.h says which
// values are in force for a material.

#pragma once

#include <string>
#include <vector>

namespace nestd {

enum class MachineKind { kLaser, kPlasma, kWaterjet };

// The language of a controller.
enum class Dialect { kUnspecified, kLinuxCnc, kQtPlasmaC, kGrbl, kTemplate };

// The values that may differ with the material and its thickness.
struct CutSettings {
  double kerf = 0;
  double lead_in = 0;
  double lead_out = 0;
  double feed = 0;  // Length a minute.
  double pierce_seconds = 0;
  double spacing = 0;
  double margin = 0;
  double power = 0;  // The S word. 0 is the dialect's full power.
};

struct MachineRow {
  std::string material;  // In any letter case. Empty is any.
  double thickness = 0;  // 0 is any.
  CutSettings settings;  // 0 leaves the value of a less specific row, or else the machine's own.
};

// Bridges of metal that hold a cut part in its sheet.
struct Tabs {
  double width = 0;          // Of the metal that is left standing. 0 is no tabs.
  double spacing = 0;        // One tab for each this much outline. 0 is one for each part.
  double max_part_size = 0;  // The longer side of the largest part that gets any. 0 is any size.
};

struct Machine {
  std::string name;
  MachineKind kind = MachineKind::kLaser;
  // Of its lengths and feeds. Empty is the job's, which Validate converts them to.
  std::string unit;
  bool is_example = false;  // Its figures were not measured on any machine.

  CutSettings settings;  // Where the table has nothing else.
  std::vector<MachineRow> table;

  bool common_cuts = false;  // Parts may stand one kerf apart along straight edges.
  Tabs tabs;
  bool marking = false;
  bool crop_cuts = false;
  double skeleton_spacing = 0;  // 0 leaves the skeleton whole.

  double travel_feed = 0;  // 0 is the cutting feed, as for marking.
  double mark_feed = 0;
  double mark_power = 0;
  double lift_height = 0;  // Over a piece that is already free. At 0, programs do not move Z.
  double lift_seconds = 0;
  double small_hole_size = 0;        // Narrower holes are cut slowly. 0 follows the kind.
  double small_hole_feed_share = 0;  // 0 is the usual share.

  Dialect dialect = Dialect::kUnspecified;
  std::string program_template;

  double rate_per_hour = 0;
  double setup_cost = 0;           // Once for a job.
  double sheet_handling_cost = 0;  // Once for each sheet.
  double markup = 0;               // 0.25 adds 25% to the costs.
};

}  // namespace nestd
