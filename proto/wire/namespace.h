#pragma once

namespace nesting::v1 {}

namespace nestd {

// The API's messages. Most have a namesake in the core.
namespace pb = ::nesting::v1;

}  // namespace nestd
