// Writes DXF as flat polylines and circles, which is what cutting software reads best. The tables
// and objects are the fewest that the format requires from release 2000 on.

#include "core/formats/dxf/writer.h"

#include <map>
#include <utility>

#include "core/formats/drawing/arrangement.h"
#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr char kDefaultLayer[] = "CUT";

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

// AutoCAD's colour numbers. Marks are green, which sets them apart even on a layer of cuts.
enum Colour { kGreen = 3, kWhite = 7, kGrey = 8, kByLayer = 256 };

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
  DxfWriter() { layers_["0"] = {"0", kWhite}; }

  void AddStock(const Shape& stock) {
    const std::string& layer = Layer(kStockLayer, kGrey);
    for (const Contour& defect : stock.holes) AddPath(defect, true, layer);
    AddPath(stock.outer, true, layer);
  }

  // In cutting order: a part may shift once its outline is cut.
  void AddPart(const Part& part, const Pose& pose) {
    const Transform transform(pose);
    for (const Mark& mark : part.marks) {
      if (mark.path.points.empty()) continue;
      AddPath(transform(mark.path), mark.closed, UserLayer(mark.path.layer, kMarkLayer), kGreen);
      Role("mark");
    }
    for (const Label& label : part.labels) AddText(Placed(label, pose), pose.mirrored);
    const auto cut = [&](const Contour& contour) {
      AddPath(transform(contour), true, UserLayer(contour.layer, kDefaultLayer));
      Role("cut");
    };
    for (const Contour& hole : part.shape.holes) cut(hole);
    cut(part.shape.outer);
  }

  std::string Finish() {
    if (extents_.empty()) extents_.Add(Point{});
    const std::string entities = std::exchange(out_, {});
    Tables();
    Blocks();
    Section("ENTITIES");
    out_ += entities;
    Tag(0, "ENDSEC");
    Objects();
    Tag(0, "EOF");
    const std::string body = std::exchange(out_, {});
    Header(IsAscii(body));
    return out_ + body;
  }

 private:
  struct LayerEntry {
    std::string name;
    Colour colour;
  };

  void Tag(int code, std::string_view value) {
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

  void Entity(std::string_view type, std::string_view layer, std::string_view subclass,
              Colour colour = kByLayer, int owner = kModelSpace) {
    Object(type, owner);
    Tag(100, "AcDbEntity");
    Tag(8, layer);
    if (colour != kByLayer) Tag(62, colour);
    Tag(100, subclass);
  }

  // Lets the reader tell cuts from marks again, whatever the layers are called.
  void Role(std::string_view role) {
    Tag(1001, "NESTD");
    Tag(1000, role);
  }

  // Layer names ignore letter case.
  const std::string& Layer(const std::string& name, Colour colour) {
    return layers_.try_emplace(Lower(name), LayerEntry{name, colour}).first->second.name;
  }

  const std::string& UserLayer(const std::string& given, const char* fallback) {
    std::string name(Trim(OneLine(given, kMaxNameBytes)));
    for (char& c : name) {
      if (std::string_view("<>/\\\":;?*|=,`").find(c) != std::string_view::npos) c = '_';
    }
    if (Lower(name) == Lower(kStockLayer)) name += '_';
    return Layer(name.empty() ? fallback : name, kWhite);
  }

  void AddPath(const Contour& contour, bool closed, std::string_view layer,
               Colour colour = kByLayer) {
    const std::vector<Vertex>& points = contour.points;
    extents_.Add(Bounds(contour));
    if (closed && points.size() == 2 && std::abs(points[0].bulge * points[1].bulge - 1) < 1e-12 &&
        IsArc(points[0], points[1].point())) {
      const Arc arc = ArcOf(points[0], points[1].point());
      Entity("CIRCLE", layer, "AcDbCircle", colour);
      Tag(10, arc.centre);
      Tag(30, 0.0);
      Tag(40, arc.radius);
      return;
    }
    Entity("LWPOLYLINE", layer, "AcDbPolyline", colour);
    Tag(90, points.size());
    Tag(70, closed ? "1" : "0");
    for (const Vertex& vertex : points) {
      Tag(10, vertex.point());
      if (vertex.bulge != 0) Tag(42, vertex.bulge);
    }
  }

  void AddText(const Label& label, bool right_aligned) {
    Entity("TEXT", UserLayer(label.layer, kMarkLayer), "AcDbText", kGreen);
    Tag(10, label.position);
    Tag(30, 0.0);
    Tag(40, label.height > 0 ? label.height : 1);
    Tag(1, EscapeText(label.text));
    Tag(50, label.rotation);
    if (right_aligned) {
      Tag(72, "2");
      Tag(11, label.position);
      Tag(31, 0.0);
    }
    Tag(100, "AcDbText");
    Role("mark");
  }

  // Release 2000 is the most widely read; 2007 is the first in UTF-8.
  void Header(bool ascii) {
    Section("HEADER");
    const auto variable = [&](std::string_view name, int code, const auto& value) {
      Tag(9, name);
      Tag(code, value);
    };
    variable("$ACADVER", 1, ascii ? "AC1015" : "AC1021");
    variable("$DWGCODEPAGE", 3, "ANSI_1252");
    variable("$EXTMIN", 10, extents_.low);
    Tag(30, 0.0);
    variable("$EXTMAX", 10, extents_.high);
    Tag(30, 0.0);
    variable("$INSUNITS", 70, "4");     // Millimetres.
    variable("$MEASUREMENT", 70, "1");  // Metric.
    variable("$HANDSEED", 5, absl::StrFormat("%X", next_handle_));
    Tag(0, "ENDSEC");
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
    Tag(2, name);
    if (table_name_ != "BLOCK_RECORD") Tag(70, "0");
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
    NextTable("LTYPE", 3);
    for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
      Record("AcDbLinetypeTableRecord", name);
      Tag(3, "");
      Tag(72, "65");
      Tag(73, "0");
      Tag(40, 0.0);
    }
    NextTable("LAYER", layers_.size());
    for (const auto& [key, layer] : layers_) {
      Record("AcDbLayerTableRecord", layer.name);
      Tag(62, layer.colour);
      Tag(6, "Continuous");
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
    NextTable("DIMSTYLE", 1);
    Tag(100, "AcDbDimStyleTable");
    Record("AcDbDimStyleTableRecord", "Standard");
    NextTable("BLOCK_RECORD", 2);
    Record("AcDbBlockTableRecord", "*Model_Space", kModelSpace);
    Record("AcDbBlockTableRecord", "*Paper_Space", kPaperSpace);
    Tag(0, "ENDTAB");
    Tag(0, "ENDSEC");
  }

  void Blocks() {
    Section("BLOCKS");
    for (const Handle owner : {kModelSpace, kPaperSpace}) {
      const char* name = owner == kModelSpace ? "*Model_Space" : "*Paper_Space";
      Entity("BLOCK", "0", "AcDbBlockBegin", kByLayer, owner);
      Tag(2, name);
      Tag(70, "0");
      Tag(10, Point{});
      Tag(30, 0.0);
      Tag(3, name);
      Tag(1, "");
      Entity("ENDBLK", "0", "AcDbBlockEnd", kByLayer, owner);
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

  std::string out_;
  int next_handle_ = kFirstFree;
  std::map<std::string, LayerEntry> layers_;
  Box extents_;
  std::string_view table_name_;
  int table_handle_ = 0;
};

}  // namespace

std::string WriteDxf(const Problem& problem, std::span<const Layout> layouts,
                     std::span<const Point> offsets, const ExportOptions& options) {
  DxfWriter writer;
  std::map<int, double> areas;
  for (size_t i = 0; i < layouts.size(); ++i) {
    const Point offset = offsets[i];
    if (!options.omit_stock) {
      writer.AddStock(Transform({offset.x, offset.y})(StockOf(problem, layouts[i])));
    }
    // Smallest first, so that a part in a hole is cut before the hole drops out.
    std::multimap<double, Placement> by_area;
    for (const Placement& placement : layouts[i].placements) {
      const auto [area, added] = areas.try_emplace(placement.part);
      if (added) area->second = std::abs(SignedArea(problem.parts[placement.part].shape.outer));
      by_area.emplace(area->second, placement);
    }
    for (const auto& [area, placement] : by_area) {
      const Pose& pose = placement.pose;
      writer.AddPart(problem.parts[placement.part],
                     {pose.x + offset.x, pose.y + offset.y, pose.rotation, pose.mirrored});
    }
  }
  return writer.Finish();
}

}  // namespace nestd::formats
