#include "server/support/log.h"

#include <atomic>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "absl/time/clock.h"

namespace nestd {
namespace {

std::atomic<LogLevel> least_level = LogLevel::kOff;

}  // namespace

void SetLogLevel(LogLevel least) { least_level = least; }

void Log(LogLevel level, std::string_view message, std::initializer_list<LogField> fields) {
  if (level < least_level) return;
  constexpr const char* kNames[] = {"debug", "info", "warning", "error", "off"};
  nlohmann::ordered_json entry;
  entry["time"] = absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", absl::Now(), absl::UTCTimeZone());
  entry["level"] = kNames[static_cast<int>(level)];
  entry["message"] = message;
  for (const LogField& field : fields) {
    if (field.key == nullptr) continue;
    std::visit([&](const auto& value) { entry[field.key] = value; }, field.value);
  }
  const std::string line =
      entry.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
  std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace nestd
