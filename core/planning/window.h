// The part of a plan that one compaction sees, and the way back from its scene to the plan.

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
  std::vector<int> boards;     // One for each bin.
  std::vector<Point> offsets;  // From each board's coordinates to the scene's.
  // For a stretch of one board: the pieces that are the scene's movable items, and the first of
  // those that follow the stretch and move up when it shrinks.
  std::optional<std::vector<int>> pieces;
  size_t followers = 0;
};

// Whole boards, side by side. The last ends at its parts, and may shrink.
Window WindowOnBoards(const Catalog& catalog, const Plan& plan, const std::vector<int>& boards);

// Whole boards, all stretched alike to hold a copy of each of `guests` too. The scene is a layout
// of the real boards only once it has shrunk to its least end. Nothing if a guest fits no board.
std::optional<Window> StretchedWindow(const Catalog& catalog, const Plan& plan,
                                      const std::vector<int>& boards,
                                      const std::vector<int>& guests, Random& random);

// Stretches of a long board, from right to left, that can shrink at the same time. They must be
// applied in that order. Reorders the board's pieces.
std::vector<Window> WindowsAlong(const Catalog& catalog, Plan& plan, int board, Random& random);

// Writes a later state of the window's scene back.
void Apply(const Window& window, const Scene& scene, Plan& plan);

}  // namespace nestd
