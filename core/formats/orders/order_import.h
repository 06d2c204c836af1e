// Imports an order list with the drawings that it names.

#pragma once

#include <string_view>

#include "core/formats/import.h"
#include "core/formats/orders/drawing_search.h"
#include "core/formats/orders/order_list.h"

namespace nestd::formats {

// Imports one drawing, and refuses any other kind of file. Its name is not read.
absl::StatusOr<Imported> ImportDrawing(std::string_view name, std::string_view bytes,
                                       const ImportOptions& options);

// Imports a drawing, a list or an instance. Its name is not read, and nothing is concluded.
absl::StatusOr<Imported> ImportAnyFile(std::string_view name, std::string_view bytes,
                                       const ImportOptions& options, const DrawingSearch& search);

// The rows of a workbook, or of text in whichever code page makes sense of them.
absl::StatusOr<ListContent> ReadListFile(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options, const DrawingSearch& search,
                                         Findings& findings, bool is_inventory = false);

// A drawing that is missing or refused is a loss, unless all are. Errors lack the list's name.
// `files` has each drawing that a row names, even one that is refused or of which none is ordered.
absl::StatusOr<Imported> ImportOrderList(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options, const DrawingSearch& search);

// Adds the question whether to go on without a file. `refusal` may start with the file's name.
void AskAboutRefusal(const std::string& file, const absl::Status& refusal, Imported& imported);

// One refusal for all, which says the first in full. There must be one.
absl::Status RefuseAll(const absl::Status& first, const std::vector<std::string>& other_files);

}  // namespace nestd::formats
