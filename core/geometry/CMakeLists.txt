nestd_add_library(geometry
  SOURCES boolean.cc convex_pieces.cc enclose.cc polygon.cc shape.cc simplify.cc
  PRIVATE polyclipping)
