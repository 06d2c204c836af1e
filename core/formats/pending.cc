// Lets callers link until the readers and writers replace it.

#include "core/formats/export.h"
#include "core/formats/import.h"
#include "core/formats/text.h"
#include "core/formats/units.h"

namespace nestd {

absl::StatusOr<DecodedText> DecodeText(std::string_view bytes, std::string_view) {
  return DecodedText{std::string(bytes)};
}
absl::StatusOr<double> MillimetresPer(std::string_view) {
  return absl::UnimplementedError("units");
}
std::vector<std::string> UnitsHints(const Problem&) { return {}; }
absl::StatusOr<Imported> Import(std::string_view, std::string_view, const ImportOptions&,
                                const FileLookup&) {
  return absl::UnimplementedError("import");
}
void Append(Imported, Imported&) {}
bool IsJaguaInstance(std::string_view) { return false; }
bool IsOrderListName(std::string_view) { return false; }
absl::StatusOr<std::vector<ExportedFile>> Export(const Problem&, const Solution&, ExportFormat,
                                                 const ExportOptions&) {
  return absl::UnimplementedError("export");
}

}  // namespace nestd
