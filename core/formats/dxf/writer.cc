// Writes DXF as flat polylines and circles, which is what cutting software reads best. The tables
// and objects are the fewest that the format requires from release 2000 on. Release 12 is the
// same file with less in it.

#include "core/formats/dxf/writer.h"

#include <map>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/palette.h"
#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/model/length_unit.h"

namespace nestd::formats {
namespace {

// Handles of the objects that others point to. The rest are numbered from kFirstFree.
enum Handle {
  kNoOwner,
  kModelSpace,
  kPaperSpace,
  kRootDictionary,
  kGroups,
  kPlotStyles,
  kNormalPlotStyle,
  kFirstFree = 0x10,
};

constexpr size_t kLongestComment = 255;
constexpr int kGrey = 8;
constexpr int kCentred = 1;
constexpr int kRightAligned = 2;
constexpr char kSolid[] = "CONTINUOUS";

// Release 12 has no owners, subclasses, plot styles or true colours, and needs no handles.
bool IsAfterR12(int code) { return code == 5 || code == 74 || (code >= 100 && code < 999); }

// Release 12 has no Unicode, but later programs read these escapes in it.
std::string AsAscii(std::string_view text) {
  std::string ascii;
  while (!text.empty()) {
    const uint32_t character = TakeCharacter(text);
    if (character < 0x80) {
      ascii += static_cast<char>(character);
    } else {
      absl::StrAppendFormat(&ascii, "\\U+%04X", character > 0xFFFF ? 0xFFFD : character);
    }
  }
  return ascii;
}

// So that no reader takes the text for a control code: "%%d", "^J", "\U+00E9".
std::string EscapeText(std::string_view text) {
  const std::string line = OneLine(text, kMaxNameBytes);
  const bool has_code = line.find("%%") != std::string::npos;
  std::string escaped;
  for (size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '%' && has_code) {
      escaped += "%%%";
    } else if (line[i] == '^') {
      escaped += "^ ";
    } else if (line[i] == '\\' && i + 2 < line.size() && line[i + 2] == '+') {
      escaped += "\\U+005C";
    } else {
      escaped += line[i];
    }
  }
  return escaped;
}

class DxfWriter {
 public:
  DxfWriter(const ExportOptions& options, const LengthUnit& unit)
      : keeps_styles_(options.keep_styles), is_r12_(options.dxf_r12), unit_(unit) {}

  // What is shown and not cut.
  void AddStock(const Problem& problem, const Layout& layout, Point offset) {
    const Style style{Layer(kStockLayer, {.index = kGrey})};
    const Transform move({offset.x, offset.y});
    const Shape stock = move(StockOf(problem, layout));
    for (const Contour& defect : stock.holes) AddPath(defect, true, style);
    AddPath(stock.outer, true, style);
    for (const Contour& clamp : ClampsOf(problem, layout)) AddPath(move(clamp), true, style);
    const Dimensions dimensions = DimensionsOf(problem, layout);
    for (const Contour& line : dimensions.lines) AddPath(move(line), false, style);
    for (const Label& label : dimensions.labels)
      AddText(Placed(label, {offset.x, offset.y}), kCentred, style);
    for (const auto& [part, pose] : LaterRepeats(problem, layout)) {
      const Style faint{Layer(kRepeatsLayer, {.index = kGrey})};
      const Shape shape = move(Transform(pose)(problem.parts[part].shape));
      for (const Contour& hole : shape.holes) AddPath(hole, true, faint);
      AddPath(shape.outer, true, faint);
    }
  }

  void Add(const Contour& contour, bool closed, Operation operation) {
    AddPath(contour, closed, StyleOf(contour.layer, contour.stroke), PurposeOf(operation));
  }

  void Add(const Label& label, bool right_aligned) {
    AddText(label, right_aligned ? kRightAligned : 0, StyleOf(label.layer, label.stroke));
    Role("mark");
  }

  std::string Finish(std::span<const std::string> notes) {
    if (extents_.empty()) extents_.Add(Point{});
    layers_.try_emplace("0", LayerEntry{"0", {}});
    std::string entities = std::exchange(out_, {});
    if (!is_r12_) Objects();
    Tag(0, "EOF");
    const std::string end = std::exchange(out_, {});
    Tables();
    if (!is_r12_) Blocks();
    Section("ENTITIES");
    const std::string start = std::exchange(out_, {});
    for (const std::string& note : notes)
      Tag(999, AsAscii(OneLine(note, kLongestComment)).substr(0, kLongestComment));
    Header(!has_true_colour_ && IsAscii(start) && IsAscii(entities));
    // In place, since it may be most of the memory that there is.
    entities.insert(0, out_ + start);
    entities.append("  0\r\nENDSEC\r\n").append(end);
    return entities;
  }

