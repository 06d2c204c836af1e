#include "core/planning/shear/episode.h"

#include <map>
#include <numeric>

#include "core/planning/shear/filling.h"
#include "core/planning/shear/layouts.h"

namespace nestd::shear {
namespace {

constexpr double kBurdenExponent = 1.1;
// In shares of one blank's price. Each episode draws its heat between them.
constexpr double kLeastHeat = 0.01;
constexpr double kMostHeat = 0.08;
constexpr double kMostShortening = 0.04;  // At once, as a share of the length.
constexpr int kTradesDrawn = 30;
constexpr int kMostTraded = 3;
constexpr int kMostHousesTried = 4;
constexpr int64_t kRehousingWork = 300 * kWorkPerMove;

double BurdenOfPart(const Blanks& blanks, int part) {
  return std::pow(blanks.area(part), kBurdenExponent);
}

}  // namespace

double BurdenOf(const Blanks& blanks, const PlanLayout& layout) {
  double burden = 0;
  for (const Item& item : layout.items) {
    burden += BurdenOfPart(blanks, blanks.catalog()[item.orientation].part);
  }
  return burden;
}

Episode::Episode(const Blanks& blanks, Goal goal, std::vector<PlanLayout> layouts, Demand& left,
                 uint64_t seed, const Alarm& alarm)
    : blanks_(blanks),
      goal_(goal),
      given_(std::move(layouts)),
      random_(seed),
      alarm_(alarm),
      spare_(left.sheets) {
  double copies = 1;
  for (const PlanLayout& layout : given_) copies += layout.items.size();
  heat_ = GeometricLerp(kLeastHeat, kMostHeat, random_.Unit()) * Min(1, given_.size() / copies);
  if (goal == Goal::kTrade) {
    size_t given_up = 0;
    if (const auto stocks = DrawTrade(left.sheets, given_up)) Start(given_up, *stocks, {});
  } else if (goal == Goal::kEmpty) {
    if (given_.size() > 1) Start(1, {}, {});
  } else {
    Start(0, {}, goal == Goal::kPlaceMore ? DrawMissing(left.copies) : std::vector<Lot>());
  }
  is_over_ = !repacker_;
}

std::vector<Lot> Episode::DrawMissing(std::vector<int>& missing) {
  std::vector<Lot> lots;
  for (int part = 0; part < std::ssize(missing); ++part) {
    if (missing[part] == 0) continue;
    lots.push_back(
        {part, missing[part], blanks_.WorthOf(part), blanks_.catalog().parts()[part].rank});
  }
  std::ranges::stable_sort(lots, {}, [&](const Lot& lot) {
    return std::pair(lot.rank, -lot.price / blanks_.area(lot.part));
  });
  DrawLots(lots, random_);
  for (const Lot& lot : lots) missing[lot.part] = 0;
  return lots;
}

// Of some random choices that cost less and have the area, the one with the most room.
std::optional<std::vector<int>> Episode::DrawTrade(std::vector<int>& spare, size_t& given_up) {
  const auto room_of = [&](int stock) { return AreaOf(blanks_.bed(stock).room); };
  const auto is_fixed = [&](int stock) { return !blanks_.catalog().stocks()[stock].fixed.empty(); };
  const size_t most = 1 + random_.Below(std::min<int>(kMostTraded, given_.size()));
  double cost = 0;
  double lacking = 0;
  for (const PlanLayout& layout : given_) lacking += blanks_.AreaOn(layout) - room_of(layout.stock);
  std::vector<int> available = spare;
  for (given_up = 0; given_up < most && !is_fixed(given_[given_up].stock); ++given_up) {
    const int stock = given_[given_up].stock;
    cost += blanks_.CostOf(stock);
    lacking += room_of(stock);
    ++available[stock];
  }
  std::optional<std::vector<int>> best;
  double most_room = lacking * (1 - 1e-9);
  for (int draw = 1 + random_.Below(kTradesDrawn); draw > 0; --draw) {
    std::vector<int> stocks;
    double money = cost * (1 - 1e-6);
    double room = 0;
    for (int tries = 0; tries <= 2 * kMostTraded; ++tries) {
      const int stock = random_.Below(available.size());
      if (blanks_.CostOf(stock) >= money || std::ranges::count(stocks, stock) >= available[stock])
        continue;
      stocks.push_back(stock);
      money -= blanks_.CostOf(stock);
      room += room_of(stock);
    }
    if (stocks.empty() || room < most_room) continue;
    most_room = room;
    best = std::move(stocks);
  }
  for (const int stock : best.value_or(std::vector<int>()))
    spare[stock] = std::max(0, spare[stock] - 1);
  return best;
}

// The first `given_up` layouts lose their sheets, and their parts join the lots.
void Episode::Start(size_t given_up, const std::vector<int>& new_stocks, std::vector<Lot> lots) {
  const Catalog& catalog = blanks_.catalog();
  std::map<int, int> absent;  // By part.
  for (const Lot& lot : lots) absent[lot.part] = lot.count;
  std::vector<CutTree> sheets;
  for (size_t i = 0; i < given_.size(); ++i) {
    const std::optional<CutTree> tree = i < given_up ? std::nullopt : TreeOf(blanks_, given_[i]);
    for (const Item& item : given_[i].items) absent[catalog[item.orientation].part] += tree ? 0 : 1;
    if (i >= given_up) sheets.push_back(tree.value_or(CutTree(blanks_.bed(given_[i].stock), 0)));
  }
  for (const int stock : new_stocks) sheets.emplace_back(blanks_.bed(stock), random_.Below(2));
  lots.clear();
  for (const auto& [part, count] : absent) {
    lots.push_back(goal_ == Goal::kPlaceMore
                       ? Lot{part, count, blanks_.WorthOf(part), catalog.parts()[part].rank}
                       : Lot{part, count, BurdenOfPart(blanks_, part)});
  }
  repacker_.emplace(blanks_, std::move(sheets), std::move(lots), Repacker::Aim::kGatherRoom,
                    random_.Bits(), alarm_);
}

void Episode::ShortenFurther() {
  const CutTree& first = repacker_->sheets()[0];
  const double length = first.pieces()[0].size[0];
  is_over_ = first.leaves().empty();
  const double cut =
      length * kMostShortening * std::pow(random_.Unit(), 4) + 100 * first.bed().slack;
  if (!is_over_) repacker_->Shorten(0, Max(0, length - cut));
}

int64_t Episode::Run(int64_t work, double cooling) {
  if (is_over_) return 0;
  const int64_t before = repacker_->work();
  while (!is_over_ && repacker_->work() < before + work && !alarm_.Rang()) {
    repacker_->Run(heat_ * (1 - cooling), before + work);
    if (!repacker_->holds_all()) break;
    result_ = Layouts();
    is_over_ = true;
    if (goal_ == Goal::kShorten) ShortenFurther();
  }
  return repacker_->work() - before;
}

std::vector<PlanLayout> Episode::Layouts() const {
  std::vector<PlanLayout> layouts;
  for (const CutTree& tree : repacker_->sheets()) layouts.push_back(LayoutOf(blanks_, tree));
  return layouts;
}

// On the cheapest sheet that takes them, and on none that is dearer than the one they came from.
std::optional<PlanLayout> Episode::Rehouse(const std::vector<Lot>& lots) {
  const int own = given_[0].stock;
  double area = 0;
  for (const Lot& lot : lots) area += lot.count * blanks_.area(lot.part);
  std::vector<int> stocks;
  for (int stock = 0; stock < std::ssize(spare_); ++stock) {
    if (spare_[stock] > 0 && blanks_.CostOf(stock) < blanks_.CostOf(own) &&
        AreaOf(blanks_.bed(stock).room) >= area * (1 - 1e-9)) {
      stocks.push_back(stock);
    }
  }
  random_.Shuffle(stocks);
  stocks.resize(std::min<size_t>(stocks.size(), kMostHousesTried));
  std::ranges::stable_sort(stocks, {}, [&](int stock) { return blanks_.CostOf(stock); });
  stocks.push_back(own);
  for (const int stock : stocks) {
    Repacker house(blanks_, {CutTree(blanks_.bed(stock), 0)}, lots, Repacker::Aim::kGatherRoom,
                   random_.Bits(), alarm_);
    house.Run(heat_, kRehousingWork);
    if (house.holds_all()) return LayoutOf(blanks_, house.sheets()[0]);
  }
  return {};
}

std::optional<std::vector<PlanLayout>> Episode::Finish() {
  if (result_ || !repacker_) return std::move(result_);
  if (goal_ == Goal::kPlaceMore) return Layouts();
  if (goal_ != Goal::kEmpty) return {};
  const std::vector<Lot> left = repacker_->LeftOut();
  double burden = 0;
  for (const Lot& lot : left) burden += lot.count * lot.price;
  if (burden > BurdenOf(blanks_, given_[0]) * (1 + 1e-9)) return {};
  std::optional<PlanLayout> rest = Rehouse(left);
  if (!rest) return {};
  std::vector<PlanLayout> layouts = Layouts();
  layouts.push_back(*std::move(rest));
  return layouts;
}

}  // namespace nestd::shear
