// Decides from its layer, line type and stated purpose what an entity is for.

#pragma once

#include <string>

#include "core/formats/drawing/drawing.h"
#include "core/formats/import.h"

namespace nestd::formats {

enum class Use { kCut, kMark, kClutter, kIgnored };

struct Role {
  Use use = Use::kCut;
  // Why, when that is our guess and not the user's choice: "the line is dashed".
  std::string guess;
  std::string layer;  // The layer that it keeps.

  friend bool operator==(const Role&, const Role&) = default;
};

// How much is guessed. When one reading finds no parts, the next is tried.
enum class Reading { kUsual, kWithoutNames, kEverything };

Role RoleOf(const Style& style, const ImportOptions& options, Reading reading);

bool IsChosen(const Style& style, const std::string& pattern);

}  // namespace nestd::formats
