nestd_add_library(runtime SOURCES thread_pool.cc PUBLIC Threads::Threads)
