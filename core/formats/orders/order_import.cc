#include "core/formats/orders/order_import.h"

#include <map>
#include <set>
#include <span>

#include "absl/strings/str_join.h"
#include "core/formats/answers.h"
#include "core/formats/limits.h"
#include "core/formats/names/from_names.h"
#include "core/formats/names/paths.h"
#include "core/formats/orders/file_kinds.h"
#include "core/formats/orders/stock_list.h"
#include "core/formats/orders/zip.h"
#include "core/formats/text.h"
#include "core/formats/text/strings.h"
#include "core/model/limits.h"

namespace nestd::formats {
namespace {

constexpr size_t kMostNamed = 20;
constexpr double kSizeTolerance = 0.02;  // A share of a side, since lists round their sizes.

// A few words are too few for a detector. But a list can prove which code page it is in: its
// headings make sense, and the files that it names are there.
absl::StatusOr<ListContent> ReadUndeclaredText(std::string_view bytes, const DecodedText& guessed,
                                               const ListContext& context, Findings& findings) {
  for (const std::string_view page : {"", "Windows-1252", "GBK", "Windows-1250", "Windows-1251",
                                      "Shift-JIS", "Big5", "EUC-KR", "CP850", "MacRoman"}) {
    const absl::StatusOr<DecodedText> other = page.empty() ? guessed : DecodeText(bytes, page);
    if (!other.ok()) continue;
    Findings trial;
    absl::StatusOr<ListContent> lines = ReadOrderList(other->text, context, trial);
    if (!lines.ok()) continue;
    const auto telling = std::ranges::find_if_not(lines->orders, IsAscii, &OrderLine::file);
    if (telling != lines->orders.end() && !context.has_drawing(telling->file)) continue;
    if (page.empty()) break;
    findings.Warn(
        "encodings",
        "the file is not UTF-8 and was read as %s; if names look wrong, state the code page", page);
    findings.Add(trial);
    return lines;
  }
  findings.Warn("encodings", "%s", guessed.warning);
  return ReadOrderList(guessed.text, context, findings);
}

int64_t PointsOf(const Part& part) {
  int64_t points = part.shape.outer.points.size() + part.labels.size();
  for (const Contour& hole : part.shape.holes) points += hole.points.size();
  for (const Mark& mark : part.marks) points += mark.path.points.size();
  return points;
}

// A part is named after its drawing as the list spells that, whatever letter case the file has.
std::string IdAsListed(std::string id, const std::string& file, const OrderLine& line) {
  const auto stem = [](std::string_view path) {
    const std::string_view name = names::OwnName(path);
    return OneLine(Composed(Trim(names::IsDrawingName(name) ? names::WithoutEnding(name) : name)),
                   kMaxIdBytes);
  };
  const std::string found = stem(file);
  const std::string listed = stem(line.file);
  if (!found.empty() && !listed.empty() && id.starts_with(found))
    id.replace(0, found.size(), listed);
  return id;
}

class OrderImporter {
 public:
  OrderImporter(std::string_view list, ImportOptions options)
      : list_(OneLine(list, 1024)), options_(std::move(options)) {}

  absl::StatusOr<Imported> Import(const ListContent& content, const DrawingSearch& search,
                                  const Findings& of_list) && {
    of_list.Deliver(list_, order_);
    AppendStock(content.sheets, content.materials, order_);
    LocateAll(content.orders, search);
    for (const OrderLine& line : content.orders) NESTD_TRY(AddLine(line));
    if (order_.parts.empty() && !first_refusal_.ok())
      return RefuseAll(first_refusal_, refused_too_);
    for (const std::string& file : content.unordered_files) {
      if (const auto located = Locate(search, list_, file); located.ok()) See(located->file.name);
    }
    for (SeenFile& file : order_.files) {
      if (with_thickness_.contains(file.name)) file.possible_thickness = 0;
    }
    findings_.Deliver(list_, order_);
    return std::move(order_);
  }

