#include "core/cutting/part_cuts.h"

#include <variant>

#include "core/cutting/block.h"
#include "core/cutting/line_cuts.h"

namespace nestd::cutting {
namespace {

bool LiesWithin(const Box& inner, const Box& outer) {
  return outer.Inset(inner.low) > 0 && outer.Inset(inner.high) > 0;
}

// Everything that goes through the sheet to make the parts, as the stops of one tour.
class Agenda {
 public:
  Agenda(const Bed& bed, Leads& leads)
      : bed_(bed),
        leads_(leads),
        cutter_(bed, leads),
        contacts_(FindContacts(bed)),
        first_stops_(bed.rims.size(), -1),
        last_stops_(bed.rims.size(), -1) {}

  absl::Status Fill() {
    const std::vector<std::vector<int>> blocks = FindBlocks(bed_, contacts_);
    // Blocks go first, since their leads are fixed at once and all others must keep clear of them.
    for (const std::vector<int>& block : blocks) {
      if (block.size() == 1) continue;
      absl::StatusOr<std::vector<Cut>> cuts = CutBlock(bed_, contacts_, block, cutter_);
      if (!cuts.ok()) return cuts.status();
      AddInOrder(*std::move(cuts), [&](const Move& move) { return bed_.outlines[move.placement]; });
    }
    for (int rim = 0; rim < std::ssize(bed_.rims); ++rim) {
      if (first_stops_[rim] < 0 && !AddRim(rim)) return NoRoomToPierce(bed_, rim);
    }
    PutInsidesFirst();
    PutEnclosedFirst(blocks);
    AddSlits();
    return absl::OkStatus();
  }

  const std::vector<Stop>& stops() const { return stops_; }

  absl::Status Carry(std::span<const Visit> visits, ToolPath& path) {
    for (const auto& [stop, entry] : visits) {
      if (Cut* cut = std::get_if<Cut>(&tasks_[stop])) {
        path.cuts.push_back(std::move(*cut));
      } else if (const auto* slit = std::get_if<const PlacedLine*>(&tasks_[stop])) {
        path.cuts.push_back(CutAlong(**slit, entry, CutKind::kSlit));
      } else {
        const auto& [rim, ways] = std::get<WholeRim>(tasks_[stop]);
        const std::optional<Pass> way = ClearWay(rim, ways[entry]);
        if (!way) return NoRoomToPierce(bed_, rim);
        std::ranges::move(cutter_.CutsOf(rim, {&*way, 1}), std::back_inserter(path.cuts));
      }
    }
    path.tabs = cutter_.tabs();
    std::ranges::move(cutter_.Warnings(), std::back_inserter(path.warnings));
    return absl::OkStatus();
  }

 private:
  struct WholeRim {
    int rim = 0;
    std::vector<Pass> ways;  // One for each of its stop's entries.
  };
  using Task = std::variant<Cut, WholeRim, const PlacedLine*>;

  int Add(Stop stop, Task task) {
    stops_.push_back(std::move(stop));
    tasks_.push_back(std::move(task));
    return stops_.size() - 1;
  }

  int AddAsItIs(Cut cut) {
    Stop only_way{{{cut.start(), cut.end()}}};
    return Add(std::move(only_way), std::move(cut));
  }

  void Order(int earlier, int later) { stops_[earlier].later.push_back(later); }

  void AddInOrder(std::vector<Cut> cuts, absl::FunctionRef<int(const Move&)> rim_of) {
    for (size_t i = 0; i < cuts.size(); ++i) {
      const int stop = stops_.size();
      for (const Move& move : cuts[i].moves) {
        const int rim = rim_of(move);
        if (first_stops_[rim] < 0) first_stops_[rim] = stop;
        last_stops_[rim] = stop;
      }
      AddAsItIs(std::move(cuts[i]));
      if (i > 0) Order(stop - 1, stop);
    }
  }

  // An outline that is alone, or a hole. The parts in a hole are cut before it, so it leaves out
  // what it has in common with them, and may start from their kerfs.
  bool AddRim(int rim) {
    const bool is_hole = bed_.rims[rim].is_hole;
    WholeRim whole{rim};
    if (!is_hole || contacts_[rim].common.empty()) whole.ways = cutter_.WaysRound(rim);
    if (!whole.ways.empty()) {
      Stop stop;
      for (const Pass& way : whole.ways) stop.entries.push_back(cutter_.EntryOf(rim, way));
      first_stops_[rim] = last_stops_[rim] = Add(std::move(stop), std::move(whole));
      return true;
    }
    if (!is_hole || contacts_[rim].points.empty()) return false;
    const std::vector<Pass> passes =
        PassesFromKerfs(bed_, rim, contacts_[rim], [](int) { return true; }, 0);
    AddInOrder(cutter_.CutsOf(rim, passes), [rim](const Move&) { return rim; });
    return true;
  }

  // A hole that has all its path in common with the parts in it has no stop of its own.
  int FirstStopOfHole(int rim) const {
    const int outline = bed_.outlines[bed_.rims[rim].placement];
    return first_stops_[rim] >= 0 ? first_stops_[rim] : first_stops_[outline];
  }

