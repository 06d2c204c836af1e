nestd_add_test(planning SOURCES cover_test.cc large_order_test.cc press_step_test.cc
                                shop_floor_test.cc solve_test.cc
               LIBRARIES nestd::formats nestd::planning)
