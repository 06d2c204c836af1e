find_package(Boost 1.81 REQUIRED)

nestd_add_library(cutting
  SOURCES curves/chain.cc curves/curve.cc curves/curve_index.cc curves/offset.cc
          bed.cc block.cc contacts.cc contour_path.cc holds.cc leads.cc lifts.cc line_cuts.cc
          machine_work.cc part_cuts.cc part_lines.cc passes.cc remnant_cuts.cc rim_cutter.cc
          skeleton_cuts.cc skeleton_lines.cc
          refusal.cc swallowed.cc tool_path.cc tour.cc
  PUBLIC nestd::model absl::flat_hash_map absl::function_ref absl::inlined_vector
  PRIVATE nestd::checking nestd::remnants absl::str_format absl::strings
          $<BUILD_INTERFACE:Boost::headers>)
nestd_compile_in_batches(nestd_cutting)
