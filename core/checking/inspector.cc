#include "core/checking/inspector.h"

#include "core/checking/block_rule.h"
#include "core/checking/cut_replay.h"
#include "core/checking/near_pairs.h"
#include "core/checking/wording.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::exact {
namespace {

// In short sides of the stock. Farther out, a double cannot hold the tolerance.
constexpr double kFarthestPose = 1e9;
// Of the later repeats that reach back to the first.
constexpr size_t kMostImages = 100'000;

bool IsRectangle(const Region& region) {
  return region.edges().size() == 4 && std::ranges::all_of(region.edges(), [](const Edge& edge) {
           return edge.turn == 0 && (edge.from.x == edge.to.x || edge.from.y == edge.to.y);
         });
}

}  // namespace

// One look at one layout.
class Inspector::Pass {
 public:
  Pass(const Inspector& inspector, const Layout& layout, int index, FaultList& faults)
      : inspector_(inspector),
        problem_(inspector.problem_),
        layout_(layout),
        grade_(GradeOf(problem_, layout)),
        settings_(SettingsFor(problem_, grade_)),
        widest_gap_(inspector.widest_gap_ + (settings_.spacing - problem_.spacing)),
        end_margin_(EndMargin(problem_, grade_)),
        within_margins_(WithinMargins(problem_, grade_, StockBounds())),
        index_(index),
        faults_(faults),
        finder_(inspector.tolerance()) {
    if (problem_.machine && problem_.machine->common_cuts)
      blocks_.emplace(settings_.kerf, inspector.tolerance());
  }

  Measures Run() {
    Measures measures{.length = -kInfinity};
    const size_t earlier_faults = faults_.size();
    bodies_.reserve(layout_.placements.size());
    boxes_.reserve(layout_.placements.size());
    for (int i = 0; i < layout_.placements.size(); ++i) {
      bodies_.push_back(Place(prepared(i).material, layout_.placements[i].pose));
      boxes_.push_back(prepared(i).material.Bounds(bodies_[i].motion));
      measures.part_area += prepared(i).area;
      measures.length = std::max(measures.length, boxes_[i].high.x + end_margin_);
      if (faults_.full()) continue;
      CheckOrientation(i);
      CheckStock(i);
      CheckSheet(i);
    }
    if (problem_.coil) {
      measures.length = layout_.pitch;
      CheckCoil();
      AddImages();
    }
    measures.stock_area = layout_.sheet == kStrip
                              ? problem_.strip_width.value_or(layout_.width) * measures.length
                              : inspector_.sheets_[layout_.sheet].area;
    // Boxes that merely touch, or stand at the spacing, hold nothing to find.
    ForEachNearPair(boxes_, widest_gap_ - inspector_.tolerance(), [this](int i, int j) {
      if (i < layout_.placements.size()) CheckPair(i, j);
      return !faults_.full();
    });
    if (blocks_) CheckBlocks();
    // Parts that overlap or leave the sheet cannot be sheared either, which is no news.
    if (problem_.guillotine && faults_.size() == earlier_faults && !faults_.full()) {
      ReplayCuts(inspector_, layout_, inspector_.sheets_[layout_.sheet].box, boxes_, index_,
                 faults_);
    }
    return measures;
  }

 private:
  // Bodies beyond the placements are their images in later repeats.
  int PlacementOf(int body) const {
    return body < layout_.placements.size() ? body : imaged_[body - layout_.placements.size()];
  }
  const Part& part(int i) const { return problem_.parts[layout_.placements[PlacementOf(i)].part]; }
  const PreparedPart& prepared(int i) const {
    return inspector_.parts_[layout_.placements[PlacementOf(i)].part];
  }
  std::string Name(int i) const {
    return absl::StrCat("part ", QuotedId(part(i).id), " (placement ", PlacementOf(i),
                        PlacementOf(i) == i ? ")" : " of a later repeat)");
  }
  Body Filled(int i) const {
    return prepared(i).filled ? Body{&*prepared(i).filled, bodies_[i].motion} : bodies_[i];
  }

  void Report(FaultKind kind, std::vector<int> placements, std::string message,
              std::optional<Point> where = std::nullopt) {
    if (where) absl::StrAppend(&message, " near ", SpeltPoint(*where));
    for (int& body : placements) body = PlacementOf(body);
    faults_.Add({kind, std::move(message), index_, std::move(placements), where});
  }

  void CheckOrientation(int i) {
    const Pose& pose = layout_.placements[i].pose;
    if (!AllowsAngle(part(i), pose.rotation)) {
      Report(FaultKind::kRotationNotAllowed, {i},
             absl::StrFormat("%s is turned by %.10g degrees, which its rotations do not allow",
                             Name(i), pose.rotation));
    }
    if (pose.mirrored && !part(i).allow_mirror) {
      Report(FaultKind::kMirrorNotAllowed, {i},
             absl::StrCat(Name(i), " is mirrored, which it does not allow"));
    }
  }

  Box StockBounds() const {
    if (layout_.sheet != kStrip) return inspector_.sheets_[layout_.sheet].box;
    return {{problem_.coil ? -kInfinity : 0, 0},
            {kInfinity, problem_.strip_width.value_or(layout_.width)}};
  }

