find_package(Boost 1.81 REQUIRED)
find_package(OpenSSL REQUIRED)

file(GLOB_RECURSE page CONFIGURE_DEPENDS page/*.css page/*.html page/*.js page/*.svg)
file(GLOB machines CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/machines/*.json)
list(APPEND page ${PROJECT_SOURCE_DIR}/examples/automotive.json ${machines}
     ${CMAKE_CURRENT_SOURCE_DIR}/openapi.json)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets.cc)
add_custom_command(
  OUTPUT ${assets}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${page}" -DPAGE=${CMAKE_CURRENT_SOURCE_DIR}/page
          -DOUTPUT=${assets} -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${page} embed.cmake
  COMMENT "Embedding the dashboard"
  VERBATIM)

nestd_add_library(http
  SOURCES channel.cc compression.cc connection.cc event_stream.cc http_server.cc message.cc
          origin_policy.cc routes.cc transport.cc workers.cc ${assets}
  PUBLIC nestd::service
  PRIVATE nestd::formats absl::str_format absl::strings absl::time Boost::headers OpenSSL::SSL
          civetweb::civetweb)
# Its coroutine holds a file-local type, of which GCC warns in a batch.
set_source_files_properties(connection.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
