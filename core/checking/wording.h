// How the model's messages spell names and places.

#pragma once

#include <string>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/geometry/point.h"

namespace nestd {

// A user's name in quotes, with line breaks and other control characters spelt out.
inline std::string QuotedId(const std::string& id) {
  return absl::StrCat("\"", absl::Utf8SafeCEscape(id), "\"");
}

inline std::string SpeltPoint(Point p) { return absl::StrFormat("(%.8g, %.8g)", p.x, p.y); }

}  // namespace nestd