  std::optional<Point> FindOutside(int i, bool with_margins) {
    const PreparedSheet* sheet =
        layout_.sheet == kStrip ? nullptr : &inspector_.sheets_[layout_.sheet];
    if (sheet != nullptr && !sheet->rectangular) {
      Body beyond = Place(sheet->material, {});
      beyond.inverted = true;
      if (const auto point = finder_.Find(bodies_[i], beyond, with_margins ? settings_.margin : 0))
        return point;
    }
    const Box usable =
        (with_margins ? within_margins_ : StockBounds()).Grown(inspector_.tolerance());
    const Box& box = boxes_[i];
    if (box.low.x < usable.low.x) return Point{box.low.x, box.centre().y};
    if (box.high.x > usable.high.x) return Point{box.high.x, box.centre().y};
    if (box.low.y < usable.low.y) return Point{box.centre().x, box.low.y};
    if (box.high.y > usable.high.y) return Point{box.centre().x, box.high.y};
    return std::nullopt;
  }

  void CheckStock(int i) {
    const std::optional<Point> in_margin = FindOutside(i, true);
    if (!in_margin) return;
    if (const std::optional<Point> outside = FindOutside(i, false)) {
      Report(FaultKind::kOutsideStock, {i},
             absl::StrCat(Name(i), " leaves the stock or covers a defect"), outside);
    } else {
      Report(FaultKind::kOutsideStock, {i},
             absl::StrCat(Name(i), " is nearer to an edge or a defect than ",
                          has_side_margins() ? "the margins allow"
                                             : absl::StrCat("the margin of ", settings_.margin)),
             in_margin);
    }
  }

  bool has_side_margins() const {
    const auto [left, right, bottom, top] = problem_.margins;
    return problem_.guillotine || std::max({left, right, bottom, top}) > settings_.margin;
  }

  void CheckSheet(int i) {
    if (layout_.sheet == kStrip) return;
    const Sheet& sheet = problem_.sheets[layout_.sheet];
    if (part(i).grade != sheet.grade) {
      const LengthUnit unit = UnitCalled(problem_.unit);
      Report(FaultKind::kWrongMaterial, {i},
             absl::StrCat(Name(i), " is of ", QuotedId(NameOf(part(i).grade, unit)),
                          ", but its sheet is of ", QuotedId(NameOf(sheet.grade, unit))));
    }
    const double gap = sheet.clamps.empty() ? 0 : ClampGap(problem_, grade_);
    for (size_t clamp = 0; clamp < sheet.clamps.size(); ++clamp) {
      // A box that merely touches the zone holds nothing to find.
      if (!sheet.clamps[clamp].Meets(boxes_[i].Grown(gap - inspector_.tolerance() / 2))) continue;
      const Body zone = Place(inspector_.sheets_[layout_.sheet].clamps[clamp], {});
      if (const std::optional<Point> where = finder_.Find(bodies_[i], zone, gap)) {
        Report(FaultKind::kOutsideStock, {i},
               absl::StrCat(Name(i), gap > 0 ? ", or the cut around it," : "",
                            " enters the zone of a clamp"),
               where);
      }
    }
  }

  void CheckCoil() {
    const Coil& coil = *problem_.coil;
    const double slack = inspector_.tolerance();
    const auto is_it = [&](double width) { return std::abs(width - layout_.width) <= slack; };
    if ((!coil.widths.empty() && std::ranges::none_of(coil.widths, is_it)) ||
        layout_.width < coil.min_width - slack ||
        (coil.max_width > 0 && layout_.width > coil.max_width + slack)) {
      Report(FaultKind::kOutsideStock, {},
             absl::StrCat("the coil does not come in a width of ", layout_.width));
    }
    if (coil.max_pitch > 0 && layout_.pitch > coil.max_pitch + slack) {
      Report(FaultKind::kOutsideStock, {},
             absl::StrCat("the pitch of ", layout_.pitch, " is over the most, ", coil.max_pitch));
    }
  }

  void AddImages() {
    double end = -kInfinity;
    for (const Box& box : boxes_) end = Max(end, box.high.x + widest_gap_);
    for (int i = 0; i < layout_.placements.size(); ++i) {
      for (int laps = 1; boxes_[i].low.x + laps * layout_.pitch < end; ++laps) {
        if (imaged_.size() == kMostImages) {
          return Report(FaultKind::kMalformed, {},
                        "the placements lie over too many pitches to be checked");
        }
        Pose pose = layout_.placements[i].pose;
        pose.x += laps * layout_.pitch;
        bodies_.push_back(Place(prepared(i).material, pose));
        boxes_.push_back(boxes_[i].Moved({laps * layout_.pitch, 0}));
        imaged_.push_back(i);
      }
    }
  }

  double GapBetween(int i, int j) const {
    return settings_.spacing + part(i).clearance + part(j).clearance;
  }

