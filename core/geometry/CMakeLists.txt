find_package(Boost 1.81 REQUIRED)

nestd_add_library(geometry
  SOURCES boolean.cc convex_pieces.cc enclose.cc internal/box_index.cc polygon.cc shape.cc simplify.cc
  PRIVATE polyclipping $<BUILD_INTERFACE:Boost::headers>)
