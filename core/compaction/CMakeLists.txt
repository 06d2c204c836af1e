find_package(hwy CONFIG REQUIRED)

nestd_add_library(compaction
  SOURCES compactor.cc descent.cc kernels.cc mover.cc overlap_tracker.cc scene.cc separator.cc
  PUBLIC nestd::catalog
  PRIVATE hwy::hwy)