 private:
  void LocateAll(std::span<const OrderLine> lines, const DrawingSearch& search) {
    // For each file, the names that it was found by, one for each folder that those have.
    std::map<std::string, std::map<std::string, std::string>> askers;
    for (const OrderLine& line : lines) {
      if (line.rectangle || located_.contains(line.file)) continue;
      const auto& located = located_[line.file] = Locate(search, list_, line.file);
      if (!located.ok()) continue;
      auto& folders = askers[located->file.name];
      const std::string folder = names::AsCompared(names::FolderOf(line.file));
      if (!folder.empty() || located->nearness == Nearness::kExact)
        folders.emplace(folder == "./" ? "" : folder, line.file);
    }
    std::vector<std::string> files = {list_};
    for (const auto& [file, folders] : askers) files.push_back(file);
    PinAnswers(files, options_.answers);
    // "left/door.dxf" and "right/door.dxf" are two drawings, though only one was sent.
    for (auto& [asked, located] : located_) {
      if (!located.ok() || located->nearness >= Nearness::kBelow) continue;
      const auto& folders = askers[located->file.name];
      if (folders.size() < 2) continue;
      const std::string& first = folders.begin()->second;
      located = Refusal("the drawing %s is missing, since the file %s may stand for %s as well",
                        Quoted(asked), Quoted(located->file.name),
                        Quoted(first == asked ? folders.rbegin()->second : first));
    }
  }

  absl::Status AddLine(const OrderLine& line) {
    const Place place = line.place();
    if (line.rectangle) {
      const Shape shape{Rectangle(line.rectangle->x, line.rectangle->y)};
      return Within(place.text, AddParts(line, "", {{Part{.shape = shape, .quantity = 1}}}));
    }
    const absl::StatusOr<LocatedDrawing>& located = located_.at(line.file);
    if (!located.ok()) {
      findings_.Lose("files refused", "%s: %s", place, located.status().message())
          .Proposing("leave the row out");
      NoteRefusal(line, located.status());
      return absl::OkStatus();
    }
    const std::string file = OneLine(located->file.name, 1024);
    const auto [entry, is_new] = drawings_.try_emplace({file, line.units});
    if (is_new) entry->second = Read(line, located->file);
    if (bytes_ > kMaxOrderBytes)
      return Refusal("%s: the drawings come to over %d MB; split the order", place,
                     kMaxOrderBytes >> 20);
    const absl::StatusOr<Imported>& drawing = entry->second;
    if (!drawing.ok()) {
      if (is_new) AskAboutRefusal(file, drawing.status(), order_);
      See(file);
      NoteRefusal(line, drawing.status());
      return absl::OkStatus();
    }
    if (told_.insert(line.file).second) TellWhereFound(line, *located);
    CompareSizes(line, file, *drawing);
    if (line.grade.thickness > 0) with_thickness_.insert(file);
    const size_t first = order_.parts.size();
    NESTD_TRY(Within(place.text, AddParts(line, file, *drawing)));
    if (is_new) AddFindingsOf(*drawing, first);
    seen_.insert(file);
    return absl::OkStatus();
  }

  absl::StatusOr<Imported> Read(const OrderLine& line, const SourceFile& file) {
    const absl::StatusOr<std::string> bytes = file.read();
    if (!bytes.ok())
      return Refusal("%s cannot be read: %s", Quoted(line.file), bytes.status().message());
    bytes_ += bytes->size();
    if (bytes_ > kMaxOrderBytes) return Imported();
    ImportOptions with_units;
    if (!line.units.empty()) {
      with_units = options_;
      with_units.units = line.units;
    }
    absl::StatusOr<Imported> drawing =
        ImportDrawing(file.name, *bytes, line.units.empty() ? options_ : with_units);
    NESTD_TRY(drawing.status());
    NESTD_TRY(names::TakeFromNames({file.name, file.path_in_order, /*is_listed=*/true}, options_,
                                   *drawing));
    return drawing;
  }

