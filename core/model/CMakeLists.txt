nestd_add_library(model
  SOURCES checker.cc clash.cc edge.cc figures.cc inspector.cc region.cc shape_validation.cc
          validation.cc
  PUBLIC nestd::geometry absl::status absl::statusor
  PRIVATE absl::str_format absl::strings)
