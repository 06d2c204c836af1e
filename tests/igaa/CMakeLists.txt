nestd_add_test(igaa SOURCES igaa_test.cc LIBRARIES nestd::formats nestd::igaa)
