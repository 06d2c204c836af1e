#include "core/formats/import.h"

#include <set>

#include "core/formats/instances.h"
#include "core/formats/strings.h"
#include "core/formats/text.h"
#include "core/formats/xml.h"

namespace nestd {

absl::StatusOr<Imported> Import(std::string_view name, std::string_view bytes,
                                const ImportOptions& options, const FileLookup&) {
  const absl::StatusOr<DecodedText> decoded = DecodeText(bytes, options.code_page);
  NESTD_TRY(formats::Within(name, decoded.status()));
  absl::StatusOr<Imported> imported = absl::UnimplementedError("only instances are read so far");
  if (IsJaguaInstance(bytes)) imported = formats::ReadJagua(decoded->text);
  if (name.ends_with(".xml")) {
    formats::Report report;
    formats::XmlFile xml;
    NESTD_TRY(formats::Within(name, xml.Parse(bytes, options.code_page, report)));
    imported = formats::ReadEsicup(xml.root(), report);
  }
  NESTD_TRY(formats::Within(name, imported.status()));
  for (const Part& part : imported->parts) imported->rotations_stated.push_back(part.id);
  return imported;
}

void Append(Imported more, Imported& all) {
  std::set<std::string> taken;
  for (const Part& part : all.parts) taken.insert(part.id);
  const std::set<std::string> rotations(more.rotations_stated.begin(), more.rotations_stated.end());
  const std::set<std::string> mirror(more.mirror_stated.begin(), more.mirror_stated.end());
  for (Part& part : more.parts) {
    const std::string id = part.id;
    for (int copy = 2; !taken.insert(part.id).second; ++copy) {
      part.id = absl::StrFormat("%s~%d", id, copy);
    }
    if (rotations.contains(id)) all.rotations_stated.push_back(part.id);
    if (mirror.contains(id)) all.mirror_stated.push_back(part.id);
    all.parts.push_back(std::move(part));
  }
  all.warnings.insert(all.warnings.end(), more.warnings.begin(), more.warnings.end());
  all.notes.insert(all.notes.end(), more.notes.begin(), more.notes.end());
  if (!all.strip_width) all.strip_width = more.strip_width;
  if (all.name.empty()) all.name = std::move(more.name);
}

bool IsOrderListName(std::string_view name) {
  const size_t dot = name.rfind('.');
  return dot != std::string_view::npos &&
         formats::IsAmong(formats::Lower(name.substr(dot + 1)), "csv tsv txt");
}

}  // namespace nestd
