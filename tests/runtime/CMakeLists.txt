nestd_add_test(runtime SOURCES random_test.cc thread_pool_test.cc LIBRARIES nestd::runtime)
