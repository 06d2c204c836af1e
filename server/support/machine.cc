#include "server/support/machine.h"

#include <malloc.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "absl/strings/str_split.h"

namespace nestd {
namespace {

namespace fs = std::filesystem;

// The folders of this process's group and of its ancestors, any of which may set a limit.
std::vector<fs::path> GroupFolders(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    // "0::/path" in version 2, and "4:cpu,cpuacct:/path" in version 1.
    const std::vector<std::string> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() < 3) continue;
    if (!fields[1].empty() && ("," + fields[1] + ",").find("," + controller + ",") == line.npos) {
      continue;
    }
    fs::path folder = root / "sys/fs/cgroup" / (fields[1].empty() ? "" : controller);
    folders.push_back(folder);
    for (const fs::path& step : fs::path(fields[2]).relative_path()) {
      folders.push_back(folder /= step);
    }
  }
  return folders;
}

// The number at `index` in the file, or 0 for "max" or a missing file.
int64_t ReadNumber(const fs::path& path, int index = 0) {
  std::ifstream file(path);
  int64_t number = 0;
  for (int i = 0; i <= index; ++i) file >> number;
  return file ? number : 0;
}

}  // namespace

int AvailableProcessors(const fs::path& root) {
  cpu_set_t allowed;
  int64_t count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                      ? CPU_COUNT(&allowed)
                      : std::thread::hardware_concurrency();
  const auto limit = [&](int64_t quota, int64_t period) {
    // Rounding up would get every thread throttled, those that answer calls too.
    if (quota > 0 && period > 0) count = std::min(count, quota / period);
  };
  for (const fs::path& folder : GroupFolders(root, "cpu")) {
    limit(ReadNumber(folder / "cpu.max"), ReadNumber(folder / "cpu.max", 1));
    limit(ReadNumber(folder / "cpu.cfs_quota_us"), ReadNumber(folder / "cpu.cfs_period_us"));
  }
  return static_cast<int>(std::max<int64_t>(count, 1));
}

int64_t AvailableMemory(const fs::path& root) {
  int64_t bytes = int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  for (const fs::path& folder : GroupFolders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
      if (const int64_t limit = ReadNumber(folder / name); limit > 0)
        bytes = std::min(bytes, limit);
    }
  }
  return bytes;
}

int64_t MemoryInUse() {
  int64_t size = 0;
  int64_t resident = 0;
  int64_t of_files = 0;
  std::ifstream("/proc/self/statm") >> size >> resident >> of_files;
  return (resident - of_files) * sysconf(_SC_PAGESIZE);
}

void ReleaseFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void LimitFreeMemory() {
#ifdef __GLIBC__
  // Left alone, these grow to 32 and 64 MiB.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

}  // namespace nestd
