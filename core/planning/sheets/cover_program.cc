#include "core/planning/sheets/cover_program.h"

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <OsiClpSolverInterface.hpp>
#include <mutex>
#include <numeric>

#include "core/placement/decoder.h"

namespace nestd {
namespace {

constexpr double kShortagePrice = 300;   // Times what the copy's area costs on the dearest stock.
constexpr double kLeastShortage = 0.05;  // Of that, for a part of no value. It is still wanted.
constexpr double kPriorityStep = 30;
constexpr double kPrioritySpread = 1e4;  // More would drown the lowest in rounding.
constexpr double kLeftoverSurcharge = 1.04;
constexpr size_t kMostIntegerSheets = 600;
constexpr double kNothing = 1e-7;
// A sheet that is dearer for its area than so many times the usual one counts as that dear. More
// would drown the differences among the others in the solver's tolerance.
constexpr double kMostDearness = 1000;
constexpr double kRoomNeeded = 2;  // Times the order's area.
constexpr int kRowsForNodes = 16;  // A program of fewer parts has time for more nodes.

class SimplexAlarm final : public ClpEventHandler {
 public:
  explicit SimplexAlarm(Alarm alarm) : alarm_(std::move(alarm)) {}
  int event(Event kind) override { return kind == endOfIteration && alarm_.Rang() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new SimplexAlarm(*this); }

 private:
  Alarm alarm_;
};

class TreeAlarm final : public CbcEventHandler {
 public:
  explicit TreeAlarm(Alarm alarm) : alarm_(std::move(alarm)) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent kind) override {
    return kind == node && alarm_.Rang() ? stop : noAction;
  }
  CbcEventHandler* clone() const override { return new TreeAlarm(*this); }

 private:
  Alarm alarm_;
};

// The value of each column, or nothing.
std::vector<double> BranchAndBound(ClpSimplex& model, int first_integer, int nodes,
                                   const Alarm& alarm) {
  // CBC keeps state in globals, so searches take turns.
  static std::timed_mutex turn;
  std::unique_lock lock(turn, std::defer_lock);
  while (!lock.try_lock_for(std::chrono::milliseconds(10))) {
    if (alarm.Rang()) return {};
  }
  OsiClpSolverInterface solver(&model);
  ClpSolve options;
  options.setSpecialOption(2, 1);  // Or it would take over SIGINT.
  solver.setSolveOptions(options);
  solver.messageHandler()->setLogLevel(0);
  for (int column = first_integer; column < model.numberColumns(); ++column) {
    solver.setInteger(column);
  }
  CbcModel tree(solver);
  tree.setLogLevel(0);
  tree.setMaximumNodes(nodes);
  tree.setNumberStrong(0);
  tree.setNumberBeforeTrust(0);
  CbcRounding rounding(tree);
  tree.addHeuristic(&rounding);
  const TreeAlarm handler(alarm);
  tree.passInEventHandler(&handler);
  tree.branchAndBound();
  const double* const best = tree.bestSolution();
  return best == nullptr ? std::vector<double>() : std::vector(best, best + model.numberColumns());
}

}  // namespace

double PriorityWeight(const Catalog& catalog, int rank) {
  const int lowest = catalog.ranks() - 1;
  return std::pow(Min(kPriorityStep, std::pow(kPrioritySpread, 1.0 / std::max(1, lowest))),
                  lowest - rank);
}

const Stock& UsualStock(const Catalog& catalog) {
  const std::vector<int> stocks = StocksByPrice(catalog);
  const std::vector<int> copies = DemandLeft(catalog, {}).copies;
  double largest = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    if (copies[part] > 0) largest = Max(largest, catalog.parts()[part].area);
  }
  double lacking = kRoomNeeded * DemandedArea(catalog, copies);
  for (const int index : stocks) {
    const Stock& stock = catalog.stocks()[index];
    if (stock.area < largest * (1 - 1e-6) || catalog.problem().sheets[stock.sheet].free) continue;
    lacking -= stock.quantity * stock.area;
    if (lacking <= 0) return stock;
  }
  return catalog.stocks()[stocks.back()];
}

double Relaxation::LossOf(const PooledSheet& sheet, const Demand& demand) const {
  double loss = stock_prices[sheet.layout.stock];
  for (const auto& [part, copies] : sheet.tally) {
    loss -= part_prices[part] * std::min(copies, demand.copies[part]);
  }
  return loss;
}

std::vector<int> Relaxation::MostPromising(const SheetPool& pool, const Demand& demand,
                                           size_t count) const {
  std::vector<double> losses(pool.size());
  for (int sheet = 0; sheet < pool.size(); ++sheet) losses[sheet] = LossOf(pool[sheet], demand);
  for (const SheetUse& use : uses) losses[use.sheet] = -kInfinity;
  std::vector<int> sheets(pool.size());
  std::iota(sheets.begin(), sheets.end(), 0);
  std::ranges::stable_sort(sheets, {}, [&](int sheet) { return losses[sheet]; });
  sheets.resize(std::min(sheets.size(), count));
  return sheets;
}

CoverProgram::CoverProgram(const SheetPool& pool, Demand demand)
    : pool_(pool),
      catalog_(pool.catalog()),
      demand_(std::move(demand)),
      part_rows_(demand_.copies.size()),
      usual_(UsualStock(catalog_)) {
  for (size_t part = 0; part < demand_.copies.size(); ++part) {
    part_rows_[part] = parts_.size();
    if (demand_.copies[part] > 0) parts_.push_back(part);
  }
  model_ = EmptyModel();
}

