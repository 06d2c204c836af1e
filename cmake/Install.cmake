# `cmake --install`, the CMake package and the .deb files. Component `runtime` has the programs,
# and `development` the core and the client library.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/nestd)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/nestd)

add_library(nestd_core INTERFACE)
add_library(nestd::core ALIAS nestd_core)
set_target_properties(nestd_core PROPERTIES EXPORT_NAME core)
target_link_libraries(nestd_core INTERFACE nestd::planning nestd::formats)

get_property(libraries GLOBAL PROPERTY NESTD_INSTALLED_LIBRARIES)
add_custom_target(nestd_installed)
add_dependencies(nestd_installed ${libraries})

install(TARGETS nestd_core ${libraries} EXPORT nestd COMPONENT development)
# The released headers and what they include. docs/integration.md names them.
install(DIRECTORY core/geometry core/runtime DESTINATION ${headers}/core
        COMPONENT development FILES_MATCHING PATTERN "*.h" PATTERN internal EXCLUDE)
foreach(header formats/export.h formats/import.h formats/text.h formats/units.h igaa/parameters.h
               model/checker.h model/figures.h model/limits.h model/machine.h model/problem.h model/solution.h
               model/validation.h nfp/boundary.h nfp/cache.h nfp/nfp.h nfp/outline.h
               planning/search/outcome.h planning/solve.h)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES core/${header} DESTINATION ${headers}/core/${folder} COMPONENT development)
endforeach()
install(EXPORT nestd NAMESPACE nestd:: FILE nestdTargets.cmake DESTINATION ${package}
        COMPONENT development)
configure_package_config_file(cmake/nestdConfig.cmake.in package/nestdConfig.cmake
                              INSTALL_DESTINATION ${package})
write_basic_package_version_file(package/nestdConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package} COMPONENT development)

if(NOT NESTD_BUILD_SERVICE)
  return()
endif()

install(FILES client/client.h DESTINATION ${headers}/client COMPONENT development)
install(DIRECTORY ${PROJECT_BINARY_DIR}/generated/nesting DESTINATION ${headers}
        COMPONENT development FILES_MATCHING PATTERN "*.h")

add_dependencies(nestd_installed nestd nestctl)
install(TARGETS nestd nestctl COMPONENT runtime)
install(FILES deploy/systemd/nestd.service DESTINATION lib/systemd/system COMPONENT runtime)
install(DIRECTORY examples proto DESTINATION ${CMAKE_INSTALL_DATADIR}/nestd COMPONENT runtime
        PATTERN CMakeLists.txt EXCLUDE PATTERN wire EXCLUDE)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT runtime)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The nestd project" CACHE STRING "The .deb files' maintainer")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME nestd)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION science)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "The server, nestd, and its command line, nestctl.")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS passwd)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/deploy/debian/postinst
                                               ${PROJECT_SOURCE_DIR}/deploy/debian/prerm)

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libnestd-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The nesting library and the C++ client, for CMake.")
# What nestdConfig.cmake looks for.
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS coinor-libcbc-dev libabsl-dev
       libc-ares-dev libgrpc++-dev libhwy-dev libicu-dev libpolyclipping-dev libprotobuf-dev
       libpugixml-dev libre2-dev libssl-dev libuchardet-dev libzip-dev protobuf-compiler-grpc zlib1g-dev)
include(CPack)
