// A client of the nesting service that rides out dropped connections, restarts and full queues.
//
// A retry never makes a second job: a request without a `request_id` is given one. Errors keep the
// server's code and message. One Client may be used from many threads.

#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <stop_token>
#include <string>

#include "absl/status/statusor.h"
#include "nesting/v1/files.pb.h"
#include "nesting/v1/job.pb.h"
#include "nesting/v1/stock.pb.h"

namespace grpc {
class Channel;
}

namespace nestd {

// Certificates and keys are PEM text, not paths.
struct ClientTls {
  bool enabled = false;     // Any other field implies it.
  std::string authority;    // Who signed the server's certificate. Empty trusts the system's.
  std::string certificate;  // With `key`, for mutual TLS.
  std::string key;
  std::string server_name;  // The name in the server's certificate, where it is not the address's.
};

struct RetryPolicy {
  // How long a call goes on failing before it gives up. A stream's clock restarts with each
  // message. Zero turns retries off.
  std::chrono::milliseconds patience = std::chrono::seconds(60);
  // The same until the server has answered once, when a wrong address is the likelier cause.
  std::chrono::milliseconds first_patience = std::chrono::seconds(60);
  // For one attempt at a call that is not a stream.
  std::chrono::milliseconds timeout = std::chrono::seconds(120);
  // Told of each failure that will be retried.
  std::function<void(const absl::Status&)> on_retry;
};

struct ClientOptions {
  std::string token;  // A bearer token. Beyond loopback it needs TLS or `allow_plaintext`.
  ClientTls tls;
  RetryPolicy retry;
  // Sends the token without TLS to another machine, as in a mesh that encrypts.
  bool allow_plaintext = false;
};

class Client {
 public:
  using NestCallback = std::function<void(const nesting::v1::NestResponse&)>;
  using WatchCallback = std::function<void(const nesting::v1::Job&)>;
  using ChangeCallback = std::function<void(const nesting::v1::WatchJobsResponse&)>;

  // `address` is HOST:PORT. Only the options are checked here; the first call connects.
  static absl::StatusOr<Client> Connect(const std::string& address, ClientOptions options = {});
  // Over a channel made elsewhere, such as that of a server in this process. `tls` is not read.
  static absl::StatusOr<Client> Connect(std::shared_ptr<grpc::Channel> channel,
                                        ClientOptions options = {});

  // Runs a job and returns its last message, which has the result. `on_update` sees every message
  // on the calling thread. `stop` cancels the job, which still returns its best layout.
  absl::StatusOr<nesting::v1::NestResponse> Nest(nesting::v1::NestRequest request,
                                                 const NestCallback& on_update = {},
                                                 const std::stop_token& stop = {}) const;

  absl::StatusOr<nesting::v1::Job> SubmitJob(nesting::v1::NestRequest request) const;
  absl::StatusOr<nesting::v1::ValidateJobResponse> ValidateJob(
      nesting::v1::NestRequest request) const;
  absl::StatusOr<nesting::v1::Job> GetJob(const std::string& job_id,
                                          bool include_request = false) const;
  // Returns the job in its final state, whichever that is. `stop` ends the call with CANCELLED and
  // leaves the job running.
  absl::StatusOr<nesting::v1::Job> WatchJob(const nesting::v1::WatchJobRequest& request,
                                            const WatchCallback& on_update = {},
                                            const std::stop_token& stop = {}) const;
  // Passes on the changes of all jobs until `stop`, and then returns OK. After a dropped connection
  // it starts again with the jobs that have not ended.
  absl::Status WatchJobs(const ChangeCallback& on_change, const std::stop_token& stop) const;
  absl::StatusOr<nesting::v1::ListJobsResponse> ListJobs(
      const nesting::v1::ListJobsRequest& request) const;
  absl::StatusOr<nesting::v1::Job> CancelJob(const std::string& job_id) const;
  absl::Status DeleteJob(const std::string& job_id) const;

  // An order with open questions fails with the reason "OPEN_QUESTIONS". QuestionsOf then gives
  // them all: put an answer from each one's choices in the request, and call again.
  absl::StatusOr<nesting::v1::ImportPartsResponse> ImportParts(
      const nesting::v1::ImportPartsRequest& request) const;
  absl::StatusOr<nesting::v1::ExportLayoutResponse> ExportLayout(
      const nesting::v1::ExportLayoutRequest& request) const;
  absl::StatusOr<nesting::v1::CheckLayoutResponse> CheckLayout(
      const nesting::v1::CheckLayoutRequest& request) const;
  absl::StatusOr<nesting::v1::GetServerStatusResponse> GetServerStatus() const;

  // The stock, and a job's way from planned to cut. docs/stock.md explains each call.

  // A request without a `request_id` is given one, so a retry never undoes a cut.
  absl::StatusOr<nesting::v1::PutStockResponse> PutStock(
      nesting::v1::PutStockRequest request) const;
  absl::StatusOr<nesting::v1::ListStockResponse> ListStock(
      const nesting::v1::ListStockRequest& request) const;
  absl::StatusOr<nesting::v1::ListStockHistoryResponse> ListStockHistory(
      const nesting::v1::ListStockHistoryRequest& request) const;
  absl::StatusOr<nesting::v1::File> ExportStock() const;
  absl::StatusOr<nesting::v1::CutProgress> ReserveStock(const std::string& job_id) const;
  absl::StatusOr<nesting::v1::CutProgress> ReleaseStock(const std::string& job_id) const;
  absl::StatusOr<nesting::v1::ReportCutResponse> ReportCut(
      const nesting::v1::ReportCutRequest& request) const;
  absl::StatusOr<nesting::v1::CutProgress> TakeBackReport(const std::string& job_id,
                                                          const std::string& report_id) const;
  absl::StatusOr<nesting::v1::CutProgress> GetCutProgress(const std::string& job_id) const;
  absl::StatusOr<nesting::v1::NestRequest> GetRemainder(const std::string& job_id,
                                                        bool keep_layouts = false) const;
  absl::StatusOr<nesting::v1::Job> SubmitRemainder(
      nesting::v1::SubmitRemainderRequest request) const;

  // OK when the standard health service says SERVING. Tried once.
  absl::Status CheckHealth(std::chrono::milliseconds timeout) const;

  // The server's reason for an error, such as "QUEUE_FULL". Empty when it gave none.
  static std::string ReasonOf(const absl::Status& status);
  // The open questions that stopped an import. None for any other error.
  static nesting::v1::OpenQuestions QuestionsOf(const absl::Status& status);
  // The error as a serialised google.rpc.Status, or empty.
  static std::string DetailsOf(const absl::Status& status);

 private:
  class Connection;

  explicit Client(std::shared_ptr<Connection> connection) : connection_(std::move(connection)) {}

  std::shared_ptr<Connection> connection_;
};

}  // namespace nestd
