# Writes OUTPUT, a source file that defines Assets() from the list FILES. Run it with cmake -P.

set(type.css "text/css; charset=utf-8")
set(type.html "text/html; charset=utf-8")
set(type.js "text/javascript; charset=utf-8")
set(type.json "application/json")
set(type.svg "image/svg+xml")

set(entries "")
foreach(file IN LISTS FILES)
  cmake_path(GET file FILENAME name)
  cmake_path(GET file EXTENSION LAST_ONLY extension)
  file(READ ${file} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND entries "    {\"/${name}\", \"${type${extension}}\", \"${escaped}\"sv},\n")
endforeach()

file(WRITE ${OUTPUT} "#include \"server/http/assets.h\"

using namespace std::literals;

std::span<const nestd::http::Asset> nestd::http::Assets() {
  static constexpr Asset kAssets[] = {
${entries}  };
  return kAssets;
}
")
