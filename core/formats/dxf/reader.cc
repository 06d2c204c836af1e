#include "core/formats/dxf/reader.h"

#include <array>

#include "core/formats/dxf/entities.h"
#include "core/formats/text.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

struct Unit {
  int code;
  const char* name;
  double millimetres;
};

// The values of $INSUNITS that a part could be drawn in.
constexpr std::array<Unit, 13> kUnits{{
    {1, "inches", 25.4},
    {2, "feet", 304.8},
    {4, "millimetres", 1},
    {5, "centimetres", 10},
    {6, "metres", 1000},
    {8, "microinches", 25.4e-6},
    {9, "mils", 0.0254},
    {10, "yards", 914.4},
    {13, "microns", 1e-3},
    {14, "decimetres", 100},
    {21, "US survey feet", 1200000.0 / 3937},
    {22, "US survey inches", 100000.0 / 3937},
    {23, "US survey yards", 3600000.0 / 3937},
}};

// What the entities of a block take from its INSERT.
struct Inherited {
  Frame frame;
  std::string layer_key = "0";
  std::string layer = "0";
  bool dashed = false;
  Purpose purpose = Purpose::kUnstated;
  int depth = 0;
};

class Expander {
 public:
  Expander(const DxfDocument& document, Drawing& drawing)
      : document_(document), drawing_(drawing) {}

  absl::Status DrawBlock(const DxfDocument::Block& block, const Inherited& inherited) {
    Record record;
    for (RecordReader reader : block.starts) {
      NESTD_TRY(reader.Next(record));
      while (!EndsBlock(record, inherited)) {
        NESTD_TRY(DrawEntity(reader, record, inherited));
        NESTD_TRY(drawing_.status());
        NESTD_TRY(reader.Next(record));
      }
      drawing_.effort.Spend(record.bytes);
    }
    return absl::OkStatus();
  }

  int tilted() const { return tilted_; }
  int first_tilted_line() const { return first_tilted_line_; }

 private:
  static bool EndsBlock(const Record& record, const Inherited& inherited) {
    const std::string& type = record.type;
    return type.empty() || type == "ENDSEC" || type == "EOF" || type == "SECTION" ||
           (inherited.depth > 0 && (type == "ENDBLK" || type == "BLOCK"));
  }

  absl::Status CheckNumbers(const Record& record) const {
    for (const Tag& tag : record.tags) {
      const bool geometric = tag.code < 60 || (tag.code >= 210 && tag.code < 240);
      if (geometric && !std::isfinite(tag.number)) {
        return Refusal("%s: the %s has %s where a number belongs; export the file again",
                       drawing_.Where(record.line), OneLine(record.type, 64),
                       Quoted(drawing_.binary ? "NaN" : tag.text));
      }
    }
    return absl::OkStatus();
  }

  // Inside a block, layer 0 and the line type BYBLOCK stand for those of the INSERT.
  Inherited Resolve(const Record& record, const Inherited& outer) const {
    Inherited own = outer;
    if (const std::string_view name = Trim(record.Text(8)); !name.empty() && name != "0") {
      own.layer = OneLine(document_.Decode(name), kMaxNameBytes);
      own.layer_key = Lower(own.layer);
    }
    const DxfDocument::Layer* layer = document_.FindLayer(own.layer_key);
    if (layer != nullptr) own.layer = layer->name;
    const std::string line_type = document_.Key(record.Text(6));
    if (line_type.empty() || line_type == "bylayer") {
      own.dashed = layer != nullptr && document_.IsDashed(layer->line_type);
    } else if (line_type != "byblock") {
      own.dashed = document_.IsDashed(line_type);
    }
    // Freezing a layer hides all of an INSERT on it; turning it off hides only what takes it over.
    if (layer != nullptr && (layer->frozen || (layer->off && record.type != "INSERT"))) {
      own.purpose = Purpose::kHiddenLayer;
    }
    if (record.type == "HATCH") own.purpose = Purpose::kHatch;
    if (outer.depth == 0 && record.Integer(67) == 1) own.purpose = Purpose::kPaperSpace;
    for (size_t i = 0; i + 1 < record.tags.size() && own.purpose == Purpose::kUnstated; ++i) {
      if (record.tags[i].code != 1001 || record.tags[i].text != "NESTD") continue;
      own.purpose = record.tags[i + 1].text == "mark" ? Purpose::kMark : Purpose::kCut;
    }
    return own;
  }

  absl::Status ReadVertices(RecordReader& reader) {
    constexpr int kSplineFrame = 16;  // A control point, which is not on the curve.
    for (RecordReader ahead = reader;; reader = ahead) {
      NESTD_TRY(ahead.Next(vertex_));
      if (!drawing_.effort.Spend(vertex_.bytes / 2) || vertex_.type != "VERTEX")
        return absl::OkStatus();
      NESTD_TRY(CheckNumbers(vertex_));
      if ((vertex_.Integer(70) & kSplineFrame) == 0) {
        vertices_.push_back({vertex_.Point3(10), vertex_.Number(42)});
      }
    }
  }

