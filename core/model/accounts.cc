#include "core/model/accounts.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/model/due_dates.h"
#include "core/model/machine_rules.h"
#include "core/model/prices.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

void Add(const Totals& more, double times, Totals& sum) {
  for (const auto& [name, member] : kTotalsFields) sum.*member += more.*member * times;
  sum.mass_is_incomplete |= more.mass_is_incomplete;
  sum.cost_is_incomplete |= more.cost_is_incomplete;
  sum.time_is_incomplete |= more.time_is_incomplete;
  sum.time_is_estimated |= more.time_is_estimated;
}

double LengthOf(const Mark& mark) {
  if (mark.closed) return Perimeter(mark.path);
  Contour path = mark.path;
  path.points.back().bulge = 0;
  return Perimeter(path) - Length(path.points.back().point() - path.points[0].point());
}

Accounts::OfPart CutsOf(const Part& part) {
  Accounts::OfPart cuts{.cut_length = Perimeter(part.shape.outer), .pierces = 1};
  for (const Contour& hole : part.shape.holes) cuts.cut_length += Perimeter(hole);
  cuts.pierces += part.shape.holes.size();
  for (const Mark& mark : part.marks) {
    if (!mark.cut || mark.path.points.empty()) continue;
    cuts.cut_length += LengthOf(mark);
    ++cuts.pierces;
  }
  return cuts;
}

double MarkLengthOf(const Part& part) {
  double length = 0;
  for (const Mark& mark : part.marks) {
    if (!mark.cut && !mark.path.points.empty()) length += LengthOf(mark);
  }
  return length;
}

// What one grade weighs, fetches and takes to cut.
struct Rates {
  double mass = 0;  // Of a unit of area, as are the prices.
  double price = 0;
  double scrap_price = 0;
  CutSettings cutting;
  double mark_feed = 0;

  Rates(const Problem& problem, const Group& group)
      : mass(MassPerArea(problem, group.grade)), cutting(SettingsFor(problem, group.grade)) {
    const ThicknessPrice prices = PricesOf(problem, group.grade);
    price = mass * prices.price_per_kg;
    scrap_price = mass * prices.scrap_price_per_kg;
    mark_feed = problem.machine && problem.machine->mark_feed > 0 ? problem.machine->mark_feed
                                                                  : cutting.feed;
  }

  // From the outlines alone, without leads and travel.
  double SecondsFor(const Totals& cuts) const {
    if (!(cutting.feed > 0)) return 0;
    return 60 * cuts.cut_length / cutting.feed + cuts.pierces * cutting.pierce_seconds +
           60 * cuts.mark_length / mark_feed;
  }
};

void SetPrice(const Machine& machine, Totals& totals) {
  totals.machine_cost = machine.rate_per_hour * totals.cutting_seconds / 3600;
  totals.price =
      (totals.material_cost + totals.machine_cost + totals.setup_cost) * (1 + machine.markup);
}

class Bookkeeper {
 public:
  Bookkeeper(const Problem& problem, const Solution& solution)
      : problem_(problem),
        solution_(solution),
        prices_(SheetPrices(problem)),
        group_of_(problem.parts.size()) {
    for (const Group& group : GroupsOf(problem)) {
      for (const int part : group.parts) group_of_[part] = rates_.size();
      rates_.emplace_back(problem, group);
      accounts_.materials.push_back({group.grade});
    }
    std::map<std::string, int> orders;
    for (const Part& part : problem.parts) {
      accounts_.parts.push_back(CutsOf(part));
      areas_.push_back(Area(part.shape));
      mark_lengths_.push_back(problem.machine && problem.machine->marking ? MarkLengthOf(part) : 0);
      if (!part.order.empty() && orders.try_emplace(part.order, orders.size()).second)
        accounts_.orders.push_back({part.order});
      order_of_.push_back(part.order.empty() ? -1 : orders[part.order]);
    }
    accounts_.sheets_used.resize(problem.sheets.size());
  }

  Accounts Close() && {
    for (int i = 0; i < std::ssize(solution_.layouts); ++i) {
      if (!solution_.layouts[i].placements.empty()) Book(i);
    }
    for (const auto& material : accounts_.materials) Add(material.totals, 1, accounts_.totals);
    for (size_t part = 0; part < areas_.size(); ++part) Apportion(part);
    if (problem_.machine) ApportionWork();
    for (size_t part = 0; part < areas_.size(); ++part) {
      if (order_of_[part] >= 0)
        Add(accounts_.parts[part].totals, 1, accounts_.orders[order_of_[part]].totals);
    }
    DueLayouts due = DueLayoutsOf(problem_, solution_.layouts);
    accounts_.dates = std::move(due.dates);
    accounts_.layout_dues = std::move(due.of_layouts);
    return std::move(accounts_);
  }

