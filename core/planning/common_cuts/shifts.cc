#include "core/planning/common_cuts/shifts.h"

#include <array>
#include <functional>
#include <numbers>

namespace nestd::common_cuts {
namespace {

constexpr size_t kMostLines = 10;
constexpr size_t kMostTurns = 3;
constexpr double kMostSine = 0.05;  // Of the angle between edges that a turn may make parallel.
// Lines that meet at a smaller sine than this meet too far away.
constexpr double kLeastCornerSine = 0.05;
// In spacings. A slide along the shared edge often clears a third part.
constexpr std::array kSlides{0.0, 0.4, -0.4, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0, 8.0, -8.0};

}  // namespace

void Facings::Add(const std::vector<Flank>& moving, const std::vector<Flank>& still,
                  int still_block) {
  const double spacing = parts_->problem().spacing;
  for (const Flank& own : moving) {
    const Point along = LeftOf(own.outward);
    for (const Flank& other : still) {
      const double sine = Cross(other.outward, own.outward);
      if (Dot(own.outward, other.outward) > 0 || std::abs(sine) > kMostSine) continue;
      // Measured at the shorter edge, where a slight slant matters least.
      const Point apart = other.middle() - own.middle();
      const double gap =
          own.length() < other.length() ? -Dot(apart, other.outward) : Dot(apart, own.outward);
      const Facing facing{.outward = own.outward,
                          .distance = gap - parts_->kerf(),
                          .low = Min(Dot(own.from, along), Dot(own.to, along)),
                          .high = Max(Dot(own.from, along), Dot(own.to, along)),
                          .other_low = Min(Dot(other.from, along), Dot(other.to, along)),
                          .other_high = Max(Dot(other.from, along), Dot(other.to, along)),
                          .other_block = still_block,
                          .turn = std::asin(sine) * 180 / std::numbers::pi};
      if (facing.distance < -spacing || facing.distance > reach_ ||
          facing.OverlapAfter(0) < -spacing) {
        continue;
      }
      const double slant = std::abs(sine) * Min(own.length(), other.length());
      (slant <= parts_->tolerance() / 2 ? parallel_ : askew_).push_back(facing);
    }
  }
}

template <typename AreAlike>
std::vector<Facing> Facings::Best(std::vector<Facing> facings, size_t most,
                                  AreAlike are_alike) const {
  const double spacing = parts_->problem().spacing;
  std::ranges::stable_sort(facings, std::greater(), [&](const Facing& facing) {
    return (facing.OverlapAfter(0) + spacing) / (std::abs(facing.distance) + spacing);
  });
  std::vector<Facing> best;
  for (const Facing& facing : facings) {
    if (best.size() == most) break;
    if (std::ranges::none_of(best, [&](const Facing& kept) { return are_alike(kept, facing); }))
      best.push_back(facing);
  }
  return best;
}

std::vector<Shift> Facings::Shifts() const {
  const std::vector<Facing> lines =
      Best(parallel_, kMostLines, [this](const Facing& a, const Facing& b) {
        return Length(a.outward - b.outward) < 1e-9 &&
               std::abs(a.distance - b.distance) < parts_->tolerance() / 4;
      });
  std::vector<Shift> shifts;
  const auto offer = [&](Point by) {
    if (Length(by) > 2 * reach_) return;
    double shared = 0;
    for (const Facing& facing : parallel_) shared += SharedBy(facing, by);
    if (shared > 0) shifts.push_back({by, shared});
  };
  for (size_t i = 0; i < lines.size(); ++i) {
    const Facing& line = lines[i];
    const auto slide = [&](double by) {
      offer(line.outward * line.distance + LeftOf(line.outward) * by);
    };
    for (const double spacings : kSlides) slide(spacings * parts_->problem().spacing);
    slide(line.other_low - line.low);
    slide(line.other_high - line.high);
    for (const Facing& other : std::span(lines).first(i)) {
      const double sine = Cross(line.outward, other.outward);
      if (std::abs(sine) < kLeastCornerSine) continue;
      slide((other.distance - line.distance * Dot(line.outward, other.outward)) / sine);
    }
  }
  return shifts;
}

std::vector<int> Facings::JoinedBy(Point shift) const {
  std::vector<int> blocks;
  for (const Facing& facing : parallel_) {
    if (SharedBy(facing, shift) > 0 && std::ranges::count(blocks, facing.other_block) == 0)
      blocks.push_back(facing.other_block);
  }
  return blocks;
}

std::vector<double> Facings::Turns() const {
  const auto are_alike = [](const Facing& a, const Facing& b) {
    return std::abs(a.turn - b.turn) < 1e-9;
  };
  std::vector<double> turns;
  for (const Facing& facing : Best(askew_, kMostTurns, are_alike)) turns.push_back(facing.turn);
  return turns;
}

double Facings::SharedBy(const Facing& facing, Point shift) const {
  if (std::abs(Dot(shift, facing.outward) - facing.distance) > parts_->tolerance() / 4) return 0;
  const double overlap = facing.OverlapAfter(Dot(shift, LeftOf(facing.outward)));
  return overlap >= parts_->least_seam() ? overlap : 0;
}

}  // namespace nestd::common_cuts
