add_executable(travel_benchmark travel.cc)
target_link_libraries(travel_benchmark PRIVATE nestd::cutting nestd::wire absl::str_format)
