#include "server/support/call_memory.h"

#include <future>
#include <new>
#include <vector>

#include "tests/server/support.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;
using Bytes = absl::StatusOr<std::vector<char>>;

// Far above what the process uses, so that only the count matters. Nothing this large is touched.
constexpr int64_t kLimit = int64_t{4} << 30;
constexpr int64_t kOneCall = kLimit / 2 / 8 * 7;

Bytes Reserved(int64_t bytes) {
  std::vector<char> block;
  block.reserve(bytes);
  return block;
}

TEST(CallMemory, CountsWhatWorkLeavesUntilTheCallEnds) {
  CallMemory memory(kLimit, 1ms);
  {
    CallMemory::Share share(memory);
    const Bytes kept = share.Meter([] { return Reserved(Reserved(50 << 20)->capacity() / 5); });
    EXPECT_NEAR(memory.held(), 10 << 20, 1 << 20);
  }
  EXPECT_EQ(memory.held(), 0);
}

TEST(CallMemory, TellsTooLargeFromBusy) {
  CallMemory memory(kLimit, 1ms);
  CallMemory::Share share(memory);
  EXPECT_EQ(ReasonOf(share.Meter([] { return Reserved(kOneCall + (1 << 20)); })), "OUT_OF_MEMORY");
  EXPECT_EQ(ReasonOf(share.Meter([] { return Reserved(2000); }, 0, 1000)), "MESSAGE_TOO_LARGE");
  CallMemory::Share other(memory);
  Must(other.Take(kLimit));
  EXPECT_EQ(ReasonOf(share.Meter([] { return Reserved(kLimit / 32); })), "SERVER_BUSY");
  EXPECT_EQ(ReasonOf(share.Meter([] { return Reserved(kLimit / 128); })), "OK")
      << "small calls pass";
}

TEST(CallMemory, WorkThatWasBrokenOffRunsAgainWhenThereIsRoom) {
  CallMemory memory(kLimit, 2min);
  CallMemory::Share other(memory);
  Must(other.Take(kLimit));
  std::atomic<int> runs = 0;
  auto outcome = std::async(std::launch::async, [&] {
    return CallMemory::Share(memory).Meter([&]() -> Bytes {
      try {
        Bytes block = Reserved(kLimit / 32);
        ++runs;
        return block;
      } catch (const std::bad_alloc&) {  // As some libraries do.
        ++runs;
        return std::vector<char>();
      }
    });
  });
  WaitUntil([&] { return runs == 1; });
  other.KeepOnly(0);
  EXPECT_EQ(Must(outcome.get()).capacity(), kLimit / 32);
  EXPECT_EQ(runs, 2);
}

}  // namespace
}  // namespace nestd
