#include "formats/checked_result.hpp"

#include <fmt/format.h>

#include "check/checker.hpp"
#include "formats/earlier_result.hpp"
#include "formats/earlier_schedule.hpp"
#include "formats/fingerprint.hpp"
#include "formats/result_file.hpp"
#include "model/matching.hpp"
#include "model/repeatable.hpp"
#include "model/scoring.hpp"
#include "model/time_unit.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Result with_checked_schedule(const Instance& instance, const ResultFile& read) {
  Result result = read.result;
  if (!read.has_schedule()) {
    result.makespan.reset();
    for (Score& score : result.scores) score.value.reset();
    return result;
  }
  auto [check, schedule] = check_result(instance, read);
  if (!check.valid()) {
    throw InputError({read.file},
                     fmt::format("the schedule does not fit the instance: {}; `samsp check` lists "
                                 "every violation, and needs the same --set as `solve` had",
                                 check.violations[0].message));
  }
  const bool claimed = result.status == Status::optimal;
  if (result.lower_bound > check.makespan) result.lower_bound = 0;
  take_schedule(result, instance, std::move(*schedule), check.makespan);
  for (Score& score : result.scores) score.bound = score.bound > score.value ? 0 : score.bound;
  // A stored result may lose its proof here, but never gains one.
  result.status = Status::feasible;
  if (claimed) result.conclude(false);
  return result;
}

/// What only a search could have shown. Empty if the result claims nothing of the kind.
std::string claim_of(const Result& result) {
  const std::string bound =
      result.first().bound > 0 ? fmt::format("lower bound {}", result.first().bound) : "";
  if (result.status == Status::infeasible) return "infeasible";
  if (result.status != Status::optimal) return bound;
  return bound.empty() ? "optimal" : "optimal, " + bound;
}

}  // namespace

Instance load_for_result(const std::filesystem::path& file, LoadOptions options, ResultFile& read) {
  options.time_zero = read.time_zero;
  Instance instance = load_instance(file, options);
  if (convert_times(read, instance.time_unit))
    throw InputError({read.file},
                     fmt::format("its times are no whole numbers of the instance's time unit {}; "
                                 "give the instance the result's",
                                 in_quotes(instance.time_unit)));
  read_actual_ends(instance, read, options);
  if (read.period == 0) match_checked_tests(instance, read.entries, read.result.now);
  validate(instance);
  if (read.period == 0) adopt_actual_ends(instance, read.entries, read.result.now);
  return instance;
}

CheckedEntries check_result(Instance instance, const ResultFile& read) {
  instance.goal = read.result.goal();
  if (instance.goal.is_cycle()) require_repeatable(instance);
  return check_entries(instance, read.entries, read.period);
}

std::vector<std::string> differences(const Instance& instance, const ResultFile& read) {
  std::vector<std::string> found;
  const std::map<std::string, std::int64_t> settings(instance.settings.begin(),
                                                     instance.settings.end());
  const auto options_text = [](const std::map<std::string, std::int64_t>& values) {
    std::string text;
    for (const auto& [id, value] : values)
      text += fmt::format("{}--set {}={}", text.empty() ? "" : " ", printable(id), value);
    return text.empty() ? "no --set" : text;
  };
  if (read.settings && *read.settings != settings &&
      read.fingerprint != problem_fingerprint(instance))
    found.push_back(fmt::format("the result was made with {}, but is read with {}",
                                options_text(*read.settings), options_text(settings)));
  const bool is_as_long =
      length_of_unit(instance.time_unit) &&
      length_of_unit(instance.time_unit) == length_of_unit(read.time_unit.value_or(""));
  if (read.time_unit && *read.time_unit != instance.time_unit && !is_as_long)
    found.push_back(fmt::format(
        "the result's time unit is {}, but the instance's is {}", in_quotes(*read.time_unit),
        instance.time_unit.empty() ? "not given" : in_quotes(instance.time_unit)));
  return found;
}

Result read_checked_result(const Instance& instance, const ResultFile& read, const Note& note) {
  for (const std::string& difference : differences(instance, read)) {
    if (note) note(difference);
  }
  Result result = with_checked_schedule(instance, read);
  if (read.fingerprint == problem_fingerprint(instance)) return result;
  result.status = result.schedule ? Status::feasible : Status::unknown;
  result.lower_bound = 0;
  for (Score& score : result.scores) score.bound = 0;
  result.resource_bound.reset();
  result.baselines.clear();
  if (read.fingerprint) result.bounds.clear();
  if (const std::string claim = claim_of(read.result); !claim.empty()) {
    result.reason = fmt::format(
        "The result file says \"{}\", but {}, so that is not proven here.{}{}", claim,
        read.fingerprint ? "of another instance or other --set values" : "not of which instance",
        result.reason.empty() ? "" : "\nIt gives the reason: ", result.reason);
  }
  return result;
}

Result read_own_result(const Instance& instance, const std::filesystem::path& file) {
  const ResultFile read = read_result(file);
  if (read.fingerprint && read.fingerprint != problem_fingerprint(instance)) {
    throw InputError({file.string()}, "this is the result of another instance");
  }
  return with_checked_schedule(instance, read);
}

}  // namespace samsp
