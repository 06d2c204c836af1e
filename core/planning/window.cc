#include "core/planning/window.h"

namespace nestd {
namespace {

constexpr int kPiecesInStretch = 64;
constexpr double kLeastStretchInParts = 3.5;
constexpr size_t kMostInStretch = 2000;

Box ReachOf(const Catalog& catalog, const Piece& piece) {
  return catalog[piece.orientation].reach.Moved(piece.at);
}

void AddStill(const Catalog& catalog, const Stock& stock, Point offset, Scene& scene) {
  for (const std::vector<Piece>* pieces : {&stock.edges, &stock.fixed}) {
    for (const Piece& piece : *pieces) {
      if (ReachOf(catalog, piece).high.x + offset.x < -catalog.problem().spacing) continue;
      scene.items.push_back({piece.orientation, 0, piece.at + offset});
    }
  }
}

// The board's pieces must be in the order of their right ends.
std::optional<Window> Stretch(const Catalog& catalog, const Plan& plan, int index, double left,
                              double right) {
  const Board& board = plan.boards[index];
  const Stock& stock = catalog.stocks()[board.stock];
  const double clearance = catalog.problem().spacing / 2;
  Box bin = stock.usable;
  bin.low.x = std::max(bin.low.x, left + clearance);
  bin.high.x = std::min(RightEnd(catalog, board), right - clearance);
  const Point offset = -bin.low;
  Window window{{{bin.Moved(offset)}}, {index}, {offset}, std::vector<int>()};
  Scene& scene = window.scene;

  std::vector<Item> still;
  std::vector<Item> riders;
  double still_end = std::max(left, RightEnd(catalog, {board.stock}));
  double riders_start = right;
  for (size_t i = 0; i < board.pieces.size(); ++i) {
    const Box reach = ReachOf(catalog, board.pieces[i]);
    const Item item{board.pieces[i].orientation, 0, board.pieces[i].at + offset};
    if (reach.high.x > right) {
      if (reach.low.x >= right) continue;
      riders.push_back(item);
      riders_start = std::min(riders_start, reach.low.x);
      continue;
    }
    window.followers = i + 1;
    if (reach.low.x >= left) {
      scene.items.push_back(item);
      window.pieces->push_back(i);
    } else if (reach.high.x > left) {
      still.push_back(item);
      still_end = std::max(still_end, reach.high.x);
    }
  }
  scene.movable = scene.items.size();
  scene.items.insert(scene.items.end(), still.begin(), still.end());
  AddStill(catalog, stock, offset, scene);
  scene.items.insert(scene.items.end(), riders.begin(), riders.end());
  scene.riders = riders.size();
  // Riders and still parts are never tested against each other, so they must not come to meet.
  scene.least_end =
      right == kInfinity ? still_end + offset.x : scene.end() - (riders_start - still_end);
  if (scene.least_end >= scene.end() || scene.items.size() > kMostInStretch) return std::nullopt;
  return window;
}

// Whole boards, each with some room to its right. A bin of the strip has no end.
Window SideBySide(const Catalog& catalog, const Plan& plan, const std::vector<int>& boards,
                  double room) {
  Window window{{}, boards};
  Scene& scene = window.scene;
  // Wide enough that nothing on one board can touch anything on the next.
  const Problem& problem = catalog.problem();
  const double gap = room + 4 * (problem.margin + problem.spacing) + 1e4 * catalog.tolerance();
  double left = 0;
  for (const int index : boards) {
    const Stock& stock = catalog.stocks()[plan.boards[index].stock];
    const Point offset = Point{left, 0} - stock.bounds.low;
    for (const Piece& piece : plan.boards[index].pieces) {
      scene.items.push_back(
          {piece.orientation, static_cast<int>(scene.bins.size()), piece.at + offset});
    }
    scene.bins.push_back(stock.usable.Moved(offset));
    window.offsets.push_back(offset);
    left += stock.bounds.width() + gap;
  }
  scene.movable = scene.items.size();
  for (size_t bin = 0; bin < boards.size(); ++bin) {
    AddStill(catalog, catalog.stocks()[plan.boards[boards[bin]].stock], window.offsets[bin], scene);
  }
  return window;
}

}  // namespace

Window WindowOnBoards(const Catalog& catalog, const Plan& plan, const std::vector<int>& boards) {
  Window window = SideBySide(catalog, plan, boards, 0);
  const Board& last = plan.boards[boards.back()];
  window.scene.bins.back().high.x = RightEnd(catalog, last) + window.offsets.back().x;
  window.scene.least_end = RightEnd(catalog, {last.stock}) + window.offsets.back().x;
  return window;
}

std::optional<Window> StretchedWindow(const Catalog& catalog, const Plan& plan,
                                      const std::vector<int>& boards,
                                      const std::vector<int>& guests, Random& random) {
  // Each guest goes in a row beyond the end of a board, that with the shortest row so far.
  const double clearance = catalog.problem().spacing + 2 * catalog.problem().margin;
  std::vector<double> rows(boards.size(), clearance);
  std::vector<Item> items;
  for (const int part : guests) {
    std::optional<Item> best;
    std::vector<int> orientations = catalog.kinds()[part].orientations;
    random.Shuffle(orientations);
    for (size_t bin = 0; bin < boards.size(); ++bin) {
      const Box& usable = catalog.stocks()[plan.boards[boards[bin]].stock].usable;
      const auto fitting = std::ranges::find_if(
          orientations, [&](int o) { return !catalog.InnerFit(o, usable).empty(); });
      if (fitting == orientations.end() || (best && rows[best->bin] <= rows[bin])) continue;
      const Point corner{usable.high.x + rows[bin], usable.low.y};
      best = {*fitting, static_cast<int>(bin), corner - catalog[*fitting].box.low};
    }
    if (!best) return std::nullopt;
    rows[best->bin] += catalog[best->orientation].reach.width();
    items.push_back(*best);
  }
  const double stretch = std::ranges::max(rows);
  Window window = SideBySide(catalog, plan, boards, stretch);
  Scene& scene = window.scene;
  for (Item& item : items) item.at = item.at + window.offsets[item.bin];
  scene.items.insert(scene.items.begin(), items.begin(), items.end());
  scene.movable += items.size();
  scene.least_end = scene.end();
  scene.elastic_bins = boards.size();
  for (Box& bin : scene.bins) bin.high.x += stretch;
  return window;
}

std::vector<Window> WindowsAlong(const Catalog& catalog, Plan& plan, int board, Random& random) {
  std::vector<Piece>& pieces = plan.boards[board].pieces;
  const auto right_end = [&](const Piece& piece) { return ReachOf(catalog, piece).high.x; };
  std::ranges::stable_sort(pieces, {}, right_end);
  // Edges and fixed parts do not move up, so only the end of such a board can shrink.
  const bool is_plain = catalog.stocks()[plan.boards[board].stock].is_plain();

  std::vector<Window> windows;
  double right = kInfinity;
  for (size_t end = pieces.size(); end > 0 && (is_plain || right == kInfinity);) {
    const size_t count = kPiecesInStretch * random.Between(0.7, 1.3);
    size_t first = end - 1;
    double widest = 0;
    const auto width = [&] { return right_end(pieces[end - 1]) - right_end(pieces[first]); };
    for (; first > 0 && (end - first < count || width() < kLeastStretchInParts * widest); --first) {
      widest = std::max(widest, ReachOf(catalog, pieces[first]).width());
    }
    if (first < count / 2) first = 0;
    const double left = first == 0 ? -kInfinity : right_end(pieces[first]);
    if (auto window = Stretch(catalog, plan, board, left, right))
      windows.push_back(std::move(*window));
    right = left;
    end = first;
  }
  return windows;
}

void Apply(const Window& window, const Scene& scene, Plan& plan) {
  const auto piece = [&](int index) {
    const Item& item = scene.items[index];
    return Piece{item.orientation, item.at - window.offsets[item.bin]};
  };
  if (!window.pieces) {
    for (const int board : window.boards) plan.boards[board].pieces.clear();
    for (int i = 0; i < scene.movable; ++i) {
      plan.boards[window.boards[scene.items[i].bin]].pieces.push_back(piece(i));
    }
    return;
  }
  std::vector<Piece>& pieces = plan.boards[window.boards[0]].pieces;
  for (int i = 0; i < scene.movable; ++i) pieces[(*window.pieces)[i]] = piece(i);
  const double shift = scene.end() - window.scene.end();
  for (size_t i = window.followers; i < pieces.size(); ++i) pieces[i].at.x += shift;
}

}  // namespace nestd
