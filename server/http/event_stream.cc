#include "server/http/event_stream.h"

#include "server/subscription.h"

namespace nestd::http {
namespace {

class EventStream final : public Stream {
 public:
  explicit EventStream(std::unique_ptr<Subscription> subscription)
      : subscription_(std::move(subscription)) {}

  std::optional<std::string> Next() override {
    if (subscription_ == nullptr) return std::nullopt;
    std::string text = std::exchange(is_first_, false) ? "retry: 1000\n" : "";
    const absl::StatusOr<std::shared_ptr<const JobUpdate>> next = subscription_->Next();
    if (!next.ok()) {
      subscription_.reset();
      // EventSource keeps the name "error" for its own.
      return text + "event: interrupted\ndata: " + ErrorJson(next.status()) + "\n\n";
    }
    if (*next == nullptr) return text;
    const JobUpdate& update = **next;
    text += "id: ";
    text += update.is_last() ? std::string(kLastEventId)
                             : std::to_string(update.message().job().progress().improvements());
    text += "\ndata: ";
    text.reserve(text.size() + update.json().size() + 2);
    text.append(update.json()).append("\n\n");
    if (update.is_last()) subscription_.reset();
    return text;
  }

 private:
  std::unique_ptr<Subscription> subscription_;
  bool is_first_ = true;
};

}  // namespace

Response EventStreamResponse(std::unique_ptr<Subscription> subscription) {
  // X-Accel-Buffering keeps nginx from holding events back.
  return {.headers = {{"Content-Type", "text/event-stream"}, {"X-Accel-Buffering", "no"}},
          .stream = std::make_unique<EventStream>(std::move(subscription))};
}

}  // namespace nestd::http