  void PutInsidesFirst() {
    for (int rim = 0; rim < std::ssize(bed_.rims); ++rim) {
      const Rim& of = bed_.rims[rim];
      if (last_stops_[rim] < 0) continue;
      if (of.is_hole) {
        Order(last_stops_[rim], first_stops_[bed_.outlines[of.placement]]);
      } else if (of.room != kSkeletonRoom) {
        Order(last_stops_[rim], FirstStopOfHole(of.room));
      }
    }
  }

  // A block may enclose scrap, as may a part with a pocket. Whatever lies within its bounds is cut
  // before it, and so cannot drop out with that scrap.
  void PutEnclosedFirst(std::span<const std::vector<int>> blocks) {
    std::vector<Box> boxes(blocks.size());
    for (size_t i = 0; i < blocks.size(); ++i) {
      for (const int rim : blocks[i]) boxes[i].Add(bed_.rims[rim].path.bounds());
    }
    const BoxIndex index(boxes);
    for (size_t i = 0; i < blocks.size(); ++i) {
      const Rim& rim = bed_.rims[blocks[i][0]];
      if (blocks[i].size() == 1 && rim.pockets.empty()) continue;
      const auto first_stop = [this](int each) { return first_stops_[each]; };
      const auto last_stop = [this](int each) { return last_stops_[each]; };
      const int first = first_stop(std::ranges::min(blocks[i], {}, first_stop));
      for (const int inner : index.Meeting(boxes[i])) {
        if (bed_.rims[blocks[inner][0]].room == rim.room && LiesWithin(boxes[inner], boxes[i]))
          Order(last_stop(std::ranges::max(blocks[inner], {}, last_stop)), first);
      }
    }
  }

  // Slits come before their part's holes, on which they may end. A closed one frees what is within
  // it, so the holes and slits there come before it instead.
  void AddSlits() {
    const int first_slit = stops_.size();
    std::vector<Box> boxes;
    for (const PlacedLine& slit : bed_.slits) {
      std::optional<Cut> cut = SlitFromScrap(bed_, slit, leads_);
      const int stop = cut ? AddAsItIs(*std::move(cut)) : Add(StopFor(slit.path), &slit);
      Order(stop, first_stops_[bed_.outlines[slit.placement]]);
      boxes.push_back(slit.path.bounds());
    }
    const BoxIndex index(boxes);
    const auto for_each_slit_near = [&](const Box& box, int placement, auto visit) {
      for (const int slit : index.Meeting(box.Grown(kSameLine))) {
        if (bed_.slits[slit].placement != placement) continue;
        visit(slit, bed_.slits[slit].path.IsClosed() && LiesWithin(box, boxes[slit]));
      }
    };
    for (int inner = 0; inner < std::ssize(boxes); ++inner) {
      for_each_slit_near(boxes[inner], bed_.slits[inner].placement, [&](int slit, bool encloses) {
        if (encloses) Order(first_slit + inner, first_slit + slit);
      });
    }
    for (int rim = 0; rim < std::ssize(bed_.rims); ++rim) {
      const Rim& hole = bed_.rims[rim];
      if (!hole.is_hole || first_stops_[rim] < 0) continue;
      for_each_slit_near(hole.edge.bounds(), hole.placement, [&](int slit, bool encloses) {
        if (encloses) {
          Order(last_stops_[rim], first_slit + slit);
        } else if (!bed_.slits[slit].path.IsClosed()) {
          Order(first_slit + slit, first_stops_[rim]);
        }
      });
    }
  }

  // The way that the tour chose, or the nearest to it if an earlier lead has taken its room.
  std::optional<Pass> ClearWay(int rim, const Pass& chosen) const {
    if (leads_.IsStillClear(*chosen.lead_in)) return chosen;
    const std::vector<Pass> ways = cutter_.WaysRound(rim);
    if (ways.empty()) return std::nullopt;
    return std::ranges::min(ways, {}, [&](const Pass& way) {
      return Length(way.lead_in->from() - chosen.lead_in->from());
    });
  }

  const Bed& bed_;
  Leads& leads_;
  RimCutter cutter_;
  const std::vector<Contacts> contacts_;
  std::vector<Stop> stops_;
  std::vector<Task> tasks_;  // One for each stop.
  // For each rim, the first and the last stop that cuts it as its own.
  std::vector<int> first_stops_;
  std::vector<int> last_stops_;
};

}  // namespace

absl::StatusOr<ToolPath> CutParts(const Bed& bed, Leads& leads, Router router) {
  ToolPath path{.home = bed.settings.home, .warnings = bed.warnings};
  std::vector<Stop> marks;
  marks.reserve(bed.marks.size());
  for (const PlacedLine& mark : bed.marks) marks.push_back(StopFor(mark.path));
  for (const auto& [mark, entry] : router(marks, path.home))
    path.cuts.push_back(CutAlong(bed.marks[mark], entry, CutKind::kMark));

  Agenda agenda(bed, leads);
  absl::Status status = agenda.Fill();
  const Point head = path.cuts.empty() ? path.home : path.cuts.back().end();
  if (status.ok()) status = agenda.Carry(router(agenda.stops(), head), path);
  if (!status.ok()) return status;
  return path;
}

}  // namespace nestd::cutting
