find_package(hwy CONFIG REQUIRED)

nestd_add_test(compaction SOURCES compaction_test.cc
               LIBRARIES nestd::compaction nestd::formats hwy::hwy)
