#include "core/planning/sheets/one_part_sheets.h"

#include "core/placement/blocks.h"
#include "core/placement/bottom_left.h"
#include "core/placement/lattice.h"
#include "core/planning/search/lattice_plans.h"

namespace nestd {
namespace {

constexpr size_t kMostTasks = 48;
constexpr int kLeastTrialsPerSheet = 30;
constexpr double kLeastShareOfSheet = 0.3;
constexpr double kLeastFillForBlocks = 0.7;
constexpr size_t kLatticesTried = 3;

struct Task {
  int part = 0;
  int stock = 0;
  double share = 0;  // Of the order's area.
  std::vector<PlanLayout> found;
};

double LeastBoxArea(const Catalog& catalog, int part) {
  double least = kInfinity;
  for (const int orientation : catalog.parts()[part].orientations) {
    const Box& reach = catalog[orientation].reach;
    least = Min(least, reach.width() * reach.height());
  }
  return least;
}

void FindSheets(const Decoder& decoder, const Demand& demand, int trials, Task& task) {
  const Catalog& catalog = decoder.pairs().catalog();
  const Stock& stock = catalog.stocks()[task.stock];
  const PreparedPart& part = catalog.parts()[task.part];
  // No longer than the copies could fill, since tiny parts might number millions.
  Box room = stock.usable;
  const double box_area = LeastBoxArea(catalog, task.part);
  room.high.x =
      Min(room.high.x,
          room.low.x + 2 * demand.copies[task.part] * box_area / room.height() + 4 * part.size);
  std::vector<std::vector<Item>> starts(1);
  if (part.bulk >= kLeastFillForBlocks * box_area)
    starts.push_back(LayBlocks(catalog, task.part, room, decoder.alarm()));
  const std::vector<Lattice> lattices =
      FindLattices(decoder.pairs(), task.part, room, trials, decoder.alarm());
  for (size_t i = 0; i < std::min(lattices.size(), kLatticesTried); ++i) {
    starts.push_back(LayLattice(catalog, lattices[i], room));
  }
  for (std::vector<Item>& items : starts) {
    PlanLayout layout{task.stock};
    if (!stock.is_plain()) {
      BottomLeftPlacer placer(decoder.pairs(), layout, decoder.alarm());
      std::erase_if(items, [&](const Item& item) { return !placer.IsFree(item); });
    }
    items.resize(std::min<size_t>(items.size(), demand.copies[task.part]));
    layout.items = std::move(items);
    std::vector<Run> own{{task.part, kBestOrientation,
                          demand.copies[task.part] - static_cast<int>(layout.items.size())}};
    decoder.Fill(layout, own);
    std::vector<int> others = demand.copies;
    others[task.part] = 0;
    std::vector<Run> runs = LargestFirst(catalog, others, true);
    decoder.Fill(layout, runs);
    task.found.push_back(std::move(layout));
  }
}

}  // namespace

void PoolOnePartSheets(const Crew& crew, SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  const Demand demand = DemandLeft(catalog, {});
  const double total = DemandedArea(catalog, demand.copies);
  std::vector<Task> tasks;
  for (int part = 0; part < std::ssize(demand.copies); ++part) {
    const double area = demand.copies[part] * catalog.parts()[part].area;
    for (int stock = 0; stock < std::ssize(demand.sheets); ++stock) {
      const Stock& kind = catalog.stocks()[stock];
      if (demand.copies[part] > 1 && area >= kLeastShareOfSheet * kind.area &&
          !kind.usable.empty()) {
        tasks.push_back({part, stock, area / total});
      }
    }
  }
  const auto yield = [&](const Task& task) {
    const Stock& stock = catalog.stocks()[task.stock];
    return task.share * Min(stock.quantity * stock.area, total) * stock.area / stock.cost;
  };
  std::ranges::stable_sort(tasks, std::greater(), yield);
  tasks.resize(std::min(tasks.size(), kMostTasks));
  const Schedule& schedule = crew.schedule();
  const Alarm alarm = crew.monitor.time().AlarmAfter(schedule.patterns.one_part_share);
  crew.lanes.ForEach(tasks.size(), alarm, [&](int lane, int index) {
    Task& task = tasks[index];
    const double trials = kLatticeTrials * task.share / demand.sheets.size();
    FindSheets(crew.lanes.MakeDecoder(lane, alarm), demand, Max(kLeastTrialsPerSheet, trials),
               task);
  });
  for (Task& task : tasks) {
    for (PlanLayout& layout : task.found) pool.Add(std::move(layout));
  }
}

}  // namespace nestd
