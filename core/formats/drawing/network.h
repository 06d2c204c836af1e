// Loose edges as a graph whose nodes are the places where their ends meet.

#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/formats/drawing/box_tree.h"
#include "core/formats/drawing/drawing.h"

namespace nestd::formats {

struct Link {
  int from = 0;
  int to = 0;
  double bulge = 0;
  int style = 0;
  int line = 0;
  bool bridge = false;  // Not drawn: it spans a gap.
};

// What was mended, for the notes.
struct Mending {
  int duplicates = 0;
  int crossings = 0;
  int kerf_loops = 0;  // Contours that had some.
  int gaps = 0;
  double widest_gap = 0;
  Point widest_gap_at;
};

// No link ends where it starts, and no two links are the same edge.
class Network {
 public:
  // Ends within a small share of `tolerance` are one node from the start.
  Network(const std::vector<Path>& paths, double tolerance, Mending& mending, Effort& effort);

  // Splits edges that partly lie on each other, so that the shared piece is there once.
  void ResolveOverlaps() { SplitAtNodes(true); }
  // Splits edges wherever others cross them or end on them.
  void SplitAtCrossings();
  // Joins loose ends within the tolerance, nearest first, so that short edges are not swallowed.
  void CloseGaps();
  // Adds bridges between the loose ends that remain.
  void BridgeGaps(double widest);

  const std::vector<Point>& nodes() const { return nodes_; }
  const std::vector<Link>& links() const { return links_; }

 private:
  struct Gap {
    double width;
    int a;
    int b;
  };

  int NodeAt(Point p);
  void IndexNodes();
  Box Around(int node, double reach) const { return Box{nodes_[node], nodes_[node]}.Grown(reach); }
  void Tidy();
  void SplitAtNodes(bool only_overlaps);
  bool ShareCarrier(const Link& a, const Link& b) const;
  // For each node: its one link if it is a loose end, or a negative number.
  std::vector<int> LooseEnds() const;
  std::vector<Gap> MatchEnds(const std::vector<int>& ends, double widest);
  void Close(const std::vector<Gap>& gaps, const std::vector<int>& ends);
  double Chord(const Link& link) const { return Length(nodes_[link.to] - nodes_[link.from]); }

  double tolerance_;
  double snap_;
  Mending& mending_;
  Effort& effort_;
  std::vector<Point> nodes_;
  BoxTree index_;  // Of the nodes.
  std::vector<Link> links_;
  std::unordered_map<uint64_t, int> first_in_cell_;
  std::vector<int> next_in_cell_;
};

// The half-edges that leave each node. Half-edge 2i runs along link i, and 2i + 1 against it.
class Stars {
 public:
  // Takes the links that `included` names, or all if it is empty.
  explicit Stars(const Network& network, const std::vector<bool>& included = {});

  std::span<int> operator[](int node) {
    return std::span(half_edges_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

 private:
  std::vector<int> starts_;
  std::vector<int> half_edges_;
};

}  // namespace nestd::formats
