#include "server/support/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

namespace nestd {
namespace {

using prometheus::Counter;
using prometheus::Family;
using prometheus::Gauge;
using prometheus::Histogram;
using prometheus::MetricType;
using Buckets = Histogram::BucketBoundaries;

Buckets JobSeconds() {
  return {0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600};
}
Buckets CallSeconds() { return {0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5, 10}; }
Buckets Utilizations() { return {0.2, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1}; }

}  // namespace

struct Metrics::Families {
  Family<Counter>& Counters(const char* name, const char* help) {
    return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
  }
  Family<Gauge>& Gauges(const char* name, const char* help) {
    return prometheus::BuildGauge().Name(name).Help(help).Register(registry);
  }
  Family<Histogram>& Histograms(const char* name, const char* help) {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(registry);
  }

  prometheus::Registry registry;
  Family<Counter>& ended = Counters("nestd_jobs_total", "Jobs that this replica ended.");
  Family<Counter>& refused = Counters("nestd_jobs_refused_total", "Jobs that were not accepted.");
  Family<Counter>& calls = Counters("nestd_rpcs_total", "gRPC calls that have ended.");
  Family<Histogram>& call_seconds =
      Histograms("nestd_rpc_seconds", "Time to answer a gRPC call that is not a stream.");
  Counter& submitted = Counters("nestd_jobs_submitted_total", "Jobs that were accepted.").Add({});
  Counter& recovered =
      Counters("nestd_jobs_recovered_total", "Jobs taken back from a server that died.").Add({});
  Family<Gauge>& on_hand =
      Gauges("nestd_stock_on_hand", "Pieces in stock, reserved ones included.");
  Family<Gauge>& reserved = Gauges("nestd_stock_reserved", "Pieces that jobs have reserved.");
  Counter& sheets_cut =
      Counters("nestd_sheets_cut_total", "Layouts reported as cut to this replica.").Add({});
  Counter& sheets_taken_back =
      Counters("nestd_sheets_taken_back_total", "Cut layouts whose report was undone.").Add({});
  Counter& generations = Counters("nestd_generations_total", "IGAA generations.").Add({});
  Counter& evaluations =
      Counters("nestd_evaluations_total", "Chromosomes decoded into layouts.").Add({});
  Counter& moves = Counters("nestd_moves_total", "Parts moved by the compaction.").Add({});
  Counter& rejected =
      Counters("nestd_layouts_rejected_total", "Layouts that the checker held back.").Add({});
  Histogram& wait_seconds =
      Histograms("nestd_job_wait_seconds", "Time from a job's arrival to its first start.")
          .Add({}, JobSeconds());
  Histogram& run_seconds =
      Histograms("nestd_job_run_seconds", "Time that a job searched.").Add({}, JobSeconds());
  Histogram& utilization =
      Histograms("nestd_job_utilization", "Final utilization of jobs that succeeded.")
          .Add({}, Utilizations());
};

Metrics::Metrics(const std::string& version) : families_(std::make_unique<Families>()) {
  // A series must exist at 0 for its first increase to show in a rate.
  for (const char* state : {"succeeded", "failed", "cancelled"}) {
    families_->ended.Add({{"state", state}});
  }
  for (const char* reason : {"QUEUE_FULL", "STORE_UNAVAILABLE", "INVALID_ARGUMENT"}) {
    families_->refused.Add({{"reason", reason}});
  }
  families_->Gauges("nestd_build_info", "The release, as a label.")
      .Add({{"version", version}})
      .Set(1);
  families_->Gauges("nestd_start_time_seconds", "When the server started, since 1970.")
      .Add({})
      .Set(Seconds(std::chrono::system_clock::now().time_since_epoch()).count());
}

Metrics::~Metrics() = default;

void Metrics::JobSubmitted() { families_->submitted.Increment(); }
void Metrics::JobRefused(const std::string& reason) {
  families_->refused.Add({{"reason", reason}}).Increment();
}
void Metrics::JobStarted(Seconds waited) { families_->wait_seconds.Observe(waited.count()); }
void Metrics::JobSearched(Seconds ran) { families_->run_seconds.Observe(ran.count()); }
void Metrics::JobSucceeded(double utilization) { families_->utilization.Observe(utilization); }
void Metrics::JobEnded(const std::string& state) {
  families_->ended.Add({{"state", state}}).Increment();
}
void Metrics::JobsRecovered(int count) { families_->recovered.Increment(count); }
void Metrics::SheetsCut(int count) { families_->sheets_cut.Increment(count); }
void Metrics::SheetsTakenBack(int count) { families_->sheets_taken_back.Increment(count); }
void Metrics::StockCounted(const std::string& kind, int64_t on_hand, int64_t reserved) {
  families_->on_hand.Add({{"kind", kind}}).Set(static_cast<double>(on_hand));
  families_->reserved.Add({{"kind", kind}}).Set(static_cast<double>(reserved));
}

void Metrics::WorkDone(const SearchStats& before, const SearchStats& after) {
  families_->generations.Increment(static_cast<double>(after.generations - before.generations));
  families_->evaluations.Increment(static_cast<double>(after.evaluations - before.evaluations));
  families_->moves.Increment(static_cast<double>(after.moves - before.moves));
  families_->rejected.Increment(static_cast<double>(after.rejected - before.rejected));
}

void Metrics::CallEnded(const std::string& method, const std::string& code) {
  families_->calls.Add({{"method", method}, {"code", code}}).Increment();
}
void Metrics::CallTimed(const std::string& method, Seconds took) {
  families_->call_seconds.Add({{"method", method}}, CallSeconds()).Observe(took.count());
}

std::string Metrics::Text(const Readings& now) const {
  std::vector<prometheus::MetricFamily> all = families_->registry.Collect();
  const auto add = [&](const std::string& name, const char* help, int64_t value) {
    prometheus::ClientMetric metric;
    metric.counter.value = metric.gauge.value = static_cast<double>(value);
    const MetricType type = name.ends_with("_total") ? MetricType::Counter : MetricType::Gauge;
    all.push_back({name, help, type, {metric}});
  };
  add("nestd_jobs_queued", "Jobs in the queue that all replicas share.", now.jobs_queued);
  add("nestd_jobs_queued_limit", "Queue length at which jobs are refused.", now.jobs_queued_limit);
  add("nestd_jobs_running", "Jobs running on this replica.", now.jobs_running);
  add("nestd_threads", "Search threads.", now.threads);
  add("nestd_threads_busy", "Search threads at work.", now.threads_busy);
  add("nestd_streams_open", "Streams that follow a job.", now.streams_open);
  add("nestd_store_up", "1 while the store can be read and written.", now.store_up ? 1 : 0);
  add("nestd_store_errors_total", "Transactions that the store failed.", now.store_errors);
  add("nestd_memory_bytes", "Memory in use, mapped files aside.", now.memory_bytes);
  add("nestd_memory_limit_bytes", "Memory in use at which jobs stop.", now.memory_limit_bytes);
  add("nestd_call_memory_bytes", "Memory set aside for calls.", now.call_memory_bytes);
  add("nestd_nfp_cache_hits_total", "No-fit polygons found in the cache.", now.cache.hits);
  add("nestd_nfp_cache_misses_total", "No-fit polygons that were built.", now.cache.misses);
  add("nestd_nfp_cache_evictions_total", "Entries dropped to make room.", now.cache.evictions);
  add("nestd_nfp_cache_entries", "Entries in the cache.", now.cache.entries);
  add("nestd_nfp_cache_bytes", "Memory that the cache holds.", now.cache.bytes);
  return prometheus::TextSerializer().Serialize(all);
}

}  // namespace nestd
