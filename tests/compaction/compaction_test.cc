#include "core/compaction/separator.h"
#include "hwy/targets.h"
#include "tests/compaction/heap.h"

namespace nestd {
namespace {

using namespace testing_support;

// Runs a check with each set of kernels that this processor has.
template <typename Check>
void ForEachTarget(Check check) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Kernels, FindTheNeighboursThatAPlainLoopFinds) {
  for (const int count : {1, 16, 17, 64, 65, 150}) {
    Heap heap(count, count, 200);
    OverlapTracker tracker(heap.pairs);
    tracker.Load(heap.scene);
    for (int round = 0; round < 40; ++round) {
      const SceneItem probe = heap.RandomItem();
      const Box box = heap.catalog[probe.orientation].reach.Moved(probe.at);
      std::vector<int> expected;
      for (int i = 0; i < count; ++i) {
        const SceneItem& item = heap.scene.items[i];
        if (heap.catalog[item.orientation].reach.Moved(item.at).Meets(box)) expected.push_back(i);
      }
      ForEachTarget([&] {
        std::vector<int> found(count);
        found.resize(FindNeighbours(tracker.columns().boxes, ToFloats(box), found.data()));
        EXPECT_EQ(found, expected);
      });
    }
  }
}

// The least and the most that a position can cost, from exact depths and the rasters' error.
std::pair<double, double> CostRange(Heap& heap, const ItemColumns& columns, const Batch& batch,
                                    Point at) {
  std::pair<double, double> range;
  for (size_t i = 0; i < heap.scene.items.size(); ++i) {
    const SceneItem& item = heap.scene.items[i];
    const PairView& view = heap.pairs.Get(batch.orientation, item.orientation);
    const Point offset = view.to_nfp(at - item.at);
    const double error = view.nfp->raster_error();
    double depth = view.nfp->PenetrationAt(offset, 0).depth;
    if (depth == 0) {
      depth = -kInfinity;
      for (const Segment& wall : view.nfp->boundary().walls) {
        depth = Max(depth, -Length(offset - NearestOnSegment(offset, wall.start, wall.end())));
      }
    }
    const auto cost = [&](double d) {
      const double contact = columns.contact_share * Min(batch.size, columns.size[i]);
      const double felt = Min(1, d / view.depth_unit / kContactLevels);
      return d <= 0 ? 0 : batch.weights[i] * columns.root_size[i] * (d + felt * contact);
    };
    range.first += cost(depth - error);
    range.second += cost(depth + error);
  }
  return range;
}

TEST(Kernels, RateBatchesAsExactDepthsDoAndAlikeOnEveryTarget) {
  Heap heap(1, 70, 180);
  OverlapTracker tracker(heap.pairs);
  tracker.Load(heap.scene);
  for (int i = 0; i < 5; ++i) tracker.UpdateWeights();
  for (int round = 0; round < 150; ++round) {
    const SceneItem probe = heap.RandomItem();
    const Orientation& own = heap.catalog[probe.orientation];
    const Box fit = heap.catalog.InnerFit(probe.orientation, heap.scene.container);
    Stencil stencil{};
    for (float& x : stencil.x) x = heap.random.Between(-1, 1);
    for (float& y : stencil.y) y = heap.random.Between(-1, 1);
    const Batch batch{.orientation = probe.orientation,
                      .size = static_cast<float>(own.size),
                      .reach = ToFloats(own.reach),
                      .fit = ToFloats(fit),
                      .weights = tracker.WeightsOf(round % 70),
                      .stencil = &stencil,
                      .x = static_cast<float>(probe.at.x),
                      .y = static_cast<float>(probe.at.y),
                      .spread = 5,
                      .bound = 1e30};
    const Sample best = BestOfBatch(tracker.columns(), heap.pairs, batch);
    const auto [least, most] = CostRange(heap, tracker.columns(), batch, {best.x, best.y});
    EXPECT_GE(best.cost, least);
    EXPECT_LE(best.cost, most);
    for (int i = 0; i < kBatch; ++i) {
      const Point at = fit.Nearest(probe.at + Point{stencil.x[i], stencil.y[i]} * 5);
      EXPECT_LE(best.cost, CostRange(heap, tracker.columns(), batch, at).second);
    }
    ForEachTarget([&] {
      const Sample same = BestOfBatch(tracker.columns(), heap.pairs, batch);
      EXPECT_EQ(std::tie(same.cost, same.x, same.y), std::tie(best.cost, best.x, best.y));
    });
  }
}

TEST(Kernels, RateAPairAsItsTwoPartsAndAlikeOnEveryTarget) {
  Heap heap(2, 70, 180);
  OverlapTracker tracker(heap.pairs);
  tracker.Load(heap.scene);
  const Stencil centre{};
  int overlapping = 0;
  for (int round = 0; round < 100; ++round) {
    const SceneItem first = heap.RandomItem();
    const SceneItem second = heap.RandomItem();
    const Point apart = second.at - first.at;
    const auto batch_of = [&](const SceneItem& item) {
      // Smaller than any item, so that no depth is scaled.
      return Batch{.orientation = item.orientation,
                   .size = 0.1,
                   .reach = ToFloats(heap.catalog[item.orientation].reach),
                   .fit = ToFloats(heap.scene.container),
                   .stencil = &centre,
                   .x = static_cast<float>(item.at.x),
                   .y = static_cast<float>(item.at.y),
                   .bound = 1e30};
    };
    double least = 0;
    double most = 0;
    for (const SceneItem& own : {first, second}) {
      for (const SceneItem& other : heap.scene.items) {
        const PairView& view = heap.pairs.Get(own.orientation, other.orientation);
        const double depth = view.nfp->ProximityAt(view.to_nfp(own.at - other.at)).depth;
        least += std::pow(Max(0, depth - view.nfp->raster_error()), 2);
        most += std::pow(Max(0, depth + view.nfp->raster_error()), 2);
      }
    }
    overlapping += least > 0;
    const Mate mate{second.orientation, static_cast<float>(apart.x), static_cast<float>(apart.y),
                    ToFloats(heap.catalog[second.orientation].reach.Moved(apart))};
    const float cost = SoftestOfBatch(tracker.columns(), heap.pairs, batch_of(first), &mate).cost;
    EXPECT_GE(cost, least);
    EXPECT_LE(cost, most);
    ForEachTarget([&] {
      EXPECT_EQ(SoftestOfBatch(tracker.columns(), heap.pairs, batch_of(first), &mate).cost, cost);
    });
  }
  EXPECT_GT(overlapping, 50);
}

TEST(Mover, KeepsTheFieldsCostsRight) {
  Heap heap(2, 30, 60);
  OverlapTracker tracker(heap.pairs);
  tracker.Load(heap.scene);
  const double at_first = tracker.TotalCost();
  Mover mover(tracker, heap.random);
  for (int move = 0; move < 300; ++move) {
    mover.Move(move % 30, {&heap.pairs, &heap.pairs});
    ASSERT_TRUE(tracker.IsConsistent()) << move;
  }
  EXPECT_LT(tracker.TotalCost(), at_first / 2);
}

TEST(Separator, ClearsAHeapThatHasRoomAndGivesUpOnOneThatHasNot) {
  for (const auto& [length, expected] : {std::pair{90.0, Separator::State::kSeparated},
                                         std::pair{22.0, Separator::State::kGaveUp}}) {
    Heap heap(3, 25, length);
    const MoveTables tables{&heap.pairs, &heap.pairs};
    Separator separator(tables, heap.random);
    separator.Start(heap.scene, tables, {.sweeps = 30, .strikes = 2});
    Separator::State state = Separator::State::kBusy;
    while (state == Separator::State::kBusy) state = separator.Step();
    EXPECT_EQ(state, expected);
    OverlapTracker tracker(heap.pairs);
    tracker.Load(separator.best());
    EXPECT_EQ(tracker.is_clear(), expected == Separator::State::kSeparated);
  }
}

}  // namespace
}  // namespace nestd
