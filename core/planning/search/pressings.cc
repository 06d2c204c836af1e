#include "core/planning/search/pressings.h"

#include <set>

namespace nestd {
namespace {

// Parts first sink in by between these shares of the typical part's size.
constexpr double kLeastSinking = 0.001;
constexpr double kMostSinking = 0.04;
constexpr double kLeastGain = 1e-4;  // A share of the typical part's size.
constexpr int kMostOrientations = 400'000;

}  // namespace

Pressings::Pressings(const Crew& crew)
    : crew_(crew), soft_shapes_(crew.catalog.envelope_count()), presses_(crew.lanes.count()) {}

bool Pressings::Prepare(const Scene& scene) {
  std::set<int> lacking;
  for (const SceneItem& item : scene.items)
    lacking.insert(
        {crew_.catalog[item.orientation].envelope, crew_.catalog[item.orientation].bare_envelope});
  const auto has_soft_shape = [this](int envelope) { return soft_shapes_[envelope] != nullptr; };
  std::erase_if(lacking, has_soft_shape);
  const std::vector<int> envelopes(lacking.begin(), lacking.end());
  crew_.lanes.ForEach(envelopes.size(), crew_.alarm(), [&](int /*lane*/, int index) {
    soft_shapes_[envelopes[index]] = std::make_unique<SoftShape>(crew_.catalog, envelopes[index]);
  });
  return std::ranges::all_of(envelopes, has_soft_shape);
}

void Pressings::Start(int lane, const Scene& scene) {
  const double softness = GeometricLerp(kLeastSinking, kMostSinking, crew_.random.Unit());
  presses_[lane] = std::make_unique<Press>(crew_.catalog, soft_shapes_, scene, softness);
}

void Pressings::Work(int parts) {
  const auto step = [this](int lane) { return presses_[lane] && presses_[lane]->Step(); };
  crew_.monitor.stats().moves += crew_.lanes.RunSlice(crew_.alarm(), step, MovesPerStep(parts));
}

std::optional<Scene> Pressings::Collect(int lane, double end) {
  const std::optional<TiltedScene>& result = presses_[lane]->result();
  if (!result || result->scene.end() > end - kLeastGain * crew_.catalog.typical_size())
    return std::nullopt;
  Scene scene = result->scene;
  for (int i = 0; i < scene.movable; ++i) {
    int& orientation = scene.items[i].orientation;
    orientation = crew_.catalog.Tilted(orientation, result->tilts[i]);
  }
  crew_.lanes.FollowCatalog();
  return scene;
}

bool Pressings::is_full() const { return crew_.catalog.orientation_count() > kMostOrientations; }

}  // namespace nestd
