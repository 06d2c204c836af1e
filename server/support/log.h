// Structured logs: one JSON object a line, on stderr.

#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <variant>

namespace nestd {

enum class LogLevel { kDebug, kInfo, kWarning, kError, kOff };

struct LogField {
  LogField(const char* key, std::string_view text) : key(key), value(std::string(text)) {}
  LogField(const char* key, std::integral auto number) : key(key), value(int64_t(number)) {}
  LogField(const char* key, double number) : key(key), value(number) {}

  // Left out of the line when the text is empty.
  static LogField IfAny(const char* key, std::string_view text) {
    return {text.empty() ? nullptr : key, text};
  }

  const char* key;
  std::variant<std::string, int64_t, double> value;
};

// For the whole process. It starts as kOff, so that an embedded server is quiet.
void SetLogLevel(LogLevel least);

// `message` is a fixed phrase. What varies goes in the fields, where any bytes are safe.
void Log(LogLevel level, std::string_view message, std::initializer_list<LogField> fields = {});

}  // namespace nestd
