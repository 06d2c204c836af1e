#include "core/formats/drawing/frames.h"

#include <array>
#include <set>

#include "core/formats/drawing/overlay.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr std::string_view kTitleWords =
    "scale drawn checked approved title dwg drawing rev revision tolerances sheet "
    "maßstab massstab gezeichnet geprüft blatt benennung zeichnung* échelle dessiné escala "
    "dibujado "
    "*比例* *图号* *设计* *审核* масштаб лист";
constexpr std::string_view kFrameWords =
    "border* sheet stock rahmen zeichnungsrahmen blatt cadre tafel *板材* рамка";
// ISO A and ANSI sheets of paper, in millimetres.
constexpr std::array<Point, 10> kPapers{{{297, 210},
                                         {420, 297},
                                         {594, 420},
                                         {841, 594},
                                         {1189, 841},
                                         {279.4, 215.9},
                                         {431.8, 279.4},
                                         {558.8, 431.8},
                                         {863.6, 558.8},
                                         {1117.6, 863.6}}};

// Shares of the rectangle's area.
constexpr double kLargestTitleBlock = 0.4;
constexpr double kLeastInnerBorder = 0.7;
constexpr double kLeastForParts = 0.3;
constexpr double kFramedHoleShare = 0.3;  // The most of a framed part that its holes take.
constexpr size_t kMostCells = 1000;
// Two signs make a frame, and one a doubt.
constexpr int kCertain = 2;

double AreaOf(const Box& box) { return box.width() * box.height(); }
bool IsRectangle(const Ring& ring) { return ring.area > 0.9999 * AreaOf(ring.box); }
bool Holds(const Box& outer, const Box& inner) {
  return outer.Contains(inner.low) && outer.Contains(inner.high);
}

bool IsPaper(const Box& box) {
  const Point size{std::max(box.width(), box.height()), std::min(box.width(), box.height())};
  return std::ranges::any_of(kPapers, [&](Point paper) { return Length(paper - size) < 0.6; });
}

// "SHEET 300 x 200".
bool StatesSize(const std::string& text, const Box& box) {
  std::set<double> numbers;
  for (std::string_view rest = text; !rest.empty();) {
    const std::optional<double> number = IsDigit(rest[0]) ? TakeNumber(rest) : std::nullopt;
    if (number) numbers.insert(std::round(*number));
    if (!number) rest.remove_prefix(1);
  }
  return numbers.contains(std::round(box.width())) && numbers.contains(std::round(box.height()));
}

class Candidate {
 public:
  Candidate(Hierarchy& hierarchy, int ring, const std::vector<Path>& open, Workshop& shop)
      : rings_(hierarchy.rings), shop_(shop), borders_{ring} {
    for (const int child : rings_[ring].children) {
      const Ring& inner = rings_[child];
      const bool is_border = IsRectangle(inner) &&
                             inner.area > kLeastInnerBorder * rings_[ring].area &&
                             !inner.children.empty();
      if (is_border) borders_.push_back(child);
    }
    for (const Text& text : shop.drawing.texts()) {
      if (outer().box.Grown(4 * text.label.height).Contains(text.middle)) texts_.push_back(&text);
    }
    shop.effort.Spend(shop.drawing.texts().size() + 500 * texts_.size());
    const auto is_title = [](const Text* text) { return HasWord(text->label.text, kTitleWords); };
    if (std::ranges::any_of(texts_, is_title)) FindTitleBlocks(open);
  }

  const std::vector<int>& borders() const { return borders_; }
  bool has_title_block() const { return !title_blocks_.empty(); }

  bool IsInTitleBlock(const Box& box) const {
    return std::ranges::any_of(
        title_blocks_, [&](const Box& block) { return Holds(block.Grown(shop_.tolerance), box); });
  }

  // Whether it ends on a border, or lies between the two.
  bool IsAtBorder(const Box& box) const {
    return Holds(outer().box.Grown(shop_.tolerance), box) &&
           !Holds(inner().box.Grown(-shop_.tolerance), box);
  }

  int CountSigns() const {
    std::vector<const Ring*> framed;
    for (const int child : inner().children) {
      if (rings_[child].depth >= 0 && !IsInTitleBlock(rings_[child].box))
        framed.push_back(&rings_[child]);
    }
    if (framed.empty()) return 0;
    int title_words = 0;
    bool states_size = false;
    for (const Text* text : texts_) {
      title_words += HasWord(text->label.text, kTitleWords);
      states_size |=
          StatesSize(text->label.text, outer().box) && HasWord(text->label.text, kFrameWords);
    }
    const bool is_named = HasWord(shop_.drawing.styles()[outer().path.style].layer, kFrameWords) &&
                          shop_.drawing.styles()[framed[0]->path.style].layer !=
                              shop_.drawing.styles()[outer().path.style].layer;
    return IsPaper(outer().box) + (has_title_block() ? kCertain : 0) + (title_words > 1) +
           (states_size || is_named ? kCertain : 0) + CountIslands(framed) + LookLikeParts(framed);
  }

 private:
  const Ring& outer() const { return rings_[borders_[0]]; }
  const Ring& inner() const { return rings_[borders_.back()]; }

