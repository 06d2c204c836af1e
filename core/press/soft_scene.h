// A scene as elastic bodies: an energy over the position and the angle of every
// part and the container's end, all at once. It is half the sum of the squared depths of the parts'
// probes in each other and in the walls, plus a pressure times the end.

#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/compaction/scene.h"
#include "core/press/soft_shape.h"

namespace nestd {

// A scene whose movable items are each turned further, by some degrees.
struct TiltedScene {
  Scene scene;
  std::vector<double> tilts;
};

class SoftScene {
 public:
  // For each movable item x, y and its tilt as a length of arc; then the end.
  using State = std::vector<double>;

  SoftScene(const Catalog& catalog, const SoftShapes& soft_shapes, const Scene& scene);

  State Start() const;
  // Parts sink into each other by about `depth` under the pressure.
  void SetPressure(double depth);
  double pressure() const { return pressure_; }
  double Energy(const State& state, State& gradient);

  // The state as a scene, if it has no overlap at all. Where edges cross unseen, it adds probes,
  // and so changes the energy.
  std::optional<TiltedScene> Harden(State state);
  // Frees what still overlaps at rest: a row that is wedged across the container, or two tips that
  // have passed each other and so push the wrong way.
  void Untangle(State& state);

 private:
  struct Body {
    const SoftShape* soft_shape = nullptr;
    const SoftShape* bare = nullptr;  // Against the stock's edges.
    bool is_edge = false;
    double radians_per_unit = 0;  // 0 unless it may turn.
    Point at;
    Rotation rotation;
    Point force;
    // Within a range, the tilt is a sine of the unknown, which keeps it there and smooth.
    std::optional<AngleRange> play;
    double tilt = 0;  // Radians.
    double tilt_per_unit = 0;
    double torque = 0;
    std::vector<Point> added_probes, added_bare_probes;
    // As of the last listing: the corners of its hull that may come to meet a wall, and its pose.
    std::vector<Point> near_walls;
    Point listed_at;
    Rotation listed_rotation;
  };

  struct NearProbe {
    Point at;
    double clearance = 0;
  };

  // One body's probes against another's depth table.
  struct Pair {
    int prober = 0;
    int host = 0;
    const SoftShape* prober_soft_shape = nullptr;
    const SoftShape* host_soft_shape = nullptr;
    int laps = 0;      // The host stands so many periods further on.
    double depth = 0;  // The greatest, at the last evaluation.
    // The probes in the host's range, nearest first, as of this pose in the host's coordinates.
    std::vector<NearProbe> near;
    Point offset{kInfinity, 0};
    Rotation turn;
  };

  static void Tilt(double unknown, Body& body);
  void Pose(const State& state);
  Box Room(double end) const;
  // Finds what may meet before the bodies have roamed far.
  void List(double end);
  std::pair<Rotation, Point> PoseInHost(const Pair& pair) const;
  bool ProbeIntrusions(double depth);
  std::vector<Point>& AddedProbes(const Pair& pair);
  void LookAround(Pair& pair);
  double PushApart(Pair& pair, double& on_end);
  static double PushInside(Body& body, const Box& room, double& on_end);
  bool IsRider(size_t body) const { return body + scene_.riders >= bodies_.size(); }

  const Catalog& catalog_;
  Scene scene_;
  std::vector<Body> bodies_;
  std::vector<Pair> pairs_;
  double end_ = 0;  // As last posed.
  double pressure_ = 0;
  double narrowing_ = 0;  // Of the container, on each side.
  bool is_listed_ = false;
  double listed_end_ = 0;
};

}  // namespace nestd
