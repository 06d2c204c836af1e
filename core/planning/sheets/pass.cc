#include "core/planning/sheets/pass.h"

#include <numeric>

#include "core/planning/sheets/cover_program.h"

namespace nestd {
namespace {

constexpr double kTypicalFill = 0.9;
constexpr double kFillMemory = 0.8;
constexpr double kLeastHand = 1.15;  // In sheets.
// The share of the reserve that a count may leave out of the choice: for each repeat, and at most.
constexpr double kUncoveredPerRepeat = 0.06;
constexpr double kMostUncovered = 0.5;
constexpr double kLump = 0.25;  // The share of a sheet that one part's copies are dealt in.
constexpr int kDonors = 2;
constexpr double kPressingShare = 0.1;  // Of a sheet's time, in a pass that presses.
// A new sheet has more to gain than one that was filled before, and gets so many times its time.
constexpr double kNewSheetWeight = 2.5;
constexpr double kLeastLastSheet = 0.1;  // The last counts as at least this share of a sheet.

// The share of each part's copies that together make up a bulk. The shares are in proportion to the
// appeals, but at most 1.
std::vector<double> SharesOf(const Catalog& catalog, const std::vector<int>& copies,
                             const std::vector<double>& appeals, double bulk) {
  std::vector<int> parts(copies.size());
  std::iota(parts.begin(), parts.end(), 0);
  std::ranges::stable_sort(parts, {}, [&](int part) { return appeals[part]; });
  const auto bulk_of = [&](int part) { return copies[part] * catalog.parts()[part].bulk; };
  std::vector<double> weights_up_to;
  weights_up_to.reserve(parts.size());
  for (const int part : parts)
    weights_up_to.push_back((weights_up_to.empty() ? 0 : weights_up_to.back()) +
                            appeals[part] * bulk_of(part));
  std::vector<double> shares(parts.size());
  for (int i = std::ssize(parts) - 1; i >= 0 && weights_up_to[i] > 0; --i) {
    shares[parts[i]] = Clamp(bulk * appeals[parts[i]] / weights_up_to[i], 0, 1);
    bulk -= shares[parts[i]] * bulk_of(parts[i]);
  }
  return shares;
}

}  // namespace

Pass::Pass(const Crew& crew, const std::vector<Pattern>& earlier, double hand, const Sieve& sieve,
           Valuation& valuation)
    : crew_(crew),
      catalog_(crew.catalog),
      hand_(hand),
      sieve_(sieve),
      valuation_(valuation),
      search_(crew, nullptr),
      by_bulk_(catalog_.parts().size()),
      fill_(kTypicalFill),
      waiting_(earlier.begin(), earlier.end()),
      reserve_(sieve.DemandLeft({.patterns = earlier})),
      beyond_mix_(SpareSheets(catalog_, crew.monitor.best())),
      is_useless_(catalog_.stocks().size()) {
  std::iota(by_bulk_.begin(), by_bulk_.end(), 0);
  std::ranges::stable_sort(by_bulk_, {}, [&](int part) { return -catalog_.parts()[part].bulk; });
  if (valuation.is_stock_short() || waiting_.empty()) return;
  // The last sheet is given up.
  GiveUp(waiting_.size() - 1);
  // So is the last of several sheets that a day needs, for the others to take its parts.
  for (int i = std::ssize(waiting_) - 2; i > 0; --i) {
    const auto day = [this](int sheet) { return FirstDay(catalog_, waiting_[sheet].layout); };
    if (day(i) != day(i + 1) && day(i) == day(i - 1)) GiveUp(i--);
  }
}

void Pass::KeepRepeatedSheets() {
  const auto is_repeated = [](const Pattern& pattern) { return pattern.count > 1; };
  std::ranges::copy_if(waiting_, std::back_inserter(cut_.patterns), is_repeated);
  std::erase_if(waiting_, is_repeated);
}

void Pass::Restock(std::vector<int> spare) {
  beyond_mix_ = std::move(spare);
  for (int i = std::ssize(waiting_) - 1; i >= 0; --i) {
    Pattern& pattern = waiting_[i];
    const int stock = pattern.layout.stock;
    const int surplus = std::min(pattern.count, beyond_mix_[stock] - reserve_.sheets[stock]);
    if (surplus <= 0) continue;
    pattern.count -= surplus;
    waiting_.push_back({pattern.layout, surplus});
    GiveUp(waiting_.size() - 1);
  }
  std::erase_if(waiting_, [](const Pattern& pattern) { return pattern.count == 0; });
}

// As far as there is stock for it.
double Pass::BulkLeft() const {
  double room = 0;
  for (size_t stock = 0; stock < reserve_.sheets.size(); ++stock) {
    if (!is_useless_[stock]) room += reserve_.sheets[stock] * SheetBulk(stock);
  }
  double bulk = Min(room, BulkOf(catalog_, reserve_.copies));
  for (const auto& [layout, count] : waiting_) bulk += count * BulkOf(catalog_, layout);
  return bulk;
}

// One with fixed parts, or else the largest of the mix, which some parts may need, or else the
// cheapest for its area.
std::optional<int> Pass::ChooseStock() const {
  std::optional<int> best;
  const auto claim = [this](int stock) {
    return reserve_.sheets[stock] > beyond_mix_[stock] ? catalog_.stocks()[stock].area : 0;
  };
  for (const int stock : StocksByPrice(catalog_)) {
    if (reserve_.sheets[stock] <= 0 || is_useless_[stock]) continue;
    if (!catalog_.stocks()[stock].fixed.empty()) return stock;
    if (!best || claim(stock) > claim(*best)) best = stock;
  }
  return best;
}

int Pass::ReserveDay() const {
  int day = DayNumber(std::nullopt);
  for (const int part : by_bulk_) {
    if (reserve_.copies[part] > 0) day = std::min(day, catalog_.parts()[part].day);
  }
  return day;
}

// The reserve's copies that are due first. They alone are a reason for a new sheet.
std::vector<int> Pass::UrgentCopies() const {
  const int day = ReserveDay();
  std::vector<int> copies = reserve_.copies;
  for (const int part : by_bulk_) {
    if (catalog_.parts()[part].day > day) copies[part] = 0;
  }
  return copies;
}

// The most repeats that leave each lane a choice among nearly all those copies.
int Pass::ChooseCount(int stock, const std::vector<int>& copies) const {
  const double bulk = BulkOf(catalog_, copies);
  const double hands = (crew_.lanes.count() + 1) * catalog_.stocks()[stock].area;
  int count = Min(Min(bulk / hands, std::ranges::max(copies)), reserve_.sheets[stock]);
  for (; count > 1; count -= 1 + count / 32) {
    const double share = BulkOf(catalog_, copies, count);
    const double uncovered = Min(kMostUncovered, kUncoveredPerRepeat * count);
    if (share >= hands && count * share >= (1 - uncovered) * bulk) break;
  }
  return std::max(1, count);
}

void Pass::GiveUp(size_t sheet) {
  const auto& [layout, count] = waiting_[sheet];
  for (const Item& item : layout.items) reserve_.copies[catalog_[item.orientation].part] += count;
  reserve_.sheets[layout.stock] += count;
  waiting_.erase(waiting_.begin() + sheet);
}

// One for each lane, as far as one day's parts last: those that wait, and then new ones.
std::vector<Pass::Hand> Pass::ChooseSheets() {
  std::vector<Hand> hands;
  double claimed = 0;  // The bulk that the hands want of the reserve.
  const auto claim = [&](double bulk) {
    claimed += bulk;
    while (!waiting_.empty() && BulkOf(catalog_, reserve_.copies) < claimed)
      GiveUp(waiting_.size() - 1);
  };
  int day = ChooseStock() ? ReserveDay() : DayNumber(std::nullopt);
  while (std::ssize(hands) < crew_.lanes.count() && !waiting_.empty() &&
         FirstDay(catalog_, waiting_.front().layout) <= day) {
    const auto& [layout, count] = hands.emplace_back(std::move(waiting_.front())).pattern;
    waiting_.pop_front();
    day = FirstDay(catalog_, layout);
    claim((hand_ - 1) * count * SheetBulk(layout.stock));
  }
  for (int count = 0; std::ssize(hands) < crew_.lanes.count();) {
    const std::optional<int> stock = ChooseStock();
    if (!stock) break;
    const std::vector<int> urgent = UrgentCopies();
    count = count == 0 ? ChooseCount(*stock, urgent) : std::min(count, reserve_.sheets[*stock]);
    const double bulk = kLeastHand * count * SheetBulk(*stock);
    if (!hands.empty() && (claimed + bulk > BulkOf(catalog_, urgent) || ReserveDay() > day)) break;
    hands.push_back({{{*stock}, count}});
    reserve_.sheets[*stock] -= count;
    claim(bulk);
  }
  return hands;
}

// Adds about so much bulk from the reserve, as an even sample of its sizes. One part's copies come
// in lumps, since they often fit each other and need no further tables.
void Pass::Deal(double bulk, Hand& hand) {
  const auto& [layout, count] = hand.pattern;
  const Stock& stock = catalog_.stocks()[layout.stock];
  const auto fits = [&](int orientation) {
    return !catalog_.InnerFit(orientation, stock.usable).empty();
  };
  const int day = std::min(ReserveDay(), FirstDay(catalog_, layout));
  std::vector<int> spare(by_bulk_.size());
  std::vector<double> appeals(by_bulk_.size());
  for (const int part : by_bulk_) {
    if (std::ranges::any_of(catalog_.parts()[part].orientations, fits))
      spare[part] = reserve_.copies[part] / count;
    appeals[part] = valuation_.AppealOf(part, day);
  }
  const std::vector<double> shares = SharesOf(catalog_, spare, appeals, bulk);
  std::vector<int> copies = CopiesOn(catalog_, layout);
  double owed = crew_.random.Unit();  // In lumps.
  for (const int part : by_bulk_) {
    const PreparedPart& prepared = catalog_.parts()[part];
    if (spare[part] > 0) {
      const double lumps = std::ceil(spare[part] / Max(1, kLump * stock.area / prepared.bulk));
      double taken = 0;
      owed = std::modf(owed + shares[part] * lumps, &taken);
      const int dealt = Min(spare[part], std::ceil(taken * spare[part] / lumps));
      copies[part] += dealt;
      reserve_.copies[part] -= dealt * count;
    }
    if (copies[part] > 0) hand.wares.push_back({part, valuation_.PriceOf(part, day), copies[part]});
  }
}

std::vector<Pass::Hand> Pass::DealRound() {
  std::vector<Hand> hands = ChooseSheets();
  const auto wanted = [&](const Hand& hand) {
    const double sheet = SheetBulk(hand.pattern.layout.stock);
    return hand_ * sheet - Min(sheet, BulkOf(catalog_, hand.pattern.layout));
  };
  for (size_t i = 0; i < hands.size(); ++i) {
    double all = 0;
    for (const Hand& hand : std::span(hands).subspan(i)) all += wanted(hand);
    // A little more than its share, so that rounding keeps nothing from the last hand.
    const double share = BulkOf(catalog_, reserve_.copies, hands[i].pattern.count) / all + 1e-9;
    Deal(wanted(hands[i]) * Min(1, share), hands[i]);
  }
  return hands;
}

// These sheets' share of the time that the pass has left. `bulk_left` includes their bulk.
double Pass::ShareOfTime(const std::vector<Hand>& hands, double bulk_left) const {
  if (waiting_.empty() && !ChooseStock()) return 1;
  double own = 0;
  for (const auto& [pattern, wares] : hands) {
    const double bulk = pattern.count * SheetBulk(pattern.layout.stock);
    own += pattern.layout.items.empty() ? kNewSheetWeight * bulk : bulk;
    bulk_left -= bulk;
  }
  double waiting = 0;
  for (const auto& [layout, count] : waiting_) waiting += count * BulkOf(catalog_, layout);
  const double sheet = SheetBulk(hands[0].pattern.layout.stock);
  const double unplaced = Max(bulk_left - waiting, kLeastLastSheet * sheet);
  return own / (own + waiting + kNewSheetWeight * unplaced);
}

void Pass::Fill(std::vector<Hand>& hands, double until, SheetPress* press) {
  std::vector<double> overhangs(hands.size());
  crew_.lanes.ForEach(hands.size(), crew_.alarm(), [&](int lane, int index) {
    PlanLayout& layout = hands[index].pattern.layout;
    // A new sheet is not overfilled: if it would not go back, only the decoder's layout would be
    // left.
    if (press != nullptr && !layout.items.empty()) {
      overhangs[index] = press->OverhangFor(layout);
      if (press->OriginOf(layout) != layout) return;
    }
    const std::vector<int> held = CopiesOn(catalog_, layout);
    std::vector<Run> runs = LargestFirst(catalog_, hands[index].wares);
    for (Run& run : runs) run.count -= held[run.part];
    crew_.MakeDecoder(lane).Fill(layout, runs);
  });
  if (!crew_.monitor.Continue({.until = until})) return;
  const double filled_by =
      press != nullptr ? std::lerp(until, crew_.progress(), kPressingShare) : until;
  // Lanes that have no hand of their own compete on another's.
  for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
    const auto& [pattern, wares] = hands[lane % hands.size()];
    search_.Assign(lane, press != nullptr ? press->OriginOf(pattern.layout) : pattern.layout, wares,
                   {std::numeric_limits<int64_t>::max(), filled_by}, true,
                   overhangs[lane % hands.size()]);
  }
  while (search_.is_busy() && crew_.monitor.Continue()) search_.Work();
  std::vector<PlanLayout> filled;
  filled.reserve(crew_.lanes.count());
  for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
    const Hand& hand = hands[lane % hands.size()];
    filled.push_back(hand.Prefers(catalog_, search_.best(lane)) ? search_.best(lane)
                                                                : hand.pattern.layout);
  }
  std::vector<std::optional<PlanLayout>> fitting(filled.begin(), filled.end());
  if (press != nullptr) fitting = press->PressIn(std::move(filled), until);
  for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
    Hand& hand = hands[lane % hands.size()];
    const std::optional<PlanLayout>& found = fitting[lane];
    if (found && hand.Prefers(catalog_, *found)) hand.pattern.layout = *found;
  }
}

