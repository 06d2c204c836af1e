nestd_add_library(catalog
  SOURCES angles.cc catalog.cc detail.cc envelope.cc pair_table.cc plan.cc twins.cc
  PUBLIC nestd::model nestd::nfp absl::flat_hash_map absl::flat_hash_set)
