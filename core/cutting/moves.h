// Between the curves that the path is worked out in and the moves that it is given in.

#pragma once

#include <span>
#include <vector>

#include "core/cutting/curves/curve.h"
#include "core/cutting/curves/tolerances.h"
#include "core/cutting/tool_path.h"

namespace nestd::cutting {

inline Curve CurveOf(const Move& move) { return {move.from, move.to, move.bulge}; }

// Each new move starts exactly where the one before it ends, and none is shorter than a hair.
inline void AppendMoves(std::span<const Curve> curves, MoveKind kind, int placement,
                        std::vector<Move>& moves) {
  if (curves.empty()) return;
  Point head = moves.empty() ? curves[0].from() : moves.back().to;
  for (const Curve& curve : curves) {
    if (Length(curve.to() - head) < kHair) continue;
    moves.push_back({kind, head, curve.to(), curve.bulge(), placement});
    head = curve.to();
  }
}

// Adds a cut. If it starts where the last one ends, the beam stays lit and they become one.
inline void AppendCut(Cut cut, std::vector<Cut>& cuts) {
  const bool runs_on = !cuts.empty() && !cut.pierces && cuts.back().kind == cut.kind &&
                       Length(cut.start() - cuts.back().end()) < 2 * kSameLine &&
                       cut.moves[0].length() > 4 * kSameLine;
  if (!runs_on) {
    cuts.push_back(std::move(cut));
    return;
  }
  cut.moves[0].from = cuts.back().end();
  cuts.back().moves.insert(cuts.back().moves.end(), cut.moves.begin(), cut.moves.end());
}

}  // namespace nestd::cutting
