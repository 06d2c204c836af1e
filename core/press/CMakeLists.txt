nestd_add_library(press
  SOURCES lbfgs.cc press.cc soft_scene.cc soft_shape.cc
  PUBLIC nestd::compaction)