 private:
  Totals BookParts(int index) {
    Totals totals;
    for (const Placement& placement : solution_.layouts[index].placements) {
      Accounts::OfPart& part = accounts_.parts[placement.part];
      ++part.placed;
      totals.part_area += areas_[placement.part];
      totals.cut_length += part.cut_length;
      totals.pierces += part.pierces;
      totals.mark_length += mark_lengths_[placement.part];
      if (order_of_[placement.part] < 0) continue;
      std::vector<int>& layouts = accounts_.orders[order_of_[placement.part]].layouts;
      if (layouts.empty() || layouts.back() != index) layouts.push_back(index);
    }
    return totals;
  }

  void BookStock(int index, const Rates& rates, Totals& totals) {
    const Layout& layout = solution_.layouts[index];
    if (layout.sheet == kStrip) {
      totals.stock_area = problem_.coil ? layout.pitch * layout.width
                                        : layout.length * problem_.strip_width.value_or(0);
      totals.stock_cost = totals.stock_area * rates.price;
      totals.cost_is_incomplete = rates.price == 0;
      return;
    }
    const Sheet& sheet = problem_.sheets[layout.sheet];
    ++accounts_.sheets_used[layout.sheet];
    totals.stock_area = Area(sheet.shape);
    totals.stock_cost = prices_[layout.sheet].value_or(0);
    totals.cost_is_incomplete = !prices_[layout.sheet];
    double share = problem_.remnants ? problem_.remnants->credit : 0;
    if (sheet.is_remnant && sheet.cost > 0 && share > 0)
      share = 1;  // Its cost is that share already.
    for (size_t i = 0; i < layout.remnants.size(); ++i) {
      const double area = Area(layout.remnants[i]);
      const double worth =
          area * Max(rates.scrap_price, share * totals.stock_cost / totals.stock_area);
      accounts_.remnants.push_back(
          {.id = i < layout.remnant_ids.size() ? layout.remnant_ids[i] : "",
           .layout = index,
           .shape = &layout.remnants[i],
           .mass = area * rates.mass,
           .credit = worth,
           .is_free = worth == 0 && !totals.cost_is_incomplete});
      totals.remnant_area += area;
      totals.remnant_credit += worth;
    }
  }

  void BookMachine(const Layout& layout, Totals& totals) const {
    const Machine& machine = *problem_.machine;
    totals.time_is_estimated = !layout.work;
    if (layout.work) {
      totals.cut_length = layout.work->cut_length;
      totals.mark_length = layout.work->mark_length;
      totals.travel_length = layout.work->travel_length;
      totals.pierces = layout.work->pierces;
      totals.cutting_seconds = layout.work->seconds;
    }
    // The job's set-up is spread evenly over its sheets, or over a coil's repeats.
    const double times = problem_.coil ? Max(1, problem_.coil->repeats) : solution_.layouts.size();
    totals.setup_cost =
        machine.setup_cost / times + (layout.sheet == kStrip ? 0 : machine.sheet_handling_cost);
    SetPrice(machine, totals);
  }

  void Book(int index) {
    const Layout& layout = solution_.layouts[index];
    const int group = group_of_[layout.placements[0].part];
    const Rates& rates = rates_[group];
    Totals totals = BookParts(index);
    BookStock(index, rates, totals);
    totals.scrap_area = totals.stock_area - totals.part_area - totals.remnant_area;
    totals.stock_mass = totals.stock_area * rates.mass;
    totals.part_mass = totals.part_area * rates.mass;
    totals.remnant_mass = totals.remnant_area * rates.mass;
    totals.scrap_mass = totals.scrap_area * rates.mass;
    totals.scrap_credit = totals.scrap_area * rates.scrap_price;
    totals.material_cost = totals.stock_cost - totals.remnant_credit - totals.scrap_credit;
    totals.cutting_seconds = rates.SecondsFor(totals);
    totals.mass_is_incomplete = rates.mass == 0;
    totals.time_is_incomplete = rates.cutting.feed == 0;
    if (problem_.machine) BookMachine(layout, totals);

    accounts_.materials[group].sheets += layout.sheet != kStrip;
    Add(totals, 1, accounts_.materials[group].totals);
    std::vector<Accounts::OfPattern>& patterns = accounts_.patterns;
    const auto [place, is_new] =
        patterns_.try_emplace(layout.pattern > 0 ? layout.pattern : -index, patterns.size());
    if (is_new) patterns.push_back({layout.pattern > 0 ? layout.pattern : index + 1});
    patterns[place->second].layouts.push_back(index);
    Add(totals, 1, patterns[place->second].totals);
  }

