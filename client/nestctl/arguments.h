// nestctl's command line, parsed. Values are checked for form here, and for sense by the service.

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "client/nestctl/values.h"
#include "core/formats/export.h"
#include "core/formats/import.h"
#include "nesting/v1/job.pb.h"
#include "nesting/v1/stock.pb.h"

namespace nestd::ctl {

enum ExitCode { kAllPlaced = 0, kFailure = 1, kBadInput = 2, kPartsLeftOver = 3 };

enum class Command {
  kNest,
  kCoil,
  kImport,
  kValidate,
  kCheck,
  kExport,
  kSubmit,
  kGet,
  kWatch,
  kList,
  kCancel,
  kDelete,
  kStatus,
  kHealth,
  // Those for the stock come last.
  kStock,
  kPut,
  kHistory,
  kReserve,
  kRelease,
  kCut,
  kUndo,
  kProgress,
};

struct MachineArguments {
  std::vector<std::string> files;
  std::optional<double> kerf;
  std::optional<double> lead_in;
  bool common_cuts = false;
};

// What makes a job: its files, and the flags that override them.
struct JobArguments {
  std::vector<std::string> inputs;      // Each is FILE or FILE:QUANTITY.
  std::vector<std::string> part_lists;  // Their rows are rectangles to cut.
  ImportOptions import;
  bool save_answers = false;
  std::optional<double> strip_width;
  std::vector<nesting::v1::Sheet> sheets;
  std::vector<RemnantFile> remnant_files;
  bool from_stock = false;
  std::string rest_of;  // A job's id.
  bool keep_layouts = false;
  std::optional<nesting::v1::NestRequest> remainder;  // Of that job, once it has been fetched.
  bool has_result = false;  // It is to be checked or exported, and not nested.
  std::optional<nesting::v1::Coil> coil;
  std::vector<nesting::v1::Clamp> clamps;
  std::vector<nesting::v1::Material> materials;
  std::optional<double> spacing;
  std::optional<double> thickness;
  nesting::v1::Cutting cutting;
  MachineArguments machine;
  std::optional<nesting::v1::Part> rotations;  // Only its angles and ranges.
  bool free_rotation = false;
  bool turns_by_default = false;  // Parts from drawings take any angle unless told otherwise.
  std::optional<bool> mirror;
  std::string warm_start_file;
  std::string unit;  // Of the job and of the flags' lengths.
  // One for each flag that only sets a field.
  std::vector<std::function<void(nesting::v1::NestRequest&)>> edits;
};

struct OutputArguments {
  std::vector<std::string> paths;  // "-" is JSON on stdout.
  bool dxf_per_sheet = false;
  bool per_pattern = false;
  bool cut_svg = false;
  std::string labels_path;    // The one of `paths` that gets the labels.
  bool allows_draft = false;  // Cut files may be written of a job that has not ended.
  ExportOptions options;      // But for the title.
  std::string job_path;       // Where to save the request itself.
};

struct ServerArguments {
  std::string address;  // Empty runs the service in this process.
  std::string token_file;
  bool tls = false;
  std::string authority_file;
  std::string certificate_file;
  std::string key_file;
  std::string server_name;
  bool allow_plaintext = false;
  std::optional<double> retry_seconds;

  friend bool operator==(const ServerArguments&, const ServerArguments&) = default;
};

struct StockArguments {
  nesting::v1::ListStockRequest list;
  std::string export_path;
  nesting::v1::ListStockHistoryRequest history;
  nesting::v1::PutStockRequest put;  // Without its lists and counts.
  std::vector<std::string> list_paths;
  std::vector<std::pair<std::string, int>> counts;
  nesting::v1::ReportCutRequest report;
  bool reports_all_sheets = false;
};

struct Arguments {
  Command command = Command::kNest;
  JobArguments job;
  OutputArguments output;
  ServerArguments server;
  StockArguments stock;
  std::string result_file;  // Of `check` and `export`.
  std::string job_id;
  nesting::v1::ListJobsRequest list;
  int list_limit = 50;
  bool json = false;
  bool quiet = false;
};

// Where no address is given: $NESTCTL_SERVER, or else this machine.
void UseDefaultServer(ServerArguments& server);

// Gives an exit code when it has printed the help, the version or a usage error.
std::variant<Arguments, ExitCode> ParseArguments(int argc, const char* const* argv);

}  // namespace nestd::ctl
