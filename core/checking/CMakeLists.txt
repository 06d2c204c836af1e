# It implements model/checker.h and model/validation.h, on exact geometry of its own.
nestd_add_library(checking
  SOURCES block_rule.cc seams.cc
          checker.cc clash.cc edge.cc inspector.cc machine_validation.cc plant_validation.cc region.cc
          shape_validation.cc validation.cc violations.cc
          cut_replay.cc shear_validation.cc
  PUBLIC nestd::model
  PRIVATE nestd::shearing absl::cord absl::str_format absl::strings)
