nestd_add_library(remnants
  SOURCES box_estimate.cc crop_lines.cc free_rectangles.cc off_sheet.cc remnant_ids.cc remnants.cc
          shortlist.cc
  PUBLIC nestd::model
  PRIVATE nestd::shearing absl::str_format)
