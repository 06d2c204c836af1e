// What must hold for any bytes at all. The fuzz targets and their seeded twin in CI share it.

#pragma once

#include <string>
#include <string_view>

namespace nestd {

struct ImportCheck {
  bool imported = false;
  std::string fault;  // Empty when every promise of Import and Export was kept.
};

ImportCheck CheckImport(std::string_view name, std::string_view bytes);

}  // namespace nestd
