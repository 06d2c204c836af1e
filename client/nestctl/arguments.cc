#include "client/nestctl/arguments.h"

#include <CLI/CLI.hpp>
#include <cstdlib>

#include "absl/strings/str_split.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/job_flags.h"
#include "client/nestctl/machine_input.h"
#include "client/nestctl/stock_flags.h"
#include "core/formats/labels/paper.h"

namespace nestd::ctl {
namespace {

namespace api = nesting::v1;

constexpr char kDefaultServer[] = "127.0.0.1:50051";

constexpr char kFooter[] = R"(Examples:
  nestctl nest order.csv --sheet 3000x1500 --spacing 4 --margin 10 --out nest.dxf --out report.html
  nestctl nest bracket.dxf:40 flange.svg:12 --strip 1250 --rotations 0,180 --out nest.svg
  nestctl nest job.json --time 60 --server nestd.example.com:50051 --tls --out result.json

Exit codes: 0 every part placed, 3 parts left over or a loss accepted, 2 open questions, bad input
or usage, 1 any other failure.)";

// Adds the flags of one command. Each handler sees every value of its flag, in order.
class Flags {
 public:
  Flags(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  Flags& Inputs(const char* help =
                    "Drawings (FILE or FILE:QUANTITY), order and stock lists, .zip files, folders, "
                    "a job file") {
    app_.add_option("INPUT", arguments_.job.inputs, help)->type_name("");
    app_.parse_complete_callback([&job = arguments_.job] {
      if (job.inputs.empty() && job.part_lists.empty() && job.rest_of.empty())
        throw CLI::RequiredError("INPUT");
    });
    return *this;
  }

  Flags& JobAndResult() {
    app_.add_option_function<std::string>(
            "JOB",
            [&job = arguments_.job](Text path) {
              job.inputs = {path};
              job.has_result = true;
            },
            "A job file")
        ->required()
        ->type_name("");
    app_.add_option("RESULT", arguments_.result_file, "A result file")->required()->type_name("");
    return *this;
  }

  Flags& JobId() {
    Value("JOB_ID", "", "As `submit` and `list` print it",
          [&job_id = arguments_.job_id](Text text) { job_id = Utf8(text); })
        ->required()
        ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
    return *this;
  }

  Flags& ReportId() {
    Value("REPORT_ID", "", "As `cut` and `progress` print it",
          [&report = arguments_.stock.report](Text text) { report.set_report_id(Utf8(text)); })
        ->required()
        ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
    return *this;
  }

  Flags& Job(bool with_search = true) { return Add(JobFlags(arguments_.job, with_search)); }
  Flags& OfStock(Command command) { return Add(StockFlags(command, arguments_.stock)); }

  Flags& Add(const std::vector<Flag>& flags) {
    for (const Flag& flag : flags) {
      group_ = flag.group;
      CLI::Option* const option =
          flag.type.empty() ? Switch(flag.name, flag.help, [handle = flag.handle] { handle(""); })
                            : Value(flag.name, flag.type, flag.help, flag.handle);
      // A positional one takes all the values that are left.
      if (!flag.name.starts_with('-')) option->expected(1, -1)->allow_extra_args();
      for (Text other : flag.excludes) option->excludes(other);
      for (Text other : flag.needs) option->needs(other);
    }
    return *this;
  }

  Flags& Outputs(bool required) {
    auto* out =
        Out("Write .json, .svg, .dxf, .nc, .path.dxf, .html, .csv or .zip; may repeat; - is stdout")
            ->required(required);
    OutputArguments& output = arguments_.output;
    auto* per_sheet = Switch("--dxf-per-sheet", "Write NAME-001.dxf and so on, one a sheet",
                             output.dxf_per_sheet);
    Switch("--per-pattern", "Write NAME-pattern-01-x12.dxf and so on, one a pattern",
           output.per_pattern)
        ->excludes(per_sheet);
    Switch("--cut-svg", "Write .svg for cutting, and not as a picture", output.cut_svg);
    Switch("--keep-styles", "Keep line types, and colours that tell nothing apart",
           output.options.keep_styles);
    Switch("--layer-per-operation", "Put outlines, holes, slits and marks on a layer each",
           output.options.layer_per_operation);
    Switch("--engrave-ids", "Mark each part with its id, where that fits",
           output.options.engrave_ids);
    Switch("--dxf-r12", "Write DXF release 12, for old machines", output.options.dxf_r12);
    auto* show_stock = Switch("--show-stock", "Add the stock's outline to DXF files, for CAD",
                              output.options.show_stock);
    Switch("--omit-stock", "Leave it out, which is the default", [] {})->excludes(show_stock);
    auto* dialect = Value("--dialect", "linuxcnc|qtplasmac|grbl",
                          "Of programs; by default the machine's, or else linuxcnc",
                          [&options = output.options](Text text) {
                            options.dialect = static_cast<Dialect>(Named<api::Dialect>(
                                "DIALECT_", text, "linuxcnc, qtplasmac or grbl"));
                          });
    Value("--template", "FILE", "Spell programs by this template, for any other controller",
          [&options = output.options](Text path) {
            options.program_template = Must(LoadTemplate(path));
          })
        ->excludes(dialect);
    Value("--save-job", "FILE", "Also write the job, for `check` and `export`", output.job_path);
    return Labels(out);
  }

  Flags& Labels(CLI::Option* out) {
    OutputArguments& output = arguments_.output;
    LabelOptions& labels = output.options.labels;
    auto* file = Value("--labels", "FILE.html", "Write labels for the parts and the remnants",
                       [&output, out](Text path) {
                         out->required(false);
                         if (EndingOf(path) != ".html")
                           throw BadValue{"the labels' file ends in .html"};
                         output.paths.push_back(output.labels_path = path);
                       })
                     ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
    Value("--label-paper", "PAPER[:LENGTHxHEIGHT]", "a4, letter or roll, and a label's size in mm",
          [&labels](Text text) {
            const size_t colon = text.find(':');
            labels.paper = text.substr(0, colon);
            if (colon != std::string::npos) {
              const nesting::v1::Sheet size = Must(ParseSheet(text.substr(colon + 1)));
              labels.length = size.length();
              labels.height = size.width();
            }
            Must(formats::PaperOf(labels));
          })
        ->needs(file);
    Switch("--label-stacks", "One label for all the copies of a part on a sheet", labels.per_stack)
        ->needs(file);
    Value("--label-only", "parts|remnants", "Leave the other labels out", [&labels](Text text) {
      if (text != "parts" && text != "remnants") throw BadValue{"write parts or remnants"};
      labels.omit_parts = text != "parts";
      labels.omit_remnants = text != "remnants";
    })->needs(file);
    return *this;
  }

  Flags& Draft() {
    Switch("--draft", "Write cut files although the job has not ended",
           arguments_.output.allows_draft);
    return *this;
  }

  Flags& JobOutput() {
    Out("The job file to write; - is stdout")->required();
    return *this;
  }

  Flags& Filters() {
    api::ListJobsRequest& list = arguments_.list;
    Value("--state", "STATES", "Only queued, running, succeeded, failed or cancelled jobs",
          [&list](Text text) {
            for (const absl::string_view state : absl::StrSplit(text, ',')) {
              list.add_states(
                  Named<api::JobState>("JOB_STATE_", std::string(state),
                                       "queued, running, succeeded, failed or cancelled"));
            }
          });
    Value("--name", "TEXT", "Only jobs whose name contains this",
          [&list](Text text) { list.set_name_contains(Utf8(text)); });
    Switch("-i,--ignore-case", "In any letter case", [&list] { list.set_ignore_case(true); });
    Value("--request-id", "ID", "Only the job with this request id",
          [&list](Text text) { list.set_request_id(Utf8(text)); });
    return Limit();
  }

  Flags& Limit() {
    Value("--limit", "N", "At most this many, 50 by default; 0 is all",
          [&limit = arguments_.list_limit](Text text) {
            limit = Whole<int>(text);
            if (limit < 0) throw BadValue{"the limit must be 0 or more"};
          });
    return *this;
  }

  Flags& Json() {
    group_ = "Output";
    Switch("--json", "Print the answer as JSON", arguments_.json);
    return *this;
  }

  Flags& Quiet() {
    group_ = "Output";
    Switch("-q,--quiet", "Print only warnings and errors", arguments_.quiet);
    return *this;
  }

  Flags& Server(const char* help = "By default $NESTCTL_SERVER, or else 127.0.0.1:50051") {
    group_ = "Server";
    ServerArguments& server = arguments_.server;
    Value("--server", "HOST:PORT", help, [&server](Text text) {
      if (text.empty()) throw BadValue{"expected HOST:PORT"};
      server.address = text;
    });
    File("--token-file", "Holds a bearer token; or set $NESTCTL_TOKEN", server.token_file);
    Switch("--tls", "Use TLS, trusting the system's authorities", server.tls);
    File("--tls-ca", "Use TLS, trusting this authority", server.authority_file);
    File("--tls-cert", "Our certificate, for mutual TLS", server.certificate_file);
    File("--tls-key", "Its private key", server.key_file);
    Value("--tls-server-name", "NAME", "Expect this name in the certificate", server.server_name);
    Switch("--allow-plaintext", "Send the token to another machine without TLS",
           server.allow_plaintext);
    Value("--retry", "SECONDS", "How long to retry a server that is away or busy; 0 is never",
          [&server](Text text) { server.retry_seconds = Must(ParseSeconds(text)); });
    return *this;
  }

 private:
  CLI::Option* Value(Text name, Text type, Text help, const std::function<void(Text)>& handle) {
    const auto handle_all = [name, handle](const CLI::results_t& values) {
      try {
        for (Text value : values) handle(value);
      } catch (const BadValue& bad) {
        throw CLI::ValidationError(name.substr(0, name.find(',')), bad.message);
      }
      return true;
    };
    return app_.add_option(name, handle_all, help)->type_name(type)->group(group_)->take_all();
  }

  CLI::Option* Value(Text name, Text type, Text help, std::string& value) {
    return Value(name, type, help, [&value](Text text) { value = text; });
  }

  // An unset shell variable must not quietly turn TLS off.
  void File(Text name, Text help, std::string& path) {
    Value(name, "FILE", help, [&path](Text text) {
      if (text.empty()) throw BadValue{"the value is empty"};
      path = text;
    });
  }

  CLI::Option* Switch(Text name, Text help, std::function<void()> handle) {
    return app_.add_flag_callback(name, std::move(handle), help)->group(group_);
  }

  CLI::Option* Switch(Text name, Text help, bool& value) {
    return Switch(name, help, [&value] { value = true; });
  }

  CLI::Option* Out(Text help) {
    group_ = "Output";
    return Value("-o,--out", "FILE", help,
                 [&paths = arguments_.output.paths](Text text) { paths.push_back(text); });
  }

  CLI::App& app_;
  Arguments& arguments_;
  std::string group_ = "Options";
};

}  // namespace

void UseDefaultServer(ServerArguments& server) {
  if (!server.address.empty()) return;
  const char* address = std::getenv("NESTCTL_SERVER");
  server.address = address != nullptr && *address != 0 ? address : kDefaultServer;
}

std::variant<Arguments, ExitCode> ParseArguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Lays irregular parts on strip or sheet stock with the least waste.", "nestctl");
  app.set_version_flag("--version", "nestctl " NESTD_VERSION);
  app.footer(kFooter)->require_subcommand(0, 1);
  app.get_formatter()->column_width(34);

