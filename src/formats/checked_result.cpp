#include "formats/checked_result.hpp"

#include <fmt/format.h>

#include "formats/result_file.hpp"
#include "model/checker.hpp"

namespace samsp {

Result read_checked_result(const Instance& instance, const std::filesystem::path& file) {
  auto [result, entries] = read_result(file);
  const bool claims_schedule =
      result.status == Status::optimal || result.status == Status::feasible;
  if (entries.empty() && !claims_schedule) {
    result.makespan.reset();
    return result;
  }
  auto [check, schedule] = check_entries(instance, entries);
  if (!check.valid()) {
    throw InputError({file.string()},
                     fmt::format("the schedule does not fit the instance: {}; `samsp check` lists "
                                 "every violation, and needs the same --set as `solve` had",
                                 check.violations[0].message));
  }
  if (result.lower_bound > check.makespan) result.lower_bound = 0;
  const bool optimal = result.status == Status::optimal && result.makespan == check.makespan;
  result.status = optimal ? Status::optimal : Status::feasible;
  if (optimal) result.lower_bound = check.makespan;
  result.makespan = check.makespan;
  result.schedule = std::move(schedule);
  return result;
}

}  // namespace samsp
