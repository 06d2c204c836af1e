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

Pressings::Pressings(Catalog& catalog, Lanes& lanes, Monitor& monitor, Random& random)
    : catalog_(catalog),
      lanes_(lanes),
      monitor_(monitor),
      random_(random),
      soft_shapes_(catalog.envelope_count()),
      presses_(lanes.count()) {}

bool Pressings::Prepare(const std::vector<const Scene*>& scenes) {
  std::set<int> lacking;
  for (const Scene* scene : scenes) {
    for (const SceneItem& item : scene->items) {
      lacking.insert(
          {catalog_[item.orientation].envelope, catalog_[item.orientation].bare_envelope});
    }
  }
  const auto has_soft_shape = [this](int envelope) { return soft_shapes_[envelope] != nullptr; };
  std::erase_if(lacking, has_soft_shape);
  const std::vector<int> envelopes(lacking.begin(), lacking.end());
  lanes_.ForEach(envelopes.size(), monitor_.time().alarm(), [&](int /*lane*/, int index) {
    soft_shapes_[envelopes[index]] = std::make_unique<SoftShape>(catalog_, envelopes[index]);
  });
  return std::ranges::all_of(envelopes, has_soft_shape);
}

void Pressings::Start(int lane, const Scene& scene) {
  const double softness = GeometricLerp(kLeastSinking, kMostSinking, random_.Unit());
  presses_[lane] = std::make_unique<Press>(catalog_, soft_shapes_, scene, softness);
}

int64_t Pressings::Work(int parts) {
  const auto step = [this](int lane) { return presses_[lane] && presses_[lane]->Step(); };
  const int64_t moves = lanes_.RunSlice(monitor_.time().alarm(), step, MovesPerStep(parts));
  monitor_.stats().moves += moves;
  return moves;
}

std::optional<Scene> Pressings::Collect(int lane, double end) {
  const std::optional<TiltedScene>& result = presses_[lane]->result();
  if (!result || result->scene.end() > end - kLeastGain * catalog_.typical_size())
    return std::nullopt;
  Scene scene = result->scene;
  for (int i = 0; i < scene.movable; ++i) {
    int& orientation = scene.items[i].orientation;
    orientation = catalog_.Tilted(orientation, result->tilts[i]);
  }
  lanes_.FollowCatalog();
  return scene;
}

bool Pressings::is_full() const { return catalog_.orientation_count() > kMostOrientations; }

}  // namespace nestd
