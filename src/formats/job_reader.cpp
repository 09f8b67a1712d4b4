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

JobReader::JobReader(WordReader& words, ProjectShape shape) : words_(words), shape_(shape) {
  require_within_limit(1 + shape.resources + shape.stocks, limits::definitions,
                       "resources, storages and test types", words.origin());
  const Origin whole_file{words.origin().file, 0};
  instance_.files = {whole_file.file};
  instance_.types.push_back({.id = "project", .origin = whole_file});
  instance_.workload.push_back({.origin = whole_file});
}

void JobReader::read_capacities() {
  if (shape_.resources + shape_.stocks == 0) return;
  words_.begin_record("the capacities");
  for (int resource = 1; resource <= shape_.resources; ++resource) {
    instance_.resources.push_back({.id = fmt::format("R{}", resource),
                                   .capacity = words_.integer("a capacity", range_of::amount),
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

void JobReader::read_demands(int job) {
  Activity activity{.id = std::to_string(job),
                    .duration = words_.integer("the duration", range_of::time),
                    .origin = words_.origin()};
  for (int resource = 0; resource < shape_.resources; ++resource) {
    const Amount amount = words_.integer("a demand", range_of::amount);
    if (amount > 0) activity.uses.push_back({resource, amount});
  }
  for (int stock = 0; stock < shape_.stocks; ++stock) {
    const Amount consumed = words_.integer("a consumed amount", range_of::amount);
    const Amount produced = words_.integer("a produced amount", range_of::amount);
    if (consumed > 0) activity.occupies.push_back({stock, consumed});
    if (produced > 0) activity.vacates.push_back({stock, produced});
  }
  if (activity_of(job) < 0) {
    // What a dummy consumes and produces is dropped, as in the published results.
    if (activity.duration == 0) return;
    throw InputError(activity.origin, fmt::format("job {} is a dummy, so its duration must be 0, "
                                                  "not {}",
                                                  job, activity.duration));
  }
  demands_ += count_of(activity.uses) + count_of(activity.occupies) + count_of(activity.vacates);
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

void JobReader::begin_row(int job) {
  words_.begin_record(fmt::format("job {}", job));
  if (const std::int64_t number = words_.integer("the job's number", {}); number != job) {
    throw words_.error(fmt::format("its line is missing; this one is of job {}", number));
  }
  if (words_.integer("the mode", {1, INT64_MAX}) != 1) {
    throw words_.error("several modes are not supported");
  }
}

int JobReader::activity_of(int job) const {
  if (job == shape_.first_job) return at_start;
  return job == shape_.last_job() ? at_end : job - shape_.first_job - 1;
}

}  // namespace samsp
