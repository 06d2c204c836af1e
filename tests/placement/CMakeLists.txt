add_library(plain_decoder STATIC plain_decoder.cc)
target_link_libraries(plain_decoder PUBLIC nestd::catalog polyclipping)

nestd_add_test(placement SOURCES blocks_test.cc decoder_test.cc gap_map_test.cc
               LIBRARIES nestd::formats nestd::igaa plain_decoder)
