// A scene whose parts are springy, with a pressure on its end.
//
// Its enthalpy is the container's area plus the energy in the overlaps, whose depths are those of
// the no-fit polygons. Unlike the length alone, it falls with any gain anywhere in the scene.
// Lengths are in the scene's own unit, and areas in that unit's square.

#pragma once

#include <vector>

#include "core/annealing/spring_list.h"

namespace nestd {

// Of a scene's movable items.
struct MeanSizes {
  double plain = 0;
  double by_area = 0;

  double unit() const { return std::sqrt(plain * by_area); }
  double spread() const { return by_area / plain; }
};

MeanSizes SizesIn(const Catalog& catalog, const Scene& scene);

struct Springiness {
  double softness = 0;  // How deep the pressure makes a typical contact.
  // Each times the softness. Springy parts would crowd into a width that they do not fit, so the
  // strip is narrowed for each unit of its width. A gap is kept between all parts.
  double narrowing = 0;
  double gap = 0;
};

class SpringScene {
 public:
  // All that a hop or a relaxation changes.
  struct State {
    // The x and y of each slot. First come the variables: the movable items, then how far the end
    // has moved, then padding. The followers come last.
    std::vector<float> points;
    std::vector<float> listed;     // Where each slot was when its springs were listed.
    std::vector<float> low, high;  // The walls, for each variable.
    std::vector<int> orientations;
    SpringList springs;
  };

  void Load(PairTable& pairs, const Scene& scene, const Springiness& springiness);
  void Place(int item, const SceneItem& place);
  // For an item that has become another part. It is not undone with the state.
  void Stiffen(int item, const SceneItem& place);
  // Writes the positions and the end to the scene that was loaded, or to a later state of it.
  void Save(Scene& scene) const;

  State& state() { return state_; }
  size_t variables() const { return stiffness_.size(); }
  size_t end_variable() const { return 2 * static_cast<size_t>(movable_); }
  double unit() const { return unit_; }
  double softness() const { return softness_; }
  double end() const { return container_.high.x + state_.points[end_variable()] * unit_; }
  // The end of a container that has an enthalpy for its area.
  double EndFor(double enthalpy) const { return container_.low.x + enthalpy / width_ * unit_; }
  double EnthalpyFor(double end) const { return (end - container_.low.x) / unit_ * width_; }
  // How readily each variable gives way, about.
  std::span<const float> compliance() const { return compliance_; }
  // How the variables change when the whole scene stretches by one unit.
  void Stretching(std::span<float> direction) const;

  // The enthalpy at some points, and its gradient times the softness. It fills in the followers.
  double Evaluate(std::span<float> points, std::span<float> gradient);
  // Of the last evaluation.
  Strain strain() const { return strain_; }
  // How hard each movable item is pressed.
  void Loads(std::vector<float>& loads) const;

  // Takes off the pressure and the walls' margins, and stretches the scene as far as that lets
  // it spring back, and by a share more. The enthalpy is then that of the overlaps alone.
  void Release(double share);
  void Repress() { is_pressed_ = true; }

 private:
  // An item that stays or rides with the end, or the image of a movable one a period on.
  struct Follower {
    int leader = -1;  // For an image.
    float x = 0;      // From its leader, if it has one, before the end has moved.
    float y = 0;
    float riding = 0;  // 1 if it moves with the end.
  };

  int SlotOf(size_t follower) const { return variables() / 2 + follower; }
  void Vacate(int item);
  void Follow(size_t follower, std::span<float> points) const;
  void Relist(int slot, std::span<const float> points, bool has_jumped);
  void RelistStrays(std::span<const float> points);
  Spring LookUp(int a, int b, float x, float y) const;
  Strain PushFromWalls(std::span<const float> points, std::span<float> gradient) const;

  PairTable* pairs_ = nullptr;
  int movable_ = 0;
  bool is_periodic_ = false;
  bool is_pressed_ = true;
  Box container_;  // As loaded.
  double unit_ = 1;
  float width_ = 0;
  float softness_ = 0;
  float gap_ = 0;
  float narrowing_ = 0;  // At each side.
  std::vector<float> stiffness_, compliance_;
  std::vector<float> root_stiffness_;  // For each slot.
  std::vector<float> at_end_;          // 1 for each variable whose high wall is the end.
  std::vector<Follower> followers_;
  size_t first_image_ = 0;
  State state_;
  Strain strain_;
};

}  // namespace nestd
