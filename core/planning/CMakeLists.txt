nestd_add_library(planning SOURCES solve.cc PUBLIC nestd::model nestd::runtime)
