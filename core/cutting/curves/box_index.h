// Finds boxes, and the curves in them, by where they are. It rests on Boost.Geometry's R-tree.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/cutting/curves/curve.h"

namespace nestd::cutting {

// Boxes are numbered in the order in which they were given.
class BoxIndex {
 public:
  explicit BoxIndex(std::span<const Box> boxes = {});
  BoxIndex(BoxIndex&&) noexcept;
  BoxIndex& operator=(BoxIndex&&) noexcept;
  ~BoxIndex();

  void Add(const Box& box);
  std::vector<int> Meeting(const Box& box) const;
  std::vector<int> Nearest(Point p, int count) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

// A curve that belongs to something numbered, and starts at a place along it.
struct OwnedCurve {
  Curve curve;
  int owner = -1;
  double start = 0;
};

class CurveIndex {
 public:
  explicit CurveIndex(std::vector<OwnedCurve> curves = {});

  void Add(const OwnedCurve& curve);
  // Those whose bounds meet the box. They are valid until the next Add.
  std::vector<const OwnedCurve*> Meeting(const Box& box) const;
  std::vector<Curve> CurvesMeeting(const Box& box) const;
  // Whether any comes nearer to `curve` than `reach`.
  bool AnyWithin(const Curve& curve, double reach) const;

 private:
  std::vector<OwnedCurve> curves_;
  BoxIndex boxes_;
};

}  // namespace nestd::cutting
