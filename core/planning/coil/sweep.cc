#include "core/planning/coil/sweep.h"

#include <atomic>
#include <map>
#include <optional>

#include "core/model/rules.h"
#include "core/planning/coil/slices.h"
#include "core/runtime/random.h"

namespace nestd {
namespace {

constexpr int kCells = 8;
constexpr size_t kPolygonsHeld = 200;
constexpr size_t kMostLoosePairs = 2500;
// Offsets across the coil.
constexpr int kOffsets = 40;
constexpr size_t kCorners = 40;
constexpr size_t kOffsetsNarrowed = 3;
constexpr int kLeadsPerTie = 5;

// How the second blank's angle follows the first's.
struct Tie {
  double sign = 1;  // 0 if it does not.
  double turn = 0;
  double step = 0.5;  // Of the sweep, in degrees.
};

// A new angle between the two needs a new polygon, so those sweeps are coarser.
constexpr std::array<Tie, 5> kTies{{{1, 0}, {1, 180}, {-1, 0, 2}, {-1, 180, 2}, {0, 0, 10}}};

struct Trial {
  Repeat repeat;
  int tie = 0;
};

// Finds the best repeat for given angles. It serves one thread.
class Fitter {
 public:
  Fitter(const Blanks& blanks, const CoilSize& size)
      : blanks_(blanks), size_(size), tolerance_(blanks.tolerance() / 2) {}

  // Narrows the offset so many times.
  Repeat Fit(std::vector<Blank> blanks, Detail detail, int narrowings) {
    if (polygons_.size() > kPolygonsHeld) polygons_.clear();
    own_.clear();
    least_pitch_ = 0;
    for (size_t i = 0; i < blanks.size(); ++i) {
      blanks[i].at = {};
      boxes_[i] = blanks_.BoundsOf(blanks[i]);
      if (boxes_[i].height() > size_.most_height() + tolerance_) return {std::move(blanks)};
      Slicer(Polygon(blanks[i], blanks[i], detail), Rotation::Degrees(blanks[i].degrees),
             tolerance_)
          .Slice(0, between_);
      std::ranges::copy_if(between_, std::back_inserter(own_),
                           [](BlockedSpan span) { return span.to > 0; });
      least_pitch_ = Max(least_pitch_,
                         Area(blanks_.problem().parts[blanks[i].part].shape) / boxes_[i].height());
    }
    least_pitch_ = LeastPitch(least_pitch_, own_, {}, 0, size_.most_pitch, tolerance_);
    if (least_pitch_ > size_.most_pitch + tolerance_) return {std::move(blanks)};
    if (blanks.size() == 1)
      return {std::move(blanks), least_pitch_, least_pitch_ * size_.WidthFor(boxes_[0].height())};
    Slicer slicer(Polygon(blanks[0], blanks[1], detail), Rotation::Degrees(blanks[0].degrees),
                  tolerance_);
    const Offset best = BestOffset(slicer, narrowings);
    blanks[1].at = best.at;
    return {std::move(blanks), best.pitch, best.area};
  }

 private:
  struct Offset {
    double area = kInfinity;
    double pitch = kInfinity;
    Point at;
  };

  const Nfp& Polygon(const Blank& still, const Blank& moving, Detail detail) {
    const Outline& fixed = blanks_.OutlineOf(still, detail);
    const Outline& other = blanks_.OutlineOf(moving, detail);
    const double turn = std::round(std::remainder(moving.degrees - still.degrees, 360) * 1e9) / 1e9;
    const auto [entry, is_new] = polygons_.try_emplace({&fixed, &other, turn == -180 ? 180 : turn});
    if (is_new) entry->second.emplace(TraceBoundary(fixed, other, Rotation::Degrees(turn)), kCells);
    return *entry->second;
  }

  Offset At(double y, Slicer& slicer, double bound) {
    const double height =
        Max(boxes_[0].high.y, boxes_[1].high.y + y) - Min(boxes_[0].low.y, boxes_[1].low.y + y);
    const double width = size_.WidthFor(height);
    Offset best{.at = {0, y}};
    if (least_pitch_ * width >= bound) return best;
    slicer.Slice(y, between_);
    if (between_.empty()) return {least_pitch_ * width, least_pitch_, {0, y}};
    // At the best, the second can be slid back until it touches.
    for (const BlockedSpan span : between_) {
      const double most = Min(size_.most_pitch + tolerance_, best.pitch);
      const double pitch = LeastPitch(least_pitch_, own_, between_, span.to, most, tolerance_);
      if (pitch < most) best = {pitch * width, pitch, {span.to, y}};
    }
    return best;
  }

