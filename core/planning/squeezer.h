// Tries proposals, one on each lane: drops their guests in among the other parts, and separates.

#pragma once

#include <memory>

#include "core/planning/referee.h"
#include "core/planning/stage.h"

namespace nestd {

class Squeezer final : public Stage {
 public:
  Squeezer(Crew& crew, Referee& referee, Random& random)
      : crew_(crew), referee_(referee), random_(random) {}

  bool Work(int64_t moves) override;

 private:
  class Attempt;

  std::unique_ptr<Attempt> Propose(int lane);
  void Accept(Plan plan);

  Crew& crew_;
  Referee& referee_;
  Random& random_;
};

}  // namespace nestd