  absl::Status AddParts(const OrderLine& line, const std::string& file, const Imported& drawing) {
    const std::vector<Part>& parts = drawing.parts;
    double area = 0;
    for (const Part& drawn : parts) area += drawn.quantity * Area(drawn.shape);
    for (size_t i = 0; i < parts.size(); ++i) {
      const Part& drawn = parts[i];
      Part part = drawn;
      if (!line.id.empty() || !line.name.empty()) {
        part.id = line.id.empty() ? line.name : line.id;
        if (parts.size() > 1) part.id += "-" + std::to_string(i + 1);
      } else {
        part.id = IdAsListed(part.id, file, line);
      }
      NESTD_TRY(Claim(part.id, line));
      if (int64_t{part.quantity} * line.quantity > limits::kCopies)
        return Refusal("it orders over %d copies", limits::kCopies);
      part.quantity *= line.quantity;
      part.priority = line.priority;
      part.filler_quantity = line.fillers;
      // What the row leaves open, the drawing or its name may have stated.
      if (!line.grade.material.empty()) part.grade.material = line.grade.material;
      if (line.grade.thickness > 0) part.grade.thickness = line.grade.thickness;
      if (!line.order.empty()) part.order = line.order;
      part.metadata = line.metadata;
      part.clearance = line.clearance;
      part.same_axis = line.same_axis;
      part.due = line.due;
      // The parts of one drawing share the value of its row, by their area.
      if (line.value > 0 && area > 0) part.value = line.value * (Area(drawn.shape) / area);
      if (line.rotations) {
        part.rotations = *line.rotations;
        part.rotation_ranges = line.ranges;
        part.free_rotation = line.rotations->empty() && line.ranges.empty();
      }
      if (line.rotations || !part.rotations.empty()) order_.rotations_stated.push_back(part.id);
      part.allow_mirror = line.mirror.value_or(part.allow_mirror);
      if (line.mirror || std::ranges::count(drawing.mirror_stated, drawn.id) > 0)
        order_.mirror_stated.push_back(part.id);
      points_ += PointsOf(part);
      order_.parts.push_back(std::move(part));
      order_.sources.push_back(file);
      order_.rows.push_back({list_, line.line, line.id});
      if (points_ > kMaxPoints || order_.parts.size() > limits::kParts) {
        return Refusal("the order has over %d parts or %d points; split it", limits::kParts,
                       kMaxPoints);
      }
    }
    return absl::OkStatus();
  }

  // Its parts are those of the order from `first` on.
  void AddFindingsOf(const Imported& drawing, size_t first) {
    std::map<std::string, std::string> ids;
    for (size_t i = 0; i < drawing.parts.size(); ++i)
      ids[drawing.parts[i].id] = order_.parts[first + i].id;
    const size_t known = order_.findings.size();
    AddFindings(drawing, order_);
    for (Finding& finding : std::span(order_.findings).subspan(known))
      finding.part_id = ids[finding.part_id];
  }

  // A part that is listed as it is bent still has one side of its blank.
  void CompareSizes(const OrderLine& line, const std::string& file, const Imported& drawing) {
    if (!line.listed_size || drawing.parts.empty()) return;
    const Point listed = *line.listed_size;
    const auto is_listed = [&](double side) {
      return Min(std::abs(side - listed.x), std::abs(side - listed.y)) <= kSizeTolerance * side;
    };
    Box box;
    for (const Part& part : drawing.parts) {
      box = Bounds(part.shape.outer);
      if (is_listed(box.width()) || is_listed(box.height())) return;
    }
    findings_
        .Guess("drawings of other sizes",
               "%s is %.6g by %.6g mm, but %s, which has its name, is %.6g by %.6g mm",
               line.place(), listed.x, listed.y, Quoted(file), box.width(), box.height())
        .Proposing("the drawings are meant")
        .Or({"the rows are rectangles to cut", "rows", "parts"});
  }

  void TellWhereFound(const OrderLine& line, const LocatedDrawing& located) {
    if (located.nearness == Nearness::kMoved) {
      findings_
          .Decide("drawings found elsewhere", "%s: there is no %s, so %s is read", line.place(),
                  Quoted(line.file), Quoted(located.file.name))
          .Proposing("it is the same drawing");
    } else if (located.nearness == Nearness::kDoubtful) {
      Findings findings;
      findings
          .Guess("drawings found elsewhere",
                 "%s of %s orders %s, which is not there; this may be another drawing or revision",
                 line.place().text, Quoted(list_), Quoted(line.file))
          .Proposing("it is the drawing that is meant");
      findings.Deliver(located.file.name, order_);
    }
  }

  void NoteRefusal(const OrderLine& line, const absl::Status& refusal) {
    if (told_.insert(line.file).second && !first_refusal_.ok()) refused_too_.push_back(line.file);
    first_refusal_.Update(Refusal("%s: %s", line.place(), refusal.message()));
  }

  void See(const std::string& file) {
    const std::string name = OneLine(file, 1024);
    if (seen_.insert(name).second) order_.files.push_back({name});
  }