  const auto local = [&](Command command, Text name, Text help) {
    CLI::App* sub = app.add_subcommand(name, help)->group("Commands");
    sub->footer("")->callback([&arguments, command] { arguments.command = command; });
    return Flags(*sub, arguments);
  };
  const auto remote = [&](Command command, Text name, Text help) {
    CLI::App* sub = app.add_subcommand(name, help)
                        ->group(command >= Command::kStock ? "Commands for a server's stock"
                                                           : "Commands for a server's jobs");
    sub->footer("")->callback([&arguments, command] {
      arguments.command = command;
      UseDefaultServer(arguments.server);
    });
    return Flags(*sub, arguments);
  };
  constexpr char kOrInProcess[] = "Call this server, and not the service in this process";
  using enum Command;
  local(kNest, "nest", "Nest parts; Ctrl-C keeps the best layout so far")
      .Inputs()
      .Outputs(true)
      .Quiet()
      .Job()
      .Server(kOrInProcess);
  local(kCoil, "coil", "Compare one-up, two-up and mirrored layouts of one blank")
      .Inputs()
      .Outputs(false)
      .Quiet()
      .Job()
      .Server(kOrInProcess);
  local(kImport, "import", "Turn drawings and order lists into a job file")
      .Inputs()
      .JobOutput()
      .Quiet()
      .Job();
  local(kValidate, "validate", "Name all that is wrong with a job")
      .Inputs()
      .Json()
      .Quiet()
      .Job()
      .Server(kOrInProcess);
  local(kCheck, "check", "Name the faults of a result")
      .JobAndResult()
      .Json()
      .Job(/*with_search=*/false)
      .Server(kOrInProcess);
  local(kExport, "export", "Turn a result into cut files, a picture or a report")
      .JobAndResult()
      .Outputs(true)
      .Quiet()
      .Job(/*with_search=*/false);
  remote(kSubmit, "submit", "Queue a job and print its id").Inputs().Json().Quiet().Job().Server();
  remote(kGet, "get", "Show a job, and write its best result so far")
      .JobId()
      .Outputs(false)
      .Draft()
      .Json()
      .Quiet()
      .Server();
  remote(kWatch, "watch", "Follow a job to its end").JobId().Outputs(false).Json().Quiet().Server();
  remote(kList, "list", "List jobs, newest first").Filters().Json().Server();
  remote(kCancel, "cancel", "Stop a job, which keeps its best layout")
      .JobId()
      .Outputs(false)
      .Json()
      .Quiet()
      .Server();
  remote(kDelete, "delete", "Remove a job that has ended").JobId().Server();
  remote(kStatus, "status", "Show the server's version, load and limits").Json().Server();
  remote(kHealth, "health", "Exit 0 when the server is ready for jobs").Server();
  remote(kStock, "stock", "List the sheets and remnants in stock, or export them")
      .OfStock(kStock)
      .Json()
      .Server();
  remote(kPut, "put", "Load stock lists, or correct the stock")
      .OfStock(kPut)
      .Json()
      .Quiet()
      .Server();
  remote(kHistory, "history", "List the changes to the stock, newest first")
      .OfStock(kHistory)
      .Limit()
      .Json()
      .Server();
  remote(kReserve, "reserve", "Reserve all the sheets of an ended job, or none")
      .JobId()
      .Json()
      .Quiet()
      .Server();
  remote(kRelease, "release", "Give back a job's sheets that are not cut")
      .JobId()
      .Json()
      .Quiet()
      .Server();
  remote(kCut, "cut", "Report sheets as cut, and copies as spoilt")
      .JobId()
      .OfStock(kCut)
      .Json()
      .Quiet()
      .Server();
  remote(kUndo, "undo", "Take a wrong report back").JobId().ReportId().Json().Quiet().Server();
  remote(kProgress, "progress", "Show what is reserved, cut and still to be made")
      .JobId()
      .Json()
      .Server();

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return kAllPlaced;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    PrintError(error.what());
    std::cerr << "See: nestctl " << (chosen.empty() ? "" : chosen[0]->get_name() + " ")
              << "--help\n";
    return kBadInput;
  }
  arguments.job.turns_by_default = arguments.command == kCoil;
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kBadInput;
  }
  return arguments;
}

}  // namespace nestd::ctl
