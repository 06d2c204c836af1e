nestd_add_test(server
               SOURCES call_memory_test.cc service_test.cc store_test.cc support_test.cc wire_test.cc
               LIBRARIES nestd::service)
