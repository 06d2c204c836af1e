#include "tests/benchmarks/engine/settings.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace nestd {

absl::Status ApplySetting(std::string_view setting, Schedule& schedule) {
#define FIELD(name) {#name, &schedule.name}
  const std::pair<std::string_view, double*> fields[] = {
      FIELD(counted_lanes),
      FIELD(construction.tables_share),
      FIELD(construction.stocks_share),
      FIELD(construction.lattices_share),
      FIELD(construction.igaa_share),
      FIELD(groups.first_share),
      FIELD(groups.last_share),
      FIELD(groups.axes_share),
      FIELD(tiling.least_share),
      FIELD(tiling.most_share),
      FIELD(patterns.one_part_share),
      FIELD(patterns.decoding_share),
      FIELD(patterns.dive_from),
      FIELD(patterns.until),
      FIELD(evolution.held_back),
      FIELD(evolution.sieves_until),
      FIELD(evolution.until),
      FIELD(evolution.moves_per_pass),
      FIELD(evolution.generations),
      FIELD(evolution.hand),
      FIELD(evolution.first_hand),
      FIELD(filling.least_hops),
      FIELD(filling.anneal_from),
      FIELD(filling.anneal_until),
      FIELD(filling.turning_from),
      FIELD(filling.finer_from),
      FIELD(kits.least_copies),
      FIELD(kits.best_size),
      FIELD(kits.joined_share),
      FIELD(kits.until),
      FIELD(kits.joints_until),
      FIELD(compaction.turning_from),
      FIELD(compaction.finer_from),
      FIELD(compaction.polish_from),
      FIELD(annealing.lead_share),
      FIELD(annealing.quick_coolings),
      FIELD(annealing.until),
      FIELD(annealing.sifted_share),
      FIELD(annealing.least_hops),
      FIELD(annealing.turning_from),
      FIELD(annealing.finer_from),
      FIELD(press.least_share),
      FIELD(press.most_share),
      FIELD(press.most_share_if_turning),
      FIELD(press.early_share),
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
