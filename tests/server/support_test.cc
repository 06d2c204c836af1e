#include "tests/server/support.h"

#include <fstream>

#include "server/access.h"
#include "server/support/address.h"
#include "server/support/gate.h"
#include "server/support/machine.h"

namespace nestd {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Access, GrantsWhatTheFileSays) {
  AccessControl access;
  EXPECT_TRUE(access.Authorize("", Permission::kWrite).ok());
  Must(
      access.SetTokens("\xef\xbb\xbf# plant\r\nread-write  0123456789abcdef # "
                       "MES\r\n\r\nRead-Only\twall-screen-00001"));
  const auto reason = [&](const char* header, Permission needed) {
    return ReasonOf(access.Authorize(header, needed));
  };
  EXPECT_EQ(reason("Bearer 0123456789abcdef", Permission::kWrite), "OK");
  EXPECT_EQ(reason("bearer wall-screen-00001", Permission::kRead), "OK");
  EXPECT_EQ(reason("Bearer wall-screen-00001", Permission::kWrite), "TOKEN_READ_ONLY");
  EXPECT_EQ(reason("Bearer 0123456789abcde", Permission::kRead), "TOKEN_INVALID");
  EXPECT_EQ(reason("Basic 0123456789abcdef", Permission::kRead), "TOKEN_MISSING");
  EXPECT_EQ(reason("", Permission::kRead), "TOKEN_MISSING");
}

TEST(Access, AWrongFileKeepsTheOldTokensAndIsNotQuoted) {
  AccessControl access;
  Must(access.SetTokens("read-write 0123456789abcdef"));
  for (const char* text : {"", "# none", "secret-without-a-role", "read-only secret",
                           "read-only secret-0123456789\nread-write secret-0123456789"}) {
    const absl::Status status = access.SetTokens(text);
    EXPECT_FALSE(status.ok()) << text;
    EXPECT_THAT(MessageOf(status), Not(HasSubstr("secret")));
  }
  EXPECT_TRUE(access.Authorize("Bearer 0123456789abcdef", Permission::kWrite).ok());
  EXPECT_FALSE(access.Authorize("", Permission::kRead).ok());
}

TEST(Address, TellsLoopbackFromTheRest) {
  for (const char* text : {"127.0.0.1:1", "127.9.9.9:0", "[::1]:80", ":80"}) {
    EXPECT_TRUE(Must(ParseAddress(text)).is_loopback()) << text;
  }
  for (const char* text : {"0.0.0.0:1", "[::]:1", "0:1", "192.0.2.1:1"}) {
    EXPECT_FALSE(Must(ParseAddress(text)).is_loopback()) << text;
  }
  EXPECT_EQ(Must(ParseAddress("[::1]:80")).ToString(), "[::1]:80");
  for (const char* text : {"80", "127.0.0.1", "127.0.0.1:65536", "127.0.0.1:-1", "127.0.0.1:"}) {
    EXPECT_FALSE(ParseAddress(text).ok()) << text;
  }
}

TEST(Gate, RefusesWhileItIsFullAndNotAfterwards) {
  Gate gate(1, std::chrono::milliseconds(1));
  const auto nothing = [] { return absl::OkStatus(); };
  EXPECT_EQ(ReasonOf(gate.Pass([&] { return gate.Pass(nothing); })), "SERVER_BUSY");
  EXPECT_EQ(ReasonOf(gate.Pass(nothing)), "OK");
}

class Container : public testing::Test {
 protected:
  void Write(const std::string& path, const std::string& text) {
    std::filesystem::create_directories((root() / path).parent_path());
    std::ofstream(root() / path) << text << '\n';
  }
  const std::filesystem::path& root() const { return folder_.path(); }

 private:
  TemporaryFolder folder_;
};

TEST_F(Container, Version2LimitsComeFromAnyAncestor) {
  const int all = AvailableProcessors(root());
  Write("proc/self/cgroup", "0::/pod/app");
  Write("sys/fs/cgroup/pod/app/cpu.max", "max 100000");
  Write("sys/fs/cgroup/pod/app/memory.max", "max");
  EXPECT_EQ(AvailableProcessors(root()), all);
  Write("sys/fs/cgroup/pod/cpu.max", "150000 100000");
  Write("sys/fs/cgroup/pod/memory.max", "1000000");
  EXPECT_EQ(AvailableProcessors(root()), 1);
  EXPECT_EQ(AvailableMemory(root()), 1'000'000);
}

TEST_F(Container, Version1LimitsAreAtTheMountWhenTheGroupIsHidden) {
  Write("proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n3:memory:/docker/1");
  Write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "25000");
  Write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000");
  Write("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000000");
  EXPECT_EQ(AvailableProcessors(root()), 1);
  EXPECT_EQ(AvailableMemory(root()), 2'000'000);
}

}  // namespace
}  // namespace nestd