 private:
  struct Look {
    int index = kDefaultColourIndex;
    std::optional<uint32_t> rgb;  // Where the palette lacks the colour.
    std::string line_type = kSolid;
  };
  struct LayerEntry {
    std::string name;
    Look look;
  };
  struct Style {
    std::string layer;
    std::optional<Look> look;  // Unless it is the layer's.
  };

  const Look& LookOf(const Stroke& stroke) {
    const auto [entry, added] = looks_.try_emplace(stroke);
    Look& look = entry->second;
    if (!added) return look;
    if (stroke.colour_index > 0) {
      look.index = std::min(stroke.colour_index, 255);
    } else if (IsRgb(stroke.colour)) {
      look.index = NearestIndex(stroke.colour);
      if (RgbOf(ColourOfIndex(look.index)) != RgbOf(stroke.colour)) look.rgb = RgbOf(stroke.colour);
      has_true_colour_ |= look.rgb.has_value();
    }
    if (stroke.dashes.empty()) return look;
    std::string name = TableName(stroke.line_type, is_r12_);
    if (name.empty() || IsAmong(Lower(name), "byblock bylayer continuous")) name = "DASHED";
    if (is_r12_) name.resize(std::min<size_t>(name.size(), 24));  // It leaves room for a number.
    // Two drawings may give one name to different dashes.
    for (int copy = 1;; ++copy) {
      const std::string own = copy == 1 ? name : absl::StrFormat("%s_%d", name, copy);
      const Stroke& type =
          line_types_.try_emplace(Lower(own), Stroke{{}, 0, own, stroke.dashes}).first->second;
      look.line_type = type.line_type;
      if (type.dashes == stroke.dashes) return look;
    }
  }

  // A layer looks like its first entity, for cutters that go by layers' colours.
  Style StyleOf(const std::string& layer, const Stroke& stroke) {
    return {Layer(TableName(layer, is_r12_), LookOf(stroke)), LookOf(stroke)};
  }

  void Tag(int code, std::string_view value) {
    if (is_r12_ && IsAfterR12(code)) return;
    out_.append(code < 10 ? 2 : code < 100 ? 1 : 0, ' ');
    out_.append(std::to_string(code)).append("\r\n").append(value).append("\r\n");
  }
  void Tag(int code, double value) {
    std::string text;
    AppendNumber(value, code == 42 ? 14 : 9, text);
    Tag(code, text);
  }
  void Tag(int code, Point point) {
    Tag(code, point.x);
    Tag(code + 10, point.y);
  }
  void Pointer(int code, int handle) { Tag(code, absl::StrFormat("%X", handle)); }

  void Section(std::string_view name) {
    Tag(0, "SECTION");
    Tag(2, name);
  }

  int Object(std::string_view type, int owner, int handle = 0) {
    if (handle == 0) handle = next_handle_++;
    Tag(0, type);
    Pointer(type == "DIMSTYLE" ? 105 : 5, handle);
    Pointer(330, owner);
    return handle;
  }

  void Entity(std::string_view type, const Style& style, std::string_view subclass,
              int owner = kModelSpace) {
    Object(type, owner);
    Tag(100, "AcDbEntity");
    Tag(8, style.layer);
    if (style.look && keeps_styles_) Tag(6, style.look->line_type);
    if (style.look) Colour(*style.look);
    Tag(100, subclass);
  }

  void Colour(const Look& look) {
    Tag(62, look.index);
    if (look.rgb) Tag(420, *look.rgb);
  }

  // Lets the reader tell cuts from marks again, whatever the layers are called.
  void Role(std::string_view role) {
    if (role.empty()) return;
    Tag(1001, "NESTD");
    Tag(1000, role);
  }

  // Layer names ignore letter case.
  const std::string& Layer(const std::string& name, const Look& look) {
    return layers_.try_emplace(Lower(name), LayerEntry{name, look}).first->second.name;
  }

  void AddText(const Label& label, int alignment, const Style& style) {
    Entity("TEXT", style, "AcDbText");
    Tag(10, label.position);
    Tag(30, 0.0);
    Tag(40, label.height > 0 ? label.height : 1 / unit_.millimetres);
    Tag(1, is_r12_ ? AsAscii(EscapeText(label.text)) : EscapeText(label.text));
    Tag(50, label.rotation);
    if (alignment != 0) {
      Tag(72, alignment);
      Tag(11, label.position);
      Tag(31, 0.0);
    }
    Tag(100, "AcDbText");
  }

