// Who may call what, on any transport. Tokens are kept as digests, compared in constant time, and
// never appear in an error.

#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace nestd {

// Calls that change a job or the stock write. The others read.
enum class Permission { kRead, kWrite };

// Safe to use from several threads.
class AccessControl {
 public:
  // Replaces the tokens, or keeps them if the text is wrong. Each line is "read-only TOKEN" or
  // "read-write TOKEN"; blank lines and lines that start with # are skipped.
  absl::Status SetTokens(std::string_view file_bytes);

  // Until SetTokens has succeeded, every caller may do everything.
  bool requires_token() const;

  // `authorization` is the header's value, "Bearer TOKEN", or empty if there was none.
  // Returns OK, UNAUTHENTICATED or PERMISSION_DENIED.
  absl::Status Authorize(std::string_view authorization, Permission needed) const;

 private:
  struct Token {
    std::string digest;
    Permission permission;
  };

  mutable std::mutex mutex_;
  std::vector<Token> tokens_;
};

}  // namespace nestd
