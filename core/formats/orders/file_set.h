// Files that came together: sent in one call, or found in a folder or an archive.

#pragma once

#include <vector>

#include "core/formats/import.h"

namespace nestd::formats {

// As ImportTogether, but not strict.
absl::StatusOr<Imported> ImportFileSet(std::vector<SourceFile> files, const ImportOptions& options);

}  // namespace nestd::formats
