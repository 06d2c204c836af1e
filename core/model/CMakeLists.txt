nestd_add_library(model SOURCES checker.cc PUBLIC nestd::geometry absl::status absl::statusor)
