#include "core/planning/fillers.h"

namespace nestd {
namespace {

// If this is too short, the last plan gets a share of the whole time for its fillers.
constexpr Clock::duration kQuickFilling = std::chrono::milliseconds(100);
constexpr int kTimePerFilling = 3;

// False if the decoder's alarm cut it short.
bool AddFillers(const Decoder& decoder, Plan& plan) {
  const Catalog& catalog = decoder.pairs().catalog();
  std::vector<int> room;
  for (const PreparedPart& prepared : catalog.parts())
    room.push_back(prepared.required + prepared.fillers);
  for (const PlanLayout& layout : plan.layouts) {
    for (const Item& item : layout.items) --room[catalog[item.orientation].part];
  }
  for (size_t part = 0; part < room.size(); ++part) {
    if (room[part] > catalog.parts()[part].fillers) room[part] = 0;  // Required copies are missing.
  }
  std::vector<Run> runs = LargestFirst(catalog, room, true);
  for (PlanLayout& layout : plan.layouts) {
    if (runs.empty() || decoder.alarm().Rang()) break;
    decoder.Fill(layout, runs, catalog.is_strip() ? RightEnd(catalog, layout) : kInfinity);
  }
  return runs.empty() || !decoder.alarm().Rang();
}

}  // namespace

void FillerPlacer::FillQuickly(Plan& plan) {
  const Clock::time_point start = Clock::now();
  was_cut_short_ = !AddFillers(lanes_.MakeDecoder(0, {start + kQuickFilling}), plan);
  time_needed_ = was_cut_short_ && budget_.deadline
                     ? (*budget_.deadline - started_) / kTimePerFilling
                     : std::max(time_needed_, (Clock::now() - start) * 2);
}

void FillerPlacer::FillLast(Plan& plan, Clock::duration reserve) {
  if (budget_.cancellation.stop_requested()) {
    FillQuickly(plan);
    return;
  }
  const Clock::time_point end =
      budget_.deadline ? *budget_.deadline - reserve : Clock::time_point::max();
  AddFillers(lanes_.MakeDecoder(0, {end, budget_.cancellation}), plan);
  was_cut_short_ = false;
}

}  // namespace nestd
