#include "core/runtime/random.h"

#include <gtest/gtest.h>

namespace nestd {
namespace {

TEST(IndexOfDraw, PassesOverWeightsOfZero) {
  const std::vector<double> totals{0, 2, 2, 5};
  EXPECT_EQ(IndexOfDraw(totals, 0.0), 1);
  EXPECT_EQ(IndexOfDraw(totals, 1.9), 1);
  EXPECT_EQ(IndexOfDraw(totals, 2.0), 3);
}

TEST(IndexOfDraw, GivesTheLastADrawThatWasRoundedUpToTheTotal) {
  EXPECT_EQ(IndexOfDraw(std::vector<float>{1, 3}, 3.0F), 1);
  EXPECT_EQ(IndexOfDraw(std::vector<float>{1}, 1.0F), 0);
}

}  // namespace
}  // namespace nestd
