#include "core/cutting/skeleton_cuts.h"

#include <array>
#include <queue>

#include "core/cutting/contacts.h"
#include "core/cutting/moves.h"
#include "core/cutting/skeleton_lines.h"
#include "core/geometry/boolean.h"

namespace nestd::cutting {
namespace {

constexpr int kNoPiece = -1;

// The path as a counter-clockwise polygon that is a little larger, so that paths which all but meet
// do meet.
Ring GrownRing(const Chain& path) {
  Ring ring;
  for (const Curve& curve : path.curves()) {
    const int steps = std::ceil(curve.length() * std::sqrt(std::abs(curve.bend()) / kJoined)) + 1;
    for (int i = 0; i <= steps; ++i) {
      const double place = curve.length() * i / steps;
      ring.push_back(curve.At(place) + LeftOf(curve.HeadingAt(place)) * kJoined);
    }
  }
  std::ranges::reverse(ring);
  return ring;
}

Ring StripAlong(const Curve& line) {
  const Point ahead = line.HeadingAt(0) * (kJoined / 2);
  const Point left = LeftOf(ahead);
  return {line.from() - ahead - left, line.to() + ahead - left, line.to() + ahead + left,
          line.from() - ahead + left};
}

// The outlines that the lines meet, and those that these meet in turn. No other one parts anything.
std::vector<int> RimsReachedBy(const Bed& bed, std::span<const Curve> lines) {
  std::vector<int> reached;
  std::vector<bool> is_reached(bed.rims.size());
  const auto reach_from = [&](std::span<const Curve> curves) {
    for (const Curve& curve : curves) {
      for (const OwnedCurve* near :
           bed.paths.Meeting(curve.Bounds().Grown(bed.touching() + kJoined))) {
        if (is_reached[near->owner] || bed.rims[near->owner].room != kSkeletonRoom) continue;
        is_reached[near->owner] = true;
        reached.push_back(near->owner);
      }
    }
  };
  reach_from(lines);
  for (size_t done = 0; done < reached.size();) reach_from(bed.rims[reached[done++]].path.curves());
  return reached;
}

// The outlines of what is left of the stock's bounds once all is cut, with the largest last.
std::vector<Chain> PiecesLeftBy(const Bed& bed, std::span<const Curve> lines,
                                std::span<const Curve> joins) {
  Polygon taken;
  for (const int rim : RimsReachedBy(bed, lines)) taken.push_back(GrownRing(bed.rims[rim].path));
  for (const Curve& line : lines) taken.push_back(StripAlong(line));
  for (const Curve& join : joins) taken.push_back(StripAlong(join));
  std::vector<std::pair<double, Chain>> by_area;
  for (const Polygon& piece : Difference({Flatten(Rectangle(bed.stock[0].bounds()), 1)}, taken))
    by_area.emplace_back(SignedArea(piece[0]), Chain::Of(ToShape(piece).outer, 1));
  std::ranges::stable_sort(by_area, {}, &std::pair<double, Chain>::first);
  std::vector<Chain> pieces;
  pieces.reserve(by_area.size());
  for (auto& [area, piece] : by_area) pieces.push_back(std::move(piece));
  return pieces;
}

class SkeletonCutter {
 public:
  SkeletonCutter(const Bed& bed, std::span<const Curve> lines, std::span<const Chain> outlines,
                 ToolPath& path)
      : bed_(bed), lines_(lines), path_(path), is_cut_(lines.size()) {
    std::vector<Box> boxes;
    for (const Chain& outline : outlines) {
      boxes.push_back(outline.bounds());
      const Box stock = bed.stock[0].bounds();
      pieces_.push_back({.centre = boxes.back().centre(),
                         .is_at_border = Min(stock.Inset(boxes.back().low),
                                             stock.Inset(boxes.back().high)) < kHair});
    }
    const BoxIndex index(boxes);
    const auto piece_at = [&](Point p) {
      for (const int piece : index.Meeting({p, p})) {
        if (outlines[piece].Encloses(p)) return piece;
      }
      return kNoPiece;
    };
    for (int i = 0; i < std::ssize(lines); ++i) {
      const Point aside = LeftOf(lines[i].HeadingAt(0)) * kJoined;
      const int left = piece_at(lines[i].middle() + aside);
      const int right = piece_at(lines[i].middle() - aside);
      if (left == kNoPiece || right == kNoPiece) continue;
      pieces_[left].sides.push_back({i, right});
      pieces_[right].sides.push_back({i, left});
    }
  }

