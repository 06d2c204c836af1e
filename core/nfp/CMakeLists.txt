nestd_add_library(nfp
  SOURCES boundary.cc cache.cc convex_sums.cc nfp.cc outline.cc
  PUBLIC nestd::geometry nestd::runtime
  PRIVATE absl::flat_hash_map)
# These let the compiler turn the raster's loops into vector code.
set_source_files_properties(nfp.cc PROPERTIES COMPILE_OPTIONS "-O3;-fno-trapping-math")
