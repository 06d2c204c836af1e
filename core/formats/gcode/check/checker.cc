#include "core/formats/gcode/check/checker.h"

#include <set>

#include "core/checking/wording.h"
#include "core/formats/gcode/check/free_pieces.h"
#include "core/formats/gcode/check/needed_cuts.h"
#include "core/formats/gcode/check/placed_parts.h"
#include "core/formats/gcode/check/replay.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::formats::gcode {
namespace {

constexpr double kToleranceInMillimetres = 0.01;

class PathInspector {
 public:
  PathInspector(const Problem& problem, const Layout& layout, const Controller& controller,
                Replay replay, ProgramFaults& faults)
      : problem_(problem),
        machine_(*problem.machine),
        layout_(layout),
        controller_(controller),
        settings_(SettingsFor(problem, GradeOf(problem, layout))),
        radius_(settings_.kerf / 2),
        tolerance_(Min(kToleranceInMillimetres / UnitCalled(problem.unit).millimetres +
                           2e-6 * ShortSide(problem),
                       0.75 * radius_)),
        replay_(std::move(replay)),
        faults_(faults),
        parts_(problem, layout),
        cuts_(std::move(replay_.cuts.edges)),
        pieces_(cuts_, replay_.burns, tolerance_) {}

  // Returns the number of low travels that the machine cannot help.
  int Inspect() {
    for (const Burn& burn : replay_.burns) {
      CheckPierce(burn);
      CheckClearOfParts(burn);
    }
    CheckOnStock();
    CheckRemnants();
    for (const auto& [edge, freed_by, where] :
         pieces_.FindLateCuts(radius_ + tolerance_, settings_.lead_out + 4 * tolerance_)) {
      faults_.Add(Flaw::kOnFreePiece, LineOf(edge), "it cuts at ", SpeltPoint(where),
                  " on a piece that line ", LineOf(freed_by), " has set free");
    }
    CheckContours();
    CheckTraced(parts_.slits(), cuts_, Flaw::kUncut, "a slit of ");
    CheckMarks();
    return CheckTravels();
  }

 private:
  int LineOf(int edge) const { return replay_.cuts.lines[edge]; }

  std::string Name(int placement) const {
    return absl::StrCat("part ", QuotedId(problem_.parts[layout_.placements[placement].part].id),
                        " (placement ", placement, ")");
  }

  const std::vector<Box>& clamps() const {
    static const std::vector<Box> kNone;
    return layout_.sheet == kStrip ? kNone : problem_.sheets[layout_.sheet].clamps;
  }

  void CheckPierce(const Burn& burn) {
    const Point start = cuts_.edges()[burn.first_edge].from;
    const std::vector<int> kerfs = cuts_.Near(start, tolerance_);
    if (!kerfs.empty() && kerfs[0] < burn.first_edge) return;  // It needs no pierce.
    const int line = LineOf(burn.first_edge);
    if (!controller_.times_pierces && burn.dwell < settings_.pierce_seconds - 1e-3) {
      faults_.Add(Flaw::kNoDwell, line, "the head moves after ", burn.dwell,
                  " s, but a pierce takes ", settings_.pierce_seconds, " s");
    }
    if (!parts_.slits().index.Near(start, radius_ + tolerance_).empty()) return;
    const std::vector<int> near = parts_.contours().index.Near(start, settings_.kerf - tolerance_);
    if (near.empty()) return;
    faults_.Add(Flaw::kPiercesAtEdge, line, "it pierces at ", SpeltPoint(start),
                ", less than one kerf from ", Name(parts_.contours().placements[near[0]]));
  }

  // Whether the point is in the kerf of one of that part's own slits.
  bool IsInSlit(Point point, int placement) const {
    return std::ranges::any_of(
        parts_.slits().index.Near(point, radius_ + tolerance_),
        [&](int slit) { return parts_.slits().placements[slit] == placement; });
  }

