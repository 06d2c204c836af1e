nestd_add_test(formats
  SOURCES assemble_test.cc dxf_test.cc export_test.cc lists_test.cc names_test.cc svg_test.cc
  LIBRARIES nestd::formats)

nestd_add_test(gcode
  SOURCES gcode/checker_test.cc gcode/machine_test.cc gcode/program_test.cc
  LIBRARIES nestd::cutting nestd::formats)