  void Run() {
    const std::vector<Side> order = OrderOfHolding();
    for (size_t i = order.size(); i-- > 0;) {
      const auto [holding_line, piece] = order[i];
      std::vector<int> others;
      for (const Side& side : pieces_[piece].sides) {
        if (side.line != holding_line) others.push_back(side.line);
      }
      CutNearestFirst(std::move(others));
      if (holding_line >= 0) CutNearestFirst({holding_line});
    }
  }

 private:
  struct Side {
    int line = -1;
    int beyond = kNoPiece;
  };
  struct Piece {
    Point centre;
    bool is_at_border = false;
    std::vector<Side> sides;
  };

  // The pieces from the far end on, each with a line by which it hangs on an earlier one, or -1 if
  // it lies at the stock's border. Cut in reverse, each is still held when its turn comes.
  std::vector<Side> OrderOfHolding() const {
    // Of the ways to one piece, a long line comes first, then a short one, and the border last.
    std::priority_queue<std::tuple<double, double, int, int>> furthest;
    for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
      if (pieces_[piece].is_at_border) furthest.emplace(pieces_[piece].centre.x, 0, piece, -1);
    }
    std::vector<Side> order;
    std::vector<bool> is_held(pieces_.size());
    while (!furthest.empty()) {
      const auto [x, length, piece, line] = furthest.top();
      furthest.pop();
      if (is_held[piece]) continue;
      is_held[piece] = true;
      order.push_back({line, piece});
      for (const auto& [side, beyond] : pieces_[piece].sides)
        furthest.emplace(pieces_[beyond].centre.x, lines_[side].length(), beyond, side);
    }
    return order;
  }

  bool IsInKerf(Point p) const {
    return bed_.paths.AnyWithin({p, p}, kSameLine) || kerfs_.AnyWithin({p, p}, kSameLine);
  }

  // From an end that is in a kerf if there is one, and otherwise from one that may be pierced.
  std::optional<Cut> CutOf(const Curve& line) const {
    const Point head = path_.cuts.empty() ? path_.home : path_.cuts.back().end();
    std::array ways{line, line.Reversed()};
    if (Length(line.to() - head) < Length(line.from() - head)) std::swap(ways[0], ways[1]);
    for (const bool pierces : {false, true}) {
      for (const Curve& way : ways) {
        if (!(pierces ? bed_.MayPierce(way.from()) : IsInKerf(way.from()))) continue;
        return Cut{CutKind::kSkeleton, {{MoveKind::kCut, way.from(), way.to()}}, pierces};
      }
    }
    return std::nullopt;
  }

  void CutNearestFirst(std::vector<int> lines) {
    std::erase_if(lines, [this](int line) { return is_cut_[line]; });
    while (!lines.empty()) {
      const Point head = path_.cuts.empty() ? path_.home : path_.cuts.back().end();
      const int line = std::ranges::min(lines, {}, [&](int each) {
        return Min(Length(lines_[each].from() - head), Length(lines_[each].to() - head));
      });
      is_cut_[line] = true;
      std::erase(lines, line);
      if (std::optional<Cut> cut = CutOf(lines_[line])) {
        AppendCut(*std::move(cut), path_.cuts);
        kerfs_.Add({lines_[line]});
      }
    }
  }

  const Bed& bed_;
  std::span<const Curve> lines_;
  ToolPath& path_;
  std::vector<Piece> pieces_;
  std::vector<bool> is_cut_;  // For each line. One that cannot be started counts too.
  CurveIndex kerfs_;
};

}  // namespace

void CutSkeleton(const Bed& bed, std::span<const Chain> remnants, ToolPath& path) {
  const std::vector<Curve> joins = JoinsInSkeleton(bed, FindContacts(bed));
  const std::vector<Curve> lines = SkeletonLines(bed, remnants, joins, path);
  if (!lines.empty()) SkeletonCutter(bed, lines, PiecesLeftBy(bed, lines, joins), path).Run();
}

}  // namespace nestd::cutting
