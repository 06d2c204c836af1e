nestd_add_library(model
  SOURCES accounts.cc figures.cc problem.cc ranking.cc rules.cc
  PUBLIC nestd::geometry absl::status absl::statusor)
