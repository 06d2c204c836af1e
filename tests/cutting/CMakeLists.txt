nestd_add_test(cutting
  SOURCES curves_test.cc random_layouts.cc random_programs_test.cc tool_path_test.cc tour_test.cc
  LIBRARIES nestd::checking nestd::cutting nestd::formats nestd::remnants)
