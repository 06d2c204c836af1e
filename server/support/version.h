#pragma once

namespace nestd {

extern const char* const kVersion;

}  // namespace nestd
