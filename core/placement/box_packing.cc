#include "core/placement/box_packing.h"

#include <span>

namespace nestd {
namespace {

constexpr double kLargestBox = 1.2;  // Times the part's smallest.
constexpr int kMostRuinedBins = 2;
constexpr int kMostTaken = 16;   // From one bin.
constexpr double kBlink = 0.01;  // The chance to overlook a place.
constexpr double kOrderNoise = 0.6;

double AreaOf(const Box& box) { return box.width() * box.height(); }

bool Overlap(const Box& a, const Box& b, double slack) { return a.Grown(-slack).Meets(b); }

bool Holds(const Box& outer, const Box& inner) {
  return outer.Contains(inner.low) && outer.Contains(inner.high);
}

}  // namespace

double LeastBoxArea(const Catalog& catalog, int part) {
  double least = kInfinity;
  for (const int orientation : catalog.parts()[part].orientations) {
    least = Min(least, AreaOf(catalog[orientation].reach));
  }
  return least;
}

BoxPacking::BoxPacking(const Catalog& catalog, const std::vector<int>& stocks,
                       std::vector<int> copies, std::vector<double> prices)
    : catalog_(&catalog),
      slack_(catalog.tolerance() / 4),
      prices_(std::move(prices)),
      orientations_(prices_.size()),
      absent_(std::move(copies)) {
  double box_area = 0;
  for (const int part : absent_) {
    const double least = LeastBoxArea(catalog, part);
    absent_price_ += prices_[part];
    box_area += least;
    std::vector<int>& kept = orientations_[part];
    if (!kept.empty()) continue;
    for (const int orientation : catalog.parts()[part].orientations) {
      const Box& box = catalog[orientation].reach;
      const auto is_alike = [&](int other) {
        const Box& known = catalog[other].reach;
        return std::abs(known.width() - box.width()) + std::abs(known.height() - box.height()) <
               slack_;
      };
      if (AreaOf(box) <= kLargestBox * least && std::ranges::none_of(kept, is_alike)) {
        kept.push_back(orientation);
      }
    }
  }
  for (const int stock : stocks) {
    FindFree(bins_.emplace_back(Bin{stock, FullRoom(stock)}));
    sheetful_ += bins_.back().free_area / stocks.size() * absent_price_ / box_area;
  }
}

Box BoxPacking::FullRoom(int stock) const {
  return catalog_->stocks()[stock].usable.Grown(catalog_->problem().spacing / 2);
}

void BoxPacking::Occupy(const Box& box, Bin& bin) const {
  std::vector<Box>& free = bin.free;
  size_t whole = free.size();  // The pieces of those that it cuts come after.
  for (size_t i = 0; i < whole;) {
    const Box cut = free[i];
    if (!Overlap(box, cut, slack_)) {
      ++i;
      continue;
    }
    free[i] = free[--whole];
    free[whole] = free.back();
    free.pop_back();
    for (const Box piece :
         {Box{cut.low, {box.low.x, cut.high.y}}, Box{cut.low, {cut.high.x, box.low.y}},
          Box{{box.high.x, cut.low.y}, cut.high}, Box{{cut.low.x, box.high.y}, cut.high}}) {
      if (Min(piece.width(), piece.height()) > 4 * slack_) free.push_back(piece);
    }
  }
  for (size_t i = free.size(); i-- > whole;) {
    const auto holds_it = [&](const Box& other) {
      return &other != &free[i] && Holds(other, free[i]);
    };
    if (std::ranges::none_of(free, holds_it)) continue;
    free[i] = free.back();
    free.pop_back();
  }
  bin.free_area -= AreaOf(box);
}

void BoxPacking::FindFree(Bin& bin) const {
  bin.free.assign(1, bin.room);
  bin.free_area = AreaOf(bin.room);
  for (const Placed& placed : bin.placed) Occupy(placed.box, bin);
}

void BoxPacking::Slide(double Point::* axis, bool is_forward, Bin& bin) const {
  const auto across = axis == &Point::x ? &Point::y : &Point::x;
  const double sign = is_forward ? -1 : 1;
  const auto front = [&](const Box& box) { return sign * (is_forward ? box.high : box.low).*axis; };
  const auto back = [&](const Box& box) { return sign * (is_forward ? box.low : box.high).*axis; };
  std::ranges::sort(bin.placed, {}, [&](const Placed& placed) {
    return std::pair(front(placed.box), placed.box.low.*across);
  });
  for (size_t i = 0; i < bin.placed.size(); ++i) {
    Box& box = bin.placed[i].box;
    double stop = front(bin.room);
    for (const Placed& ahead : std::span(bin.placed).first(i)) {
      const double shared = Min(box.high.*across, ahead.box.high.*across) -
                            Max(box.low.*across, ahead.box.low.*across);
      if (shared > 2 * slack_) stop = Max(stop, back(ahead.box));
    }
    Point shift;
    shift.*axis = sign * Min(0, stop - front(box));
    box = box.Moved(shift);
  }
}

BoxPacking::Bin& BoxPacking::Touch(int bin) {
  const auto saved = std::span(saved_).first(saved_count_);
  if (std::ranges::find(saved, bin, &std::pair<int, Bin>::first) == saved.end()) {
    if (saved_count_ == saved_.size()) saved_.emplace_back();
    saved_[saved_count_].first = bin;
    saved_[saved_count_++].second = bins_[bin];
  }
  return bins_[bin];
}

void BoxPacking::Ruin(Random& random) {
  for (int i = random.Below(std::min<int>(kMostRuinedBins, bins_.size())); i >= 0; --i) {
    int index = random.Below(bins_.size());
    if (const int other = random.Below(bins_.size());
        i == 0 && bins_[other].free_area > bins_[index].free_area) {
      index = other;
    }
    Bin& bin = Touch(index);
    if (bin.placed.empty()) continue;
    // Neighbours leave one large gap, and others room for the rest to slide.
    const Point centre = random.Pick(bin.placed).box.centre();
    const bool is_local = random.Chance(0.5);
    for (int n = random.Below(kMostTaken); n >= 0 && !bin.placed.empty(); --n) {
      const auto victim =
          is_local ? std::ranges::min_element(bin.placed, {},
                                              [&](const Placed& placed) {
                                                return Length(placed.box.Nearest(centre) - centre);
                                              })
                   : bin.placed.begin() + random.Below(bin.placed.size());
      taken_.push_back((*catalog_)[victim->orientation].part);
      bin.placed.erase(victim);
    }
    const bool is_x_first = random.Chance(0.5);
    Slide(is_x_first ? &Point::x : &Point::y, random.Chance(0.5), bin);
    Slide(is_x_first ? &Point::y : &Point::x, random.Chance(0.5), bin);
    FindFree(bin);
  }
}

bool BoxPacking::Insert(int part, bool only_touched, Random& random) {
  double least = kInfinity;
  int best_bin = 0;
  Box gap;
  int orientation = 0;
  const size_t count = only_touched ? saved_count_ : bins_.size();
  for (const int candidate : orientations_[part]) {
    const Box& box = (*catalog_)[candidate].reach;
    const double area = AreaOf(box) * (1 - 1e-6);
    for (size_t i = 0; i < count; ++i) {
      const int bin = only_touched ? saved_[i].first : i;
      if (bins_[bin].free_area < area) continue;
      for (const Box& free : bins_[bin].free) {
        const Point spare{free.width() - box.width(), free.height() - box.height()};
        if (Min(spare.x, spare.y) < -slack_) continue;
        const double misfit = Min(spare.x, spare.y) + 0.1 * Max(spare.x, spare.y);
        if (misfit >= least || (is_settled_ && random.Chance(kBlink))) continue;
        least = misfit;
        best_bin = bin;
        gap = free;
        orientation = candidate;
      }
    }
  }
  if (least == kInfinity) return false;
  // In the gap's corner that is nearest to one of the sheet's.
  Bin& bin = Touch(best_bin);
  const Box& box = (*catalog_)[orientation].reach;
  const Point before = gap.low - bin.room.low;
  const Point after = bin.room.high - gap.high;
  const Box taken =
      box.Moved({before.x <= after.x ? gap.low.x - box.low.x : gap.high.x - box.high.x,
                 before.y <= after.y ? gap.low.y - box.low.y : gap.high.y - box.high.y});
  bin.placed.push_back({taken, orientation});
  Occupy(taken, bin);
  return true;
}

void BoxPacking::Step(double heat, Random& random) {
  taken_.clear();
  saved_count_ = 0;
  if (is_settled_) Ruin(random);
  struct Turn {
    double urgency = 0;
    int part = 0;
    bool was_absent = false;
  };
  std::vector<Turn> turns;
  turns.reserve(absent_.size() + taken_.size());
  const double noise = kOrderNoise * random.Unit();
  for (const std::vector<int>* parts : {&absent_, &taken_}) {
    for (const int part : *parts) {
      turns.push_back(
          {prices_[part] * random.Between(1 - noise, 1 + noise), part, parts == &absent_});
    }
  }
  std::ranges::sort(turns, std::greater(), &Turn::urgency);
  const double most = absent_price_ - heat * sheetful_ * std::log1p(-random.Unit());
  std::vector<int> absent;
  double price = 0;
  for (const Turn& turn : turns) {
    if (Insert(turn.part, is_settled_ && turn.was_absent, random)) continue;
    absent.push_back(turn.part);
    price += prices_[turn.part];
    if (is_settled_ && price > most) break;
  }
  if (!is_settled_ || price <= most) {
    absent_ = std::move(absent);
    absent_price_ = price;
    is_settled_ = true;
  } else {
    for (auto& [index, bin] : std::span(saved_).first(saved_count_)) std::swap(bins_[index], bin);
  }
}

std::vector<PlanLayout> BoxPacking::Layouts() const {
  std::vector<PlanLayout> layouts;
  for (Bin bin : bins_) {
    Slide(&Point::x, false, bin);
    PlanLayout& layout = layouts.emplace_back(PlanLayout{bin.stock});
    for (const auto& [box, orientation] : bin.placed) {
      layout.items.push_back({orientation, box.low - (*catalog_)[orientation].reach.low});
    }
  }
  return layouts;
}

bool BoxPacking::ShortenEmptiest(double share) {
  std::erase_if(bins_, [](const Bin& bin) { return bin.placed.empty(); });
  double spare = 0;
  for (Bin& bin : bins_) {
    bin.room = FullRoom(bin.stock);
    FindFree(bin);
    spare += bin.free_area;
  }
  const auto emptiest = std::ranges::min_element(
      bins_, {}, [](const Bin& bin) { return AreaOf(bin.room) - bin.free_area; });
  Bin& bin = *emptiest;
  Slide(&Point::x, false, bin);
  double end = bin.room.low.x;
  for (const Placed& placed : bin.placed) end = Max(end, placed.box.high.x);
  end = Max(bin.room.low.x, end - share * bin.room.width());
  if ((bin.room.high.x - end) * bin.room.height() > spare * (1 + 1e-6)) return false;
  bin.room.high.x = end;
  std::erase_if(bin.placed, [&](const Placed& placed) {
    if (placed.box.high.x <= end) return false;
    absent_.push_back((*catalog_)[placed.orientation].part);
    absent_price_ += prices_[absent_.back()];
    return true;
  });
  FindFree(bin);
  if (end == bin.room.low.x && bins_.size() > 1) bins_.erase(emptiest);
  is_settled_ = false;
  return true;
}

}  // namespace nestd
