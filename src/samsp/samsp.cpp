// The public types are copies of the inner ones, so that those stay free to change.
#include "samsp/samsp.hpp"

#include "check/checker.hpp"
#include "formats/earlier_schedule.hpp"
#include "formats/load.hpp"
#include "model/figures.hpp"
#include "model/limits.hpp"
#include "model/timeline.hpp"
#include "model/validate.hpp"
#include "search/solve.hpp"
#include "support/built_in.hpp"

namespace samsp::api {
namespace {

template <class Job>
auto with_public_errors(const Job& job) {
  try {
    return job();
  } catch (const samsp::InputError& error) {
    throw InputError(error.what());
  } catch (const samsp::SolverError& error) {
    throw SolverError(error.what());
  }
}

Status public_status(samsp::Status status) {
  if (status == samsp::Status::optimal) return Status::optimal;
  if (status == samsp::Status::feasible) return Status::feasible;
  return status == samsp::Status::infeasible ? Status::infeasible : Status::unknown;
}

std::vector<Entry> public_entries(const samsp::Instance& instance, const Schedule& schedule) {
  std::vector<Entry> entries;
  for (const Placed& one : placed_activities(instance, schedule)) {
    entries.push_back({instance.types[one.type].id, one.copy + 1, one.activity->id, one.start,
                       one.end, one.mode()});
  }
  return entries;
}

std::vector<ScheduleEntry> inner_entries(const std::vector<Entry>& schedule) {
  std::vector<ScheduleEntry> entries;
  entries.reserve(schedule.size());
  for (const Entry& entry : schedule)
    entries.push_back({entry.type, entry.copy, entry.activity, entry.start,
                       entry.mode.empty() ? std::nullopt : std::optional(entry.mode)});
  return entries;
}

samsp::Result search(const samsp::Instance& instance, const Options& options) {
  if (options.jobs < 1) throw InputError("jobs must be at least 1");
  const SolveOptions inner{.encoding = {.name = options.encoding},
                           .search = options.search,
                           .solver = {.solvers = options.solvers},
                           .jobs = options.jobs};
  Budget budget = Budget().within(options.time_limit).under_memory(options.memory_limit);
  if (options.stop) budget = budget.until(options.stop);
  return with_public_errors([&] { return samsp::solve(instance, inner, budget); });
}

Result public_result(const samsp::Instance& instance, const samsp::Result& found) {
  return {.status = public_status(found.status),
          .makespan = found.makespan,
          .lower_bound = found.is_cycle() ? found.first().bound : found.lower_bound,
          .seconds = found.seconds,
          .schedule = public_entries(instance, found.schedule.value_or(Schedule{})),
          .reason = found.reason};
}

std::vector<Figures> public_figures(const samsp::Instance& instance, const samsp::Result& found) {
  std::vector<Figures> all;
  if (!found.schedule || !found.makespan) return all;
  const std::optional<double> hour = units_per_hour(instance);
  for (const auto& [type, rate, first_result, turnaround] :
       figures_of(instance, *found.schedule, *found.makespan)) {
    all.push_back({type < 0 ? "" : instance.types[type].id, turnaround.tests,
                   hour && rate ? std::optional(*hour * *rate) : std::nullopt, first_result,
                   turnaround.mean, turnaround.percentile_90, turnaround.longest});
  }
  return all;
}

std::vector<Violation> violations_of(const samsp::Instance& instance,
                                     const std::vector<Entry>& schedule, Time period) {
  std::vector<Violation> violations;
  for (const samsp::Violation& found :
       check_entries(instance, inner_entries(schedule), period).check.violations)
    violations.push_back({found.rule, found.message, found.origin.file, found.origin.line});
  return violations;
}

samsp::Instance repeating(samsp::Instance instance) {
  instance.goal = {{Criterion::period}};
  with_public_errors([&] { validate(instance); });
  return instance;
}

}  // namespace

struct Instance::Data {
  samsp::Instance instance;
};

Instance Instance::load(const std::filesystem::path& file,
                        const std::map<std::string, std::int64_t>& settings) {
  LoadOptions options;
  for (const auto& [id, value] : settings) options.settings.push_back({id, value});
  return Instance(with_public_errors(
      [&] { return std::make_shared<const Data>(Data{load_instance(file, options)}); }));
}

Result Instance::solve(const Options& options) const {
  return public_result(data_->instance, search(data_->instance, options));
}

Plan Instance::plan(const Task& task, const Options& options) const {
  samsp::Instance instance = data_->instance;
  if (task.now && (*task.now < 0 || *task.now > limits::time))
    throw InputError("now must be at least 0, and within the limit on times");
  std::vector<std::string> notes = with_public_errors([&] {
    instance.goal = parse_goal(task.objective);
    instance.now = task.now;
    validate(instance);
    return task.from.empty() ? std::vector<std::string>()
                             : adopt_plan(instance, inner_entries(task.from), 0, task.now, "from");
  });
  const samsp::Result found = search(instance, options);
  return {public_result(instance, found), found.first().value, found.first().bound,
          public_figures(instance, found), std::move(notes)};
}

Cycle Instance::cycle(const Options& options) const {
  const samsp::Instance instance = repeating(data_->instance);
  const samsp::Result found = search(instance, options);
  const ResourceBound bound = found.resource_bound.value_or(ResourceBound{});
  return {public_result(instance, found), found.first().value, public_figures(instance, found),
          bound.name, bound.period};
}

std::vector<Violation> Instance::check(const std::vector<Entry>& schedule) const {
  return violations_of(data_->instance, schedule, 0);
}

std::vector<Violation> Instance::check_cycle(const std::vector<Entry>& schedule,
                                             std::int64_t period) const {
  if (period < 1 || period > 2 * limits::time)
    throw InputError("the period must be at least 1, and within the limit on times");
  return violations_of(repeating(data_->instance), schedule, period);
}

std::string version() { return std::string(samsp::version()); }

}  // namespace samsp::api
