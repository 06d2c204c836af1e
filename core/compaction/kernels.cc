#include "core/compaction/kernels.h"

#include <bit>

// Without a gather instruction, vectors gain little here.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/compaction/kernels.cc"
#include "hwy/foreach_target.h"
// Only after foreach_target.h.
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nestd {
namespace HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kBatch>;

// A bit for each of the batch of items from `first` whose box meets the given one.
HWY_INLINE uint32_t Meeting(const BoxColumns& columns, size_t first, const FloatBox& box) {
  const Floats d;
  uint32_t all = 0;
  for (size_t lane = 0; lane < kBatch; lane += Lanes(d)) {
    const size_t i = first + lane;
    const auto in_x = hn::And(hn::Le(hn::LoadU(d, &columns.low_x[i]), hn::Set(d, box.high_x)),
                              hn::Ge(hn::LoadU(d, &columns.high_x[i]), hn::Set(d, box.low_x)));
    const auto in_y = hn::And(hn::Le(hn::LoadU(d, &columns.low_y[i]), hn::Set(d, box.high_y)),
                              hn::Ge(hn::LoadU(d, &columns.high_y[i]), hn::Set(d, box.low_y)));
    uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, hn::And(in_x, in_y), bytes);
    all |= (bytes[0] | (uint32_t{bytes[1]} << 8)) << lane;
  }
  return all;
}

// As Meeting, for up to four batches: fewer, longer words mean fewer mispredicted branches.
HWY_INLINE uint64_t MeetingWord(const BoxColumns& columns, size_t first, const FloatBox& box) {
  const size_t count = std::min<size_t>(64, columns.low_x.size() - first);
  uint64_t word = 0;
  for (size_t i = 0; i < count; i += kBatch)
    word |= uint64_t{Meeting(columns, first + i, box)} << i;
  return word;
}

int FindNeighboursKernel(const BoxColumns& columns, const FloatBox& box, int* found) {
  int count = 0;
  for (size_t first = 0; first < columns.low_x.size(); first += 64) {
    for (uint64_t bits = MeetingWord(columns, first, box); bits != 0; bits &= bits - 1) {
      found[count++] = first + std::countr_zero(bits);
    }
  }
  return count;
}

enum class Measure { kWeighted, kSquared };

template <Measure kMeasure>
HWY_INLINE void AddCosts(const ItemColumns& columns, int item, const PairView& view,
                         const Batch& batch, int side, const Stencil& positions,
                         float* HWY_RESTRICT costs) {
  const Floats d;
  const hn::RebindToSigned<Floats> di;
  const float smaller = std::min(batch.size, columns.size[item]);
  const float weight = kMeasure == Measure::kSquared
                           ? smaller / batch.size
                           : batch.weights[item] * columns.root_size[item];
  const auto per_level = hn::Set(d, weight * view.depth_unit);
  const auto contact = hn::Set(d, weight * (columns.contact_share / kContactLevels) * smaller);
  const auto last = hn::Set(d, side - 1.0F);
  const int row_shift = std::countr_zero(static_cast<unsigned>(side));
  for (size_t lane = 0; lane < kBatch; lane += Lanes(d)) {
    const auto x = hn::Sub(hn::Load(d, &positions.x[lane]), hn::Set(d, columns.x[item]));
    const auto y = hn::Sub(hn::Load(d, &positions.y[lane]), hn::Set(d, columns.y[item]));
    const auto pixel = [&](const std::array<float, 3>& map) HWY_ATTR {
      const auto sum = hn::Add(hn::Mul(x, hn::Set(d, map[0])), hn::Mul(y, hn::Set(d, map[1])));
      return hn::ConvertTo(di,
                           hn::Min(hn::Max(hn::Add(sum, hn::Set(d, map[2])), hn::Zero(d)), last));
    };
    const auto offsets = hn::Add(hn::ShiftLeftSame(pixel(view.row), row_shift), pixel(view.column));
#if HWY_TARGET == HWY_SCALAR
    const auto levels = hn::Set(di, view.pixels[hn::GetLane(offsets)]);
#else
    const auto words = hn::GatherOffset(di, reinterpret_cast<const int32_t*>(view.pixels), offsets);
    const auto levels = hn::And(words, hn::Set(di, 255));
#endif
    const auto depth = hn::ConvertTo(d, levels);
    const auto scaled = hn::Mul(depth, per_level);
    const auto cost =
        kMeasure == Measure::kSquared
            ? hn::Mul(scaled, scaled)
            : hn::Add(scaled, hn::Mul(hn::Min(depth, hn::Set(d, kContactLevels)), contact));
    hn::Store(hn::Add(hn::Load(d, costs + lane), cost), d, costs + lane);
  }
}

HWY_INLINE auto LeastInEachLane(const float* costs) {
  const Floats d;
  auto least = hn::Load(d, costs);
  for (size_t lane = Lanes(d); lane < kBatch; lane += Lanes(d)) {
    least = hn::Min(least, hn::Load(d, costs + lane));
  }
  return least;
}

