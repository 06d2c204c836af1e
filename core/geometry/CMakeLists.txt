find_package(Boost 1.81 REQUIRED)

nestd_add_library(geometry
  SOURCES boolean.cc box_index.cc convex_pieces.cc enclose.cc polygon.cc shape.cc simplify.cc
  PRIVATE polyclipping $<BUILD_INTERFACE:Boost::headers>)