  absl::Status DrawEntity(RecordReader& reader, const Record& record, const Inherited& outer) {
    drawing_.CountEntity(record.bytes);
    if (record.type == "SEQEND") return absl::OkStatus();
    vertices_.clear();
    if (record.type == "POLYLINE") NESTD_TRY(ReadVertices(reader));
    const Inherited own = Resolve(record, outer);
    const int style = drawing_.StyleIndex({own.layer, {}, own.dashed, own.purpose});
    if (record.Integer(60) == 1) {
      drawing_.Skip("invisible entity", style, record.line, false);
      return absl::OkStatus();
    }
    if (IsAmong(record.type, "LINE ARC CIRCLE LWPOLYLINE POLYLINE ELLIPSE SPLINE INSERT HATCH")) {
      NESTD_TRY(CheckNumbers(record));
    }
    if (record.type == "INSERT") return Insert(record, own, style);
    EntityPainter painter(document_, drawing_, outer.frame, style, record);
    painter.Paint(vertices_);
    if (painter.tilted() && tilted_++ == 0) first_tilted_line_ = record.line;
    return absl::OkStatus();
  }

  absl::Status Insert(const Record& record, Inherited inner, int style) {
    const DxfDocument::Block* block = document_.FindBlock(document_.Key(record.Text(2)));
    if (block == nullptr || block->external) {
      drawing_.Skip(absl::StrFormat("INSERT of the %s block %s", block ? "external" : "missing",
                                    Quoted(document_.Decode(record.Text(2)))),
                    style, record.line, true);
      return absl::OkStatus();
    }
    if (++inner.depth > kMaxDepth) return Refusal("blocks are nested over %d deep", kMaxDepth);
    // A scale of 0 is not allowed, and CAD programs read it as 1.
    const auto scale = [&](int code) { return record.Number(code) != 0 ? record.Number(code) : 1; };
    const Point along = Heading(record.Number(50));
    const Frame placed =
        inner.frame * Frame::OfEntity(record) *
        Frame{{along.x, along.y, 0}, {-along.y, along.x, 0}, {0, 0, 1}, record.Point3(10)};
    const Frame from_base{.origin = {-block->base.x, -block->base.y, -block->base.z}};
    const int columns = record.Number(44) != 0 ? std::max(1, record.Integer(70)) : 1;
    const int rows = record.Number(45) != 0 ? std::max(1, record.Integer(71)) : 1;
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        const Frame cell{{scale(41), 0, 0},
                         {0, scale(42), 0},
                         {0, 0, scale(43)},
                         {column * record.Number(44), row * record.Number(45), 0}};
        inner.frame = placed * cell * from_base;
        drawing_.effort.Spend(record.tags.size() * 5 + 100);
        NESTD_TRY(DrawBlock(*block, inner));
        NESTD_TRY(drawing_.status());
      }
    }
    return absl::OkStatus();
  }

  const DxfDocument& document_;
  Drawing& drawing_;
  Record vertex_;
  std::vector<EntityPainter::PolylineVertex> vertices_;
  int tilted_ = 0;
  int first_tilted_line_ = 0;
};

double UnitOf(const DxfDocument& document, Drawing& drawing, Findings& findings) {
  for (const Unit& unit : kUnits) {
    if (unit.code != document.unit_code()) continue;
    if (unit.millimetres != 1) drawing.stated_unit = unit.name;
    return unit.millimetres;
  }
  findings.Warn(
      "units",
      "the file states no %sunits, so millimetres are assumed; state them if that is wrong%s",
      document.unit_code() == 0 ? "" : "usable ",
      document.imperial() ? " (its settings are imperial, which may mean inches)" : "");
  return 1;
}

// Draws what is seen from above or, if that has no area, from the front or the side: solid
// modellers export a face where it lies.
absl::Status Draw(const DxfDocument& document, double unit, Drawing& drawing, Findings& findings) {
  const Drawing blank = drawing;
  const std::array<Frame, 3> views{{{{unit, 0, 0}, {0, unit, 0}, {0, 0, unit}, {}},
                                    {{unit, 0, 0}, {0, 0, -unit}, {0, unit, 0}, {}},
                                    {{0, 0, unit}, {unit, 0, 0}, {0, unit, 0}, {}}}};
  for (size_t view = 0;;) {
    Expander expander(document, drawing);
    NESTD_TRY(expander.DrawBlock(document.model(), {views[view]}));
    if (expander.tilted() == 0) return absl::OkStatus();
    const Box& box = drawing.bounds();
    if (view == 0 && !box.empty() && std::min(box.width(), box.height()) < 1e-3) {
      view = box.height() < box.width() ? 1 : 2;
      findings.Note("the drawing lies in the %s plane, and is read there", view == 1 ? "XZ" : "YZ");
      drawing = blank;
      continue;
    }
    findings.Warn("tilted entities",
                  "%s: this and %d more entities do not lie flat, and are read as seen from above; "
                  "check the sizes, or export a flat pattern",
                  drawing.Where(expander.first_tilted_line()), expander.tilted() - 1);
    return absl::OkStatus();
  }
}

}  // namespace

absl::Status ReadDxf(std::string_view bytes, std::optional<double> unit, std::string_view code_page,
                     Drawing& drawing, Findings& findings) {
  drawing.binary = IsBinaryDxf(bytes);
  drawing.effort.Allow(bytes.size());
  absl::StatusOr<DecodedText> wide;
  if (!drawing.binary && IsWideText(bytes)) {
    wide = DecodeText(bytes);
    NESTD_TRY(wide.status());
    bytes = wide->text;
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  DxfDocument document;
  NESTD_TRY(document.Read(bytes, code_page, findings));
  NESTD_TRY(Draw(document, unit ? *unit : UnitOf(document, drawing, findings), drawing, findings));
  if (document.guessed_code_page()) {
    findings.Warn("encodings",
                  "the file names no code page, so its text is read as Windows-1252; if names look "
                  "wrong, state the code page");
  }
  return absl::OkStatus();
}

}  // namespace nestd::formats
