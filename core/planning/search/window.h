// The part of a layout that one search sees, and the way back from its scene to the layout.

#pragma once

#include <optional>
#include <vector>

#include "core/catalog/plan.h"
#include "core/compaction/scene.h"

namespace nestd {

// The most parts that one compaction moves to good effect.
inline constexpr int kMostInWindow = 400;

struct Window {
  Scene scene;
  Point offset;  // From the layout's coordinates to the scene's.
  // For a segment: the items that are the scene's movable items, and the first of
  // those that follow the segment and move up when it shrinks.
  std::optional<std::vector<int>> members;
  size_t followers = 0;
};

// The whole layout. The scene ends at its parts.
Window WindowOn(const Catalog& catalog, const PlanLayout& layout);

// Adds the edges and the fixed parts of a stock to a scene.
void AddStill(const Catalog& catalog, const Stock& stock, Point offset, Scene& scene);

// Writes a later state of the window's scene back.
void Apply(const Window& window, const Scene& scene, PlanLayout& layout);

}  // namespace nestd
