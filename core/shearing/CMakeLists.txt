nestd_add_library(shearing
  SOURCES bands.cc cut_planner.cc pieces.cc
  PUBLIC nestd::model)
