find_package(hwy CONFIG REQUIRED)

nestd_add_library(compaction
  SOURCES compactor.cc descent.cc item_columns.cc kernels.cc knapsack.cc mover.cc
          overlap_tracker.cc scene.cc separator.cc
  PUBLIC nestd::catalog absl::inlined_vector
  PRIVATE hwy::hwy)
