find_package(PkgConfig REQUIRED)
pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd gnutls)

file(GLOB page CONFIGURE_DEPENDS page/*.css page/*.html page/*.js page/*.svg)
list(APPEND page ${PROJECT_SOURCE_DIR}/examples/automotive.json)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets.cc)
add_custom_command(
  OUTPUT ${assets}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${page}" -DOUTPUT=${assets} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${page} embed.cmake
  COMMENT "Embedding the dashboard"
  VERBATIM)

nestd_add_library(http
  SOURCES event_stream.cc http_server.cc listener.cc message.cc origin_policy.cc routes.cc
          transport.cc workers.cc ${assets}
  PUBLIC nestd::service
  PRIVATE nestd::formats absl::str_format absl::strings PkgConfig::MICROHTTPD)
