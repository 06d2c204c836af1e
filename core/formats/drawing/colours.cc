#include "core/formats/drawing/colours.h"

#include <array>
#include <map>

#include "absl/strings/str_join.h"
#include "core/formats/drawing/palette.h"

namespace nestd::formats {
namespace {

constexpr size_t kMostColoursNamed = 8;

std::string NameOf(const Stroke& stroke) {
  if (stroke.colour_index == 0) return stroke.colour;
  return absl::StrFormat("%s (#%d)", stroke.colour, stroke.colour_index);
}

// Programs shade one colour a little from line to line.
bool LookAlike(const std::string& a, const std::string& b) {
  constexpr int kLeastDifference = 24;
  if (!IsRgb(a) || !IsRgb(b)) return a == b;
  const auto channel = [](const std::string& colour, int shift) {
    return static_cast<int>(RgbOf(colour) >> shift & 0xFF);
  };
  return std::ranges::all_of(std::array{0, 8, 16}, [&](int shift) {
    return std::abs(channel(a, shift) - channel(b, shift)) < kLeastDifference;
  });
}

}  // namespace

void JudgeColours(const Drawing& drawing, const ContourStyles& contours, std::vector<Role>& roles,
                  Findings& findings) {
  const std::vector<Style>& styles = drawing.styles();
  const auto colour = [&](int style) -> const std::string& { return styles[style].stroke.colour; };
  std::set<std::string> of_outlines;
  std::set<std::string> layers_with_plain_holes;
  std::map<std::string, std::set<std::string>> uses;
  for (const int style : contours.outermost) {
    of_outlines.insert(colour(style));
    uses[NameOf(styles[style].stroke)].insert("outlines");
  }
  for (const auto& [inner, outer] : contours.inner) {
    if (LookAlike(colour(inner), colour(outer)))
      layers_with_plain_holes.insert(styles[inner].layer);
  }
  bool is_guess = false;
  for (const auto& [inner, outer] : contours.inner) {
    Role& role = roles[inner];
    const char* use = "holes";
    if (!LookAlike(colour(inner), colour(outer)) && !role.is_settled) {
      is_guess = true;
      if (!of_outlines.contains(colour(inner)) &&
          layers_with_plain_holes.contains(styles[inner].layer) && !role.cuts_open_lines) {
        role.use = Use::kMark;
        role.layer = MarkLayerBeside(styles[inner].layer);
        use = "marks";
      } else {
        role.is_in_doubt = true;
        use = "holes that are kept empty";
      }
    }
    uses[NameOf(styles[inner].stroke)].insert(use);
  }
  if (uses.size() < 2) return;
  std::vector<std::string> clauses;
  for (const auto& [name, taken] : uses) {
    if (clauses.size() < kMostColoursNamed)
      clauses.push_back(name + " as " + absl::StrJoin(taken, " and "));
  }
  if (uses.size() > kMostColoursNamed)
    clauses.push_back(absl::StrFormat("%d more", uses.size() - kMostColoursNamed));
  findings.Report(is_guess ? Severity::kGuess : Severity::kNote, "mixed colours",
                  "the drawing mixes colours, which were taken thus: %s%s",
                  absl::StrJoin(clauses, ", "),
                  is_guess ? "; to settle it, name the colours to cut or to mark" : "");
}

}  // namespace nestd::formats
