nestd_add_test(planning SOURCES press_step_test.cc shop_floor_test.cc solve_test.cc
               LIBRARIES nestd::formats nestd::planning)