  Offset BestOffset(Slicer& slicer, int narrowings) {
    const auto& [first, second] = boxes_;
    const double gap = WidestGap(blanks_.problem()) + 0.1 * first.height();
    const double room = Max(size_.most_height(), Max(first.height(), second.height()));
    const double low = Max(first.low.y - second.high.y - gap, first.high.y - second.low.y - room);
    const double high =
        Max(low, Min(first.high.y - second.low.y + gap, first.low.y - second.high.y + room));
    std::vector<double> ys = slicer.Corners(kCorners);
    ys.insert(ys.end(), {first.low.y - second.low.y, first.high.y - second.high.y});
    for (int i = 0; i <= kOffsets; ++i)
      ys.push_back(std::lerp(low, high, static_cast<double>(i) / kOffsets));
    for (double& y : ys) y = Clamp(y, low, high);
    std::ranges::sort(ys);
    ys.erase(std::unique(ys.begin(), ys.end(),
                         [this](double a, double b) { return b - a < tolerance_; }),
             ys.end());

    std::vector<Offset> samples;
    double least = kInfinity;
    for (const double y : ys)
      least = Min(least, samples.emplace_back(At(y, slicer, 1.1 * least)).area);
    std::vector<Offset> dips;
    for (size_t i = 0; i < samples.size(); ++i) {
      const double sides =
          Min(samples[i - (i > 0)].area, samples[i + (i + 1 < samples.size())].area);
      if (samples[i].area <= sides && samples[i].area < kInfinity) dips.push_back(samples[i]);
    }
    std::ranges::stable_sort(dips, {}, &Offset::area);
    dips.resize(std::clamp<size_t>(dips.size(), 1, kOffsetsNarrowed));
    for (Offset& dip : dips) {
      double step = (high - low) / kOffsets;
      for (int i = 0; i < narrowings && dip.area < kInfinity; ++i, step /= 2) {
        for (const double y : {dip.at.y - step / 2, dip.at.y + step / 2}) {
          if (const Offset near = At(Clamp(y, low, high), slicer, dip.area); near.area < dip.area)
            dip = near;
        }
      }
    }
    return std::ranges::min(dips, {}, &Offset::area);
  }

