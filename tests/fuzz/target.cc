// A libFuzzer target. It is built once for each parser, which the file's name selects.

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/check_import.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const nestd::ImportCheck check =
      nestd::CheckImport(NESTD_FUZZ_FILE, {reinterpret_cast<const char*>(data), size});
  if (check.fault.empty()) return 0;
  std::fprintf(stderr, "%s\n", check.fault.c_str());
  std::abort();
}
