find_package(hwy CONFIG REQUIRED)

add_executable(engine_benchmark baselines.cc jobs.cc main.cc settings.cc)
target_link_libraries(engine_benchmark PRIVATE nestd::formats nestd::igaa nestd::planning nestd::wire
                                               plain_decoder absl::str_format hwy::hwy)
