#include "server/support/version.h"

namespace nestd {

const char* const kVersion = NESTD_VERSION;

}  // namespace nestd
