nestd_add_library(annealing
  SOURCES annealer.cc hardening.cc hopper.cc market.cc relaxer.cc spotter.cc spring_list.cc
          spring_scene.cc thermostat.cc trader.cc
  PUBLIC nestd::compaction)