// Gives what the hand has left back to the reserve.
void Pass::Cut(const Hand& hand) {
  const auto& [layout, count] = hand.pattern;
  const std::vector<int> held = CopiesOn(catalog_, layout);
  for (const Ware& ware : hand.wares) {
    valuation_.NoteChoice(ware.part, held[ware.part] > 0);
    reserve_.copies[ware.part] += (ware.most - held[ware.part]) * count;
  }
  if (layout.items.empty()) {
    reserve_.sheets[layout.stock] += count;
    is_useless_[layout.stock] = true;
    return;
  }
  const double fill = BulkOf(catalog_, layout) / catalog_.stocks()[layout.stock].area;
  fill_ = std::lerp(fill, fill_, kFillMemory);
}

// Fills the gaps of these sheets from the next ones. That costs nothing here, and lets those take
// larger parts. So small parts drift to where there are holes and bays for them.
void Pass::Siphon(std::vector<Hand>& hands) {
  crew_.lanes.ForEach(hands.size(), crew_.alarm(), [&](int lane, int index) {
    auto& [taker, count] = hands[index].pattern;
    for (size_t i = index; i < std::min(waiting_.size(), kDonors * hands.size());
         i += hands.size()) {
      if (waiting_[i].count != count || taker.items.empty()) continue;
      std::vector<Item>& donor = waiting_[i].layout.items;
      std::vector<Run> runs = LargestFirst(catalog_, CopiesOn(catalog_, waiting_[i].layout), false);
      const size_t before = taker.items.size();
      crew_.MakeDecoder(lane).Fill(taker, runs);
      const auto part_of = [this](const Item& item) { return catalog_[item.orientation].part; };
      for (const Item& item : std::span(taker.items).subspan(before)) {
        donor.erase(std::ranges::find(donor, part_of(item), part_of));
      }
    }
  });
}

