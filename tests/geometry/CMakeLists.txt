nestd_add_test(geometry SOURCES geometry_test.cc LIBRARIES nestd::geometry)
