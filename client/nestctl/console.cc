#include "client/nestctl/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/time/time.h"
#include "core/formats/report/bookings.h"
#include "core/formats/report/measures.h"
#include "core/model/length_unit.h"
#include "proto/wire/bookings.h"

namespace nestd::ctl {
namespace {

namespace api = nesting::v1;

constexpr int kBarWidth = 20;
constexpr size_t kMostPatternsShown = 8;
constexpr int kMostRemnantsShown = 4;

// Writes to stderr, over the live line if there is one.
void Overwrite(const std::string& text, bool live) {
  static std::mutex mutex;
  static bool live_line_shown = false;
  const std::lock_guard lock(mutex);
  std::fputs(absl::StrCat(live_line_shown ? "\r\x1b[K" : "", text).c_str(), stderr);
  live_line_shown = live;
}

// 0 when stderr cannot redraw a line.
int TerminalWidth() {
  const char* kind = std::getenv("TERM");
  if (!isatty(STDERR_FILENO) || (kind != nullptr && std::string_view(kind) == "dumb")) return 0;
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

double Seconds(const google::protobuf::Duration& time) {
  return static_cast<double>(time.seconds()) + time.nanos() * 1e-9;
}

std::string PerCent(double share) { return absl::StrFormat("%.2f%%", 100 * share); }

std::string NameOf(api::JobState state) {
  if (!api::JobState_IsValid(state)) return "unknown";
  return absl::AsciiStrToLower(api::JobState_Name(state).substr(sizeof "JOB_STATE"));
}

const char* Explain(api::StopReason reason) {
  switch (reason) {
    case api::STOP_REASON_TIME_LIMIT:
      return "the time limit";
    case api::STOP_REASON_GENERATION_LIMIT:
      return "the generation limit";
    case api::STOP_REASON_MOVE_LIMIT:
      return "the move limit";
    case api::STOP_REASON_STALLED:
      return "no more gain";
    case api::STOP_REASON_TARGET_REACHED:
      return "the target was reached";
    case api::STOP_REASON_OPTIMAL:
      return "no layout can be better";
    case api::STOP_REASON_CANCELLED:
      return "cancelled";
    default:
      return "the best so far";
  }
}

const char* Explain(api::UnplacedReason reason) {
  switch (reason) {
    case api::UNPLACED_REASON_TOO_LARGE:
      return "too large for the stock at any allowed angle";
    case api::UNPLACED_REASON_STOCK_USED_UP:
      return "the stock is used up";
    case api::UNPLACED_REASON_OUT_OF_TIME:
      return "the job ended first";
    case api::UNPLACED_REASON_NO_STOCK:
      return "no sheet has its material and thickness";
    case api::UNPLACED_REASON_NO_PLACE_FOUND:
      return "no place was found for it, though it may just fit";
    default:
      return "no reason given";
  }
}

std::string DescribeSheets(int sheets, int least) {
  std::string count = Count(sheets, "sheet");
  if (least == 0) return count;
  return sheets == least ? count + " (the fewest possible)"
                         : absl::StrCat(count, " (lower bound ", least, ")");
}

std::string DescribeValue(double value, double bound) {
  return value < bound ? absl::StrFormat("%.10g (upper bound %.10g)", value, bound)
                       : absl::StrFormat("%.10g (the most possible)", value);
}

std::string DescribeDates(const api::NestResult& result) {
  std::string text;
  if (result.sheets().empty()) return text;
  for (const api::DateFigures& date : result.dates()) {
    absl::StrAppend(&text, "Due ", Printable(date.due()), ": ", Count(date.placed(), "part"));
    if (!date.layouts().empty()) {
      absl::StrAppend(
          &text, date.layouts_size() == 1 ? " on sheet " : " on sheets ",
          formats::SpeltRanges({date.layouts().begin(), date.layouts().end()}, "-", ", "));
    }
    if (date.unplaced() > 0) absl::StrAppend(&text, ", and ", date.unplaced(), " left over");
    absl::StrAppend(&text, "; ", Count(date.sheets_by_then(), "sheet"), " to cut by then\n");
  }
  return text;
}

std::string Standing(api::JobState state, const api::Progress& progress) {
  if (state == api::JOB_STATE_QUEUED) {
    const int position = progress.queue_position();
    return position > 0 ? absl::StrCat("queued at position ", position) : "queued";
  }
  if (progress.improvements() == 0) return "preparing the first layout";
  const bool on_sheets = progress.cost() > 0 || progress.least_sheets() > 0;
  std::string text =
      absl::StrCat(on_sheets ? "net " : "", "utilization ", PerCent(progress.net_utilization()));
  if (on_sheets)
    absl::StrAppend(&text, ", ", DescribeSheets(progress.layouts(), progress.least_sheets()));
  absl::StrAppendFormat(&text, ", length %.6g", progress.length());
  if (progress.value_bound() > 0)
    absl::StrAppend(&text, ", value ", DescribeValue(progress.value(), progress.value_bound()));
  if (progress.unplaced() > 0) absl::StrAppend(&text, ", ", progress.unplaced(), " left over");
  return text;
}

// With the job's unit, if it states one.
std::string SpeltLength(double length, const api::NestResult& result) {
  return absl::StrFormat("%.6g%s%s", length, result.unit().empty() ? "" : " ",
                         Printable(result.unit()));
}

std::string DescribePatterns(const api::NestResult& result) {
  std::map<int, std::pair<const api::Layout*, int>> patterns;
  for (const api::Layout& layout : result.layouts()) {
    ++patterns.try_emplace(layout.pattern(), &layout, 0).first->second.second;
  }
  std::string text;
  size_t shown = 0;
  for (const auto& [number, use] : patterns) {
    if (shown++ == kMostPatternsShown) {
      return absl::StrCat(text, "  and ", Count(patterns.size() - kMostPatternsShown, "pattern"),
                          " more\n");
    }
    const auto [layout, times] = use;
    absl::StrAppendFormat(&text, "  pattern %d, %s: %s on %s, %s, length %s%s\n", number,
                          Count(times, "time"), Count(layout->placements_size(), "part"),
                          Printable(layout->sheet_id()), PerCent(layout->utilization()),
                          SpeltLength(layout->length(), result),
                          layout->cuts().empty() ? "" : ", " + Count(layout->cuts_size(), "cut"));
  }
  return text;
}

std::string DescribeCoilOrder(const api::NestResult& result) {
  if (!result.coil().has_order()) return "";
  const api::CoilOrder& order = result.coil().order();
  const formats::Measure length = formats::Measures(UnitCalled(result.unit())).LongLength(1);
  return absl::StrCat("Coil to order for ", Count(order.repeats(), "repeat"), ": ",
                      length.WithSymbol(order.length()),
                      order.mass() > 0 ? absl::StrFormat(", %.1f kg\n", order.mass()) : "\n");
}

// Only a job with a machine has travel, or a price beyond its material's.
std::string DescribeWork(const api::NestResult& result) {
  const api::Totals& totals = result.totals();
  std::string text;
  if (totals.cutting_seconds() > 0 && (totals.travel_length() > 0 || totals.time_estimated())) {
    absl::StrAppendFormat(&text, "Cutting takes %.1f min with %s%s\n",
                          totals.cutting_seconds() / 60, Count(totals.pierces(), "pierce"),
                          totals.time_estimated() ? ", not counting leads and travel" : "");
  }
  if (totals.price() > std::max(0.0, totals.material_cost()))
    absl::StrAppendFormat(&text, "Price: %.2f\n", totals.price());
  return text;
}

std::string DescribeMaterials(const api::NestResult& result) {
  std::string text;
  for (const api::MaterialFigures& material : result.materials()) {
    const api::Totals& totals = material.totals();
    const std::string name =
        nestd::NameOf(Grade{material.material(), material.thickness()}, UnitCalled(result.unit()));
    if (name.empty() || totals.stock_area() == 0) continue;
    absl::StrAppend(&text, Printable(name), ": ",
                    material.sheets() > 0 ? Count(material.sheets(), "sheet") + ", " : "",
                    PerCent(totals.part_area() / (totals.stock_area() - totals.remnant_area())),
                    " used");
    if (totals.stock_mass() > 0)
      absl::StrAppendFormat(&text, ", %.5g kg, of which %.5g kg scrap", totals.stock_mass(),
                            totals.scrap_mass());
    if (!totals.cost_incomplete() && (totals.stock_cost() > 0 || totals.material_cost() != 0))
      absl::StrAppendFormat(&text, ", net cost %.2f", totals.material_cost());
    text += "\n";
  }
  for (const std::string& sentence : WhatIsLeftOut(result)) text += Printable(sentence) + "\n";
  return text;
}

std::string DescribeRemnants(const api::NestResult& result) {
  std::string text;
  for (int i = 0; i < std::min(result.remnants_size(), kMostRemnantsShown); ++i) {
    const api::Remnant& remnant = result.remnants(i);
    absl::StrAppendFormat(&text, "  sheet %d leaves the remnant %s, %s%.6g by %s\n",
                          remnant.layout() + 1, Printable(remnant.id()),
                          remnant.shape().outer().points_size() == 4 ? "" : "within ",
                          remnant.length(), SpeltLength(remnant.width(), result));
  }
  if (const int more = result.remnants_size() - kMostRemnantsShown; more > 0)
    absl::StrAppend(&text, "  and ", Count(more, "remnant"), " more\n");
  return text;
}

}  // namespace

std::string Printable(const std::string& text) {
  std::string printable;
  for (size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<unsigned char>(text[i]);
    // U+0080 to U+009F are controls too.
    const bool wide_control = byte == 0xC2 && (text[i + 1] & 0xE0) == 0x80;
    if (wide_control) byte = text[++i];
    if (wide_control || absl::ascii_iscntrl(byte)) {
      absl::StrAppendFormat(&printable, "\\x%02x", byte);
    } else {
      printable += text[i];
    }
  }
  return printable;
}

void PrintError(const std::string& message) {
  Overwrite("error: " + Printable(message) + "\n", false);
}

void PrintWarning(const std::string& message) {
  Overwrite("warning: " + Printable(message) + "\n", false);
}

void PrintNote(const std::string& message) {
  Overwrite("note: " + Printable(message) + "\n", false);
}

void PrintQuestion(const std::string& message) {
  Overwrite("question: " + Printable(message) + "\n", false);
}

void PrintDetail(const std::string& message) {
  Overwrite("    " + Printable(message) + "\n", false);
}

std::string LocalTime(const google::protobuf::Timestamp& time) {
  return absl::FormatTime("%Y-%m-%d %H:%M:%S", absl::FromUnixSeconds(time.seconds()),
                          absl::LocalTimeZone());
}

std::string NameOf(api::Stage stage) {
  return absl::AsciiStrToLower(api::Stage_Name(stage).substr(sizeof "STAGE_" - 1));
}

std::string Count(int64_t count, const std::string& noun) {
  return absl::StrCat(count, " ", noun, count == 1 ? "" : "s");
}

ProgressLine::~ProgressLine() { Overwrite("", false); }

void ProgressLine::Show(api::JobState state, const api::Progress& progress) {
  if (quiet_ || (state != api::JOB_STATE_QUEUED && state != api::JOB_STATE_RUNNING)) return;
  const double elapsed = Seconds(progress.stats().elapsed());
  const std::string standing = Standing(state, progress);
  std::string line = absl::StrFormat("%5.1f s  %s", elapsed, standing);

  if (const int width = TerminalWidth(); width > 0) {
    if (const double limit = Seconds(progress.time_limit()); limit > 0) {
      const int done = static_cast<int>(kBarWidth * std::clamp(elapsed / limit, 0.0, 1.0));
      line = "[" + std::string(done, '#') + std::string(kBarWidth - done, '.') + "] " + line;
    }
    Overwrite(line.substr(0, width - 1), true);
    return;
  }
  const auto now = std::chrono::steady_clock::now();
  if (standing == logged_ || now < next_log_) return;
  logged_ = standing;
  // The first layout is always worth a line.
  if (progress.improvements() > 0) next_log_ = now + std::chrono::seconds(1);
  Overwrite(line + "\n", false);
}

std::string Summarize(const api::NestResult& result) {
  int64_t placed = 0;
  for (const api::Layout& layout : result.layouts()) placed += layout.placements_size();
  std::string text = "Placed " + Count(placed, "part");
  if (placed > 0) {
    const api::Layout& first = result.layouts(0);
    const bool on_strip = result.sheets().empty();
    if (first.pitch() > 0) {
      absl::StrAppendFormat(&text, " in a pitch of %s on a coil %s wide: utilization %s\n",
                            SpeltLength(first.pitch(), result), SpeltLength(first.width(), result),
                            PerCent(result.utilization()));
      for (const api::Layout& other : result.coil().by_width()) {
        if (other.width() != first.width())
          absl::StrAppendFormat(&text, "  %s wide: pitch %s, %s\n",
                                SpeltLength(other.width(), result),
                                SpeltLength(other.pitch(), result), PerCent(other.utilization()));
      }
    } else if (on_strip) {
      absl::StrAppendFormat(&text, " on a strip of length %s: utilization %s\n",
                            SpeltLength(first.length(), result), PerCent(result.utilization()));
    } else {
      absl::StrAppendFormat(&text, " on %s: net utilization %s, %s of whole sheets\n%s",
                            DescribeSheets(result.layouts_size(), result.least_sheets()),
                            PerCent(result.net_utilization()), PerCent(result.utilization()),
                            DescribePatterns(result) + DescribeRemnants(result));
    }
    text += DescribeMaterials(result) + DescribeWork(result) + DescribeCoilOrder(result) +
            DescribeDates(result);
    if (result.value_bound() > 0)
      text += "Value " + DescribeValue(result.value(), result.value_bound()) + "\n";
  } else {
    text += "\n";
  }
  for (const api::Unplaced& unplaced : result.unplaced()) {
    absl::StrAppendFormat(&text, "Left over: %d of %s (%s)\n", unplaced.quantity(),
                          Printable(unplaced.part_id()), Explain(unplaced.reason()));
  }
  if (result.has_stats()) {
    absl::StrAppendFormat(&text, "Searched for %.1f s (%s)\n", Seconds(result.stats().elapsed()),
                          Explain(result.stop_reason()));
  }
  return text;
}

std::string Describe(const api::Job& job) {
  std::string text = absl::StrCat("Job ", Printable(job.job_id()));
  if (!job.name().empty()) absl::StrAppend(&text, " (", Printable(job.name()), ")");
  absl::StrAppend(&text, ", created ", LocalTime(job.create_time()), ": ",
                  job.state() == api::JOB_STATE_QUEUED ? Standing(job.state(), job.progress())
                                                       : NameOf(job.state()));
  if (job.stage() != api::STAGE_UNSPECIFIED) absl::StrAppend(&text, ", ", NameOf(job.stage()));
  if (job.attempts() > 1) absl::StrAppend(&text, ", started ", job.attempts(), " times");
  return absl::StrCat(text, "\n", job.has_result() ? Summarize(job.result()) : "");
}

std::string Describe(const api::GetServerStatusResponse& status) {
  return absl::StrFormat(
      "nestd %s\nThreads: %d busy of %d\nJobs: %d running, %d queued of at most %d\n"
      "Limits: %g s a job, %d bytes a request\n",
      Printable(status.version()), status.busy_threads(), status.threads(), status.jobs_running(),
      status.jobs_queued(), status.max_queued_jobs(), Seconds(status.max_job_time()),
      status.max_message_bytes());
}

std::string Tabulate(const google::protobuf::RepeatedPtrField<api::Job>& jobs) {
  int id_width = sizeof "JOB ID" - 1;
  for (const api::Job& job : jobs) id_width = std::max<int>(id_width, job.job_id().size());
  constexpr char kRow[] = "%-*s  %-9s  %11s  %-19s  %s\n";
  std::string text =
      absl::StrFormat(kRow, id_width, "JOB ID", "STATE", "UTILIZATION", "CREATED", "NAME");
  for (const api::Job& job : jobs) {
    const double utilization = job.progress().net_utilization();
    absl::StrAppendFormat(&text, kRow, id_width, Printable(job.job_id()), NameOf(job.state()),
                          utilization > 0 ? PerCent(utilization) : "-",
                          LocalTime(job.create_time()), Printable(job.name()));
  }
  return text;
}

}  // namespace nestd::ctl
