// Imports an order list with the drawings that it names.

#pragma once

#include <string_view>

#include "core/formats/import.h"

namespace nestd::formats {

// Imports one drawing, and refuses any other kind of file.
absl::StatusOr<Imported> ImportDrawing(std::string_view name, std::string_view bytes,
                                       const ImportOptions& options);

// Warnings and notes start with their file's name; errors lack the list's.
absl::StatusOr<Imported> ImportOrderList(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options, const FileLookup& lookup);

// By its name in a list, which may lack the ending or have the folders of another computer.
absl::StatusOr<std::string> FetchDrawing(const FileLookup& lookup, const std::string& file);

}  // namespace nestd::formats
