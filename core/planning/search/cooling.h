// Anneals a population of layouts of one scene, from hot to cold.
//
// It cools in stages. Each stage's layouts descend from the last one's, the denser more often, as
// in population annealing (Hukushima and Iba). More lanes or time make more layouts.
// With sieves, it melts and cools once more each time that smaller parts are let in.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/annealing/annealer.h"
#include "core/planning/search/crew.h"
#include "core/planning/search/sifting.h"

namespace nestd {

class Cooling {
 public:
  static constexpr int kMostItems = 1200;

  // Whether a scene is of a kind that anneals, and so many moves are enough for it.
  static bool Suits(const Catalog& catalog, const Scene& scene, double moves,
                    const Schedule::Annealing& schedule);

  // The share of a scene's time for coolings that should go to one with sieves.
  static double SiftedShare(const Catalog& catalog, const Scene& scene,
                            const Schedule::Annealing& schedule);

  // `moves` are about those of the whole cooling. With few, it starts less hot.
  Cooling(const Crew& crew, const Schedule::Annealing& schedule, const Scene& start, double moves);

  // Works for one slice at its progress from 0 to 1. It replaces the record with any shorter scene
  // that it finds. Progress 1 ends it.
  void Work(double progress, Scene& record);

 private:
  struct Member {
    Scene scene;
    double cost = 0;
    double likely_end = 0;
  };

  int items() const { return sifting_.sieves()[sieve_]; }
  double EndOf(int sieve) const;
  void BeginSieve(int sieve);
  void Preview(Scene& record);
  Scene ToParent(const Scene& scene) const;
  MoveTables TablesFor(int lane);
  void BeginStage(double progress, const Scene& record);
  void BeginRound(double progress);
  void EndRound(Scene& record);

  Crew crew_;
  Schedule::Annealing schedule_;
  double moves_;
  bool is_finishing_ = false;
  bool is_turning_ = false;
  Sifting sifting_;
  int sieve_ = 0;
  std::vector<std::unique_ptr<Annealer>> annealers_;  // One for each lane.
  std::optional<Thermostat> thermostat_;
  HopTally tally_;  // Of this stage.
  // In each round of a stage, every lane takes one parent and anneals it into a member.
  std::vector<Scene> parents_;
  std::vector<Member> members_;
  double stage_end_ = 0;
  std::optional<double> round_end_;
  double stage_hops_ = 0;  // For each item: about as many as the last stage had.
};

}  // namespace nestd
