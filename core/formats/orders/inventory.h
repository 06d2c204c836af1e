// A shop's whole stock as a stock list, read and written. Unlike a job's stock it may have any
// number of kinds, and kinds of which none is on hand.

#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/import.h"

namespace nestd::formats {

struct Inventory {
  std::vector<Sheet> sheets;  // `quantity` is the number on hand.
  std::set<std::string> unlimited_ids;
  // As read, each price is that of the thickness on its row, or of thickness 0 where that has none.
  std::vector<Material> materials;
};

struct InventoryFile {
  std::string name;
  std::string_view bytes;
};

// It adds its findings to `told`, which the caller must Conclude, as for an import's preview.
absl::StatusOr<Inventory> ReadInventory(std::span<const InventoryFile> files,
                                        const ImportOptions& options, Imported& told);

// A material as it is after a list has been read. What the list does not state stays as `known`,
// which may be null.
Material UpdatedMaterial(const Material* known, const Material& listed);

// CSV in UTF-8: a table of sheets, and one of materials.
std::string WriteInventory(const Inventory& inventory);

}  // namespace nestd::formats
