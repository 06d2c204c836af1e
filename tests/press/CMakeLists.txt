nestd_add_test(press SOURCES press_test.cc LIBRARIES nestd::formats nestd::press)
