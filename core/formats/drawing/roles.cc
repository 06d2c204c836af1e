#include "core/formats/drawing/roles.h"

#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/palette.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

// Patterns for the words of a layer's name. A word that means cutting overrules the others.
constexpr std::string_view kCutWords =
    "cut cuts cutting cutout* outline* outer through thru hole holes schnitt* schneid* kontur* "
    "*coupe corte taglio *切割* *轮廓* рез*";
constexpr std::string_view kMarkWords =
    "bend bends bending bendline* fold folds folding foldline* crease* score scores scoring "
    "engrav* etch* mark marks marking markings scribe* text texts pocket* tangent "
    "texte* texto* testo tekst* schrift lettering label labels logo chamfer* bevel* fase fasen "
    "gravur* gravier* gravir* biege* biegung* markier* beschrift* pliage marquage plegado grabado "
    "piega* marcatura *折弯* *折彎* *雕刻* *打标* *标记* *刻字* *文字* гравир* гиб* маркир*";
constexpr std::string_view kClutterWords =
    "dim dims dimension* defpoints annotation* note notes title titleblock construction hatch "
    "hatching centerline* centreline* centers centermark* bemassung* bemaßung* mittellinie* "
    "schraffur* hachure* sombreado tratteggio beschriftungsfeld "
    "schriftfeld cotation *标注* *尺寸* *中心线* *图框* размер*";
// These say which contours a layer has, but do not overrule a word for marking.
constexpr std::string_view kContourWords =
    "inner inside outside interior exterior profile* perimeter innen* aussen* außen*";
// Solid Edge's bend lines, which are no centre lines.
constexpr std::string_view kSolidEdgeBends = "up_centerline* down_centerline*";
// The layers of Autodesk Inventor's flat patterns that are not profiles, bends or tangents.
constexpr std::string_view kInventorClutter =
    "iv_tool_center* iv_altrep* iv_unconsumed* iv_roll* iv_feature_profiles*";

// "BendLines_2" has the words "bend" and "lines".
std::string SpacedWords(std::string_view name) {
  std::string spaced;
  for (size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    if (i > 0 && c >= 'A' && c <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z') spaced += ' ';
    spaced += IsLetter(c) || (c & 0x80) != 0 ? c : ' ';
  }
  return Lower(spaced);
}

bool HasAny(std::string_view words, std::string_view patterns) {
  for (const std::string_view pattern : Split(patterns, " ")) {
    for (const std::string_view word : Split(words, " ")) {
      if (MatchesWildcards(pattern, word)) return true;
    }
  }
  return false;
}

bool IsChosen(const Style& style, const std::vector<std::string>& patterns) {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const std::string& pattern) { return formats::IsChosen(style, pattern); });
}

// Null for what is in plain view.
const char* WhyOutOfView(Purpose purpose, bool chosen) {
  switch (purpose) {
    case Purpose::kHiddenLayer:
      return chosen ? nullptr : "the layer is off or frozen";
    case Purpose::kPaperSpace:
      return "each is in paper space";
    case Purpose::kHatch:
      return "each only bounds a hatch";
    case Purpose::kUnpainted:
      return "each is unpainted or the page's background";
    default:
      return nullptr;
  }
}

// Without what every line has unless it says otherwise.
Stroke AsKept(Stroke stroke) {
  if (!IsRgb(stroke.colour) || stroke.colour == kDefaultColour) {
    stroke.colour.clear();
    stroke.colour_index = 0;
  }
  return stroke;
}

Role UseOf(const Style& style, const ImportOptions& options, Reading reading) {
  const std::string& layer = style.layer;
  if (layer == kStockLayer || layer == kCropLayer || layer == kRepeatsLayer ||
      IsChosen(style, options.ignored_layers))
    return {Use::kIgnored, {}, layer};
  const bool marked = IsChosen(style, options.mark_layers);
  const bool cut = IsChosen(style, options.cut_layers);
  if (const char* why = WhyOutOfView(style.purpose, marked || cut);
      why != nullptr && reading != Reading::kEverything) {
    return {Use::kClutter, why, layer};
  }
  const auto mark_layer = [&](const std::vector<std::string>& patterns) {
    const auto is_colour = [&](const std::string& name) { return name.starts_with('#'); };
    return std::ranges::any_of(patterns, is_colour) ? MarkLayerBeside(layer) : layer;
  };
  if (marked) return {Use::kMark, {}, mark_layer(options.mark_layers)};
  if (style.purpose == Purpose::kMark || style.purpose == Purpose::kSlit || layer == kMarkLayer)
    return {Use::kMark, {}, layer};

  const std::string words = SpacedWords(layer);
  const bool guessing = reading == Reading::kUsual && style.purpose != Purpose::kCut;
  const bool is_settled = cut || style.purpose == Purpose::kCut || HasAny(words, kCutWords);
  const bool by_name = guessing && !is_settled;
  const bool bends = HasAny(words, "bend*") || HasAny(Lower(layer), kSolidEdgeBends);
  if (by_name && (HasAny(words, kClutterWords) || HasAny(Lower(layer), kInventorClutter)) &&
      !bends) {
    return {Use::kClutter, "the layer is named for annotation", layer};
  }
  if (!cut && !options.cut_layers.empty()) return {Use::kMark, {}, mark_layer(options.cut_layers)};
  if (by_name && (HasAny(words, kMarkWords) || HasAny(Lower(layer), kSolidEdgeBends))) {
    return {Use::kMark, "the layer is named for marking", layer};
  }
  if (guessing && !style.stroke.dashes.empty())
    return {Use::kMark, "the line is dashed", MarkLayerBeside(layer)};
  return {
      .use = Use::kCut, .layer = layer, .is_settled = is_settled || HasAny(words, kContourWords)};
}

}  // namespace

bool HasWord(std::string_view text, std::string_view patterns) {
  return HasAny(SpacedWords(text), patterns);
}

bool IsChosen(const Style& style, const std::string& pattern) {
  const std::string lower = Lower(Trim(pattern));
  const Stroke& stroke = style.stroke;
  return MatchesWildcards(lower, Lower(style.layer)) ||
         (!stroke.colour.empty() && lower == stroke.colour) ||
         (stroke.colour_index > 0 && lower == "#" + std::to_string(stroke.colour_index)) ||
         (stroke.colour_index == kDefaultColourIndex && lower == "#ffffff");
}

std::string MarkLayerBeside(const std::string& layer) {
  return layer.empty() ? kMarkLayer : OneLine(layer, kMaxNameBytes - 5) + "_MARK";
}

Role RoleOf(const Style& style, const ImportOptions& options, Reading reading) {
  Role role = UseOf(style, options, reading);
  role.stroke = AsKept(style.stroke);
  // So that "*" leaves bend lines and engraving alone.
  const auto names_it = [&](const std::string& pattern) {
    return IsChosen(style, pattern) && (role.use == Use::kCut || pattern != "*");
  };
  role.cuts_open_lines =
      style.purpose == Purpose::kSlit || std::ranges::any_of(options.slit_layers, names_it);
  if (role.cuts_open_lines && role.use == Use::kMark) {
    role.layer = style.layer;
    role.guess.clear();
  }
  return role;
}

}  // namespace nestd::formats
