// Readers of strip-packing benchmark instances. Numbers are kept as they are.

#pragma once

#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/import.h"
#include "core/formats/text/findings.h"

namespace pugi {
class xml_node;
}

namespace nestd::formats {

// The JSON of github.com/JeroenGar/jagua-rs, already in UTF-8.
absl::StatusOr<Imported> ReadJagua(std::string_view text);

// The XML of github.com/ESICUP/datasets; `root` is its <nesting>.
absl::StatusOr<Imported> ReadEsicup(const pugi::xml_node& root, Findings& findings);

}  // namespace nestd::formats
