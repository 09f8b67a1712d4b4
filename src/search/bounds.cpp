#include "search/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/checker.hpp"
#include "model/limits.hpp"
#include "model/scoring.hpp"

namespace samsp {

namespace {

std::string contradiction_of(Criterion criterion, const std::string& refuter, Time bound,
                             Time value) {
  if (criterion == Criterion::makespan)
    return fmt::format("{} said unsat at horizon {}, but a checked schedule ends at {}", refuter,
                       bound, value);
  return fmt::format("{} said unsat at {} {}, but a checked schedule has {}", refuter,
                     name_of(criterion), bound, value);
}

std::string where_kept(const std::shared_ptr<const QueryFile>& file) {
  return file ? ".\n" + file->preserve() : "";
}

}  // namespace

Bounds::Bounds(const Instance& instance, const SolveOptions& options, const Listener& listener,
               const Budget& budget)
    : instance_(instance),
      listener_(listener),
      decide_within_(options.decide_within),
      clock_(budget.stopwatch()),
      result_(blank_result(instance)) {
  result_.search = options.search;
}

void Bounds::open(TimeScale scale, Ticks ceiling) {
  const std::lock_guard lock(mutex_);
  scale_ = scale;
  if (value()) ceiling = std::min(ceiling, scale.ticks(*value() - 1));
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

WorkerRecord& Bounds::record_of(const std::string& name) {
  const auto found = std::ranges::find(result_.workers, name, &WorkerRecord::name);
  return found != result_.workers.end() ? *found : result_.workers.emplace_back(WorkerRecord{name});
}

Time Bounds::account(const WorkerRecord& spent) {
  const std::lock_guard lock(mutex_);
  WorkerRecord& record = record_of(spent.name);
  if (record.kind.empty()) record.kind = spent.kind;
  record.rounds += spent.rounds;
  record.seconds += spent.seconds;
  record.invalid += spent.invalid;
  return record.lowered + record.raised;
}

void Bounds::lift(Ticks lower, const std::string& by) {
  record_of(by).raised += scale_.time(std::max<Ticks>(lower - lower_, 0));
  lower_ = std::max(lower, lower_.load());
}

bool Bounds::keep(const Schedule& schedule, const std::string& by) {
  const Check check = check_schedule(instance_, schedule);
  record_of(by).invalid += check.valid() ? 0 : 1;
  if (!check.valid()) return false;
  const std::vector<Time> values = values_of(instance_, schedule, check.makespan);
  if (value() && values >= values_of(result_)) return false;
  if (values[0] < scale_.time(lower_))
    throw SolverError(
        contradiction_of(instance_.goal.first(), refuter_, scale_.time(lower() - 1), values[0]) +
        where_kept(refuted_));
  if (values[0] > decide_within_.value_or(limits::value)) return false;
  ++record_of(by).schedules;
  record_of(by).lowered += value().value_or(values[0]) - values[0];
  last_gain_ = seconds();
  take_schedule(result_, instance_, schedule, check.makespan);
  has_schedule_ = true;
  satisfied_ = decide_within_.has_value();
  highest_open_ = std::min(highest_open(), scale_.ticks(values[0] - 1));
  return true;
}

BoundsRecord Bounds::log_bounds(const std::string& by, std::optional<int> query) {
  BoundsRecord now{watch_.seconds(), scale_.time(lower_), value(), by, query};
  std::vector<BoundsRecord>& log = result_.bounds;
  if (log.empty() || log.back().lower != now.lower || log.back().upper != now.upper) {
    log.push_back(now);
    last_move_ = seconds();
  }
  return now;
}

bool Bounds::offer(const Schedule& schedule, const std::string& by) {
  const std::lock_guard lock(mutex_);
  if (!keep(schedule, by)) return false;
  const BoundsRecord bounds = log_bounds(by);
  if (listener_.bounds) listener_.bounds(by, bounds);
  return true;
}

void Bounds::raise(Ticks lower, const std::string& by, const std::string& bound) {
  const std::lock_guard lock(mutex_);
  if (lower <= lower_.load()) return;
  invariant(!value() || scale_.time(lower) <= *value(), "no bound passes a checked schedule");
  lift(lower, by);
  refuter_ = by;
  refuted_.reset();
  const BoundsRecord bounds = log_bounds(bound.empty() ? by : bound);
  if (listener_.bounds) listener_.bounds(by, bounds);
}

void Bounds::record(QueryRecord query, const std::optional<Schedule>& schedule,
                    const std::string& by, const std::shared_ptr<const QueryFile>& file) {
  const std::lock_guard lock(mutex_);
  if (file) query.file = file->kept_name();
  query.criterion = instance_.goal.first();
  if (schedule) keep(*schedule, by);
  if (query.verdict_on_horizon() == Verdict::unsat) {
    if (value() && *value() <= query.horizon)
      throw SolverError(contradiction_of(query.criterion, query.solver, query.horizon, *value()) +
                        where_kept(file));
    if (scale_.ticks(query.horizon) >= lower()) {
      refuter_ = query.solver;
      refuted_ = file;
    }
    lift(scale_.ticks(query.horizon) + 1, by);
  }
  result_.queries.push_back(query);
  const BoundsRecord bounds = log_bounds(by, count_of(result_.queries) - 1);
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

void Bounds::describe(Time shortest_makespan, std::optional<ResourceBound> bound) {
  const std::lock_guard lock(mutex_);
  result_.lower_bound = shortest_makespan;
  result_.resource_bound = std::move(bound);
  for (Score& score : result_.scores)
    score.bound = score.criterion == Criterion::makespan ? shortest_makespan : 0;
}

Result Bounds::result(const std::string& reason) const {
  const std::lock_guard lock(mutex_);
  Result result = result_;
  result.set_bound(scale_.time(lower_));
  result.seconds = watch_.seconds();
  result.reason = reason;
  result.conclude(lower() > highest_open());
  return result;
}

}  // namespace samsp
