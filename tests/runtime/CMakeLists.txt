nestd_add_test(runtime SOURCES thread_pool_test.cc LIBRARIES nestd::runtime)