  // Where the edge takes metal from a part. Unless `may_be_inside`, it starts in the scrap.
  std::optional<std::pair<int, Point>> FindBite(const exact::Edge& edge, bool may_be_inside) const {
    const PlacedParts::Lines& contours = parts_.contours();
    std::vector<exact::Stretch> bites;
    for (const int near : contours.index.Near(edge, radius_ - tolerance_)) {
      const int placement = contours.placements[near];
      exact::FindNearStretches(edge, {&contours.index.edges()[near], 1}, radius_ - tolerance_,
                               bites);
      for (const exact::Stretch bite : bites) {
        for (const double place : {bite.middle(), bite.low, bite.high}) {
          if (!IsInSlit(edge.At(place), placement)) return {{placement, edge.At(place)}};
        }
      }
    }
    if (!may_be_inside) return std::nullopt;
    for (const exact::Stretch off :
         parts_.slits().index.ClearStretches(edge, radius_ + tolerance_)) {
      const Point point = edge.At(off.middle());
      if (const std::optional<int> placement = parts_.PlacementAt(point))
        return {{*placement, point}};
    }
    return std::nullopt;
  }

  void CheckClearOfParts(const Burn& burn) {
    // A cut that is too near to no contour gets into a part only by starting there, or by a slit.
    const bool has_slits = !parts_.slits().placements.empty();
    for (int edge = burn.first_edge; edge < burn.end_edge; ++edge) {
      const auto bite = FindBite(cuts_.edges()[edge], has_slits || edge == burn.first_edge);
      if (!bite) continue;
      return faults_.Add(Flaw::kCutsPart, LineOf(edge), "it cuts into ", Name(bite->first), " at ",
                         SpeltPoint(bite->second));
    }
  }

  std::optional<Point> FindInClamp(const exact::Edge& edge) const {
    const Box around = BoxAround(edge);
    for (const Box& clamp : clamps()) {
      if (!clamp.Meets(around)) continue;
      const exact::Region zone(Rectangle(clamp), {});
      if (const auto where = FindBeyond(edge, zone, tolerance_, Toward::kInside)) return where;
    }
    return std::nullopt;
  }

  exact::Region Stock() const {
    if (layout_.sheet != kStrip) return exact::Region(problem_.sheets[layout_.sheet].shape);
    double length = *problem_.strip_width;  // A strip goes on for as far as it is cut.
    for (const exact::Edge& edge : cuts_.edges()) length = Max(length, edge.Reach({1, 0}));
    return {Rectangle(length, *problem_.strip_width), {}};
  }

  void CheckOnStock() {
    const exact::Region stock = Stock();
    for (int i = 0; i < std::ssize(cuts_.edges()); ++i) {
      const exact::Edge& edge = cuts_.edges()[i];
      if (const auto off = FindBeyond(edge, stock, radius_ + tolerance_, Toward::kOutside))
        faults_.Add(Flaw::kOffStock, LineOf(i), "it cuts off the stock at ", SpeltPoint(*off));
      if (const auto under = FindInClamp(edge))
        faults_.Add(Flaw::kOffStock, LineOf(i), "it cuts into a clamp at ", SpeltPoint(*under));
    }
  }

  // A remnant is booked as stock, whether or not this program cuts it off.
  void CheckRemnants() {
    for (const Shape& shape : layout_.remnants) {
      const exact::Region remnant(shape);
      if (remnant.edges().empty()) continue;
      for (int i = 0; i < std::ssize(cuts_.edges()); ++i) {
        if (const auto in = FindBeyond(cuts_.edges()[i], remnant, radius_, Toward::kInside))
          faults_.Add(Flaw::kOffStock, LineOf(i), "it cuts into a remnant at ", SpeltPoint(*in));
      }
    }
  }

