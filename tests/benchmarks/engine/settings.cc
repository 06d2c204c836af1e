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
      FIELD(igaa.work),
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
      FIELD(whole_plan.plateau),
      FIELD(whole_plan.restarts_until),
      FIELD(whole_plan.best_valley_from),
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
