nestd_add_library(placement
  SOURCES assembler.cc blocks.cc bottom_left.cc box_layout.cc decoder.cc
          free_point.cc gap_map.cc lattice.cc tiler.cc
  PUBLIC nestd::catalog absl::inlined_vector
  PRIVATE absl::fixed_array)