  // Cells that stand on the border or hold a title's words, merged where they meet.
  void FindTitleBlocks(const std::vector<Path>& open) {
    shop_.effort.Spend(rings_.size() + 10 * open.size());
    std::vector<Box> blocks;
    const auto add = [&](Box box) {
      if (blocks.size() == kMostCells || !shop_.effort.Spend(10 * blocks.size())) return;
      std::erase_if(blocks, [&](const Box& other) {
        const bool meets = box.Grown(shop_.tolerance).Meets(other);
        if (meets) box.Add(other);
        return meets;
      });
      blocks.push_back(box);
    };
    const double largest = kLargestTitleBlock * outer().area;
    for (const Path& path : open) {
      const Box box = BoundsOf(path);
      const bool spans =
          box.width() > 0.95 * inner().box.width() || box.height() > 0.95 * inner().box.height();
      if (IsAtBorder(box) && Holds(inner().box.Grown(shop_.tolerance), box) && !spans) add(box);
    }
    for (const Ring& ring : rings_) {
      if (!IsRectangle(ring) || ring.area > largest ||
          !Holds(outer().box.Grown(shop_.tolerance), ring.box))
        continue;
      if (!shop_.effort.Spend(texts_.size())) return;
      int titles = 0;
      int texts = 0;
      for (const Text* text : texts_) {
        if (!ring.box.Contains(text->middle) || !shop_.effort.Spend(500)) continue;
        ++texts;
        titles += HasWord(text->label.text, kTitleWords);
      }
      if (titles > 1 || (texts > 0 && IsAtBorder(ring.box))) add(ring.box);
    }
    for (const Box& block : blocks) {
      shop_.effort.Spend(texts_.size());
      const auto is_inside = [&](const Text* text) { return block.Contains(text->middle); };
      if (AreaOf(block) < largest && std::ranges::any_of(texts_, is_inside))
        title_blocks_.push_back(block);
    }
  }

  // Read as a plate, a frame has holes in which small, plain parts float. Those are far more likely
  // to be parts and their holes.
  int CountIslands(const std::vector<const Ring*>& framed) const {
    int islands = 0;
    double hosts_area = 0;
    double islands_area = 0;
    for (const Ring* host : framed) {
      if (!host->children.empty()) hosts_area += host->area;
      for (const int index : host->children) {
        const Ring& island = rings_[index];
        const bool is_counterbore =
            island.children.size() == 1 && rings_[island.children[0]].IsConcentricWith(island);
        if (!island.children.empty() && !is_counterbore) return 0;
        islands += island.IsConcentricWith(*host) ? 0 : 1;
        islands_area += island.area;
      }
    }
    return islands_area < kFramedHoleShare * hosts_area ? std::min(islands, kCertain) : 0;
  }

  // Large and unlike each other, with none of the small holes that a plate is fixed by.
  bool LookLikeParts(const std::vector<const Ring*>& framed) const {
    double area = 0;
    for (const Ring* ring : framed) {
      if (ring->is_round() && ring->area < 0.002 * outer().area) return false;
      area += ring->area;
    }
    return area > kLeastForParts * outer().area &&
           framed.front()->area > 1.05 * framed.back()->area;
  }

  const std::vector<Ring>& rings_;
  Workshop& shop_;
  std::vector<int> borders_;  // The outer, and perhaps an inner.
  std::vector<const Text*> texts_;
  std::vector<Box> title_blocks_;
};

}  // namespace

std::optional<Joined> WithoutFrames(Hierarchy& hierarchy, const std::vector<Path>& open,
                                    const std::vector<Role>& roles, Workshop& shop,
                                    Findings& findings) {
  std::vector<Ring>& rings = hierarchy.rings;
  std::set<int> dropped_loops;
  std::set<size_t> dropped_paths;
  // Beside parts that lie in the open, a rectangle is most likely one of them.
  const bool are_all_framed = std::ranges::none_of(
      rings, [](const Ring& ring) { return ring.depth == 0 && ring.children.empty(); });
  for (size_t i = 0; i < rings.size() && !shop.effort.used_up(); ++i) {
    Ring& ring = rings[i];
    if (ring.depth != 0 || ring.children.empty() || !IsRectangle(ring) ||
        shop.drawing.styles()[ring.path.style].purpose == Purpose::kCut) {
      continue;
    }
    const Candidate candidate(hierarchy, i, open, shop);
    const int signs = candidate.CountSigns();
    const Place place = shop.PlaceOf(ring.path, ring.box.low);
    if (signs < kCertain) {
      ring.may_be_frame = signs > 0 && are_all_framed && !roles[ring.path.style].is_settled;
      continue;
    }
    findings.Guess("frames",
                   "%s: a rectangle around the parts is taken as a frame or a sheet, and left "
                   "out%s; check the parts, and delete it or ignore its layer",
                   place, candidate.has_title_block() ? " with its title block" : "");
    shop.effort.Spend(10 * (rings.size() + open.size()));
    for (const int border : candidate.borders()) dropped_loops.insert(rings[border].loop);
    for (const Ring& other : rings) {
      const bool is_in_margin = other.parent == i && candidate.borders().size() > 1;
      if (is_in_margin || candidate.IsInTitleBlock(other.box)) dropped_loops.insert(other.loop);
    }
    for (size_t path = 0; path < open.size(); ++path) {
      const Box box = BoundsOf(open[path]);
      if (candidate.IsAtBorder(box) || candidate.IsInTitleBlock(box)) dropped_paths.insert(path);
    }
  }
  if (dropped_loops.empty()) return std::nullopt;
  Joined rest;
  for (int i = 0; i < hierarchy.loops().size(); ++i) {
    if (!dropped_loops.contains(i)) rest.loops.push_back(hierarchy.loops()[i]);
  }
  for (size_t i = 0; i < open.size(); ++i) {
    if (!dropped_paths.contains(i)) rest.open.push_back(open[i]);
  }
  return rest;
}

}  // namespace nestd::formats
