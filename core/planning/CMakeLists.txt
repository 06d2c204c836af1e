nestd_add_library(planning
  SOURCES bounds.cc construction.cc fillers.cc lanes.cc lattice_plans.cc monitor.cc
          parallel_compactor.cc press_step.cc solve.cc to_solution.cc warm_start.cc
          whole_plan_step.cc window.cc window_step.cc sheets/proposals.cc sheets/repack_step.cc
          strip/segments.cc
  PUBLIC nestd::checking nestd::nfp nestd::runtime
  PRIVATE nestd::igaa nestd::press)
