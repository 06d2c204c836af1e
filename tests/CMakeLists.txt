find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

add_subdirectory(geometry)
add_subdirectory(model)
add_subdirectory(formats)
add_subdirectory(fuzz)
add_subdirectory(runtime)

if(NESTD_BUILD_SERVICE)
  add_subdirectory(server)
  add_subdirectory(client)
  add_subdirectory(e2e)
endif()