CoverProgram::~CoverProgram() = default;

double CoverProgram::RateOf(const Stock& stock) const {
  return Min(stock.cost / usual_.cost / stock.area, kMostDearness / usual_.area);
}

double CoverProgram::CostOf(int stock) const {
  // A sheet with fixed parts is paid for whether or not it takes others.
  const Stock& kind = catalog_.stocks()[stock];
  return kind.fixed.empty() ? RateOf(kind) * kind.area : 0;
}

std::unique_ptr<ClpSimplex> CoverProgram::EmptyModel() const {
  auto model = std::make_unique<ClpSimplex>();
  model->setLogLevel(0);
  model->resize(parts_.size() + demand_.sheets.size(), 0);
  double rate = 0;
  for (size_t stock = 0; stock < demand_.sheets.size(); ++stock) {
    const Stock& kind = catalog_.stocks()[stock];
    rate = Max(rate, RateOf(kind));
    const bool is_limited = kind.quantity < std::numeric_limits<int>::max();
    model->setRowBounds(parts_.size() + stock, -COIN_DBL_MAX,
                        is_limited ? demand_.sheets[stock] : COIN_DBL_MAX);
  }
  for (const int part : parts_) {
    const PreparedPart& prepared = catalog_.parts()[part];
    const double one = 1;
    model->setRowBounds(part_rows_[part], demand_.copies[part], COIN_DBL_MAX);
    model->addColumn(1, &part_rows_[part], &one, 0, COIN_DBL_MAX,
                     kShortagePrice * rate * Max(prepared.worth, kLeastShortage * prepared.area) *
                         PriorityWeight(catalog_, prepared.rank));
  }
  return model;
}

void CoverProgram::AddSheet(int sheet, ClpSimplex& model) const {
  std::vector<int> rows;
  std::vector<double> entries;
  for (const auto& [part, copies] : pool_[sheet].tally) {
    if (demand_.copies[part] == 0) continue;
    rows.push_back(part_rows_[part]);
    entries.push_back(std::min(copies, demand_.copies[part]));
  }
  const double most = rows.empty() ? 0 : COIN_DBL_MAX;
  const int stock = pool_[sheet].layout.stock;
  rows.push_back(parts_.size() + stock);
  entries.push_back(1);
  model.addColumn(rows.size(), rows.data(), entries.data(), 0, most, CostOf(stock));
}

Relaxation CoverProgram::Relax(const Alarm& alarm) {
  const int first = parts_.size();
  for (int sheet = model_->numberColumns() - first; sheet < pool_.size(); ++sheet) {
    AddSheet(sheet, *model_);
  }
  Relaxation relaxation{.part_prices = std::vector<double>(demand_.copies.size())};
  if (!parts_.empty()) {
    const SimplexAlarm handler(alarm);
    model_->passInEventHandler(&handler);
    model_->primal();
    relaxation.cost = model_->objectiveValue();
    for (int sheet = 0; sheet < pool_.size(); ++sheet) {
      const double count = model_->primalColumnSolution()[first + sheet];
      if (count > kNothing) relaxation.uses.push_back({sheet, count});
    }
  }
  const double* const duals = model_->dualRowSolution();
  for (const int part : parts_) relaxation.part_prices[part] = Max(0, duals[part_rows_[part]]);
  for (size_t stock = 0; stock < demand_.sheets.size(); ++stock) {
    relaxation.stock_prices.push_back(CostOf(stock) - Min(0, duals[first + stock]));
  }
  return relaxation;
}

std::vector<SheetUse> CoverProgram::SolveInIntegers(int nodes, bool may_leave, const Alarm& alarm) {
  const Relaxation relaxation = Relax(alarm);
  if (relaxation.uses.empty() || alarm.Rang()) return {};
  const std::vector<int> sheets =
      relaxation.MostPromising(pool_, demand_, kMostIntegerSheets + relaxation.uses.size());

  const std::unique_ptr<ClpSimplex> model = EmptyModel();
  if (may_leave) {
    std::vector<int> columns;
    std::vector<double> shares;
    // Prices may be 0 where the pool has copies to spare, yet those take room too.
    const double rate = relaxation.cost / DemandedArea(catalog_, demand_.copies);
    for (const int part : parts_) {
      const double price = kLeftoverSurcharge * Max(relaxation.part_prices[part],
                                                    rate * catalog_.parts()[part].area / 2);
      const double one = 1;
      columns.push_back(model->numberColumns());
      shares.push_back(price);
      model->addColumn(1, &part_rows_[part], &one, 0, COIN_DBL_MAX, price);
    }
    model->addRow(columns.size(), columns.data(), shares.data(), 0, 1);
  }
  const int first = model->numberColumns();
  for (const int sheet : sheets) AddSheet(sheet, *model);
  const std::vector<double> counts =
      BranchAndBound(*model, first, nodes * std::max<int>(1, kRowsForNodes / parts_.size()), alarm);
  std::vector<SheetUse> uses;
  for (size_t column = first; column < counts.size(); ++column) {
    if (counts[column] > 0.5) uses.push_back({sheets[column - first], std::round(counts[column])});
  }
  return uses;
}

}  // namespace nestd
