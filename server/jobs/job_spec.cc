#include "server/jobs/job_spec.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/model/validation.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

constexpr auto kDefaultTimeLimit = std::chrono::seconds(10);

// Collects violations, so that a run of checks reads as a list.
class Checks {
 public:
  template <typename Number>
  Number InRange(const char* name, Number value, double least, double most = kInfinity) {
    if (!(value >= least && value <= most)) {
      Fail(name, absl::StrCat(name, " must be ",
                              most == kInfinity ? absl::StrCat(least, " or more")
                                                : absl::StrCat("from ", least, " to ", most),
                              ", not ", value));
    }
    return value;
  }

  Clock::duration Duration(const char* name, const google::protobuf::Duration& value) {
    constexpr int64_t kLongestInProtobuf = 315'576'000'000;
    if (value.seconds() < 0 || value.nanos() < 0)
      Fail(name, absl::StrCat(name, " must not be negative"));
    if (value.seconds() > kLongestInProtobuf || value.nanos() > 999'999'999) {
      Fail(name, absl::StrCat(name, " is not a valid duration"));
    }
    return FromProto(value);
  }

  void Fail(const char* field, std::string description) {
    violations.push_back({field, std::move(description)});
  }

  std::vector<Violation> violations;
};

template <typename Limit>
std::optional<Limit> UnlessZero(Limit limit) {
  return limit == Limit{} ? std::nullopt : std::optional(limit);
}

IgaaParameters ReadIgaa(const pb::IgaaParameters& given, Checks& checks) {
  IgaaParameters igaa;
  const auto read = [&](const char* name, auto& parameter, bool is_given, auto value,
                        double least = 0, double most = 1) {
    const std::string path = absl::StrCat("options.igaa.", name);
    if (is_given) parameter = checks.InRange(path.c_str(), value, least, most);
  };
  read("population", igaa.population, given.has_population(), given.population(), 2, 1000);
  read("crossoverProbability", igaa.crossover_probability, given.has_crossover_probability(),
       given.crossover_probability());
  read("mutationProbability", igaa.mutation_probability, given.has_mutation_probability(),
       given.mutation_probability());
  read("convergenceThreshold", igaa.convergence_threshold, given.has_convergence_threshold(),
       given.convergence_threshold());
  read("similarityThreshold", igaa.similarity_threshold, given.has_similarity_threshold(),
       given.similarity_threshold());
  read("fitnessWeight", igaa.fitness_weight, given.has_fitness_weight(), given.fitness_weight());
  read("diversityWeight", igaa.diversity_weight, given.has_diversity_weight(),
       given.diversity_weight());
  read("cloneCoefficient", igaa.clone_coefficient, given.has_clone_coefficient(),
       given.clone_coefficient(), 0, 1000);
  read("stagnationLimit", igaa.stagnation_limit, given.has_stagnation_limit(),
       given.stagnation_limit(), 0, kInfinity);
  if (igaa.fitness_weight + igaa.diversity_weight == 0) {
    checks.Fail("options.igaa.fitnessWeight",
                "options.igaa.fitnessWeight and diversityWeight must not both be 0");
  }
  return igaa;
}

void ReadOptions(const pb::NestOptions& given, JobSpec& spec, Checks& checks) {
  if (!pb::Algorithm_IsValid(given.algorithm())) {
    checks.Fail("options.algorithm",
                absl::StrCat("options.algorithm ", given.algorithm(), " is not known"));
  }
  const bool is_igaa = given.algorithm() == pb::ALGORITHM_IGAA;
  spec.options.algorithm = is_igaa ? Algorithm::kIgaa : Algorithm::kAuto;
  spec.options.seed = given.seed();
  spec.options.igaa = ReadIgaa(given.igaa(), checks);
  spec.threads = checks.InRange("options.threads", given.threads(), 0);
  spec.time_limit = UnlessZero(checks.Duration("options.timeLimit", given.time_limit()));

  Budget& budget = spec.budget;
  budget.stall_time = UnlessZero(checks.Duration("options.stallTime", given.stall_time()));
  budget.generations = UnlessZero(checks.InRange("options.generations", given.generations(), 0));
  budget.moves = UnlessZero(checks.InRange("options.moveLimit", given.move_limit(), 0));
  budget.target_utilization =
      UnlessZero(checks.InRange("options.targetUtilization", given.target_utilization(), 0, 1));
  if (is_igaa && budget.moves) {
    checks.Fail("options.moveLimit",
                "options.moveLimit does not apply to ALGORITHM_IGAA, which makes no moves");
  }
  if (is_igaa && !budget.generations) budget.generations = IgaaParameters::kDefaultGenerations;
  if (!spec.time_limit && !budget.generations && !budget.moves && !budget.stall_time) {
    spec.time_limit = kDefaultTimeLimit;
  }
}

absl::StatusOr<JobSpec> SpecOf(const pb::NestRequest& request, absl::StatusOr<Problem> problem) {
  JobSpec spec;
  Checks checks;
  ReadOptions(request.options(), spec, checks);
  checks.Duration("warmStart.stats.elapsed", request.warm_start().stats().elapsed());

  std::ranges::move(ViolationsOf(problem.status()), std::back_inserter(checks.violations));
  if (request.has_coil() && spec.options.algorithm == Algorithm::kIgaa) {
    checks.Fail("options.algorithm", "ALGORITHM_IGAA does not apply to a coil");
  }
  if (request.has_guillotine() && spec.options.algorithm == Algorithm::kIgaa) {
    checks.Fail("options.algorithm", "ALGORITHM_IGAA does not apply to a guillotine");
  }
  spec.problem = problem.ok() ? *std::move(problem) : Problem{.unit = request.unit()};
  if (request.has_warm_start()) {
    absl::StatusOr<Solution> start = ToWarmStart(request.warm_start(), spec.problem);
    if (start.ok()) {
      spec.options.warm_start = *std::move(start);
      spec.options.keep_remnant_ids = request.keep_remnant_ids();
    } else {
      checks.Fail("warmStart", std::string(start.status().message()));
    }
  }
  NESTD_RETURN_IF_ERROR(RefusalFor(checks.violations));
  return spec;
}

}  // namespace

absl::StatusOr<JobSpec> ToJobSpec(const pb::NestRequest& request) {
  return SpecOf(request, ToValidProblem(request));
}

absl::StatusOr<JobSpec> ToAdmittedJobSpec(const pb::NestRequest& request) {
  absl::StatusOr<Problem> problem = ToProblem(request);
  NESTD_RETURN_IF_ERROR(problem.status());
  return SpecOf(request, Revalidate(*std::move(problem)));
}

}  // namespace nestd
