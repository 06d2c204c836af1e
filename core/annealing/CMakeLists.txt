nestd_add_library(annealing
  SOURCES annealer.cc hardening.cc hopper.cc relaxer.cc spotter.cc spring_list.cc spring_scene.cc
  PUBLIC nestd::compaction)