  // An id that the user chose must stay as it is, unless another order has it too. One made from a
  // file's name may gain a suffix.
  absl::Status Claim(std::string& id, const OrderLine& line) {
    const std::string wanted = id;
    const auto [first, is_new] = ordered_.try_emplace({line.order, id}, line.line);
    while (!owners_.emplace(id, line.line).second) {
      if (!line.id.empty() && (line.order.empty() || !is_new)) {
        return Refusal("the id %s is already that of line %d; give each row its own", Quoted(id),
                       is_new ? owners_[id] : first->second);
      }
      id = absl::StrFormat("%s~%d", wanted, 2 + repeats_[wanted]++);
    }
    return absl::OkStatus();
  }

  const std::string list_;
  ImportOptions options_;
  Imported order_;
  Findings findings_;
  std::map<std::string, absl::StatusOr<LocatedDrawing>> located_;  // By the list's names for them.
  std::set<std::string> told_;
  // By file and units.
  std::map<std::pair<std::string, std::string>, absl::StatusOr<Imported>> drawings_;
  std::set<std::string> seen_;
  std::set<std::string> with_thickness_;
  absl::Status first_refusal_;
  std::vector<std::string> refused_too_;
  std::map<std::string, int> owners_;
  std::map<std::pair<std::string, std::string>, int> ordered_;
  std::map<std::string, int> repeats_;
  size_t bytes_ = 0;
  int64_t points_ = 0;
};

}  // namespace

absl::StatusOr<ListContent> ReadListFile(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options, const DrawingSearch& search,
                                         Findings& findings, bool is_inventory) {
  const auto has_drawing = [&](const std::string& file) {
    const absl::StatusOr<LocatedDrawing> located = Locate(search, name, file);
    // A cell may also name the list itself, a model that is no drawing, or an earlier nest.
    if (!located.ok()) return !absl::IsNotFound(located.status());
    const SourceFile& found = located->file;
    return names::IsDrawingName(found.name) &&
           (names::IsDrawingName(file) || !IsOwnOutput(found.name, found.read().value_or("")));
  };
  const ListContext context{name, options, has_drawing, is_inventory};
  if (IsZip(bytes)) {
    const auto archive = ZipReader::Open(std::string(bytes));
    NESTD_TRY(archive.status());
    absl::StatusOr<std::vector<Worksheet>> sheets = ReadWorkbook(**archive);
    NESTD_TRY(sheets.status());
    return ReadOrderList(*std::move(sheets), context, findings);
  }
  const absl::StatusOr<DecodedText> decoded =
      DecodeText(bytes, OptionsFor(options, name).code_page);
  NESTD_TRY(decoded.status());
  return decoded->warning.empty() ? ReadOrderList(decoded->text, context, findings)
                                  : ReadUndeclaredText(bytes, *decoded, context, findings);
}

absl::StatusOr<Imported> ImportOrderList(std::string_view name, std::string_view bytes,
                                         const ImportOptions& options,
                                         const DrawingSearch& search) {
  Findings findings;
  const absl::StatusOr<ListContent> content = ReadListFile(name, bytes, options, search, findings);
  NESTD_TRY(content.status());
  return OrderImporter(name, options).Import(*content, search, findings);
}

void AskAboutRefusal(const std::string& file, const absl::Status& refusal, Imported& imported) {
  const std::string message(refusal.message());
  const std::string start = OneLine(file, 1024) + ": ";
  Findings findings;
  findings
      .Lose("files refused", "%s", message.substr(message.starts_with(start) ? start.size() : 0))
      .Proposing("leave it out");
  findings.Deliver(file, imported);
}

absl::Status RefuseAll(const absl::Status& first, const std::vector<std::string>& other_files) {
  if (other_files.empty()) return first;
  std::vector<std::string> quoted;
  for (size_t i = 0; i < std::min(other_files.size(), kMostNamed); ++i)
    quoted.push_back(Quoted(other_files[i]));
  if (other_files.size() > kMostNamed)
    quoted.push_back(absl::StrFormat("%d more", other_files.size() - kMostNamed));
  return Refusal("%s. Missing or refused too: %s", first.message(), absl::StrJoin(quoted, ", "));
}

}  // namespace nestd::formats
