nestd_add_library(model
  SOURCES accounts.cc coil_order.cc due_dates.cc figures.cc footprints.cc
          length_unit.cc machine_rules.cc value.cc pins.cc placement_set.cc prices.cc
          problem.cc ranking.cc rules.cc
  PUBLIC nestd::geometry absl::status absl::statusor absl::time
  PRIVATE absl::str_format absl::strings)