  // How much of a part's outline its tabs may leave uncut.
  double TabAllowance(int placement) const {
    const Tabs& tabs = machine_.tabs;
    if (tabs.width == 0) return 0;
    const Contour& outline = problem_.parts[layout_.placements[placement].part].shape.outer;
    if (tabs.max_part_size > 0 && LongerSideOf(Bounds(outline)) > tabs.max_part_size + tolerance_)
      return 0;
    const double length = Perimeter(outline) + 4 * settings_.kerf;  // It goes round the corners.
    const double count = tabs.spacing > 0 ? std::ceil(length / tabs.spacing) + 1 : 1;
    return count * (tabs.width + settings_.kerf);
  }

  // A neighbour's last tab may lie on a common cut, and is then left on this contour too.
  double NeighboursTabs(int placement, const NeededCut& needed) const {
    if (machine_.tabs.width == 0) return 0;
    std::set<int> neighbours;
    for (const exact::Edge& own : needed.edges) {
      const exact::Edge edge = parts_.body(placement).motion(own);
      for (const int near : parts_.contours().index.Near(edge, radius_ + tolerance_))
        neighbours.insert(parts_.contours().placements[near]);
    }
    const auto has_tabs = [&](int other) { return other != placement && TabAllowance(other) > 0; };
    return std::ranges::count_if(neighbours, has_tabs) * (machine_.tabs.width + settings_.kerf);
  }

  void CheckContours() {
    std::map<const exact::Region*, std::vector<NeededCut>> needs;
    for (int placement = 0; placement < std::ssize(layout_.placements); ++placement) {
      const exact::Region* region = parts_.body(placement).region;
      const auto [entry, is_new] = needs.try_emplace(region);
      if (is_new) entry->second = NeededCutsOf(*region, settings_.kerf, tolerance_);
      for (const NeededCut& needed : entry->second)
        CheckContour(placement, needed, /*is_outline=*/&needed == entry->second.data());
    }
  }

  void CheckContour(int placement, const NeededCut& needed, bool is_outline) {
    const exact::Motion& motion = parts_.body(placement).motion;
    if (needed.swallowed) {
      return faults_.Add(Flaw::kSwallowed, 0, "the kerf swallows a hole or a slot of ",
                         Name(placement), " at ", SpeltPoint(motion(*needed.swallowed)));
    }
    double uncut = 0;
    Point where;
    for (const exact::Edge& own : needed.edges) {
      const exact::Edge edge = motion(own);
      if (edge.from == edge.to) continue;
      for (const exact::Stretch gap : cuts_.ClearStretches(edge, tolerance_)) {
        uncut += (gap.high - gap.low) * SpanOf(edge);
        where = edge.At(gap.middle());
      }
    }
    const double tabs =
        (is_outline ? TabAllowance(placement) : 0) + NeighboursTabs(placement, needed);
    if (uncut > tabs + radius_ / 2) {
      return faults_.Add(Flaw::kUncut, 0, "a length of ", uncut, " of the edge of ",
                         Name(placement), " is not cut, as at ", SpeltPoint(where));
    }
    if (!needed.sides) return;
    const Point part = motion(needed.sides->part);
    const Point scrap = motion(needed.sides->scrap);
    if (tabs == 0 && !pieces_.Parts(part, scrap)) {
      return faults_.Add(Flaw::kUncut, 0, "the cut around ", is_outline ? "" : "a hole of ",
                         Name(placement), " through ", SpeltPoint(part), " does not close");
    }
    if (machine_.kind == MachineKind::kPlasma) CheckDirection(placement, part, scrap);
  }

  // The swirl of a plasma jet leaves the square edge on the right of its way.
  void CheckDirection(int placement, Point part, Point scrap) {
    const Point middle = (part + scrap) * 0.5;
    const std::vector<int> passing = cuts_.Near(middle, tolerance_);
    const auto has_part_on_right = [&](int index) {
      const exact::Edge& edge = cuts_.edges()[index];
      return Dot(edge.LeftNormalAt(edge.NearestTo(middle)), part - scrap) < 0;
    };
    if (passing.empty() || std::ranges::any_of(passing, has_part_on_right)) return;
    // A common cut has a part on either side, if only for some of its length.
    const auto is_neighbour = [&](int edge) {
      return parts_.contours().placements[edge] != placement;
    };
    const exact::Edge& cut = cuts_.edges()[passing[0]];
    if (std::ranges::any_of(parts_.contours().index.Near(cut, radius_ + tolerance_), is_neighbour))
      return;
    faults_.Add(Flaw::kWrongWay, LineOf(passing[0]), "the plasma has ", Name(placement),
                " on its left, where the edge is bevelled");
  }

