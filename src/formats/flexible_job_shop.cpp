// The numbers of jobs and machines; then for each job its number of operations, and for each of
// those a number of pairs of machine and duration.
#include <fmt/format.h>

#include <algorithm>

#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"
#include "model/validate.hpp"

namespace samsp {
namespace {

Activity read_operation(WordReader& words, std::string id, int machines) {
  Activity operation{.id = std::move(id)};
  const auto count =
      words.integer("the number of machines", {1, std::min(machines, limits::modes)});
  operation.origin = words.origin();
  while (count_of(operation.modes) < count) {
    const auto machine = static_cast<int>(words.integer("a machine", {1, machines}));
    const std::string mode = fmt::format("M{}", machine);
    if (std::ranges::count(operation.modes, mode, &Activity::id) > 0)
      throw words.error(
          fmt::format("machine {} is listed twice for operation {}", machine, operation.id));
    operation.modes.push_back({.id = mode,
                               .duration = words.integer("a duration", range_of::time),
                               .uses = {{machine - 1}},
                               .origin = words.origin()});
  }
  return operation;
}

}  // namespace

Instance read_flexible_job_shop(WordReader& words) {
  words.begin_record("the header");
  const auto jobs = words.integer("the number of jobs", {0, limits::activities_per_type});
  const auto machines =
      static_cast<int>(words.integer("the number of machines", {0, limits::definitions - 1}));
  // The mean number of machines per operation follows from the rest.
  if (words.line_goes_on()) words.take();
  words.end_record();
  Instance instance = empty_project(words.origin().file);
  for (int machine = 1; machine <= machines; ++machine)
    instance.resources.push_back({.id = fmt::format("M{}", machine), .origin = words.origin()});
  TestType& type = instance.types[0];
  for (int job = 1; job <= jobs; ++job) {
    words.begin_record(fmt::format("job {}", job));
    const auto operations = words.integer("the number of operations", range_of::count);
    for (int number = 1; number <= operations; ++number) {
      const int index = count_of(type.activities);
      require_within_limit(index + 1, limits::activities_per_type, "operations", words.origin());
      type.activities.push_back(read_operation(words, fmt::format("{}.{}", job, number), machines));
      if (number > 1) type.lags.push_back({index - 1, index, 0, {}, true, words.origin()});
    }
    words.end_record();
  }
  words.end_file();
  return instance;
}

}  // namespace samsp
