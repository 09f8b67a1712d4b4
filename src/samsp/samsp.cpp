// The public types are copies of the inner ones, so that those stay free to change.
#include "samsp/samsp.hpp"

#include "formats/load.hpp"
#include "model/checker.hpp"
#include "model/timeline.hpp"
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
  if (options.jobs < 1) throw InputError("jobs must be at least 1");
  const SolveOptions inner{.encoding = {.name = options.encoding},
                           .search = options.search,
                           .solver = {.solvers = options.solvers},
                           .jobs = options.jobs};
  Budget budget = Budget().within(options.time_limit).under_memory(options.memory_limit);
  if (options.stop) budget = budget.until(options.stop);
  const samsp::Result found =
      with_public_errors([&] { return samsp::solve(data_->instance, inner, budget); });
  return {.status = public_status(found.status),
          .makespan = found.makespan,
          .lower_bound = found.lower_bound,
          .seconds = found.seconds,
          .schedule = public_entries(data_->instance, found.schedule.value_or(Schedule{})),
          .reason = found.reason};
}

std::vector<Violation> Instance::check(const std::vector<Entry>& schedule) const {
  std::vector<ScheduleEntry> entries;
  entries.reserve(schedule.size());
  for (const Entry& entry : schedule)
    entries.push_back({entry.type, entry.copy, entry.activity, entry.start,
                       entry.mode.empty() ? std::nullopt : std::optional(entry.mode)});
  std::vector<Violation> violations;
  for (const samsp::Violation& found : check_entries(data_->instance, entries).check.violations)
    violations.push_back({found.rule, found.message, found.origin.file, found.origin.line});
  return violations;
}

std::string version() { return std::string(samsp::version()); }

}  // namespace samsp::api
