// The dashboard's files, compiled into the program by embed.cmake.

#pragma once

#include <span>
#include <string_view>

namespace nestd::http {

struct Asset {
  std::string_view path;  // As requested, such as "/app.js".
  std::string_view media_type;
  std::string_view bytes;
};

std::span<const Asset> Assets();

}  // namespace nestd::http
