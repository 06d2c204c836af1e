nestd_add_test(planning SOURCES coil_test.cc cooling_test.cc cover_test.cc evolution_test.cc
                                large_order_test.cc materials_test.cc
                                last_layout_test.cc shop_floor_test.cc solve_test.cc
                                stock_choice_test.cc stopped_job_test.cc verdict_test.cc
               LIBRARIES nestd::formats nestd::planning)
nestd_add_test(common_cuts SOURCES common_cuts_test.cc LIBRARIES nestd::formats nestd::planning)
nestd_add_test(shear SOURCES cuts_test.cc shear_test.cc LIBRARIES nestd::planning nestd::shearing)
