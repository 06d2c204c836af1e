# Compiler and linker settings shared by every target.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# No fused multiply-add, so that a seed gives the same layout on every processor.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -Wno-sign-compare
                    -ffp-contract=off -fno-math-errno)

find_program(NESTD_CCACHE ccache)
if(NESTD_CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_NOHASHDIR=1 ${NESTD_CCACHE})
endif()
find_program(NESTD_MOLD mold)
if(NESTD_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

if(NESTD_SANITIZE)
  add_compile_options(-fsanitize=${NESTD_SANITIZE} -fno-sanitize-recover=all -O1 -g1 -UNDEBUG
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${NESTD_SANITIZE})
endif()

# For code that is slow to compile and never hot. With -O0 the linker would give the whole program
# that code's unoptimised copies of templates such as std::string.
set(NESTD_COLD_CODE $<$<NOT:$<CONFIG:Debug>>:-O1>)
