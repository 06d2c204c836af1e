# Compiles the targets' files in batches, since most of a file's time goes on its headers. Their
# file-local names must then differ. The search's inner loops stay out, to be inlined as measured.
function(nestd_compile_in_batches)
  set_target_properties(${ARGN} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
endfunction()

# nestd_add_library(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...]) makes nestd_NAME and nestd::NAME.
# Those of the core, the API and the client are installed, so nestdConfig.cmake.in must find what
# they link; wrap a private header-only library in $<BUILD_INTERFACE:...>.
function(nestd_add_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(nestd_${name} STATIC ${ARG_SOURCES})
  add_library(nestd::${name} ALIAS nestd_${name})
  set_target_properties(nestd_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(nestd_${name} PUBLIC cxx_std_20)
  target_include_directories(nestd_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                  $<INSTALL_INTERFACE:include/nestd>)
  target_link_libraries(nestd_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  if(folder MATCHES "^(core|proto$|client)")
    set_property(GLOBAL APPEND PROPERTY NESTD_INSTALLED_LIBRARIES nestd_${name})
  endif()
endfunction()

# nestd_add_test(NAME SOURCES ... LIBRARIES ...) makes NAME_test, labelled NAME in CTest.
# Tests run in the source root. They compile unoptimised, which halves their build time.
function(nestd_add_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_test ${ARG_SOURCES})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_options(${name}_test PRIVATE -O0)
  nestd_compile_in_batches(${name}_test)
  target_link_libraries(${name}_test PRIVATE ${ARG_LIBRARIES} GTest::gmock_main)
  set(timeout 300)
  if(NESTD_SANITIZE OR CMAKE_BUILD_TYPE STREQUAL Debug)
    set(timeout 3000)
  endif()
  gtest_discover_tests(${name}_test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${name} TIMEOUT ${timeout})
endfunction()
