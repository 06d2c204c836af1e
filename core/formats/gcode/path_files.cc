#include "core/formats/gcode/path_files.h"

#include "absl/strings/str_format.h"
#include "core/cutting/machine_work.h"
#include "core/formats/dxf/writer.h"
#include "core/formats/text/strings.h"
#include "core/model/length_unit.h"

namespace nestd::formats::gcode {
namespace {

using cutting::Move;

struct CutLook {
  const char* kind;
  const char* layer;
  int colour;
};

// By CutKind. All cuts are red and marks blue, for cutters that go by colour.
constexpr std::array<CutLook, 6> kCutLooks{{{"mark", "NESTD_PATH_MARK", 5},
                                            {"slit", "NESTD_PATH_SLIT", 1},
                                            {"hole", "NESTD_PATH_HOLE", 1},
                                            {"outline", "NESTD_PATH_OUTLINE", 1},
                                            {"scrap", "NESTD_PATH_SKELETON", 1},
                                            {"crop", "NESTD_PATH_CROP", 1}}};

const CutLook& LookOfCut(const cutting::Cut& cut) { return kCutLooks[static_cast<int>(cut.kind)]; }

std::vector<Vertex> VerticesOf(std::span<const Move> moves) {
  std::vector<Vertex> vertices;
  for (const Move& move : moves) vertices.push_back({move.from.x, move.from.y, move.bulge});
  vertices.push_back({moves.back().to.x, moves.back().to.y});
  return vertices;
}

// It has only our own words and numbers, so nothing needs escaping.
class StepList {
 public:
  // `more` is further fields, each after a comma.
  void Add(const char* kind, double seconds, const std::string& more,
           const std::vector<Vertex>& points) {
    seconds_ += seconds;
    absl::StrAppendFormat(&text_, R"(%s{"kind":"%s","seconds":%.6g%s,"points":[)",
                          text_.empty() ? "" : ",\n", kind, seconds, more);
    for (const Vertex& point : points) {
      text_ += &point == points.data() ? "[" : ",[";
      AppendNumber(point.x, 6, text_);
      AppendNumber(point.y, 6, text_ += ',');
      AppendNumber(point.bulge, 9, text_ += ',');
      text_ += ']';
    }
    text_ += "]}";
  }

  // A step ends where the kind of move changes, or the part.
  void AddMoves(const cutting::Cut& cut, const cutting::Pace& pace) {
    using enum cutting::MoveKind;
    for (auto first = cut.moves.begin(); first != cut.moves.end();) {
      auto last = first;
      double seconds = 0;
      for (; last != cut.moves.end() && last->kind == first->kind &&
             last->placement == first->placement;
           ++last)
        seconds += pace.SecondsOf(*last, cut);
      Add(first->kind == kLeadIn    ? "leadIn"
          : first->kind == kLeadOut ? "leadOut"
                                    : LookOfCut(cut).kind,
          seconds,
          first->placement < 0 ? "" : absl::StrFormat(R"(,"placement":%d)", first->placement),
          VerticesOf({first, last}));
      first = last;
    }
  }

  double seconds() const { return seconds_; }
  const std::string& text() const { return text_; }

 private:
  double seconds_ = 0;
  std::string text_;
};

}  // namespace

std::string WritePathDxf(const Problem& problem, const cutting::ToolPath& path,
                         std::span<const std::string> notes, const ExportOptions& options) {
  std::vector<Mark> lines;
  lines.reserve(path.cuts.size());
  for (const cutting::Cut& cut : path.cuts) {
    const CutLook& look = LookOfCut(cut);
    lines.push_back({.path = {VerticesOf(cut.moves), look.layer, {.colour_index = look.colour}},
                     .cut = cut.kind != cutting::CutKind::kMark});
  }
  return WriteDxfLines(lines, UnitCalled(problem.unit), notes, options);
}

std::string WritePathJson(const Problem& problem, const Layout& layout,
                          const cutting::ToolPath& path) {
  const cutting::Pace pace(problem, layout);
  StepList steps;
  Point head = path.home;
  for (const cutting::Cut& cut : path.cuts) {
    const Vertex start{cut.start().x, cut.start().y};
    steps.Add("travel", pace.SecondsToReach(cut, head), cut.lifted ? R"(,"lifted":true)" : "",
              {{head.x, head.y}, start});
    if (cut.pierces) steps.Add("pierce", pace.pierce_seconds(), "", {start});
    steps.AddMoves(cut, pace);
    head = cut.end();
  }
  return absl::StrFormat(R"({"unit":"%s","kerf":%.9g,"seconds":%.9g,"timed":%s,"steps":[)"
                         "\n%s]}\n",
                         UnitCalled(problem.unit).symbol,
                         cutting::PathSettingsOf(problem, layout).kerf, steps.seconds(),
                         pace.has_feed() ? "true" : "false", steps.text());
}

}  // namespace nestd::formats::gcode
