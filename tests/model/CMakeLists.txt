nestd_add_test(model SOURCES checker_test.cc validation_test.cc LIBRARIES nestd::model)
