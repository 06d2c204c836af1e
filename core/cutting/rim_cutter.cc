#include "core/cutting/rim_cutter.h"

#include <numbers>

#include "absl/strings/str_cat.h"
#include "core/cutting/moves.h"

namespace nestd::cutting {
namespace {

constexpr int kPlacesTriedForATab = 8;  // On either side of where it should be.

}  // namespace

bool RimCutter::WantsTabs(int rim) const {
  const TabSettings& tabs = bed_.settings.tabs;
  const Rim& outline = bed_.rims[rim];
  if (tabs.width <= 0 || outline.is_hole) return false;
  if (tabs.max_part_size <= 0) return true;
  // As drawn, so that all copies are treated alike however they are turned.
  const int part = bed_.layout->placements[outline.placement].part;
  const Box drawn = Bounds(bed_.problem->parts[part].shape.outer);
  return Max(drawn.width(), drawn.height()) * bed_.scale <= tabs.max_part_size + kHair;
}

// Whether a tab from this place on would be left whole by all other cuts. One on a common cut is,
// since the neighbour leaves out the same stretch.
bool RimCutter::WouldHold(int rim, double from) const {
  for (const Curve& tab : bed_.rims[rim].path.Onward(from, TabLength())) {
    for (const OwnedCurve* near : bed_.paths.Meeting(tab.Bounds().Grown(bed_.touching()))) {
      if (near->owner == rim || bed_.rims[near->owner].room != bed_.rims[rim].room) continue;
      if (!RunsAlong(tab, near->curve) && GapBetween(tab, near->curve) < bed_.touching())
        return false;
    }
  }
  return true;
}

// A plasma leaves a bevel on its left. That is no worse on a common cut, and no matter at a corner.
bool RimCutter::MayRunBackward(int rim, double from, double length) const {
  return std::ranges::all_of(bed_.rims[rim].path.Onward(from, length), [&](const Curve& curve) {
    const auto shares = [&](const OwnedCurve* near) {
      return near->owner != rim && RunsAlong(curve, near->curve);
    };
    return curve.length() < kJoined || -curve.bend() * (bed_.radius() + kSameLine) > 1 ||
           std::ranges::any_of(bed_.paths.Meeting(curve.Bounds().Grown(kSameLine)), shares);
  });
}

// The tab that is nearest to the end of the pass.
std::optional<RimCutter::LastTab> RimCutter::LastTabIn(int rim, const Pass& pass) const {
  if (!WantsTabs(rim)) return std::nullopt;
  for (double along = pass.length - TabLength(); along > TabLength(); along -= bed_.touching()) {
    const double tab = pass.from + along;
    if (!WouldHold(rim, tab)) continue;
    const double beyond = pass.length - along - TabLength();
    if (MayRunBackward(rim, tab + TabLength(), beyond)) return LastTab{tab};
    if (std::optional<Lead> lead = leads_.SquareLeadIn(rim, tab + TabLength()))
      return LastTab{tab, lead->curve};
  }
  return std::nullopt;
}

std::vector<Pass> RimCutter::WaysRound(int rim) const {
  std::vector<Pass> ways;
  for (const Lead& lead :
       leads_.Choices(rim, WantsTabs(rim) ? LeadStyle::kSquare : LeadStyle::kSmooth)) {
    ways.push_back({lead.place, bed_.rims[rim].path.length(), lead.curve, true});
  }
  return ways;
}

Point RimCutter::StartOf(int rim, const Pass& pass) const {
  return pass.lead_in ? pass.lead_in->from() : bed_.rims[rim].path.At(pass.from);
}

Entry RimCutter::EntryOf(int rim, const Pass& way) const {
  const Chain& path = bed_.rims[rim].path;
  const double end = way.from - (WantsTabs(rim) ? TabLength() : 0);
  const Point scrap = LeftOf(path.HeadingAt(end));
  return {StartOf(rim, way), path.At(end), bed_.rims[rim].is_hole ? -scrap : scrap};
}

// The lead that starts the cut again after a tab, as near to `wanted` as there is room. A tab on
// one edge is preferred to one round a corner, which is hard to grind off.
std::optional<Lead> RimCutter::LeadAfterTab(int rim, double wanted, double low, double high) const {
  const Chain& path = bed_.rims[rim].path;
  const double step = Min(bed_.settings.tabs.spacing, path.length()) / (2 * kPlacesTriedForATab);
  for (const bool may_turn : {false, true}) {
    for (int i = 1; i <= 2 * kPlacesTriedForATab; ++i) {
      const int steps = i % 2 == 0 ? i / 2 : -(i / 2);
      const double place = wanted + steps * step;
      const double tab = place - TabLength();
      if (tab < low || place > high) continue;
      if (!may_turn && path.CurveAt(tab) != path.CurveAt(place)) continue;
      if (!WouldHold(rim, tab)) continue;
      if (std::optional<Lead> lead = leads_.SquareLeadIn(rim, place)) return lead;
    }
  }
  return std::nullopt;
}

void RimCutter::LeaveTab(int rim, double from) {
  const Rim& outline = bed_.rims[rim];
  Tab& tab = tabs_.emplace_back(Tab{outline.placement});
  AppendMoves(outline.path.Onward(from, TabLength()), MoveKind::kCut, outline.placement, tab.moves);
}

Cut RimCutter::CutOf(int rim, const Pass& pass, std::optional<LeadStyle> lead_out) {
  const Rim& of = bed_.rims[rim];
  Cut cut{.kind = of.is_hole ? CutKind::kHole : CutKind::kOutline,
          .pierces = pass.pierces,
          .hole_size = of.is_hole ? of.edge.length() / std::numbers::pi : 0};
  const auto add_lead = [&](const std::optional<Curve>& lead, MoveKind kind) {
    if (!lead) return;
    AppendMoves({&*lead, 1}, kind, of.placement, cut.moves);
    leads_.Reserve(*lead);
  };
  add_lead(pass.lead_in, MoveKind::kLeadIn);
  AppendMoves(of.path.Onward(pass.from, pass.length), MoveKind::kCut, of.placement, cut.moves);
  if (lead_out)
    add_lead(leads_.LeadOut(rim, pass.from + pass.length, *lead_out), MoveKind::kLeadOut);
  return cut;
}

std::vector<Cut> RimCutter::CutsOf(int rim, std::span<const Pass> passes) {
  const Rim& of = bed_.rims[rim];
  const double spacing = WantsTabs(rim) ? bed_.settings.tabs.spacing : 0;
  const double pitch =
      spacing > 0 ? of.path.length() / std::ceil(of.path.length() / Max(spacing, 3 * TabLength()))
                  : kInfinity;
  const size_t tabs_before = tabs_.size();
  std::vector<Cut> cuts;
  for (const Pass& whole : passes) {
    Pass pass = whole;
    const double end = whole.from + whole.length;
    // Its lead-in is reserved early, so that those after its tabs keep clear of it.
    if (pitch < whole.length && pass.lead_in) leads_.Reserve(*pass.lead_in);
    for (int i = 1; (i + 0.5) * pitch < whole.length; ++i) {
      const std::optional<Lead> lead = LeadAfterTab(
          rim, whole.from + i * pitch, pass.from + TabLength(), end - 2 * TabLength() - kHair);
      if (!lead) continue;
      leads_.Reserve(lead->curve);
      pass.length = lead->place - TabLength() - pass.from;
      cuts.push_back(CutOf(rim, pass, LeadStyle::kSquare));
      LeaveTab(rim, lead->place - TabLength());
      pass = {lead->place, end - lead->place, lead->curve, true};
    }
    const std::optional<LastTab> tab =
        &whole == &passes.back() ? LastTabIn(rim, pass) : std::nullopt;
    if (!tab) {
      const bool leads_out = whole.pierces && !of.is_hole;
      cuts.push_back(
          CutOf(rim, pass, leads_out ? std::optional(LeadStyle::kSmooth) : std::nullopt));
      continue;
    }
    if (tab->lead_in) leads_.Reserve(*tab->lead_in);
    pass.length = tab->from - pass.from;
    cuts.push_back(CutOf(rim, pass, LeadStyle::kSquare));
    LeaveTab(rim, tab->from);
    const double beyond = tab->from + TabLength();
    if (tab->lead_in) {
      cuts.push_back(CutOf(rim, {beyond, end - beyond, tab->lead_in, true}, std::nullopt));
    } else if (end - beyond > kJoined) {
      Cut& back = cuts.emplace_back(Cut{.kind = CutKind::kOutline, .pierces = false});
      AppendMoves(Chain(of.path.Onward(beyond, end - beyond)).Reversed().curves(), MoveKind::kCut,
                  of.placement, back.moves);
    }
  }
  if (tabs_.size() == tabs_before && WantsTabs(rim))
    without_tabs_.insert(bed_.NameOf(of.placement));
  return cuts;
}

std::vector<std::string> RimCutter::Warnings() const {
  std::vector<std::string> warnings;
  warnings.reserve(without_tabs_.size());
  for (const std::string& part : without_tabs_)
    warnings.push_back(absl::StrCat(part, " has no room for a tab, and is cut free"));
  return warnings;
}

}  // namespace nestd::cutting
