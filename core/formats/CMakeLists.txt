find_package(nlohmann_json CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)

nestd_add_library(formats
  SOURCES dxf_writer.cc esicup.cc export.cc html_report.cc import.cc jagua.cc report.cc strings.cc
          svg_writer.cc text.cc units.cc xml.cc
  PUBLIC nestd::model
  PRIVATE absl::str_format pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
