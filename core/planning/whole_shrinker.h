// Compacts a plan that is small enough to be one scene. Every lane works on all of it.

#pragma once

#include <memory>
#include <vector>

#include "core/compaction/compactor.h"
#include "core/planning/referee.h"
#include "core/planning/stage.h"
#include "core/planning/window.h"

namespace nestd {

class WholeShrinker final : public Stage {
 public:
  WholeShrinker(Crew& crew, Referee& referee, Random& random)
      : crew_(crew), referee_(referee), random_(random) {}

  static bool Suits(const Plan& plan);
  bool Work(int64_t moves) override;

 private:
  void Restart();
  void Steer();
  void Exchange();

  Crew& crew_;
  Referee& referee_;
  Random& random_;
  int64_t revision_ = -1;
  Plan plan_;
  Window window_;
  double best_end_ = 0;
  bool is_finishing_ = false;
  std::vector<std::unique_ptr<Compactor>> lanes_;
};

}  // namespace nestd
