nestd_add_library(formats SOURCES pending.cc PUBLIC nestd::model)
