#include "core/formats/orders/order_import.h"

#include <map>

#include "core/formats/limits.h"
#include "core/formats/orders/order_list.h"
#include "core/formats/text.h"
#include "core/formats/text/strings.h"
#include "core/model/limits.h"

namespace nestd::formats {
namespace {

// A list may leave off the ending.
absl::StatusOr<std::string> Fetch(const FileLookup& lookup, const std::string& file) {
  if (!lookup) return absl::NotFoundError("");
  absl::StatusOr<std::string> bytes = lookup(file);
  if (absl::IsNotFound(bytes.status()) && !IsAscii(file)) bytes = lookup(OtherAccentForm(file));
  // A full Windows path was right on the list's own computer; here the drawing comes with the list.
  if (absl::IsNotFound(bytes.status()) && (file.find(":/") == 1 || file.starts_with("//")) &&
      !file.ends_with('/')) {
    return Fetch(lookup, file.substr(file.rfind('/') + 1));
  }
  if (IsAmong(Lower(file.substr(file.rfind('.') + 1)), "dxf svg")) return bytes;
  for (const char* ending : {".dxf", ".DXF", ".svg"}) {
    if (absl::IsNotFound(bytes.status())) bytes = lookup(file + ending);
  }
  return bytes;
}

// A list in an unstated code page can prove which it is in: its headings make sense, and the files
// that it names are there.
absl::StatusOr<std::vector<OrderLine>> ReadLines(std::string_view bytes, std::string_view code_page,
                                                 const FileLookup& lookup, Findings& findings) {
  const absl::StatusOr<DecodedText> decoded = DecodeText(bytes, code_page);
  NESTD_TRY(decoded.status());
  if (decoded->warning.empty()) return ReadOrderList(decoded->text, findings);
  for (const std::string_view page : {"Windows-1252", "GBK", "Windows-1250", "Windows-1251",
                                      "Shift-JIS", "Big5", "EUC-KR", "CP850", "MacRoman"}) {
    const bool usual = page == "Windows-1252";
    const absl::StatusOr<DecodedText> other = usual ? decoded : DecodeText(bytes, page);
    if (!other.ok()) continue;
    Findings trial;
    absl::StatusOr<std::vector<OrderLine>> lines = ReadOrderList(other->text, trial);
    if (!lines.ok()) continue;
    const auto telling = std::find_if(lines->begin(), lines->end(),
                                      [](const OrderLine& line) { return !IsAscii(line.file); });
    if (telling != lines->end() && !Fetch(lookup, telling->file).ok()) continue;
    if (usual) break;
    findings.Warn(
        "encodings",
        "the file is not UTF-8 and was read as %s; if names look wrong, state the code page", page);
    findings.Add(trial);
    return lines;
  }
  findings.Warn("encodings", "%s", decoded->warning);
  return ReadOrderList(decoded->text, findings);
}

int64_t PointsOf(const Part& part) {
  int64_t points = part.shape.outer.points.size() + part.labels.size();
  for (const Contour& hole : part.shape.holes) points += hole.points.size();
  for (const Mark& mark : part.marks) points += mark.path.points.size();
  return points;
}

class OrderImporter {
 public:
  OrderImporter(const ImportOptions& options, const FileLookup& lookup)
      : options_(options), lookup_(lookup) {}

  absl::Status Add(const OrderLine& line) {
    const absl::StatusOr<const std::vector<Part>*> parts = PartsOf(line);
    NESTD_TRY(parts.status());
    for (size_t i = 0; i < (*parts)->size(); ++i) {
      Part part = (**parts)[i];
      if (!line.id.empty()) {
        part.id = line.id;
        if ((*parts)->size() > 1) part.id += "-" + std::to_string(i + 1);
      }
      NESTD_TRY(Claim(part.id, line));
      part.quantity = line.quantity;
      part.priority = line.priority;
      if (line.rotations) {
        part.rotations = *line.rotations;
        part.free_rotation = line.rotations->empty();
        order.rotations_stated.push_back(part.id);
      }
      if (line.mirror) {
        part.allow_mirror = *line.mirror;
        order.mirror_stated.push_back(part.id);
      }
      points_ += PointsOf(part);
      order.parts.push_back(std::move(part));
      if (points_ > kMaxPoints || order.parts.size() > limits::kParts) {
        return Refusal("the order has over %d parts or %d points; split it", limits::kParts,
                       kMaxPoints);
      }
    }
    return absl::OkStatus();
  }

  Imported order;

 private:
  absl::StatusOr<const std::vector<Part>*> PartsOf(const OrderLine& line) {
    const auto [entry, added] = drawings_.try_emplace({line.file, line.units});
    if (!added) return &entry->second;
    const absl::StatusOr<std::string> bytes = Fetch(lookup_, line.file);
    if (absl::IsNotFound(bytes.status())) {
      return Refusal("the drawing %s is missing; check its name, and that it comes with the list",
                     Quoted(line.file));
    }
    if (!bytes.ok())
      return Refusal("%s cannot be read: %s", Quoted(line.file), bytes.status().message());
    bytes_ += bytes->size();
    if (bytes_ > kMaxOrderBytes)
      return Refusal("the drawings come to over %d MB; split the order", kMaxOrderBytes >> 20);
    ImportOptions options = options_;
    if (!line.units.empty()) options.units = line.units;
    absl::StatusOr<Imported> drawing = ImportDrawing(line.file, *bytes, options);
    NESTD_TRY(drawing.status());
    order.warnings.insert(order.warnings.end(), drawing->warnings.begin(), drawing->warnings.end());
    order.notes.insert(order.notes.end(), drawing->notes.begin(), drawing->notes.end());
    entry->second = std::move(drawing->parts);
    return &entry->second;
  }

  // An id that the user chose must stay as it is. One made from a file's name may gain a suffix.
  absl::Status Claim(std::string& id, const OrderLine& line) {
    const std::string wanted = id;
    while (!owners_.emplace(id, line.line).second) {
      if (!line.id.empty()) {
        return Refusal("the id %s is already that of line %d; give each row its own", Quoted(id),
                       owners_[id]);
      }
      id = absl::StrFormat("%s~%d", wanted, 2 + repeats_[wanted]++);
    }
    return absl::OkStatus();
  }

  const ImportOptions& options_;
  const FileLookup& lookup_;
  std::map<std::pair<std::string, std::string>, std::vector<Part>> drawings_;
  std::map<std::string, int> owners_;
  std::map<std::string, int> repeats_;
  size_t bytes_ = 0;
  int64_t points_ = 0;
};

}  // namespace

absl::StatusOr<Imported> ImportOrderList(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options, const FileLookup& lookup) {
  Findings findings;
  const absl::StatusOr<std::vector<OrderLine>> lines =
      ReadLines(bytes, options.code_page, lookup, findings);
  NESTD_TRY(lines.status());
  OrderImporter importer(options, lookup);
  findings.Deliver(name, importer.order);
  for (const OrderLine& line : *lines) {
    NESTD_TRY(Within(absl::StrFormat("line %d", line.line), importer.Add(line)));
  }
  return std::move(importer.order);
}

}  // namespace nestd::formats
