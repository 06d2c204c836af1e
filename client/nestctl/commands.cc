#include "client/nestctl/commands.h"

#include <algorithm>
#include <cstdio>

#include "absl/strings/str_cat.h"
#include "client/nestctl/blanking.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/inputs.h"
#include "client/nestctl/interrupt.h"
#include "client/nestctl/json_files.h"
#include "client/nestctl/outputs.h"
#include "client/nestctl/session.h"
#include "client/nestctl/stock_commands.h"
#include "client/nestctl/stock_tables.h"
#include "proto/wire/convert.h"
#include "proto/wire/error_details.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/new_job.h"

namespace nestd::ctl {
namespace {

using Exit = absl::StatusOr<ExitCode>;

constexpr std::chrono::seconds kHealthTimeout(5);
constexpr int kLargestPage = 1000;

bool HasStock(const pb::NestRequest& request) {
  return request.has_strip() || request.has_coil() || !request.sheets().empty() ||
         request.from_stock();
}

absl::Status CheckStockAndOutputs(const Arguments& arguments, const LoadedJob& job) {
  if (!job.request.parts().empty() && !HasStock(job.request)) {
    return absl::InvalidArgumentError(
        "the job has no stock: give --strip WIDTH or --sheet LENGTHxWIDTH, a stock list, "
        "--from-stock, or --coil WIDTHS");
  }
  NESTD_RETURN_IF_ERROR(CheckOutputs(arguments.output, job.sources));
  return CheckMachineFor(arguments.output, job.request);
}

// A job whose import left something out never ends as if all were well.
ExitCode CodeFor(const pb::NestRequest& request) {
  return std::ranges::any_of(request.accepted(), &pb::Acceptance::loss) ? kPartsLeftOver
                                                                        : kAllPlaced;
}

ExitCode Deliver(const Arguments& arguments, const pb::NestRequest& request,
                 const pb::NestResult& result, const std::string& job_id) {
  const bool written = WriteOutputs(arguments.output, request, result, job_id, arguments.quiet);
  int64_t left_over = 0;
  for (const pb::Unplaced& unplaced : result.unplaced()) left_over += unplaced.quantity();
  if (left_over > 0) PrintWarning(Count(left_over, "part") + " left over");
  if (!written) return kFailure;
  return left_over > 0 ? kPartsLeftOver : CodeFor(request);
}

Exit Nest(const Arguments& arguments, LoadedJob& job) {
  NESTD_RETURN_IF_ERROR(CheckStockAndOutputs(arguments, job));
  const std::stop_token stop = StopOnInterrupt();
  const auto session = OpenSession(arguments.server, job.request.options().threads());
  NESTD_RETURN_IF_ERROR(session.status());

  const bool remote = !session->own_server;
  std::string job_id;
  const auto last = [&] {
    ProgressLine line(arguments.quiet);
    const auto show = [&](const pb::NestResponse& update) {
      const bool first = std::exchange(job_id, update.job_id()) != update.job_id();
      if (first && remote && !arguments.quiet) PrintNote("job " + job_id);
      if (remote || update.state() != pb::JOB_STATE_QUEUED) {
        line.Show(update.state(), update.progress());
      }
    };
    return session->client.Nest(job.request, show, stop);
  }();
  if (absl::IsUnavailable(last.status()) && !job_id.empty() && remote) {
    PrintNote("the server keeps the job; follow it again with: nestctl watch " + job_id);
  }
  NESTD_RETURN_IF_ERROR(last.status());
  if (job.request.from_stock()) {
    // Only the server knows which sheets the job was given.
    absl::StatusOr<pb::Job> stored = session->client.GetJob(job_id, /*include_request=*/true);
    NESTD_RETURN_IF_ERROR(stored.status());
    *job.request.mutable_sheets() = stored->request().sheets();
    *job.request.mutable_materials() = stored->request().materials();
    WarnOfMissingStock(job_id, stored->missing_stock());
  }
  Print(arguments, last->result(), Summarize(last->result()) + job.spacing_note);
  return Deliver(arguments, job.request, last->result(), job_id);
}

Exit CompareOnCoil(const Arguments& arguments, LoadedJob& job) {
  NESTD_RETURN_IF_ERROR(CheckOutputs(arguments.output, job.sources));
  absl::StatusOr<std::vector<CoilTrial>> trials = CoilTrialsOf(std::move(job.request));
  NESTD_RETURN_IF_ERROR(trials.status());
  const std::stop_token stop = StopOnInterrupt();
  const auto session = OpenSession(arguments.server, trials->front().request.options().threads());
  NESTD_RETURN_IF_ERROR(session.status());
  for (CoilTrial& trial : *trials) {
    if (stop.stop_requested()) break;
    absl::StatusOr<pb::NestResponse> last =
        session->client.Nest(trial.request, [](const pb::NestResponse& /*update*/) {}, stop);
    NESTD_RETURN_IF_ERROR(last.status());
    trial.response = *std::move(last);
  }
  Report(arguments.output, TabulateTrials(*trials) + job.spacing_note);
  const CoilTrial& best = BestTrial(*trials);
  return Deliver(arguments, best.request, best.response.result(), best.response.job_id());
}

Exit ImportJob(const Arguments& arguments, LoadedJob& job) {
  for (const std::string& path : arguments.output.paths) {
    NESTD_RETURN_IF_ERROR(CheckOutputs({.job_path = path}, job.sources));
  }
  if (HasStock(job.request) && !job.request.from_stock())
    NESTD_RETURN_IF_ERROR(ToValidProblem(job.request).status());
  NESTD_RETURN_IF_ERROR(CheckNewJob(job.request));

  int64_t copies = 0;
  for (const pb::Part& part : job.request.parts()) copies += part.quantity();
  for (const std::string& path : arguments.output.paths) {
    NESTD_RETURN_IF_ERROR(WriteJob(path, job.request));
    Print(arguments, job.request,
          absl::StrCat("Wrote ", Printable(path), ": ", Count(job.request.parts_size(), "shape"),
                       ", ", Count(copies, "part"), " in all\n", job.spacing_note));
  }
  return CodeFor(job.request);
}

Exit ValidateJob(const Arguments& arguments, LoadedJob& job) {
  const auto session = OpenSession(arguments.server, 1);
  NESTD_RETURN_IF_ERROR(session.status());
  const ExitCode code = CodeFor(job.request);
  const auto response = session->client.ValidateJob(std::move(job.request));
  NESTD_RETURN_IF_ERROR(response.status());
  for (const pb::Violation& violation : response->violations()) PrintError(violation.description());
  const bool is_valid = response->violations().empty();
  Print(arguments, *response, is_valid ? "The job is valid.\n" : "");
  return is_valid ? code : kBadInput;
}

// `export` is `check`, and then the files.
Exit CheckAndExport(const Arguments& arguments, LoadedJob& job) {
  NESTD_RETURN_IF_ERROR(CheckStockAndOutputs(arguments, job));
  NESTD_RETURN_IF_ERROR(CheckOutputs(arguments.output, {arguments.result_file}));
  absl::StatusOr<pb::NestResult> result = LoadResult(arguments.result_file);
  NESTD_RETURN_IF_ERROR(result.status());
  const auto session = OpenSession(arguments.server, 1);
  NESTD_RETURN_IF_ERROR(session.status());

  pb::CheckLayoutRequest check;
  *check.mutable_request() = std::move(job.request);
  *check.mutable_result() = *std::move(result);
  check.set_include_result(true);
  auto response = session->client.CheckLayout(check);
  NESTD_RETURN_IF_ERROR(response.status());
  if (response->has_result()) check.mutable_result()->Swap(response->mutable_result());
  response->clear_result();

  std::string text;
  for (const pb::Fault& fault : response->faults()) {
    absl::StrAppend(&text, "fault: ", Printable(fault.message()), "\n");
  }
  Print(arguments, *response, text.empty() ? "No faults. " + Summarize(check.result()) : text);
  if (!text.empty()) {
    return absl::FailedPreconditionError(absl::StrCat(
        arguments.result_file, " cannot be cut: ", Count(response->faults_size(), "fault")));
  }
  if (arguments.command == Command::kCheck) return kAllPlaced;
  return Deliver(arguments, check.request(), check.result(), "");
}

Exit Submit(const Arguments& arguments, LoadedJob& loaded) {
  NESTD_RETURN_IF_ERROR(CheckStockAndOutputs(arguments, loaded));
  const absl::StatusOr<Session> session = OpenSession(arguments.server);
  NESTD_RETURN_IF_ERROR(session.status());
  const ExitCode code = CodeFor(loaded.request);
  if (!arguments.quiet) std::fputs(loaded.spacing_note.c_str(), stderr);
  const absl::StatusOr<pb::Job> job = session->client.SubmitJob(std::move(loaded.request));
  NESTD_RETURN_IF_ERROR(job.status());
  Report({}, (arguments.json ? ToJson(*job, {.indented = true}) : Printable(job->job_id())) + "\n");
  return code;
}

absl::StatusOr<pb::Job> Watch(const Arguments& arguments, const Client& client) {
  ProgressLine line(arguments.quiet);
  pb::WatchJobRequest request;
  request.set_job_id(arguments.job_id);
  return client.WatchJob(request,
                         [&](const pb::Job& job) { line.Show(job.state(), job.progress()); });
}

bool IsUnderWay(const pb::Job& job) {
  return job.state() == pb::JOB_STATE_QUEUED || job.state() == pb::JOB_STATE_RUNNING;
}

// `get`, `watch` and `cancel` differ only in how they come by the job.
Exit ShowJob(const Arguments& arguments, const Client& client) {
  const OutputArguments& output = arguments.output;
  NESTD_RETURN_IF_ERROR(CheckOutputs(output, {}));
  const bool writes = !output.paths.empty() || !output.job_path.empty();
  const bool watches = arguments.command == Command::kWatch;

  absl::StatusOr<pb::Job> job;
  if (arguments.command != Command::kGet) {
    job = watches ? Watch(arguments, client) : client.CancelJob(arguments.job_id);
    // A job may take longer to stop than the server waits for it.
    if (job.ok() && writes && IsUnderWay(*job)) job = Watch(arguments, client);
    NESTD_RETURN_IF_ERROR(job.status());
  }
  // The request has the shapes to write, and the losses that set the exit code.
  const bool delivers = writes || watches;
  if (!job.ok() || delivers) job = client.GetJob(arguments.job_id, /*include_request=*/delivers);
  NESTD_RETURN_IF_ERROR(job.status());

  const pb::NestRequest request = std::move(*job->mutable_request());
  job->clear_request();
  Print(arguments, *job, Describe(*job));
  WarnOfMissingStock(job->job_id(), job->missing_stock());
  if (!output.paths.empty() && !job->has_result()) {
    return absl::FailedPreconditionError("the job has no layout yet; `nestctl watch` waits for it");
  }
  Arguments delivery = arguments;
  if (IsUnderWay(*job)) {
    NESTD_RETURN_IF_ERROR(CheckDraft(output));
    delivery.output.options.is_draft = true;
    if (!output.paths.empty()) PrintWarning("the job has not ended, so this layout is a draft");
  }
  const ExitCode code =
      delivers ? Deliver(delivery, request, job->result(), job->job_id()) : kAllPlaced;
  if (job->state() != pb::JOB_STATE_FAILED) return code;
  return absl::UnknownError("the job failed: " + job->error().message());
}

Exit List(const Arguments& arguments, const Client& client) {
  pb::ListJobsRequest request = arguments.list;
  pb::ListJobsResponse all;
  const int limit = arguments.list_limit;
  do {
    request.set_page_size(limit > 0 ? std::min(limit - all.jobs_size(), kLargestPage)
                                    : kLargestPage);
    const absl::StatusOr<pb::ListJobsResponse> page = client.ListJobs(request);
    NESTD_RETURN_IF_ERROR(page.status());
    all.mutable_jobs()->MergeFrom(page->jobs());
    request.set_page_token(page->next_page_token());
  } while (!request.page_token().empty() && (limit == 0 || all.jobs_size() < limit));
  Print(arguments, all, Tabulate(all.jobs()));
  if (!request.page_token().empty()) PrintNote("there are more; --limit 0 lists them all");
  return kAllPlaced;
}

Exit CallServer(const Arguments& arguments) {
  const absl::StatusOr<Session> session = OpenSession(arguments.server);
  NESTD_RETURN_IF_ERROR(session.status());
  const Client& client = session->client;
  if (IsStockCommand(arguments.command)) {
    NESTD_RETURN_IF_ERROR(RunStockCommand(arguments, client));
    return kAllPlaced;
  }
  switch (arguments.command) {
    case Command::kList:
      return List(arguments, client);
    case Command::kDelete:
      NESTD_RETURN_IF_ERROR(client.DeleteJob(arguments.job_id));
      return kAllPlaced;
    case Command::kHealth:
      NESTD_RETURN_IF_ERROR(client.CheckHealth(kHealthTimeout));
      Report({}, "serving\n");
      return kAllPlaced;
    case Command::kStatus: {
      const auto status = client.GetServerStatus();
      NESTD_RETURN_IF_ERROR(status.status());
      Print(arguments, *status, Describe(*status));
      return kAllPlaced;
    }
    default:
      return ShowJob(arguments, client);
  }
}

// What is left of an earlier job takes the place of a job file.
absl::Status FetchRemainder(Arguments& arguments) {
  const absl::StatusOr<Session> session = OpenSession(arguments.server);
  NESTD_RETURN_IF_ERROR(session.status());
  JobArguments& job = arguments.job;
  absl::StatusOr<pb::NestRequest> rest =
      session->client.GetRemainder(job.rest_of, job.keep_layouts);
  NESTD_RETURN_IF_ERROR(rest.status());
  if (rest->parts().empty() && job.inputs.empty() && job.part_lists.empty())
    return absl::InvalidArgumentError("job " + job.rest_of + " has nothing left to nest");
  job.remainder = *std::move(rest);
  return absl::OkStatus();
}

// Reads the inputs and runs the command. Its answers are saved only if it succeeds.
Exit RunOnInputs(Arguments& arguments, Exit (*command)(const Arguments&, LoadedJob&)) {
  if (!arguments.job.rest_of.empty()) {
    UseDefaultServer(arguments.server);
    NESTD_RETURN_IF_ERROR(FetchRemainder(arguments));
  }
  absl::StatusOr<LoadedJob> job = LoadJob(arguments.job, arguments.quiet);
  NESTD_RETURN_IF_ERROR(job.status());
  // The service in this process has no stock.
  if (job->request.from_stock() && !arguments.job.has_result) UseDefaultServer(arguments.server);
  Exit exit = command(arguments, *job);
  if (!exit.ok() || *exit == kBadInput || *exit == kFailure) return exit;
  for (const auto& [path, content] : job->answer_drafts) {
    NESTD_RETURN_IF_ERROR(WriteFile(path, content));
    if (!arguments.quiet) PrintNote("saved the answers in " + path);
  }
  return exit;
}

Exit Dispatch(Arguments& arguments) {
  switch (arguments.command) {
    case Command::kNest:
      return RunOnInputs(arguments, Nest);
    case Command::kCoil:
      return RunOnInputs(arguments, CompareOnCoil);
    case Command::kImport:
      return RunOnInputs(arguments, ImportJob);
    case Command::kValidate:
      return RunOnInputs(arguments, ValidateJob);
    case Command::kCheck:
    case Command::kExport:
      return RunOnInputs(arguments, CheckAndExport);
    case Command::kSubmit:
      return RunOnInputs(arguments, Submit);
    default:
      return CallServer(arguments);
  }
}

}  // namespace

ExitCode Run(Arguments arguments) {
  Exit exit = Dispatch(arguments);
  if (exit.ok() && std::ferror(stdout)) exit = absl::UnknownError("cannot write to stdout");
  if (exit.ok()) return *exit;

  const absl::Status& status = exit.status();
  const std::string& server = arguments.server.address;
  const bool about_server =
      !server.empty() && (absl::IsUnavailable(status) || absl::IsDeadlineExceeded(status) ||
                          absl::IsUnauthenticated(status));
  PrintError(absl::StrCat(about_server ? server + ": " : "", status.message()));
  std::vector<Violation> violations = ViolationsOf(status);
  if (violations.empty()) violations = ViolationsInDetails(Client::DetailsOf(status));
  for (size_t i = 1; i < violations.size(); ++i) PrintError(violations[i].description);
  if (absl::IsUnauthenticated(status)) PrintNote("give a token by --token-file or $NESTCTL_TOKEN");
  const bool bad_input = absl::IsInvalidArgument(status) || absl::IsNotFound(status) ||
                         absl::IsAlreadyExists(status) || absl::IsOutOfRange(status);
  return bad_input ? kBadInput : kFailure;
}

}  // namespace nestd::ctl
