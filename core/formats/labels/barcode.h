// Makes the QR code of a label, with Zint.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nestd::formats {

struct Barcode {
  int modules = 0;   // Along each side, without the blank border that a scanner needs.
  std::string path;  // SVG path data of the dark modules, each a square of side 1.
};

// `text` is UTF-8, and must not be empty. A scanner gives it back exactly.
absl::StatusOr<Barcode> BarcodeOf(std::string_view text);

}  // namespace nestd::formats
