#include "core/cutting/machine_work.h"

#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd::cutting {
namespace {

// QtPlasmaC's manual advises 60% of the feed for holes under 32 mm.
constexpr double kSmallPlasmaHole = 32;
constexpr double kSmallHoleShare = 0.6;

}  // namespace

PathSettings PathSettingsOf(const Problem& problem, const Layout& layout) {
  const Machine& machine = *problem.machine;
  const CutSettings settings = SettingsFor(problem, GradeOf(problem, layout));
  return {.kerf = settings.kerf,
          .lead_in = settings.lead_in,
          .lead_out = settings.lead_out,
          .tabs = {machine.tabs.width, machine.tabs.spacing, machine.tabs.max_part_size},
          .marking = machine.marking,
          .crop_lines = machine.crop_cuts,
          .skeleton_spacing = machine.skeleton_spacing};
}

Pace::Pace(const Problem& problem, const Layout& layout) {
  const Machine& machine = *problem.machine;
  const CutSettings settings = SettingsFor(problem, GradeOf(problem, layout));
  const double millimetres = UnitCalled(problem.unit).millimetres;
  const auto given_or = [](double given, double otherwise) {
    return given > 0 ? given : otherwise;
  };
  has_feed_ = settings.feed > 0;
  feed_ = given_or(settings.feed, kStandInFeed / millimetres);
  mark_feed_ = given_or(machine.mark_feed, feed_);
  travel_feed_ = given_or(machine.travel_feed, feed_);
  pierce_seconds_ = settings.pierce_seconds;
  lift_seconds_ = machine.lift_seconds;
  small_hole_size_ =
      given_or(machine.small_hole_size,
               machine.kind == MachineKind::kPlasma ? kSmallPlasmaHole / millimetres : 0);
  small_hole_share_ = given_or(machine.small_hole_feed_share, kSmallHoleShare);
}

double Pace::FeedShareOf(const Cut& cut) const {
  return cut.kind == CutKind::kHole && cut.hole_size < small_hole_size_ ? small_hole_share_ : 1;
}

double Pace::SecondsToReach(const Cut& cut, Point from) const {
  return 60 * Length(cut.start() - from) / travel_feed_ + (cut.lifted ? lift_seconds_ : 0);
}

MachineWork WorkOf(const ToolPath& path, const Pace& pace) {
  MachineWork work{.travel_length = TravelOf(path)};
  Point head = path.home;
  for (const Cut& cut : path.cuts) {
    work.pierces += cut.pierces;
    work.seconds += pace.SecondsToReach(cut, head) + (cut.pierces ? pace.pierce_seconds() : 0);
    for (const Move& move : cut.moves) {
      (cut.kind == CutKind::kMark ? work.mark_length : work.cut_length) += move.length();
      work.seconds += pace.SecondsOf(move, cut);
    }
    head = cut.end();
  }
  if (!pace.has_feed()) work.seconds = 0;
  return work;
}

void MeasureWork(const Problem& problem, Solution& solution, absl::FunctionRef<bool()> may_go_on) {
  if (!problem.machine || problem.coil) return;
  std::map<int, const Layout*> measured;  // By pattern.
  for (Layout& layout : solution.layouts) {
    const Layout*& twin = measured[layout.pattern];
    if (layout.pattern > 0 && twin != nullptr && twin->remnants == layout.remnants) {
      layout.work = twin->work;
    } else if (!layout.work && may_go_on()) {
      const auto path = PlanToolPath(problem, layout, PathSettingsOf(problem, layout));
      if (path.ok()) layout.work = WorkOf(*path, Pace(problem, layout));
    }
    twin = &layout;
  }
}

}  // namespace nestd::cutting