// Adds the costs of one part at each position. False once none is below the batch's bound.
template <Measure kMeasure>
HWY_INLINE bool AddAllCosts(const ItemColumns& columns, PairTable& pairs, const Batch& batch,
                            int orientation, const FloatBox& reach, const Stencil& positions,
                            float* HWY_RESTRICT costs) {
  const Floats d;
  const FloatBox& fit = batch.fit;
  const auto clamp = [](float v, float low, float high) {
    return std::min(std::max(v, low), high);
  };
  const FloatBox swept{clamp(batch.x - batch.spread, fit.low_x, fit.high_x) + reach.low_x,
                       clamp(batch.y - batch.spread, fit.low_y, fit.high_y) + reach.low_y,
                       clamp(batch.x + batch.spread, fit.low_x, fit.high_x) + reach.high_x,
                       clamp(batch.y + batch.spread, fit.low_y, fit.high_y) + reach.high_y};
  for (size_t first = 0; first < columns.slots(); first += 64) {
    for (uint64_t bits = MeetingWord(columns.boxes, first, swept); bits != 0; bits &= bits - 1) {
      const int item = first + std::countr_zero(bits);
      const PairView& view = pairs.Get(orientation, columns.orientation[item]);
      AddCosts<kMeasure>(columns, item, view, batch, pairs.raster_side(), positions, costs);
      // Most far batches lie inside the first large part that they meet.
      if (hn::AllFalse(d, hn::Lt(LeastInEachLane(costs), hn::Set(d, batch.bound)))) return false;
    }
  }
  return true;
}

template <Measure kMeasure>
HWY_INLINE Sample Cheapest(const ItemColumns& columns, PairTable& pairs, const Batch& batch,
                           const Mate* mate) {
  const Floats d;
  const FloatBox& fit = batch.fit;
  Stencil positions;
  alignas(64) float costs[kBatch];
  for (size_t lane = 0; lane < kBatch; lane += Lanes(d)) {
    const auto spread = [&](const float* offsets, float centre, float by, float low,
                            float high) HWY_ATTR {
      const auto at = hn::Add(hn::Mul(hn::Load(d, offsets), hn::Set(d, by)), hn::Set(d, centre));
      return hn::Min(hn::Max(at, hn::Set(d, low)), hn::Set(d, high));
    };
    hn::Store(spread(&batch.stencil->x[lane], batch.x, batch.spread, fit.low_x, fit.high_x), d,
              &positions.x[lane]);
    hn::Store(spread(&batch.stencil->y[lane], batch.y, batch.spread, fit.low_y, fit.high_y), d,
              &positions.y[lane]);
    hn::Store(hn::Zero(d), d, costs + lane);
  }
  const Sample none{batch.bound, batch.x, batch.y};
  if (!AddAllCosts<kMeasure>(columns, pairs, batch, batch.orientation, batch.reach, positions,
                             costs)) {
    return none;
  }
  if (mate != nullptr) {
    Stencil beside = positions;
    for (float& x : beside.x) x += mate->x;
    for (float& y : beside.y) y += mate->y;
    if (!AddAllCosts<kMeasure>(columns, pairs, batch, mate->orientation, mate->reach, beside,
                               costs)) {
      return none;
    }
  }

  const auto least = hn::MinOfLanes(d, LeastInEachLane(costs));
  size_t best = 0;
  for (size_t lane = 0; lane < kBatch; lane += Lanes(d)) {
    const intptr_t found = hn::FindFirstTrue(d, hn::Eq(hn::Load(d, costs + lane), least));
    if (found >= 0) {
      best = lane + found;
      break;
    }
  }
  return {costs[best], positions.x[best], positions.y[best]};
}

Sample BestOfBatchKernel(const ItemColumns& columns, PairTable& pairs, const Batch& batch) {
  return Cheapest<Measure::kWeighted>(columns, pairs, batch, nullptr);
}

Sample SoftestOfBatchKernel(const ItemColumns& columns, PairTable& pairs, const Batch& batch,
                            const Mate* mate) {
  return Cheapest<Measure::kSquared>(columns, pairs, batch, mate);
}

}  // namespace HWY_NAMESPACE
}  // namespace nestd
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nestd {

HWY_EXPORT(FindNeighboursKernel);
HWY_EXPORT(BestOfBatchKernel);
HWY_EXPORT(SoftestOfBatchKernel);

std::vector<Stencil> JitteredGrids(Random& random) {
  constexpr int kStencils = 32;
  std::vector<Stencil> stencils(kStencils);
  for (Stencil& stencil : stencils) {
    for (int row = 0, i = 0; row < 4; ++row) {
      for (int column = 0; column < 4; ++column, ++i) {
        stencil.x[i] = (column + random.Unit()) / 2 - 1;
        stencil.y[i] = (row + random.Unit()) / 2 - 1;
      }
    }
  }
  return stencils;
}

int FindNeighbours(const BoxColumns& columns, const FloatBox& box, int* found) {
  return HWY_DYNAMIC_DISPATCH(FindNeighboursKernel)(columns, box, found);
}

Sample BestOfBatch(const ItemColumns& columns, PairTable& pairs, const Batch& batch) {
  return HWY_DYNAMIC_DISPATCH(BestOfBatchKernel)(columns, pairs, batch);
}

Sample SoftestOfBatch(const ItemColumns& columns, PairTable& pairs, const Batch& batch,
                      const Mate* mate) {
  return HWY_DYNAMIC_DISPATCH(SoftestOfBatchKernel)(columns, pairs, batch, mate);
}

}  // namespace nestd
#endif
