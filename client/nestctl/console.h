// What nestctl says to people. Users' text never reaches a terminal as control characters.

#pragma once

#include <chrono>
#include <string>

#include "nesting/v1/job.pb.h"

namespace nestd::ctl {

// With each control character spelt out, as in "\x1b".
std::string Printable(const std::string& text);

// One line each on stderr, above any live progress line.
void PrintError(const std::string& message);
void PrintWarning(const std::string& message);
void PrintNote(const std::string& message);
void PrintQuestion(const std::string& message);
// Indented, since it belongs to the line before.
void PrintDetail(const std::string& message);

std::string LocalTime(const google::protobuf::Timestamp& time);
// Such as "reserved".
std::string NameOf(nesting::v1::Stage stage);

// "1 part", "2 parts".
std::string Count(int64_t count, const std::string& noun);

// Shows a job's progress on stderr: one line redrawn on a terminal, else a line now and then.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet) : quiet_(quiet) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void Show(nesting::v1::JobState state, const nesting::v1::Progress& progress);

 private:
  const bool quiet_;
  std::chrono::steady_clock::time_point next_log_;
  std::string logged_;
};

// A few lines each, ready to print.
std::string Summarize(const nesting::v1::NestResult& result);
std::string Describe(const nesting::v1::Job& job);
std::string Describe(const nesting::v1::GetServerStatusResponse& status);
std::string Tabulate(const google::protobuf::RepeatedPtrField<nesting::v1::Job>& jobs);

}  // namespace nestd::ctl