  void AddPath(const Contour& contour, bool closed, const Style& style,
               std::string_view role = {}) {
    const std::vector<Vertex>& points = contour.points;
    extents_.Add(Bounds(contour));
    if (closed && points.size() == 2 && std::abs(points[0].bulge * points[1].bulge - 1) < 1e-12 &&
        IsArc(points[0], points[1].point())) {
      const Arc arc = ArcOf(points[0], points[1].point());
      Entity("CIRCLE", style, "AcDbCircle");
      Tag(10, arc.centre);
      Tag(30, 0.0);
      Tag(40, arc.radius);
      Role(role);
    } else if (is_r12_) {
      AddR12Polyline(points, closed, style, role);
    } else {
      AddPolyline(points, closed, style);
      Role(role);
    }
  }

  void AddR12Polyline(const std::vector<Vertex>& points, bool closed, const Style& style,
                      std::string_view role) {
    Entity("POLYLINE", style, "");
    Tag(66, "1");
    Tag(10, Point{});
    Tag(30, 0.0);
    Tag(70, closed ? "1" : "0");
    Role(role);
    const Style on_layer{style.layer};
    for (const Vertex& vertex : points) {
      Entity("VERTEX", on_layer, "");
      Tag(10, vertex.point());
      Tag(30, 0.0);
      if (vertex.bulge != 0) Tag(42, vertex.bulge);
    }
    Entity("SEQEND", on_layer, "");
  }

  void AddPolyline(const std::vector<Vertex>& points, bool closed, const Style& style) {
    Entity("LWPOLYLINE", style, "AcDbPolyline");
    Tag(90, points.size());
    Tag(70, closed ? "1" : "0");
    for (const Vertex& vertex : points) {
      Tag(10, vertex.point());
      if (vertex.bulge != 0) Tag(42, vertex.bulge);
    }
  }

  // Release 2000 is the most widely read; 2007 has UTF-8 and true colours.
  void Header(bool is_plain) {
    Section("HEADER");
    const auto variable = [&](std::string_view name, int code, const auto& value) {
      Tag(9, name);
      Tag(code, value);
    };
    variable("$ACADVER", 1, is_r12_ ? "AC1009" : is_plain ? "AC1015" : "AC1021");
    variable("$DWGCODEPAGE", 3, "ANSI_1252");
    variable("$EXTMIN", 10, extents_.low);
    Tag(30, 0.0);
    variable("$EXTMAX", 10, extents_.high);
    Tag(30, 0.0);
    // Release 12 defines no unit, but its readers pass over variables that they do not know.
    variable("$INSUNITS", 70, unit_.dxf_code);
    variable("$MEASUREMENT", 70, unit_.is_metric ? "1" : "0");
    if (!is_r12_) variable("$HANDSEED", 5, absl::StrFormat("%X", next_handle_));
    Tag(0, "ENDSEC");
    if (is_r12_) return;
    Section("CLASSES");
    Tag(0, "ENDSEC");
  }

  void BeginTable(std::string_view name, size_t count) {
    table_name_ = name;
    table_handle_ = next_handle_++;
    Tag(0, "TABLE");
    Tag(2, name);
    Pointer(5, table_handle_);
    Pointer(330, kNoOwner);
    Tag(100, "AcDbSymbolTable");
    Tag(70, count);
  }

  void NextTable(std::string_view name, size_t count) {
    Tag(0, "ENDTAB");
    BeginTable(name, count);
  }

  void Record(std::string_view subclass, std::string_view name, int handle = 0) {
    Object(table_name_, table_handle_, handle);
    Tag(100, "AcDbSymbolTableRecord");
    Tag(100, subclass);
    Tag(2, is_r12_ ? absl::AsciiStrToUpper(std::string(name)) : std::string(name));
    if (table_name_ != "BLOCK_RECORD") Tag(70, "0");
  }

  void LineType(std::string_view name, const std::vector<double>& dashes) {
    Record("AcDbLinetypeTableRecord", name);
    Tag(3, "");
    Tag(72, "65");
    Tag(73, dashes.size());
    double length = 0;
    for (const double dash : dashes) length += std::abs(dash);
    Tag(40, length);
    for (const double dash : dashes) {
      Tag(49, dash);
      Tag(74, "0");
    }
  }