  // What was drawn beyond the part's edge need not be traced.
  void CheckTraced(const PlacedParts::Lines& lines, const EdgeIndex& traced, Flaw flaw,
                   const char* what) {
    std::map<int, double> missed;
    for (size_t i = 0; i < lines.placements.size(); ++i) {
      const exact::Edge& edge = lines.index.edges()[i];
      for (const exact::Stretch gap : traced.ClearStretches(edge, tolerance_)) {
        double& length = missed[lines.placements[i]];
        if (length > radius_ || !parts_.IsOn(lines.placements[i], PieceOf(edge, gap), tolerance_))
          continue;
        length += (gap.high - gap.low) * SpanOf(edge);
        if (length <= radius_) continue;
        faults_.Add(flaw, 0, what, Name(lines.placements[i]), " is left out at ",
                    SpeltPoint(edge.At(gap.middle())));
      }
    }
  }

  void CheckMarks() {
    const Track& marks = replay_.marks;
    for (size_t i = 0; i < marks.edges.size(); ++i) {
      const exact::Edge& edge = marks.edges[i];
      if (!parts_.marks().index.ClearStretches(edge, tolerance_).empty()) {
        faults_.Add(Flaw::kWrongMark, marks.lines[i], "it marks where no part has a mark");
      } else if (const std::optional<Point> under = FindInClamp(edge)) {
        faults_.Add(Flaw::kOffStock, marks.lines[i], "it marks into a clamp at ",
                    SpeltPoint(*under));
      }
    }
    if (machine_.marking)
      CheckTraced(parts_.marks(), EdgeIndex(marks.edges), Flaw::kWrongMark, "a mark of ");
  }

  int CheckTravels() {
    if (controller_.lifts_head) return 0;
    int count = 0;
    for (const auto& [edge, line, cut_before] : replay_.travels) {
      std::optional<Point> where = FindInClamp(edge);
      if (!where) where = pieces_.FindPassage(edge, cut_before, settings_.kerf);
      if (!where) continue;
      ++count;
      if (machine_.lift_height == 0) continue;
      faults_.Add(Flaw::kLowTravel, line, "the head passes low over a free piece or a clamp at ",
                  SpeltPoint(*where));
    }
    return count;
  }

  const Problem& problem_;
  const Machine& machine_;
  const Layout& layout_;
  const Controller& controller_;
  const CutSettings settings_;
  const double radius_;
  const double tolerance_;
  Replay replay_;  // The edges of its cuts have moved to `cuts_`.
  ProgramFaults& faults_;
  const PlacedParts parts_;
  const EdgeIndex cuts_;
  const FreePieces pieces_;
};

}  // namespace

ProgramVerdict CheckProgram(const Problem& problem, const Layout& layout,
                            const Controller& controller, std::string_view text) {
  const Machine& machine = *problem.machine;
  ProgramFaults faults;
  Replay replay = ReplayProgram(text, controller,
                                {.millimetres = UnitCalled(problem.unit).millimetres,
                                 .feed = SettingsFor(problem, GradeOf(problem, layout)).feed,
                                 .mark_power = machine.marking ? machine.mark_power : 0,
                                 .lift_height = machine.lift_height},
                                faults);
  // Where the text is at fault, the path that it would take is not known.
  if (!faults.empty()) return {faults.Take()};
  const int low_travels =
      PathInspector(problem, layout, controller, std::move(replay), faults).Inspect();
  return {faults.Take(), low_travels};
}

}  // namespace nestd::formats::gcode
