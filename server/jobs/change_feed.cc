#include "server/jobs/change_feed.h"

#include <algorithm>
#include <utility>

#include "proto/wire/errors.h"

namespace nestd {
namespace {

constexpr auto kLeastPeriod = std::chrono::milliseconds(200);
// Beyond a full queue.
constexpr size_t kLongestBacklog = 10'000;

}  // namespace

class ChangeFeed::Reader final : public ChangeSubscription {
 public:
  Reader(ChangeFeed& feed, Watchers::Place place, std::function<void()> wake)
      : feed_(feed), place_(std::move(place)), wake_(std::move(wake)) {
    const std::lock_guard lock(feed_.mutex_);
    feed_.readers_.push_back(this);
    feed_.has_news_ = true;
    feed_.woken_.notify_one();
  }

  ~Reader() override {
    const std::lock_guard lock(feed_.mutex_);
    std::erase(feed_.readers_, this);
  }

  absl::StatusOr<std::shared_ptr<const pb::WatchJobsResponse>> Next() override {
    std::unique_lock lock(feed_.mutex_);
    NESTD_RETURN_IF_ERROR(feed_.closed_ ? ShuttingDown() : error_);
    if (!std::exchange(is_due_, false)) return nullptr;
    const Jobs unread = std::exchange(unread_, {});
    lock.unlock();
    auto message = std::make_shared<pb::WatchJobsResponse>();
    for (const auto& [id, job] : unread) {
      if (job) *message->add_jobs() = *job;
      if (!job) message->add_deleted_job_ids(id);
    }
    return message;
  }

  // These need the feed's lock held. A null job has been deleted.
  void Tell(const absl::Status& read, const Jobs& changed, bool is_heartbeat) {
    if (!has_started_) error_.Update(read);
    if (has_started_ && changed.empty() && !is_heartbeat) return;
    for (const auto& [id, job] : has_started_ ? changed : feed_.unended_) unread_[id] = job;
    has_started_ = is_due_ = true;
    if (unread_.size() > kLongestBacklog + feed_.options_.max_queued_jobs) {
      unread_.clear();
      error_ = Error(absl::StatusCode::kUnavailable, "READER_TOO_SLOW",
                     "the stream fell too far behind; call again, and list the jobs that ended");
    }
    Wake();
  }
  void Wake() const {
    if (wake_) wake_();
  }

 private:
  ChangeFeed& feed_;
  const Watchers::Place place_;
  const std::function<void()> wake_;
  Jobs unread_;
  absl::Status error_;
  bool has_started_ = false;
  bool is_due_ = false;
};

ChangeFeed::ChangeFeed(const ServiceOptions& options, JobStore& store)
    : options_(options), store_(store), thread_([this] { Run(); }) {}

ChangeFeed::~ChangeFeed() {
  Close();
  thread_.join();
}

std::unique_ptr<ChangeSubscription> ChangeFeed::Subscribe(Watchers::Place place,
                                                          std::function<void()> wake) {
  return std::make_unique<Reader>(*this, std::move(place), std::move(wake));
}

void ChangeFeed::OnEvent(const JobEvent& event) {
  const std::lock_guard lock(mutex_);
  if (readers_.empty()) return;
  if (event.kind == JobEvent::Kind::kDeleted) deleted_.push_back(event.job_id);
  has_news_ = true;
  woken_.notify_one();
}

void ChangeFeed::Close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  std::ranges::for_each(readers_, &Reader::Wake);
  woken_.notify_one();
}

void ChangeFeed::Run() {
  ChangeCursor cursor;
  auto heartbeat_due = Clock::now() + options_.heartbeat;
  std::unique_lock lock(mutex_);
  while (!closed_) {
    if (readers_.empty()) {
      cursor = {};
      unended_.clear();
      deleted_.clear();
    }
    woken_.wait_until(lock, heartbeat_due, [&] { return has_news_ || closed_; });
    has_news_ = false;
    const bool is_heartbeat = Clock::now() >= heartbeat_due;
    if (is_heartbeat) heartbeat_due = Clock::now() + options_.heartbeat;
    if (readers_.empty() || closed_) continue;
    lock.unlock();
    absl::StatusOr<std::vector<pb::Job>> changes = store_.Changes(cursor);
    lock.lock();
    Publish(std::move(changes), is_heartbeat);
    woken_.wait_until(lock, std::min(heartbeat_due, Clock::now() + kLeastPeriod),
                      [&] { return closed_; });
  }
}

void ChangeFeed::Publish(absl::StatusOr<std::vector<pb::Job>> changes, bool is_heartbeat) {
  Jobs changed;
  if (changes.ok()) {
    for (pb::Job& job : *changes) {
      const auto shared = std::make_shared<const pb::Job>(std::move(job));
      changed[shared->job_id()] = shared;
    }
  }
  for (const std::string& id : std::exchange(deleted_, {})) changed[id] = nullptr;
  for (const auto& [id, job] : changed) {
    if (job && !HasEnded(job->state())) {
      unended_[id] = job;
    } else {
      unended_.erase(id);
    }
  }
  for (Reader* reader : readers_) reader->Tell(changes.status(), changed, is_heartbeat);
}

}  // namespace nestd
