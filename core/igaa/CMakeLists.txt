nestd_add_library(igaa
  SOURCES chromosome.cc evaluator.cc igaa.cc
  PUBLIC nestd::placement)
