nestd_add_test(nfp SOURCES cache_test.cc nfp_test.cc LIBRARIES nestd::nfp)
