find_package(nlohmann_json CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)

nestd_add_library(formats
  SOURCES dxf_writer.cc esicup.cc export.cc html_report.cc import.cc jagua.cc order_import.cc
          order_list.cc report.cc strings.cc svg_writer.cc table.cc text.cc units.cc xml.cc
          drawing/assemble.cc drawing/attempt.cc drawing/drawing.cc drawing/hierarchy.cc
          drawing/join.cc drawing/mend.cc drawing/network.cc drawing/overlay.cc
          drawing/part_builder.cc drawing/pen.cc drawing/roles.cc
          dxf/document.cc dxf/entities.cc dxf/hatch.cc dxf/reader.cc dxf/spline.cc dxf/tags.cc
          dxf/text_codes.cc
          svg/page.cc svg/reader.cc svg/style.cc svg/values.cc
  PUBLIC nestd::model
  PRIVATE absl::str_format absl::strings pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
