#include "server/http/connection.h"

#include <boost/asio/post.hpp>
#include <boost/asio/redirect_error.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "proto/wire/errors.h"
#include "server/support/gzip.h"

namespace nestd::http {
namespace {

namespace beast = boost::beast;
using asio::awaitable;

constexpr size_t kMostHeadBytes = 32 << 10;
constexpr size_t kBlockBytes = 16 << 10;
constexpr int kBodiesDiscarded = 4;

// Lets a coroutine sleep until another thread has news for it.
class Bell : public std::enable_shared_from_this<Bell> {
 public:
  Bell(Commons& commons, const asio::any_io_executor& loop)
      : commons_(commons), timer_(loop, asio::steady_timer::time_point::max()) {}

  // From any thread.
  void Ring() {
    const std::lock_guard lock(commons_.mutex);
    if (commons_.has_ended) return;
    asio::post(timer_.get_executor(), [self = shared_from_this()] {
      self->rang_ = true;
      self->timer_.cancel();
    });
  }

  awaitable<void> Wait() {
    boost::system::error_code cancelled;
    if (!rang_) co_await timer_.async_wait(asio::redirect_error(asio::use_awaitable, cancelled));
    rang_ = false;
  }

 private:
  Commons& commons_;
  asio::steady_timer timer_;
  bool rang_ = false;
};

Response Refusal(absl::StatusCode code, const char* reason, const std::string& message,
                 int status = 0) {
  return ErrorResponse(Error(code, reason, message), status);
}

// One request and its response.
class Exchange {
 public:
  Exchange(Channel& channel, beast::flat_buffer& input, Commons& commons,
           const asio::any_io_executor& loop)
      : channel_(channel),
        input_(input),
        commons_(commons),
        bell_(std::make_shared<Bell>(commons, loop)),
        caller_{CallMemory::Share(commons.memory)} {
    request_.caller = &caller_;
    parser_.header_limit(kMostHeadBytes);
    parser_.body_limit(std::numeric_limits<uint64_t>::max());
  }
  Exchange(const Exchange&) = delete;

  ~Exchange() { commons_.exchanges -= has_begun_ ? 1 : 0; }

  // Returns whether another may follow.
  awaitable<bool> Run() {
    while (!parser_.is_header_done() && !response_) co_await Parse();
    has_begun_ = true;
    ++commons_.exchanges;
    if (!response_) co_await Receive();
    if (!response_) co_await Handle();
    std::string().swap(request_.body);
    caller_.memory.KeepOnly(response_->body.capacity());
    co_return co_await Send();
  }

 private:
  // Takes the next piece of the request, or reads more, or refuses it.
  awaitable<void> Parse() {
    beast::error_code error = beast::http::error::need_more;
    if (input_.size() > 0) input_.consume(parser_.put(input_.data(), error));
    if (!error || error == beast::http::error::need_buffer) co_return;
    if (error == beast::http::error::need_more && input_.size() <= kMostHeadBytes) {
      const size_t count = co_await channel_.Read(input_.prepare(kBlockBytes));
      input_.commit(count);
      co_return;
    }
    const bool is_long =
        error == beast::http::error::need_more || error == beast::http::error::header_limit;
    const std::string cause =
        is_long ? absl::StrCat("its headers are past ", kMostHeadBytes, " bytes") : error.message();
    response_ = Refusal(absl::StatusCode::kInvalidArgument, "NOT_HTTP",
                        "the request is not valid HTTP/1.1: " + cause, is_long ? 431 : 400);
    is_broken_ = true;
  }

  void Screen() {
    const auto& head = parser_.get();
    request_.method = head.method_string();
    request_.SetTarget(head.target());
    for (const auto& field : head) {
      request_.headers.emplace(absl::AsciiStrToLower(std::string(field.name_string())),
                               field.value());
    }
    request_.peer = channel_.peer();
    caller_.trace = ParseTraceparent(request_.header("traceparent"));
    request_.has_body = !parser_.is_done();
    request_.wake = [bell = bell_] { bell->Ring(); };

    if (channel_.lacks_certificate()) {
      response_ = Refusal(absl::StatusCode::kUnauthenticated, "NO_CERTIFICATE",
                          "this server needs a client certificate of its CA");
      return;
    }
    response_ = commons_.handler.Screen(request_);
    if (!response_ && parser_.content_length().value_or(0) > commons_.max_body_bytes) TooLarge();
  }

  // A client that is cut off while it sends seldom reads why, so a refused body is usually let run
  // to its end.
  awaitable<void> Receive() {
    Screen();
    const uint64_t most = kBodiesDiscarded * commons_.max_body_bytes;
    const bool waits =
        absl::EqualsIgnoreCase(std::string(request_.header("expect")), "100-continue");
    if (response_ && (waits || parser_.content_length().value_or(0) > most)) co_return;
    if (parser_.is_done()) co_return;
    if (waits) co_await channel_.Write("HTTP/1.1 100 Continue\r\n\r\n");

    std::string block(kBlockBytes, 0);
    beast::http::buffer_body::value_type& room = parser_.get().body();
    for (uint64_t received = 0; !parser_.is_done() && !is_broken_ && received <= most;) {
      room = {block.data(), block.size()};
      co_await Parse();
      const std::string_view piece(block.data(), block.size() - room.size);
      received += piece.size();
      if (!response_) Keep(piece);
    }
  }

