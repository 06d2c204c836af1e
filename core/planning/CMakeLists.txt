find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED cbc)

nestd_add_library(planning
  SOURCES axes.cc axis_choices.cc groups.cc solve.cc
  PUBLIC nestd::checking nestd::nfp nestd::runtime
  PRIVATE nestd::annealing nestd::fitting nestd::igaa nestd::press nestd::remnants nestd::shearing
          Cbc OsiClp Clp Osi CoinUtils)
target_include_directories(nestd_planning SYSTEM PRIVATE ${CBC_INCLUDE_DIRS})
target_sources(nestd_planning PRIVATE
  search/bounds.cc search/construction.cc search/cooling.cc search/demand.cc search/fillers.cc
  search/fit_to_stock.cc search/lanes.cc search/last_layout.cc search/lattice_plans.cc
  search/monitor.cc search/parallel_compactor.cc search/plan_search.cc
  search/pressings.cc search/reporter.cc search/rounds.cc search/scene_search.cc
  search/segments.cc search/sifting.cc search/timekeeper.cc
  search/to_solution.cc search/warm_start.cc search/window.cc
  strip/kit.cc strip/strip_search.cc
  sheets/cover_program.cc sheets/crossover.cc sheets/evolution.cc
  sheets/few_patterns.cc sheets/last_sheet_step.cc sheets/one_part_sheets.cc
  sheets/parallel_filler.cc sheets/pass.cc sheets/pattern_step.cc sheets/pool.cc sheets/restocking.cc sheets/rounding.cc
  sheets/sheet_filler.cc sheets/sheet_press.cc sheets/sheets_search.cc sheets/sieve.cc
  sheets/stock_mixes.cc sheets/tiling_step.cc sheets/valuation.cc
  coil/blanks.cc coil/coil_search.cc coil/joined_kit.cc coil/lone_blanks.cc coil/repeat_search.cc
  coil/rows.cc coil/shear.cc coil/slices.cc coil/sweep.cc
  shear/blanks.cc shear/columns.cc shear/cut_tree.cc shear/episode.cc shear/filling.cc
  shear/knapsack.cc shear/layouts.cc shear/neatening.cc shear/repacker.cc shear/repacking.cc
  shear/sequence.cc shear/shear_search.cc shear/sheared_start.cc shear/staged_sheet.cc
  shear/strips.cc
  common_cuts/blocks.cc common_cuts/boxed.cc common_cuts/closing.cc common_cuts/finishing.cc
  common_cuts/frozen.cc common_cuts/search.cc common_cuts/shifts.cc common_cuts/true_parts.cc
  common_cuts/units.cc)
