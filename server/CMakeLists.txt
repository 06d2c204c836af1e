find_package(CLI11 CONFIG REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(PostgreSQL REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(civetweb CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(prometheus-cpp CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)

nestd_add_library(support
  SOURCES support/address.cc support/allocation_meter.cc support/call_memory.cc support/gzip.cc
          support/log.cc support/machine.cc support/metrics.cc support/tls.cc support/version.cc
  PUBLIC nestd::planning nestd::wire absl::status absl::statusor absl::strings OpenSSL::Crypto
  PRIVATE OpenSSL::SSL ZLIB::ZLIB absl::time nlohmann_json::nlohmann_json prometheus-cpp::core
          pugixml::pugixml)
set_source_files_properties(support/version.cc PROPERTIES
                            COMPILE_DEFINITIONS NESTD_VERSION="${PROJECT_VERSION}")

nestd_add_library(store
  SOURCES store/row_batch.cc store/database.cc store/early_results.cc store/job_leases.cc
          store/job_lists.cc store/job_rows.cc store/job_store.cc store/ledger_rows.cc
          store/postgres.cc store/schema.cc store/sqlite.cc store/stock_rows.cc
  PUBLIC nestd::proto nestd::support
  PRIVATE nestd::formats nestd::remnants PostgreSQL::PostgreSQL SQLite::SQLite3 absl::str_format)

# All of the logic, and no transport.
nestd_add_library(service
  SOURCES jobs/admission.cc jobs/attempt.cc jobs/change_feed.cc jobs/job_spec.cc jobs/scheduler.cc
          jobs/search.cc jobs/subscription.cc jobs/watchers.cc
          service/access.cc service/caller.cc service/files.cc service/service.cc
          stock/booking.cc stock/cut_reports.cc stock/job_stock.cc stock/listing.cc stock/offer.cc
          stock/put.cc stock/remainder.cc stock/stock_keeper.cc stock/stock_book.cc stock/tally.cc
          service/labels.cc service/service_parts.cc service/stock_calls.cc
  PUBLIC nestd::planning nestd::store nestd::support nestd::wire
  PRIVATE nestd::checking nestd::cutting nestd::formats nestd::remnants)

nestd_add_library(server
  SOURCES grpc/grpc_server.cc grpc/nesting_methods.cc grpc/standard_services.cc grpc/transfers.cc
          metrics_server.cc server.cc
  PUBLIC nestd::service
  PRIVATE nestd::formats nestd::standard_services gRPC::grpc++ civetweb::civetweb)

add_subdirectory(http)

add_executable(nestd flags.cc main.cc)
target_link_libraries(nestd PRIVATE nestd::http nestd::server nestd_descriptors CLI11::CLI11 absl::time)
set_source_files_properties(flags.cc PROPERTIES COMPILE_OPTIONS "${NESTD_COLD_CODE}")
