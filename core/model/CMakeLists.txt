nestd_add_library(model
  SOURCES figures.cc
  PUBLIC nestd::geometry absl::status absl::statusor)
