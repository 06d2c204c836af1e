// The figures to book for a solution. docs/materials.md explains each.

#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "core/model/length_unit.h"
#include "core/model/solution.h"

namespace nestd {

// A mass counts as 0 without a density, the stock's cost without a price, and the time without a
// feed.
struct Totals {
  double stock_area = 0;
  double part_area = 0;
  double remnant_area = 0;
  double scrap_area = 0;
  double stock_mass = 0;
  double part_mass = 0;
  double remnant_mass = 0;
  double scrap_mass = 0;
  double stock_cost = 0;
  double remnant_credit = 0;
  double scrap_credit = 0;
  double material_cost = 0;  // The stock's cost less the two credits.
  double cut_length = 0;
  double pierces = 0;
  double cutting_seconds = 0;
  // These five need a machine.
  double travel_length = 0;
  double mark_length = 0;
  double machine_cost = 0;
  double setup_cost = 0;
  double price = 0;  // The material's, the machine's and the set-up's costs, with the markup.
  // Some of the stock that is counted here has no mass, no price or no feed.
  bool mass_is_incomplete = false;
  bool cost_is_incomplete = false;
  bool time_is_incomplete = false;
  bool time_is_estimated = false;  // The job has a machine, but a layout here has no `work`.
};

struct TotalsField {
  const char* name;  // As in the API.
  double Totals::* member;
};

inline constexpr std::array<TotalsField, 20> kTotalsFields{{
    {"stock_area", &Totals::stock_area},           {"part_area", &Totals::part_area},
    {"remnant_area", &Totals::remnant_area},       {"scrap_area", &Totals::scrap_area},
    {"stock_mass", &Totals::stock_mass},           {"part_mass", &Totals::part_mass},
    {"remnant_mass", &Totals::remnant_mass},       {"scrap_mass", &Totals::scrap_mass},
    {"stock_cost", &Totals::stock_cost},           {"remnant_credit", &Totals::remnant_credit},
    {"scrap_credit", &Totals::scrap_credit},       {"material_cost", &Totals::material_cost},
    {"cut_length", &Totals::cut_length},           {"pierces", &Totals::pierces},
    {"cutting_seconds", &Totals::cutting_seconds}, {"travel_length", &Totals::travel_length},
    {"mark_length", &Totals::mark_length},         {"machine_cost", &Totals::machine_cost},
    {"setup_cost", &Totals::setup_cost},           {"price", &Totals::price},
}};

// The fields that mean something for this job: the last five only if it has a machine.
inline std::span<const TotalsField> TotalsFieldsOf(const Problem& problem) {
  return std::span(kTotalsFields).first(kTotalsFields.size() - (problem.machine ? 0 : 5));
}

struct Accounts {
  struct OfMaterial {
    Grade grade;
    int sheets = 0;
    Totals totals;
  };
  struct OfPattern {
    int number = 0;
    std::vector<int> layouts;
    Totals totals;  // Of all its sheets.
  };
  struct OfPart {
    int placed = 0;
    double stock_share = 0;  // Of its material's.
    Totals totals;           // Of all its copies.
    double cut_length = 0;   // Of one, as are its pierces.
    int pierces = 0;
    double value = 0;  // Of all its copies.
  };
  struct OfOrder {
    std::string order;
    std::vector<int> layouts;
    Totals totals;  // The sum of its parts'.
  };
  struct OfDate {
    Day due;
    std::vector<int> layouts;  // They hold the copies that are due on this day.
    int sheets_by_then = 0;    // With those for earlier days.
    int placed = 0;            // Required copies, as are the next.
    int unplaced = 0;
  };
  struct OfRemnant {
    std::string id;
    int layout = 0;
    const Shape* shape = nullptr;  // In the solution.
    double mass = 0;
    double credit = 0;
    bool is_free = false;  // It has no credit, although its sheet's price is known.
  };

  Totals totals;
  std::vector<OfMaterial> materials;
  std::vector<OfPattern> patterns;
  std::vector<OfPart> parts;     // One for each of the problem's.
  std::vector<int> sheets_used;  // Likewise.
  std::vector<OfOrder> orders;
  std::vector<OfRemnant> remnants;
  std::vector<OfDate> dates;  // Earliest first.
  // For each layout, the first day that needs it.
  std::vector<std::optional<Day>> layout_dues;
};

// For people, a sentence for each kind of figure that is given for some materials and not for all:
// "Costs are incomplete: there is no price for stock of S355 6 mm."
std::vector<std::string> WhatIsLeftOut(std::span<const Accounts::OfMaterial> materials,
                                       const LengthUnit& unit);

// Every sheet and part named must exist. On a coil the figures are those of one repeat.
Accounts AccountsOf(const Problem& problem, const Solution& solution);

}  // namespace nestd
