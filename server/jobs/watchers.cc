#include "server/jobs/watchers.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

// Each start moves every waiting job up. Those messages must not take the search's time.
constexpr Clock::duration kLeastPositionPeriod = 200ms;
constexpr Clock::duration kPositionPeriodPerJob = 5ms;
constexpr Clock::duration kStorePause = 500ms;

enum Detail { kBrief, kWithHistory, kWithResult, kDetails };

}  // namespace

absl::Status ShuttingDown() {
  return Error(absl::StatusCode::kUnavailable, "SHUTTING_DOWN",
               "the server is shutting down; try again");
}

// A job at one moment, and the messages made of it, each when a reader first wants it.
class Watchers::Snapshot {
 public:
  explicit Snapshot(StoredJob stored) : stored_(std::move(stored)) {}

  const StoredJob& stored() const { return stored_; }

  std::shared_ptr<const JobUpdate> Update(Detail detail) const {
    const std::lock_guard lock(mutex_);
    if (!updates_[detail]) {
      pb::Job job = stored_.job;
      if (detail == kBrief) job.clear_history();
      updates_[detail] = std::make_shared<const JobUpdate>(
          std::move(job), detail == kWithResult ? stored_.result : nullptr);
    }
    return updates_[detail];
  }

 private:
  const StoredJob stored_;
  mutable std::mutex mutex_;
  mutable std::array<std::shared_ptr<const JobUpdate>, kDetails> updates_;
};

class Watchers::Reader final : public Subscription {
 public:
  Reader(Watchers& watchers, Place place, Request request, StoredJob first)
      : watchers_(watchers),
        place_(std::move(place)),
        request_(std::move(request)),
        job_id_(first.job.job_id()),
        seen_(std::make_shared<const Snapshot>(std::move(first))) {
    const std::lock_guard lock(watchers_.mutex_);
    Feed& feed = watchers_.feeds_[job_id_];
    feed.readers.push_back(this);
    if (feed.latest) {
      // From now on the feed is never behind this reader.
      if (feed.latest->stored().revision < seen_->stored().revision) {
        watchers_.Publish(feed, seen_->stored());
      }
      if (feed.latest->stored().revision == seen_->stored().revision) seen_ = feed.latest;
    } else {
      feed.latest = seen_;
      feed.heartbeat_due = Clock::now() + watchers_.options_.heartbeat;
      // The job may have changed since it was read.
      feed.read_due = Clock::now();
      watchers_.Wake();
    }
  }

  ~Reader() override {
    {
      const std::lock_guard lock(watchers_.mutex_);
      const auto feed = watchers_.feeds_.find(job_id_);
      std::erase(feed->second.readers, this);
      if (feed->second.readers.empty()) watchers_.feeds_.erase(feed);
    }
    if (request_.on_abandoned && !HasEnded(seen_->stored().job.state())) {
      request_.on_abandoned(job_id_);
    }
  }

  absl::StatusOr<std::shared_ptr<const JobUpdate>> Next() override {
    const int64_t last_result = seen_->stored().result_revision;
    const bool is_first = !std::exchange(has_started_, true);
    if (!is_first) {
      if (HasEnded(seen_->stored().job.state())) return nullptr;
      const std::lock_guard lock(watchers_.mutex_);
      const Feed& feed = watchers_.feeds_.at(job_id_);
      if (feed.latest == seen_) {
        NESTD_RETURN_IF_ERROR(watchers_.closed_ ? ShuttingDown() : feed.error);
        return nullptr;
      }
      seen_ = feed.latest;
    }
    const StoredJob& stored = seen_->stored();
    if (HasEnded(stored.job.state())) return seen_->Update(kWithResult);
    if (!is_first && stored.result_revision == last_result) return seen_->Update(kBrief);
    return seen_->Update(request_.include_layouts ? kWithResult : kWithHistory);
  }

  void Wake() const {
    if (request_.wake) request_.wake();
  }

 private:
  Watchers& watchers_;
  const Place place_;
  const Request request_;
  const std::string job_id_;
  std::shared_ptr<const Snapshot> seen_;
  bool has_started_ = false;
};

Watchers::Watchers(const ServiceOptions& options, JobStore& store)
    : options_(options), store_(store), thread_([this] { Run(); }) {}

Watchers::~Watchers() {
  Close();
  thread_.join();
}

absl::StatusOr<Watchers::Place> Watchers::TakePlace() {
  const int open = ++open_streams_;
  Place place(nullptr, [this](void*) { --open_streams_; });
  if (open > options_.max_streams) {
    return Error(absl::StatusCode::kResourceExhausted, "TOO_MANY_STREAMS",
                 absl::StrCat("the server has its limit of ", options_.max_streams,
                              " streams open; try again later, or poll GetJob"));
  }
  return place;
}

