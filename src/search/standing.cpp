#include "search/standing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/checker.hpp"
#include "model/limits.hpp"

namespace samsp {
namespace {

bool has_shape_of(const Instance& instance, const Schedule& schedule) {
  if (schedule.starts.size() != instance.types.size()) return false;
  std::vector<std::size_t> copies(instance.types.size());
  for (const Tests& tests : instance.workload) copies[tests.type] += tests.count;
  for (int type = 0; type < count_of(instance.types); ++type) {
    const auto whole = [&](const auto& c) {
      return c.size() == instance.types[type].activities.size();
    };
    if (schedule.starts[type].size() != copies[type] ||
        !std::ranges::all_of(schedule.starts[type], whole)) {
      return false;
    }
  }
  return true;
}

}  // namespace

Standing::Standing(const Instance& instance, const SolveOptions& options, const Listener& listener)
    : instance_(instance),
      listener_(listener),
      decide_within_(options.decide_within),
      highest_open_(decide_within_.value_or(4 * limits::time)) {}

void Standing::set_range(Time ceiling, Time step) {
  step_ = step;
  highest_open_ = divide_down(std::min(highest_open_.load(), ceiling), step) * step;
}

std::optional<Schedule> Standing::schedule() const {
  const std::lock_guard lock(mutex_);
  return result_.schedule;
}

bool Standing::solver_found_one() const {
  const std::lock_guard lock(mutex_);
  return std::ranges::any_of(result_.queries, [](const QueryRecord& query) {
    return query.verdict_on_horizon() == Verdict::sat;
  });
}

bool Standing::keep(const Schedule& schedule) {
  if (!has_shape_of(instance_, schedule)) return false;
  const Check check = check_schedule(instance_, schedule);
  if (!check.valid() || (result_.makespan && check.makespan >= *result_.makespan)) return false;
  if (check.makespan < lower_) {
    throw SolverError(fmt::format("{} refuted horizon {}, but a checked schedule ends at {}",
                                  refuter_, lower_ - step_, check.makespan));
  }
  if (decide_within_ && check.makespan > *decide_within_) return false;
  result_.schedule = schedule;
  result_.makespan = check.makespan;
  has_schedule_ = true;
  satisfied_ = decide_within_.has_value();
  highest_open_ = std::min(highest_open_.load(), divide_down(check.makespan - 1, step_) * step_);
  return true;
}

BoundsRecord Standing::log_bounds() {
  const BoundsRecord now{watch_.seconds(), lower_, result_.makespan};
  std::vector<BoundsRecord>& log = result_.bounds;
  if (log.empty() || log.back().lower != now.lower || log.back().upper != now.upper)
    log.push_back(now);
  return now;
}

bool Standing::offer(const Schedule& schedule, const std::string& technique) {
  const std::lock_guard lock(mutex_);
  if (!keep(schedule)) return false;
  const BoundsRecord bounds = log_bounds();
  if (listener_.bounds) listener_.bounds(technique, bounds);
  return true;
}

void Standing::raise(Time lower, const std::string& technique) {
  const std::lock_guard lock(mutex_);
  if (lower <= lower_) return;
  lower_ = lower;
  const BoundsRecord bounds = log_bounds();
  if (listener_.bounds) listener_.bounds(technique, bounds);
}

void Standing::record(const QueryRecord& query, const std::optional<Schedule>& schedule) {
  const std::lock_guard lock(mutex_);
  if (schedule) keep(*schedule);
  if (query.verdict_on_horizon() == Verdict::unsat) {
    if (result_.makespan && *result_.makespan <= query.horizon) {
      throw SolverError(
          fmt::format("{} said unsat at horizon {}, but a checked schedule ends at {}",
                      query.solver, query.horizon, *result_.makespan));
    }
    lower_ = std::max(lower_.load(), query.horizon + step_);
    refuter_ = query.solver;
  }
  result_.queries.push_back(query);
  const BoundsRecord bounds = log_bounds();
  if (listener_.query) listener_.query(query, bounds);
}

void Standing::note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (listener_.note) listener_.note(text);
}

Result Standing::result(const std::string& reason) const {
  const std::lock_guard lock(mutex_);
  Result result = result_;
  result.lower_bound = lower_;
  result.seconds = watch_.seconds();
  if (result.makespan) {
    result.status = lower_ == *result.makespan ? Status::optimal : Status::feasible;
  } else {
    result.status = lower_ > highest_open_ ? Status::infeasible : Status::unknown;
  }
  if (result.status != Status::optimal) result.reason = reason;
  return result;
}

}  // namespace samsp
