find_package(hwy CONFIG REQUIRED)

nestd_add_library(compaction
  SOURCES compactor.cc descent.cc field.cc kernels.cc mover.cc scene.cc separator.cc
  PUBLIC nestd::catalog
  PRIVATE hwy::hwy)