// A sheet with the same parts as an earlier one needs no pattern of its own.
void Pass::Keep(Pattern pattern) {
  if (pattern.layout.items.empty()) return;
  const auto twin = std::ranges::find_if(cut_.patterns, [&](const Pattern& other) {
    return other.layout.stock == pattern.layout.stock &&
           other.layout.items.size() == pattern.layout.items.size() &&
           TallyOf(catalog_, other.layout) == TallyOf(catalog_, pattern.layout);
  });
  if (twin == cut_.patterns.end()) {
    cut_.patterns.push_back(std::move(pattern));
  } else {
    twin->count += pattern.count;
  }
}

// The decoder lays what is left in the reserve.
Plan Pass::Completed() const {
  Plan plan = cut_;
  plan.patterns.insert(plan.patterns.end(), waiting_.begin(), waiting_.end());
  if (valuation_.is_stock_short()) sieve_.FillGaps(crew_.lanes, crew_.alarm(), kInfinity, plan);
  for (PlanLayout& layout : StartingPlan(catalog_).layouts) {
    if (reserve_.sheets[layout.stock] > 0) plan.layouts.push_back(std::move(layout));
  }
  std::vector<Run> runs = LargestFirst(catalog_, sieve_.DemandLeft(plan).copies, true);
  return crew_.MakeDecoder().Extend(std::move(plan), std::move(runs));
}

std::optional<Plan> Pass::Work(double until, SheetPress* press) {
  while (crew_.monitor.Continue() && !reserve_.is_met()) {
    const double left = BulkLeft();
    const std::optional<int> stock = ChooseStock();
    if (waiting_.empty() && stock && left < kLeastHand * SheetBulk(*stock)) {
      Plan plan = Completed();
      if (CountSheets(plan) <= CountSheets(cut_) + 1 && sieve_.DemandLeft(plan).is_met() &&
          (plan.layouts.empty() ||
           catalog_.stocks()[plan.layouts.back().stock].cost <= catalog_.stocks()[*stock].cost))
        return plan;
    }
    std::vector<Hand> hands = DealRound();
    if (hands.empty()) break;
    Fill(hands, crew_.After(ShareOfTime(hands, left), until), press);
    for (const Hand& hand : hands) Cut(hand);
    // If a sheet lost or gained a part, the press would no longer know its earlier layout.
    if (press == nullptr) Siphon(hands);
    for (Hand& hand : hands) Keep(std::move(hand.pattern));
  }
  return crew_.monitor.Continue() ? std::optional(Completed()) : std::nullopt;
}

}  // namespace nestd
