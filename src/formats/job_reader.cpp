#include "formats/job_reader.hpp"

#include <fmt/format.h>

#include "model/validate.hpp"

namespace samsp {

int read_job_count(WordReader& words, int dummies) {
  const IntegerRange range{dummies, limits::activities_per_type + dummies};
  return static_cast<int>(words.integer("the number of jobs", range)) + 2 - dummies;
}

int read_resource_count(WordReader& words, std::string_view what) {
  return static_cast<int>(words.integer(what, {0, limits::definitions}));
}

void refuse_resources(WordReader& words, std::string_view kind) {
  if (words.integer(fmt::format("the number of {} resources", kind), range_of::amount) != 0) {
    throw words.error(fmt::format("{} resources are not supported", kind));
  }
}

Instance empty_project(const std::string& file) {
  return {.types = {{.id = "project", .origin = {file, 0}}},
          .workload = {{.origin = {file, 0}}},
          .files = {file}};
}

JobReader::JobReader(WordReader& words, ProjectShape shape)
    : words_(words), shape_(shape), instance_(empty_project(words.origin().file)) {
  require_within_limit(1 + shape.resources + shape.stocks + shape.budgets, limits::definitions,
                       "resources, storages and test types", words.origin());
}

void JobReader::read_capacities() {
  if (shape_.resources + shape_.stocks + shape_.budgets == 0) return;
  words_.begin_record("the capacities");
  for (int resource = 1; resource <= shape_.resources; ++resource) {
    instance_.resources.push_back({.id = fmt::format("R{}", resource),
                                   .capacity = words_.integer("a capacity", range_of::amount),
                                   .origin = words_.origin()});
  }
  for (int budget = 1; budget <= shape_.budgets; ++budget) {
    instance_.storages.push_back({.id = fmt::format("N{}", budget),
                                  .capacity = words_.integer("a budget", range_of::amount),
                                  .origin = words_.origin()});
  }
  for (int stock = 1; stock <= shape_.stocks; ++stock) {
    instance_.storages.push_back({.id = fmt::format("S{}", stock),
                                  .capacity = words_.integer("an initial stock", range_of::amount),
                                  .minimum = std::nullopt,
                                  .origin = words_.origin()});
  }
  words_.end_record();
}

Activity JobReader::read_way(int id) {
  Activity activity{.id = std::to_string(id),
                    .duration = words_.integer("the duration", range_of::time),
                    .origin = words_.origin()};
  for (int resource = 0; resource < shape_.resources; ++resource) {
    const Amount amount = words_.integer("a demand", range_of::amount);
    if (amount > 0) activity.uses.push_back({resource, amount});
  }
  for (int budget = 0; budget < shape_.budgets; ++budget) {
    const Amount amount = words_.integer("a demand", range_of::amount);
    if (amount > 0) activity.occupies.push_back({budget, amount});
  }
  for (int stock = 0; stock < shape_.stocks; ++stock) {
    const Amount consumed = words_.integer("a consumed amount", range_of::amount);
    const Amount produced = words_.integer("a produced amount", range_of::amount);
    if (consumed > 0) activity.occupies.push_back({stock, consumed});
    if (produced > 0) activity.vacates.push_back({stock, produced});
  }
  return activity;
}

void JobReader::read_demands(int job) { add_job(job, read_way(job)); }

void JobReader::read_modes(int job, int count) {
  if (count == 1) return read_demands(job);
  if (activity_of(job) < 0) throw words_.error("a dummy has only one mode");
  Activity activity{.id = std::to_string(job), .origin = words_.origin()};
  for (int mode = 1; mode <= count; ++mode) {
    if (mode > 1) {
      words_.end_record();
      words_.begin_record(fmt::format("mode {} of job {}", mode, job));
      if (words_.integer("the mode", {}) != mode) throw words_.error("its line is missing");
    }
    activity.modes.push_back(read_way(mode));
  }
  add_job(job, std::move(activity));
}

void JobReader::read_changes(int job) {
  Activity event{.id = std::to_string(job), .origin = words_.origin()};
  for (int stock = 0; stock < shape_.stocks; ++stock) {
    const Amount change = words_.integer("a change", range_of::level);
    if (activity_of(job) == at_start) {
      initial_.push_back(change);
    } else if (change != 0) {
      (change > 0 ? event.occupies : event.vacates).push_back({stock, std::abs(change)});
    }
  }
  if (activity_of(job) == at_end && !(event.occupies.empty() && event.vacates.empty())) {
    // The last event changes a stock too, so it is an activity that is tied to the makespan.
    TestType& type = instance_.types[0];
    type.lags.push_back({count_of(type.activities), at_end, 0, 0, false, event.origin});
    type.activities.push_back(std::move(event));
    return;
  }
  add_job(job, std::move(event));
}

void JobReader::read_stock_limits() {
  if (shape_.stocks == 0) return;
  words_.begin_record("the minima");
  for (const Amount initial : initial_) {
    instance_.storages.push_back({.id = fmt::format("S{}", instance_.storages.size() + 1),
                                  .initial = initial,
                                  .minimum = words_.integer("a minimum", range_of::level),
                                  .origin = words_.origin()});
  }
  words_.end_record();
  words_.begin_record("the maxima");
  for (Storage& storage : instance_.storages) {
    const Amount maximum = words_.integer("a maximum", range_of::level);
    // A capacity is never negative, so such a stock counts from its maximum.
    const Amount lift = std::max<Amount>(-maximum, 0);
    storage.capacity = maximum + lift;
    storage.initial = require_in_range(storage.initial + lift, range_of::level,
                                       "the initial level over the maximum", words_.origin());
    storage.minimum = require_in_range(*storage.minimum + lift, range_of::level,
                                       "the minimum over the maximum", words_.origin());
  }
  words_.end_record();
}

void JobReader::add_job(int job, Activity activity) {
  if (activity_of(job) < 0) {
    // What a dummy consumes and produces is dropped, as in the published results.
    if (activity.duration == 0) return;
    throw InputError(activity.origin, fmt::format("job {} is a dummy, so its duration must be 0, "
                                                  "not {}",
                                                  job, activity.duration));
  }
  for (const Activity& way : activity.ways())
    demands_ += count_of(way.uses) + count_of(way.occupies) + count_of(way.vacates);
  require_within_limit(demands_, limits::demands, "demands", activity.origin);
  instance_.types[0].activities.push_back(std::move(activity));
}

std::vector<int> JobReader::read_successors() {
  std::vector<int> successors(words_.integer("the number of successors", range_of::count));
  for (int& successor : successors) {
    const std::int64_t number = words_.integer("a successor", {});
    if (number < shape_.first_job || number > shape_.last_job()) {
      throw words_.error(fmt::format("successor {} does not exist; the jobs are {} to {}", number,
                                     shape_.first_job, shape_.last_job()));
    }
    successor = static_cast<int>(number);
  }
  return successors;
}

void JobReader::read_precedences(int job) {
  for (const int successor : read_successors()) add_lag(job, successor, 0, true);
}

void JobReader::add_lag(int job, int successor, Time lag, bool from_end) {
  std::vector<Lag>& lags = instance_.types[0].lags;
  lags.push_back({.from = activity_of(job),
                  .to = activity_of(successor),
                  .min = lag,
                  .from_end = from_end,
                  .origin = words_.origin()});
  require_within_limit(count_of(lags), limits::lags_per_type, "successors", words_.origin());
}

int JobReader::begin_row(int job) {
  words_.begin_record(fmt::format("job {}", job));
  if (const std::int64_t number = words_.integer("the job's number", {}); number != job) {
    throw words_.error(fmt::format("its line is missing; this one is of job {}", number));
  }
  return static_cast<int>(words_.integer("the mode", {1, limits::modes}));
}

int JobReader::activity_of(int job) const {
  if (job == shape_.first_job) return at_start;
  return job == shape_.last_job() ? at_end : job - shape_.first_job - 1;
}

}  // namespace samsp
