// What the server's tests share.

#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <thread>

#include "absl/status/statusor.h"
#include "nesting/v1/request.pb.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/namespace.h"
#include "server/store/database.h"

namespace nestd {

// These two end the test on an error.
inline void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}
template <typename T>
T Must(absl::StatusOr<T> result) {
  Must(result.status());
  return *std::move(result);
}

template <typename T>
std::string ReasonOf(const absl::StatusOr<T>& result) {
  return ReasonOf(result.status());
}

inline std::string MessageOf(const absl::Status& status) { return std::string(status.message()); }

template <typename Condition>
void WaitUntil(Condition holds) {
  const auto give_up = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!holds()) {
    if (std::chrono::steady_clock::now() > give_up) throw std::runtime_error("waited too long");
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

template <typename Message>
Message FromJson(const std::string& text) {
  Message message;
  Must(ParseJson(text, message));
  return message;
}

// One square of side 10 on a strip of width 10, with the fields of `more` laid over it.
inline pb::NestRequest SquareJob(const std::string& more = "{}") {
  auto request = FromJson<pb::NestRequest>(R"({"strip": {"width": 10}, "parts": [{
      "id": "square", "quantity": 1,
      "shape": {"outer": {"points": [{}, {"x": 10}, {"x": 10, "y": 10}, {"y": 10}]}}}]})");
  request.MergeFrom(FromJson<pb::NestRequest>(more));
  return request;
}

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = std::filesystem::temp_directory_path() / "nestd-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// Gives each test an empty store: a SQLite file or, when test_postgres_store.py runs the same
// tests again, a schema of its own in that PostgreSQL.
class OnEitherStore : public testing::Test {
 protected:
  OnEitherStore() {
    const char* const url = std::getenv("NESTD_TEST_POSTGRES");
    if (url == nullptr) return;
    const std::string schema = folder_.path().filename().string().erase(5, 1);
    Must(Must(OpenDatabase(url))->Write([&](Transaction& transaction) {
      transaction.Query("CREATE SCHEMA " + schema);
      return absl::OkStatus();
    }));
    location_ = std::string(url) + "?options=-csearch_path%3D" + schema;
  }

  const std::string& location() const { return location_; }
  bool is_postgres() const { return location_.starts_with("postgresql:"); }

 private:
  TemporaryFolder folder_;
  std::string location_ = folder_.path() / "jobs.db";
};

}  // namespace nestd
