nestd_add_library(geometry SOURCES shape.cc)
