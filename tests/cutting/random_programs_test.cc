// Random layouts become programs, which the checker of programs replays. It holds them to all that
// spoils cuts: the order, the leads and pierces, tiny arcs, the offset, the direction and the beam.

#include <gtest/gtest.h>

#include "core/formats/gcode/dialects.h"
#include "core/formats/gcode/program.h"
#include "core/model/checker.h"
#include "tests/cutting/random_layouts.h"

namespace nestd::cutting {
namespace {

// More can be tried: NESTD_CUT_SEEDS=5000 cutting_test --gtest_filter='RandomPrograms.*'
int SeedCount() {
  const char* asked = std::getenv("NESTD_CUT_SEEDS");
  return asked != nullptr ? std::stoi(asked) : 100;
}

void ExpectSoundPrograms(bool extras) {
  for (int seed = 0; seed < SeedCount(); ++seed) {
    const auto [problem, layout] = RandomCutJob(seed, extras);
    ASSERT_TRUE(Checker(problem).CheckPlacements(layout).empty()) << "seed " << seed;
    const Dialect dialect =
        std::array{Dialect::kLinuxCnc, Dialect::kQtPlasmaC, Dialect::kGrbl}[seed % 3];
    const auto spelling = formats::gcode::TemplateFor(*problem.machine, dialect, "").value();
    EXPECT_EQ(formats::gcode::MakeProgram(problem, layout, spelling, {}).status(), absl::OkStatus())
        << "seed " << seed;
  }
}

TEST(RandomPrograms, PassTheirCheck) { ExpectSoundPrograms(false); }

TEST(RandomPrograms, PassTheirCheckWithSlitsTabsAndCutsInTheScrap) { ExpectSoundPrograms(true); }

}  // namespace
}  // namespace nestd::cutting