  void Tables() {
    Section("TABLES");
    BeginTable("VPORT", 1);  // Opens with everything in view.
    Record("AcDbViewportTableRecord", "*Active");
    Tag(10, Point{0, 0});
    Tag(11, Point{1, 1});
    Tag(12, extents_.centre());
    Tag(40, 1.1 * std::max({extents_.height(), extents_.width() / 1.5, 1e-3}));
    Tag(41, 1.5);
    NextTable("LTYPE", (is_r12_ ? 1 : 3) + line_types_.size());
    if (!is_r12_) {
      for (const char* name : {"ByBlock", "ByLayer"}) LineType(name, {});
    }
    LineType(kSolid, {});
    for (const auto& [key, type] : line_types_) LineType(type.line_type, type.dashes);
    NextTable("LAYER", layers_.size());
    for (const auto& [key, layer] : layers_) {
      Record("AcDbLayerTableRecord", layer.name);
      Colour(layer.look);
      Tag(6, layer.look.line_type);
      Pointer(390, kNormalPlotStyle);
    }
    NextTable("STYLE", 1);
    Record("AcDbTextStyleTableRecord", "Standard");
    Tag(40, 0.0);
    Tag(41, 1.0);
    Tag(3, "txt");
    NextTable("VIEW", 0);
    NextTable("UCS", 0);
    NextTable("APPID", 2);
    for (const char* name : {"ACAD", "NESTD"}) Record("AcDbRegAppTableRecord", name);
    if (!is_r12_) {
      NextTable("DIMSTYLE", 1);
      Tag(100, "AcDbDimStyleTable");
      Record("AcDbDimStyleTableRecord", "Standard");
      NextTable("BLOCK_RECORD", 2);
      Record("AcDbBlockTableRecord", "*Model_Space", kModelSpace);
      Record("AcDbBlockTableRecord", "*Paper_Space", kPaperSpace);
    }
    Tag(0, "ENDTAB");
    Tag(0, "ENDSEC");
  }

  void Blocks() {
    Section("BLOCKS");
    for (const Handle owner : {kModelSpace, kPaperSpace}) {
      const char* name = owner == kModelSpace ? "*Model_Space" : "*Paper_Space";
      Entity("BLOCK", {"0"}, "AcDbBlockBegin", owner);
      Tag(2, name);
      Tag(70, "0");
      Tag(10, Point{});
      Tag(30, 0.0);
      Tag(3, name);
      Tag(1, "");
      Entity("ENDBLK", {"0"}, "AcDbBlockEnd", owner);
    }
    Tag(0, "ENDSEC");
  }

  void Objects() {
    Section("OBJECTS");
    Object("DICTIONARY", kNoOwner, kRootDictionary);
    Tag(100, "AcDbDictionary");
    Tag(3, "ACAD_GROUP");
    Pointer(350, kGroups);
    Tag(3, "ACAD_PLOTSTYLENAME");
    Pointer(350, kPlotStyles);
    Object("DICTIONARY", kRootDictionary, kGroups);
    Tag(100, "AcDbDictionary");
    Object("ACDBDICTIONARYWDFLT", kRootDictionary, kPlotStyles);
    Tag(100, "AcDbDictionary");
    Tag(3, "Normal");
    Pointer(350, kNormalPlotStyle);
    Tag(100, "AcDbDictionaryWithDefault");
    Pointer(340, kNormalPlotStyle);
    Object("ACDBPLACEHOLDER", kPlotStyles, kNormalPlotStyle);
    Tag(0, "ENDSEC");
  }

  const bool keeps_styles_;
  const bool is_r12_;
  const LengthUnit unit_;
  bool has_true_colour_ = false;
  std::map<Stroke, Look> looks_;
  std::map<std::string, Stroke> line_types_;
  std::string out_;
  int next_handle_ = kFirstFree;
  std::map<std::string, LayerEntry> layers_;
  Box extents_;
  std::string_view table_name_;
  int table_handle_ = 0;
};

}  // namespace

std::string WriteDxf(const Problem& problem, std::span<const Layout> layouts,
                     std::span<const Point> offsets, std::span<const std::string> notes,
                     CuttingOrder& order) {
  DxfWriter writer(order.options(), UnitCalled(problem.unit));
  const auto add = [&](const auto&... entity) { writer.Add(entity...); };
  for (size_t i = 0; i < layouts.size(); ++i) {
    const Point offset = offsets[i];
    if (order.options().show_stock) writer.AddStock(problem, layouts[i], offset);
    order.Draw(layouts[i], offset, add, add);
  }
  return writer.Finish(notes);
}

std::string WriteDxfLines(std::span<const Mark> lines, const LengthUnit& unit,
                          std::span<const std::string> notes, const ExportOptions& options) {
  DxfWriter writer(options, unit);
  for (const Mark& line : lines)
    writer.Add(line.path, line.closed, line.cut ? Operation::kSlit : Operation::kMark);
  return writer.Finish(notes);
}

}  // namespace nestd::formats
