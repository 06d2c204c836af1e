find_package(nlohmann_json CONFIG REQUIRED)

nestd_add_library(wire SOURCES bookings.cc convert.cc error_details.cc errors.cc json.cc json_scalar.cc
                               json_writer.cc machine.cc machine_files.cc new_job.cc questions.cc
                               shear.cc sheets.cc
                  PUBLIC nestd::proto nestd::checking
                  PRIVATE nestd::cutting nestd::formats nestd::remnants nestd::shearing absl::strings
                          absl::str_format absl::time $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
