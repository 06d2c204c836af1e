#include "tests/benchmarks/engine/settings.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace nestd {

absl::Status ApplySetting(std::string_view setting, Schedule& schedule) {
#define FIELD(name) {#name, &schedule.name}
  const std::pair<std::string_view, double*> fields[] = {
      FIELD(moves_per_generation),
      FIELD(quota),
      FIELD(construction.tables_share),
      FIELD(construction.stocks_share),
      FIELD(construction.lattices_share),
      FIELD(construction.lattice_trials),
      FIELD(igaa.share),
      FIELD(igaa.most_generations),
      FIELD(igaa.least_generations),
      FIELD(igaa.work),
      FIELD(igaa.generations_per_sheet),
      FIELD(tiling.least_share),
      FIELD(tiling.most_share),
      FIELD(knapsack.patience.sweeps),
      FIELD(knapsack.patience.strikes),
      FIELD(knapsack.first_gain),
      FIELD(knapsack.last_gain),
      FIELD(knapsack.fresh_share),
      FIELD(knapsack.swap_share),
      FIELD(knapsack.most_draws),
      FIELD(knapsack.newcomer_moves),
      FIELD(patterns.least_copies),
      FIELD(patterns.least_sheets),
      FIELD(patterns.sheets_per_kind),
      FIELD(patterns.most_kinds),
      FIELD(patterns.one_part_share),
      FIELD(patterns.breeding_share),
      FIELD(patterns.bred_per_kind),
      FIELD(patterns.bulk_weight),
      FIELD(patterns.smoothing),
      FIELD(patterns.use_power),
      FIELD(patterns.fresh_share),
      FIELD(patterns.fresh_effort),
      FIELD(patterns.moves_per_item),
      FIELD(patterns.most_moves),
      FIELD(patterns.turning_from),
      FIELD(patterns.finer_from),
      FIELD(patterns.dive_from),
      FIELD(patterns.until),
      FIELD(patterns.last_sheets),
      FIELD(patterns.nodes),
      FIELD(sequence.until),
      FIELD(sequence.latest_start),
      FIELD(sequence.hand),
      FIELD(sequence.crowded_hand),
      FIELD(sequence.last_sheets),
      FIELD(sequence.size_power),
      FIELD(sequence.passed_over_raise),
      FIELD(boxes.most_repeats),
      FIELD(boxes.heat),
      FIELD(boxes.cooling_rounds),
      FIELD(boxes.least_quotas),
      FIELD(boxes.most_quotas),
      FIELD(kits.least_copies),
      FIELD(kits.best_size),
      FIELD(kits.least_joined),
      FIELD(kits.joined_share),
      FIELD(kits.until),
      FIELD(kits.ends_share),
      FIELD(kits.earliest_until),
      FIELD(kits.polish_from),
      FIELD(kits.press_share),
      FIELD(kits.joint_size),
      FIELD(kits.joints_until),
      FIELD(groups.first_share),
      FIELD(groups.last_share),
      FIELD(groups.axes_share),
      FIELD(compactor.exploring.sweeps),
      FIELD(compactor.exploring.strikes),
      FIELD(compactor.polishing.sweeps),
      FIELD(compactor.polishing.strikes),
      FIELD(compactor.least_cut),
      FIELD(compactor.first_polish),
      FIELD(compactor.last_polish),
      FIELD(compaction.first_cut),
      FIELD(compaction.turning_from),
      FIELD(compaction.finer_from),
      FIELD(compaction.polish_from),
      FIELD(valleys.plateau),
      FIELD(valleys.restarts_until),
      FIELD(valleys.best_from),
      FIELD(windows.first_cut),
      FIELD(windows.least_moves_per_item),
      FIELD(windows.most_moves_per_item),
      FIELD(windows.pass_growth),
      FIELD(repack.most_quotas),
      FIELD(repack.patience),
      FIELD(repack.far_excess),
      FIELD(repack.near_miss),
      FIELD(repack.until),
      FIELD(press.least_share),
      FIELD(press.most_share),
      FIELD(press.most_share_if_turning),
      FIELD(press.pause_share),
      FIELD(press.most_failures),
      FIELD(press.least_softness),
      FIELD(press.most_softness),
  };
#undef FIELD
  static_assert(sizeof(fields) / sizeof(fields[0]) * sizeof(double) == sizeof(Schedule),
                "list every field");

  const std::pair<std::string, std::string> given = absl::StrSplit(std::string(setting), '=');
  std::string names;
  for (const auto& [name, field] : fields) {
    if (name == given.first && absl::SimpleAtod(given.second, field)) return absl::OkStatus();
    absl::StrAppend(&names, " ", std::string(name));
  }
  return absl::InvalidArgumentError("a setting is NAME=NUMBER, with one of these names:" + names);
}

}  // namespace nestd
