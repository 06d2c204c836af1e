nestd_add_library(model
  SOURCES accounts.cc coil_order.cc figures.cc length_unit.cc machine_rules.cc pins.cc placement_set.cc prices.cc
          problem.cc ranking.cc rules.cc
  PUBLIC nestd::geometry absl::status absl::statusor absl::time
  PRIVATE absl::strings)
