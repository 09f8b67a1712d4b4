#include "search/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/checker.hpp"

namespace samsp {

Bounds::Bounds(const Instance& instance, const SolveOptions& options, const Listener& listener)
    : instance_(instance), listener_(listener), decide_within_(options.decide_within) {
  result_.search = options.search;
}

void Bounds::open(TimeScale scale, Ticks ceiling) {
  const std::lock_guard lock(mutex_);
  scale_ = scale;
  if (result_.makespan) ceiling = std::min(ceiling, scale.ticks(*result_.makespan - 1));
  highest_open_ = decide_within_ ? std::min(ceiling, scale.ticks(*decide_within_)) : ceiling;
}

std::optional<Schedule> Bounds::incumbent() const {
  const std::lock_guard lock(mutex_);
  return result_.schedule;
}

bool Bounds::solver_found_one() const {
  const std::lock_guard lock(mutex_);
  return std::ranges::any_of(result_.queries, [](const QueryRecord& query) {
    return query.verdict_on_horizon() == Verdict::sat;
  });
}

bool Bounds::keep(const Schedule& schedule) {
  const Check check = check_schedule(instance_, schedule);
  if (!check.valid() || (result_.makespan && check.makespan >= *result_.makespan)) return false;
  if (check.makespan < scale_.time(lower_)) {
    throw SolverError(fmt::format("{} refuted horizon {}, but a checked schedule ends at {}",
                                  refuter_, scale_.time(lower() - 1), check.makespan));
  }
  if (decide_within_ && check.makespan > *decide_within_) return false;
  result_.schedule = schedule;
  result_.makespan = check.makespan;
  has_schedule_ = true;
  satisfied_ = decide_within_.has_value();
  highest_open_ = std::min(highest_open(), scale_.ticks(check.makespan - 1));
  return true;
}

BoundsRecord Bounds::log_bounds() {
  const BoundsRecord now{watch_.seconds(), scale_.time(lower_), result_.makespan};
  std::vector<BoundsRecord>& log = result_.bounds;
  if (log.empty() || log.back().lower != now.lower || log.back().upper != now.upper)
    log.push_back(now);
  return now;
}

bool Bounds::offer(const Schedule& schedule, const std::string& technique) {
  const std::lock_guard lock(mutex_);
  if (!keep(schedule)) return false;
  const BoundsRecord bounds = log_bounds();
  if (listener_.bounds) listener_.bounds(technique, bounds);
  return true;
}

void Bounds::raise(Ticks lower, const std::string& technique) {
  const std::lock_guard lock(mutex_);
  if (lower <= lower_.load()) return;
  invariant(!result_.makespan || scale_.time(lower) <= *result_.makespan,
            "no bound passes a checked schedule");
  lower_ = lower;
  const BoundsRecord bounds = log_bounds();
  if (listener_.bounds) listener_.bounds(technique, bounds);
}

void Bounds::record(const QueryRecord& query, const std::optional<Schedule>& schedule) {
  const std::lock_guard lock(mutex_);
  if (schedule) keep(*schedule);
  if (query.verdict_on_horizon() == Verdict::unsat) {
    if (result_.makespan && *result_.makespan <= query.horizon) {
      throw SolverError(
          fmt::format("{} said unsat at horizon {}, but a checked schedule ends at {}",
                      query.solver, query.horizon, *result_.makespan));
    }
    lower_ = std::max(lower(), scale_.ticks(query.horizon) + 1);
    refuter_ = query.solver;
  }
  result_.queries.push_back(query);
  const BoundsRecord bounds = log_bounds();
  if (listener_.query) listener_.query(query, bounds);
}

void Bounds::note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (listener_.note) listener_.note(text);
}

void Bounds::name_encoding(const std::string& name) {
  const std::lock_guard lock(mutex_);
  result_.encoding = name;
}

Result Bounds::result(const std::string& reason) const {
  const std::lock_guard lock(mutex_);
  Result result = result_;
  result.lower_bound = scale_.time(lower_);
  result.seconds = watch_.seconds();
  result.reason = reason;
  result.conclude(lower() > highest_open());
  return result;
}

}  // namespace samsp
