nestd_add_test(checking SOURCES block_rule_test.cc checker_test.cc dates_and_values_test.cc
                                region_test.cc twin_test.cc validation_test.cc
               LIBRARIES nestd::checking)
# Brute force takes minutes unoptimised.
set_source_files_properties(twin_test.cc PROPERTIES COMPILE_OPTIONS -O1)

add_executable(checker_benchmark ../benchmarks/checker/main.cc)
target_link_libraries(checker_benchmark PRIVATE nestd::checking)
