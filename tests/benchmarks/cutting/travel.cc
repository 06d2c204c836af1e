// Compares the travel of the tool paths with that of always going to the nearest next contour. Both
// choose among the same lead-ins, and cut what is inside a contour first.
//
// usage: travel_benchmark JOB.json RESULT.json [JOB.json RESULT.json ...]

#include <ctime>
#include <fstream>
#include <sstream>

#include "absl/strings/str_format.h"
#include "core/cutting/routed_path.h"
#include "proto/wire/convert.h"
#include "proto/wire/json.h"
#include "tests/cutting/nearest_next.h"

namespace nestd::cutting {
namespace {

template <typename Message>
absl::StatusOr<Message> ReadJson(const char* name) {
  const std::ifstream file(name);
  if (!file) return absl::NotFoundError("it cannot be read");
  std::stringstream bytes;
  bytes << file.rdbuf();
  Message message;
  if (absl::Status status = ParseJson(bytes.str(), message); !status.ok()) return status;
  return message;
}

absl::Status Compare(const char* job_file, const char* result_file) {
  const auto job = ReadJson<pb::NestRequest>(job_file);
  if (!job.ok()) return job.status();
  const auto result = ReadJson<pb::NestResult>(result_file);
  if (!result.ok()) return result.status();
  const absl::StatusOr<Problem> problem = ToValidProblem(*job);
  if (!problem.ok()) return problem.status();
  const absl::StatusOr<Solution> solution = ToSolution(*result, *problem);
  if (!solution.ok()) return solution.status();

  const PathSettings settings{.kerf = 0.3, .lead_in = 3};
  std::array<double, 2> travel{};
  std::array<int, 2> lifts{};
  int cuts = 0;
  double seconds = 0;
  for (const Layout& layout : solution->layouts) {
    const std::clock_t start = std::clock();
    std::array<absl::StatusOr<ToolPath>, 2> paths;
    paths[0] = PlanToolPath(*problem, layout, settings);
    seconds += 1.0 * (std::clock() - start) / CLOCKS_PER_SEC;
    paths[1] = PlanToolPath(*problem, layout, settings, NearestNext);
    for (const int i : {0, 1}) {
      if (!paths[i].ok()) return paths[i].status();
      travel[i] += TravelOf(*paths[i]);
      lifts[i] += std::ranges::count(paths[i]->cuts, true, &Cut::lifted);
    }
    cuts += paths[0]->cuts.size();
  }
  absl::PrintF(
      "%s: %d sheets, %d cuts in %.2f s; travel %.1f m against %.1f m, %.1f%% less; %d lifts "
      "against %d\n",
      job_file, solution->layouts.size(), cuts, seconds, travel[0] / 1000, travel[1] / 1000,
      100 * (1 - travel[0] / travel[1]), lifts[0], lifts[1]);
  return absl::OkStatus();
}

}  // namespace
}  // namespace nestd::cutting

int main(int argc, char** argv) {
  if (argc < 3 || argc % 2 == 0) {
    absl::FPrintF(stderr,
                  "usage: travel_benchmark JOB.json RESULT.json [JOB.json RESULT.json ...]\n");
    return 2;
  }
  for (int i = 1; i < argc; i += 2) {
    const absl::Status status = nestd::cutting::Compare(argv[i], argv[i + 1]);
    if (status.ok()) continue;
    absl::FPrintF(stderr, "%s: %s\n", argv[i], status.message());
    return 1;
  }
}