  const Blanks& blanks_;
  const CoilSize& size_;
  double tolerance_;
  std::map<std::tuple<const Outline*, const Outline*, double>, std::optional<Nfp>> polygons_;
  std::array<Box, 2> boxes_;
  double least_pitch_ = 0;
  std::vector<BlockedSpan> own_;
  std::vector<BlockedSpan> between_;
};

bool IsAllowed(const Problem& problem, const std::vector<Blank>& blanks) {
  const Blank& first = blanks.front();
  const Blank& last = blanks.back();
  const Part& part = problem.parts[first.part];
  return AllowsAngle(part, first.degrees) && AllowsAngle(problem.parts[last.part], last.degrees) &&
         (first.part != last.part || !part.same_axis || SameAxis(first.degrees, last.degrees));
}

void AddPairs(const Blanks& blanks, Blank first, Blank second, std::vector<Trial>& trials) {
  const bool are_alike = first.part == second.part && first.mirrored == second.mirrored;
  const auto add = [&](int tie) {
    if (IsAllowed(blanks.problem(), {first, second})) trials.push_back({{{first, second}}, tie});
  };
  for (int index = 0; index < std::ssize(kTies); ++index) {
    const Tie& tie = kTies[index];
    const std::vector<double> angles = blanks.AnglesOf(first, tie.step, tie.sign == 1 ? 64 : 3);
    const std::vector<double> others =
        tie.sign == 0 ? blanks.AnglesOf(second, tie.step, 3) : std::vector{0.0};
    const size_t stride = tie.sign == 0 ? angles.size() * others.size() / kMostLoosePairs + 1 : 1;
    for (size_t i = 0; i < angles.size() * others.size() && (tie.sign >= 0 || !are_alike);
         i += stride) {
      first.degrees = angles[i / others.size()];
      second.degrees = tie.sign * first.degrees + tie.turn + others[i % others.size()];
      // Seen from the coil's other end, it is another of these.
      const bool has_twin =
          first.degrees > 180 && IsAllowed(blanks.problem(), {{first.part, first.degrees - 180},
                                                              {second.part, second.degrees - 180}});
      if (!has_twin) add(index);
    }
  }
}

std::vector<Trial> TrialsOf(const Blanks& blanks, const std::vector<int>& parts) {
  const auto hands = [&](int part) { return blanks.problem().parts[part].allow_mirror ? 2 : 1; };
  std::vector<Trial> trials;
  for (int hand = 0; hand < hands(parts[0]); ++hand) {
    Blank first{parts[0], 0, hand == 1};
    if (parts.size() == 1) {
      for (const double degrees : blanks.AnglesOf(first, 0.05, 256)) {
        first.degrees = degrees;
        trials.push_back({{{first}}});
      }
    }
    for (int other = parts[0] == parts.back() ? hand : 0;
         parts.size() == 2 && other < hands(parts[1]); ++other) {
      AddPairs(blanks, first, {parts[1], 0, other == 1}, trials);
    }
  }
  Random(1).Shuffle(trials);  // A sweep that is cut short has then been all round.
  return trials;
}

// The best of each tie that lie apart from each other.
std::vector<Trial> LeadsOf(std::vector<Trial> trials) {
  std::ranges::stable_sort(trials, {}, [](const Trial& trial) { return trial.repeat.area; });
  std::vector<Trial> leads;
  for (Trial& trial : trials) {
    if (trial.repeat.area == kInfinity || trial.repeat.area > 1.08 * trials[0].repeat.area) break;
    const auto is_near = [&](const Trial& lead) {
      return lead.tie == trial.tie &&
             std::ranges::equal(lead.repeat.blanks, trial.repeat.blanks,
                                [&](const Blank& a, const Blank& b) {
                                  return a.mirrored == b.mirrored &&
                                         std::abs(std::remainder(a.degrees - b.degrees, 360)) <
                                             1.5 * kTies[trial.tie].step;
                                });
    };
    if (std::ranges::count(leads, trial.tie, &Trial::tie) < kLeadsPerTie &&
        std::ranges::none_of(leads, is_near))
      leads.push_back(trial);
  }
  return leads;
}

void CloseIn(const Blanks& blanks, Fitter& fitter, const Alarm& alarm, Trial& lead) {
  const Tie& tie = kTies[lead.tie];
  const Detail detail = tie.sign == 1 ? Detail::kFine : Detail::kCoarse;
  const std::vector<Point> ways = tie.sign == 0 ? std::vector<Point>{{1, 0}, {0, 1}, {1, 1}}
                                                : std::vector<Point>{{1, tie.sign}};
  Repeat& best = lead.repeat;
  for (int level = 0; level < (tie.sign == 1 ? 12 : 6); ++level) {
    const double step = tie.step / std::pow(3, level + 1);
    for (const Point way : ways) {
      const std::vector<Blank> centre = best.blanks;
      for (const int steps : {-2, -1, 1, 2}) {
        std::vector<Blank> turned = centre;
        turned[0].degrees += steps * step * way.x;
        if (turned.size() == 2) turned[1].degrees += steps * step * way.y;
        if (alarm.Rang() || !IsAllowed(blanks.problem(), turned)) continue;
        Repeat repeat = fitter.Fit(std::move(turned), detail, 24);
        if (repeat.area < best.area * (1 - 1e-9)) best = std::move(repeat);
      }
    }
  }
  Repeat fine = fitter.Fit(best.blanks, Detail::kFine, 24);
  if (fine.area < best.area) best = std::move(fine);
}

// Calls work(fitter, index) for each index below `count`, until the alarm rings.
template <typename Work>
void ForEach(size_t count, const Blanks& blanks, const CoilSize& size, Executor& executor,
             const Alarm& alarm, Work work) {
  std::atomic<size_t> next = 0;
  executor.ParallelFor(executor.concurrency(), [&](int /*lane*/) {
    Fitter fitter(blanks, size);
    for (size_t i = next++; i < count && !alarm.Rang(); i = next++) work(fitter, i);
  });
}

}  // namespace

std::vector<Repeat> Sweep(const Blanks& blanks, const std::vector<int>& parts, const CoilSize& size,
                          Executor& executor, const Alarm& alarm) {
  std::vector<Trial> trials = TrialsOf(blanks, parts);
  Alarm early = alarm;
  if (alarm.at != Clock::time_point::max()) early.at -= (alarm.at - Clock::now()) / 3;
  ForEach(trials.size(), blanks, size, executor, early, [&](Fitter& fitter, size_t i) {
    const Detail detail = parts.size() == 1                ? Detail::kFine
                          : kTies[trials[i].tie].sign == 1 ? Detail::kMedium
                                                           : Detail::kCoarse;
    trials[i].repeat = fitter.Fit(trials[i].repeat.blanks, detail, 6);
  });
  std::vector<Trial> leads = LeadsOf(std::move(trials));
  ForEach(leads.size(), blanks, size, executor, alarm,
          [&](Fitter& fitter, size_t i) { CloseIn(blanks, fitter, alarm, leads[i]); });
  std::vector<Repeat> repeats;
  repeats.reserve(leads.size());
  for (Trial& lead : leads) repeats.push_back(std::move(lead.repeat));
  std::ranges::stable_sort(repeats, {}, &Repeat::area);
  return repeats;
}

std::vector<Blanking> SweepGrain(const Blanks& blanks, int part, int copies, Executor& executor,
                                 const Alarm& alarm) {
  const double area = copies * Area(blanks.problem().parts[part].shape);
  std::vector<Blanking> curve(180);
  for (const CoilSize& size : blanks.Sizes()) {
    ForEach(curve.size(), blanks, size, executor, alarm, [&](Fitter& fitter, size_t index) {
      const double degrees = curve[index].rotation = index;
      for (int tie = 0; tie < copies; ++tie) {
        std::vector<Blank> turned(copies, {part, degrees});
        turned.back().degrees += kTies[tie].turn;
        const Repeat repeat = fitter.Fit(std::move(turned), Detail::kFine, 12);
        if (area / repeat.area > curve[index].utilization)
          curve[index] = {degrees, repeat.pitch, repeat.area / repeat.pitch, area / repeat.area};
      }
    });
  }
  if (alarm.Rang()) curve.clear();
  return curve;
}

}  // namespace nestd
