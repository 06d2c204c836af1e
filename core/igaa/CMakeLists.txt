nestd_add_library(igaa
  SOURCES chromosome.cc decoder.cc evaluator.cc free_point.cc igaa.cc packer.cc
  PUBLIC nestd::catalog absl::inlined_vector
  PRIVATE absl::fixed_array)
