nestd_add_library(client SOURCES client.cc
                  PUBLIC nestd::proto absl::status absl::statusor
                  PRIVATE nestd::proto_grpc absl::cord absl::strings absl::str_format)

add_subdirectory(nestctl)