  // By area, so that equal parts cost the same on whichever sheet they lie.
  void Apportion(size_t index) {
    Accounts::OfPart& part = accounts_.parts[index];
    if (part.placed == 0) return;
    part.value = part.placed * problem_.parts[index].value;
    const Totals& whole = accounts_.materials[group_of_[index]].totals;
    part.stock_share = part.placed * areas_[index] / whole.part_area;
    Add(whole, part.stock_share, part.totals);
    part.totals.cut_length = part.placed * part.cut_length;
    part.totals.pierces = static_cast<double>(part.placed) * part.pierces;
    part.totals.mark_length = part.placed * mark_lengths_[index];
    part.totals.cutting_seconds = rates_[group_of_[index]].SecondsFor(part.totals);
  }

  // Leads and travel add to what the outlines take, and common cuts save some of it. Each part has
  // its share of both, by what its own outlines take, so the parts add up to their material.
  void ApportionWork() {
    std::vector<Totals> outlines(rates_.size());
    for (size_t i = 0; i < areas_.size(); ++i)
      Add(accounts_.parts[i].totals, 1, outlines[group_of_[i]]);
    for (size_t i = 0; i < areas_.size(); ++i) {
      Totals& part = accounts_.parts[i].totals;
      const Totals& whole = accounts_.materials[group_of_[i]].totals;
      const Totals own = part;
      const auto share_by = [&](double Totals::* figure, double Totals::* measure) {
        const double all = outlines[group_of_[i]].*measure;
        part.*figure = all > 0 ? whole.*figure * (own.*measure / all) : 0;
      };
      for (const auto figure :
           {&Totals::cut_length, &Totals::pierces, &Totals::mark_length, &Totals::cutting_seconds})
        share_by(figure, figure);
      share_by(&Totals::travel_length, &Totals::pierces);
      SetPrice(*problem_.machine, part);
    }
  }

  const Problem& problem_;
  const Solution& solution_;
  std::vector<std::optional<double>> prices_;  // Of each kind of sheet.
  std::vector<Rates> rates_;
  std::vector<int> group_of_;  // Of each part, as are the next three.
  std::vector<int> order_of_;
  std::vector<double> areas_;
  std::vector<double> mark_lengths_;
  std::map<int, size_t> patterns_;
  Accounts accounts_;
};

}  // namespace

std::vector<std::string> WhatIsLeftOut(std::span<const Accounts::OfMaterial> materials,
                                       const LengthUnit& unit) {
  Totals all;
  for (const Accounts::OfMaterial& material : materials) Add(material.totals, 1, all);
  std::vector<std::string> sentences;
  const auto tell = [&](bool is_given, bool Totals::* is_incomplete, const char* figures,
                        const char* lacking) {
    if (!is_given || !(all.*is_incomplete)) return;
    std::vector<std::string> names;
    for (const auto& [grade, sheets, totals] : materials) {
      if (totals.*is_incomplete)
        names.push_back(grade == Grade() ? "the unnamed material" : NameOf(grade, unit));
    }
    sentences.push_back(absl::StrCat(figures, " are incomplete: there is no ", lacking, " ",
                                     absl::StrJoin(names, ", "), "."));
  };
  tell(all.stock_mass > 0, &Totals::mass_is_incomplete, "Masses", "density or thickness for");
  tell(all.stock_cost > 0 || all.material_cost != 0 || all.price > 0, &Totals::cost_is_incomplete,
       "Costs", "price for stock of");
  tell(all.cutting_seconds > 0 || all.price > 0, &Totals::time_is_incomplete, "Times", "feed for");
  return sentences;
}

Accounts AccountsOf(const Problem& problem, const Solution& solution) {
  return Bookkeeper(problem, solution).Close();
}

}  // namespace nestd