  void CheckPair(int i, int j) {
    const std::optional<Point> clash = finder_.Find(Filled(i), Filled(j), GapBetween(i, j));
    if (!clash || (blocks_ && blocks_->Admit({i, j}, Filled(i), Filled(j)))) return;
    if (const std::optional<Point> overlap = finder_.Find(bodies_[i], bodies_[j], 0)) {
      Report(FaultKind::kOverlap, {i, j}, absl::StrCat(Name(i), " overlaps ", Name(j)), overlap);
    } else if (finder_.Find(Filled(i), Filled(j), 0)) {
      const bool i_is_outer = boxes_[i].width() > boxes_[j].width();
      Report(FaultKind::kInKeptHole, {i, j},
             absl::StrCat(Name(i_is_outer ? j : i), " lies in a hole that ",
                          Name(i_is_outer ? i : j), " keeps empty"),
             clash);
    } else if (blocks_) {
      Report(
          FaultKind::kTooClose, {i, j},
          absl::StrCat(Name(i), " and ", Name(j), " are closer than the kerf of ", blocks_->kerf()),
          finder_.Find(Filled(i), Filled(j), blocks_->kerf()));
    } else {
      ReportTooClose(i, j, "");
    }
  }

  void CheckBlocks() {
    for (const auto& [i, j] : blocks_->Strangers(bodies_.size())) {
      if (!faults_.full()) ReportTooClose(i, j, ", and no common cuts join them,");
    }
  }

  void ReportTooClose(int i, int j, const char* remark) {
    const double gap = GapBetween(i, j);
    Report(FaultKind::kTooClose, {i, j},
           absl::StrCat(Name(i), " and ", Name(j), " are closer than the spacing ",
                        gap > settings_.spacing ? "and clearances of " : "of ", gap, remark),
           finder_.Find(Filled(i), Filled(j), gap));
  }

  const Inspector& inspector_;
  const Problem& problem_;
  const Layout& layout_;
  const Grade grade_;
  const CutSettings settings_;  // A machine may give each grade a spacing and a margin of its own.
  const double widest_gap_;
  const double end_margin_;
  const Box within_margins_;
  int index_;
  FaultList& faults_;
  ClashFinder finder_;
  std::optional<BlockRule> blocks_;  // With common cuts.
  std::vector<Body> bodies_;
  std::vector<Box> boxes_;
  std::vector<int> imaged_;
};

Inspector::Inspector(const Problem& problem)
    : problem_(problem),
      short_side_(ShortSide(problem)),
      widest_gap_(WidestGap(problem)),
      cut_planner_(problem) {
  parts_.reserve(problem.parts.size());
  for (const Part& part : problem.parts) {
    PreparedPart& prepared = parts_.emplace_back(PreparedPart{Region(part.shape)});
    prepared.area = prepared.material.Area();
    if (part.keep_holes_empty && !part.shape.holes.empty()) {
      prepared.filled = Region(part.shape.outer, {});
    }
  }
  for (const Sheet& sheet : problem.sheets) {
    PreparedSheet& prepared = sheets_.emplace_back(PreparedSheet{Region(sheet.shape)});
    prepared.box = prepared.material.Bounds(Place(prepared.material, {}).motion);
    prepared.area = prepared.material.Area();
    prepared.rectangular = IsRectangle(prepared.material);
    for (const Box& clamp : sheet.clamps) prepared.clamps.emplace_back(Shape{Rectangle(clamp)});
  }
}

bool Inspector::IsWellFormed(const Layout& layout, int index, FaultList& faults) const {
  bool well_formed = true;
  const auto refuse = [&](std::string message, std::vector<int> placements = {}) {
    faults.Add({FaultKind::kMalformed, std::move(message), index, std::move(placements)});
    well_formed = false;
  };
  if (sheets_.empty() ? layout.sheet != kStrip
                      : layout.sheet < 0 || layout.sheet >= sheets_.size()) {
    refuse(absl::StrCat("layout ", index, " lies on stock that the job does not have"));
  }
  if (layout.placements.empty()) refuse(absl::StrCat("layout ", index, " is empty"));
  const double farthest = kFarthestPose * short_side_;
  const auto is_length = [&](double length) { return length > tolerance() && length <= farthest; };
  if (problem_.coil && !(is_length(layout.pitch) && is_length(layout.width))) {
    refuse(absl::StrCat("layout ", index, " needs a pitch and a width above 0"));
  }
  for (int i = 0; i < layout.placements.size(); ++i) {
    const auto& [part, pose] = layout.placements[i];
    if (part < 0 || part >= parts_.size()) {
      refuse(absl::StrCat("placement ", i, " names a part that the job does not have"), {i});
    } else if (!(std::abs(pose.x) <= farthest && std::abs(pose.y) <= farthest &&
                 std::abs(pose.rotation) <= 1e6)) {
      refuse(absl::StrCat("placement ", i, " of part ", QuotedId(problem_.parts[part].id),
                          " has a position or rotation that is not a number or is out of range"),
             {i});
    }
  }
  return well_formed;
}

Inspector::Measures Inspector::Inspect(const Layout& layout, int index, FaultList& faults) const {
  return Pass(*this, layout, index, faults).Run();
}

}  // namespace nestd::exact