absl::StatusOr<std::unique_ptr<Subscription>> Watchers::Subscribe(Request request) {
  absl::StatusOr<Place> place = TakePlace();
  NESTD_RETURN_IF_ERROR(place.status());
  absl::StatusOr<StoredJob> first = std::exchange(request.first, nullptr)();
  NESTD_RETURN_IF_ERROR(first.status());
  return std::make_unique<Reader>(*this, *std::move(place), std::move(request), *std::move(first));
}

void Watchers::OnEvent(const JobEvent& event) {
  const std::lock_guard lock(mutex_);
  if (feeds_.empty()) return;
  const auto now = Clock::now();
  if (event.kind == JobEvent::Kind::kEventsMissed) {
    for (auto& [id, feed] : feeds_) feed.read_due = now;
  } else if (const auto feed = feeds_.find(event.job_id); feed != feeds_.end()) {
    feed->second.read_due = now;
  } else if (event.kind != JobEvent::Kind::kQueueChanged) {
    return;
  }
  queue_changed_ |= event.kind == JobEvent::Kind::kQueueChanged;
  Wake();
}

void Watchers::Close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  for (const auto& [id, feed] : feeds_) std::ranges::for_each(feed.readers, &Reader::Wake);
  Wake();
}

void Watchers::Run() {
  auto positions_due = Clock::now();
  std::unique_lock lock(mutex_);
  while (!closed_) {
    has_news_ = false;
    const auto now = Clock::now();
    auto wake = now + options_.heartbeat;
    std::vector<std::string> stale;
    for (auto& [id, feed] : feeds_) {
      if (now >= feed.heartbeat_due) Publish(feed, feed.latest->stored());
      if (now >= feed.read_due) stale.push_back(id);
      wake = std::min({wake, feed.heartbeat_due, feed.read_due});
    }
    const bool refresh_positions = queue_changed_ && now >= positions_due;
    if (refresh_positions) {
      queue_changed_ = false;
      positions_due =
          now + std::max(kLeastPositionPeriod, kPositionPeriodPerJob * std::ssize(feeds_));
    }
    if (queue_changed_) wake = std::min(wake, positions_due);
    lock.unlock();
    for (const std::string& id : stale) {
      Refresh(id);
      // Each read could now wait for its time-out, and heartbeats are due meanwhile.
      if (!store_.answers()) break;
    }
    if (refresh_positions) RefreshQueuePositions();
    lock.lock();
    woken_.wait_until(lock, wake, [&] { return has_news_; });
  }
}

void Watchers::Refresh(const std::string& job_id) {
  std::unique_lock lock(mutex_);
  auto found = feeds_.find(job_id);
  if (found == feeds_.end()) return;
  // Even without an event, in case one was lost.
  found->second.read_due = Clock::now() + options_.heartbeat;
  const std::shared_ptr<const Snapshot> known = found->second.latest;
  lock.unlock();
  absl::StatusOr<StoredJob> stored = store_.Get(job_id, /*with_request=*/false, &known->stored());
  lock.lock();
  found = feeds_.find(job_id);
  if (found == feeds_.end()) return;
  Feed& feed = found->second;
  if (absl::IsUnavailable(stored.status())) {
    feed.read_due = Clock::now() + kStorePause;
  } else if (!stored.ok()) {
    feed.error = stored.status();
    std::ranges::for_each(feed.readers, &Reader::Wake);
  } else {
    const auto place = [](const StoredJob& job) { return job.job.progress().queue_position(); };
    const StoredJob& latest = feed.latest->stored();
    if (stored->revision > latest.revision ||
        (stored->revision == latest.revision && place(*stored) != place(latest))) {
      Publish(feed, *std::move(stored));
    }
  }
}

// One query moves every waiting job up, however many are watched.
void Watchers::RefreshQueuePositions() {
  const absl::StatusOr<std::vector<std::string>> ids = store_.QueuedIds();
  if (!ids.ok()) return;
  const std::lock_guard lock(mutex_);
  int position = 0;
  for (const std::string& id : *ids) {
    ++position;
    const auto feed = feeds_.find(id);
    if (feed == feeds_.end()) continue;
    const pb::Job& job = feed->second.latest->stored().job;
    if (job.state() != pb::JOB_STATE_QUEUED || job.progress().queue_position() == position)
      continue;
    StoredJob moved = feed->second.latest->stored();
    moved.job.mutable_progress()->set_queue_position(position);
    Publish(feed->second, std::move(moved));
  }
}

// These two need the lock held.
void Watchers::Publish(Feed& feed, StoredJob stored) const {
  feed.latest = std::make_shared<const Snapshot>(std::move(stored));
  feed.heartbeat_due = Clock::now() + options_.heartbeat;
  std::ranges::for_each(feed.readers, &Reader::Wake);
}

void Watchers::Wake() {
  has_news_ = true;
  woken_.notify_one();
}

}  // namespace nestd