  void Keep(std::string_view piece) {
    // Twice, since the body is copied as it grows.
    if (std::ssize(request_.body) + std::ssize(piece) > commons_.max_body_bytes) {
      TooLarge();
    } else if (!caller_.memory.TryTake(2 * std::ssize(piece))) {
      response_ = ErrorResponse(TooManyUploads());
    } else {
      request_.body += piece;
      return;
    }
    std::string().swap(request_.body);
    caller_.memory.KeepOnly(0);
  }

  void TooLarge() { response_ = ErrorResponse(MessageTooLarge(commons_.max_body_bytes)); }

  awaitable<absl::Status> OnWorker(const std::function<void()>& work) {
    const asio::any_io_executor loop = co_await asio::this_coro::executor;
    const auto done = std::make_shared<Bell>(commons_, loop);
    absl::Status status;
    // The workers stop before any exchange is destroyed unfinished.
    const bool posted = commons_.workers.Post([&work, &status, done] {
      try {
        work();
      } catch (const std::exception& error) {  // Out of memory, most likely. It fails alone.
        status = absl::InternalError(error.what());
      }
      done->Ring();
    });
    if (!posted)
      co_return Error(absl::StatusCode::kUnavailable, "SHUTTING_DOWN", "the server is stopping");
    co_await done->Wait();
    co_return status;
  }

  awaitable<void> Handle() {
    caller_.memory.KeepOnly(request_.body.size());
    const std::function<void()> handle = [this] { response_ = commons_.handler.Handle(request_); };
    const absl::Status status = co_await OnWorker(handle);
    if (!status.ok()) response_ = ErrorResponse(status);
  }

  std::string Head(bool is_chunked, bool stays_open) const {
    const int status = response_->status;
    const std::string reason(beast::http::obsolete_reason(beast::http::int_to_status(status)));
    std::string head = absl::StrCat(
        "HTTP/1.1 ", status, " ", reason,
        "\r\nDate: ", absl::FormatTime("%a, %d %b %Y %T GMT", absl::Now(), absl::UTCTimeZone()),
        "\r\nConnection: ", stays_open ? "keep-alive" : "close", "\r\n");
    if (is_chunked) head += "Transfer-Encoding: chunked\r\n";
    if (!response_->stream && status != 204) {
      absl::StrAppend(&head, "Content-Length: ", response_->body.size(), "\r\n");
    }
    for (const auto& [name, value] : response_->headers) {
      // A line break would let a value forge other headers.
      if (value.find_first_of("\r\n") != std::string::npos) continue;
      absl::StrAppend(&head, name, ": ", value, "\r\n");
    }
    return head + "\r\n";
  }

  awaitable<bool> Send() {
    commons_.handler.Decorate(request_, *response_);
    Stream* const stream = response_->stream.get();
    const bool is_whole = !is_broken_ && parser_.is_done();
    const bool is_chunked = stream != nullptr && parser_.get().version() >= 11;
    const bool stays_open = is_whole && parser_.keep_alive() && (stream == nullptr || is_chunked);
    const std::string head = Head(is_chunked, stays_open);
    if (request_.method == "HEAD") response_->body.clear();
    co_await channel_.Write(head, response_->body);
    if (stream == nullptr) co_return stays_open;

    std::string next;
    const std::function<void()> take = [&] { next = stream->Take(); };
    for (Stream::State state; (state = stream->Advance()) != Stream::State::kEnded;) {
      if (state == Stream::State::kQuiet) {
        co_await bell_->Wait();
        continue;
      }
      if (state == Stream::State::kReady) {
        take();
      } else if (const absl::Status status = co_await OnWorker(take); !status.ok()) {
        co_return false;
      }
      const std::string size = is_chunked ? absl::StrCat(absl::Hex(next.size()), "\r\n") : "";
      co_await channel_.Write(size, next);
      if (is_chunked) co_await channel_.Write("\r\n");
      std::string().swap(next);
      caller_.memory.KeepOnly(0);
    }
    if (is_chunked) co_await channel_.Write("0\r\n\r\n");
    co_return stays_open;
  }

  Channel& channel_;
  beast::flat_buffer& input_;
  Commons& commons_;
  std::shared_ptr<Bell> bell_;
  Caller caller_;
  beast::http::request_parser<beast::http::buffer_body> parser_;
  Request request_;
  std::optional<Response> response_;
  bool has_begun_ = false;
  bool is_broken_ = false;
};

}  // namespace

awaitable<void> Converse(Channel& channel, Commons& commons) {
  co_await channel.Open();
  const asio::any_io_executor loop = co_await asio::this_coro::executor;
  beast::flat_buffer input;
  for (bool stays_open = true; stays_open;) {
    Exchange exchange(channel, input, commons, loop);
    stays_open = co_await exchange.Run();
    // Requests that have already arrived must not keep other connections waiting.
    co_await asio::post(loop, asio::use_awaitable);
  }
  co_await channel.Close();
}

}  // namespace nestd::http
