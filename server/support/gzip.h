// Compression, on zlib.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nestd {

// At the quickest level, since the search has better uses for the processors.
std::string Gzip(std::string_view bytes);

// Whether the bytes start as gzip or zlib data does.
bool IsCompressed(std::string_view bytes);

// Reads either. Past `most_bytes` it stops with MESSAGE_TOO_LARGE.
absl::StatusOr<std::string> Inflate(std::string_view bytes, int64_t most_bytes);

absl::Status MessageTooLarge(int64_t most_bytes);

}  // namespace nestd
