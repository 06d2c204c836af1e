find_package(CLI11 CONFIG REQUIRED)

add_executable(nestctl
  arguments.cc
  blanking.cc
  commands.cc
  console.cc
  cut_files.cc
  files.cc
  findings.cc
  folders.cc
  input_list.cc
  inputs.cc
  interrupt.cc
  job_flags.cc
  json_files.cc
  machine_input.cc
  main.cc
  order.cc
  outputs.cc
  questions.cc
  remnant_stock.cc
  saved_answers.cc
  session.cc
  stock.cc
  stock_commands.cc
  stock_flags.cc
  stock_tables.cc
  values.cc)
target_link_libraries(nestctl PRIVATE nestd::client nestd::formats nestd::remnants nestd::server
                                      nestd::wire CLI11::CLI11 absl::strings absl::str_format absl::time)
target_compile_definitions(nestctl PRIVATE NESTD_VERSION="${PROJECT_VERSION}")
target_compile_options(nestctl PRIVATE ${NESTD_COLD_CODE})
