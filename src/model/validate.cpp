#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"

namespace samsp {
namespace {

/// What one copy of a test type adds to an instance.
struct CopySize {
  std::int64_t demands = 0;
  /// Over its activities, the sum of the duration or the largest lag that leaves it, if larger.
  Time length = 0;
  /// The largest lag that leaves `@start` or `@end`, which all copies share.
  Time shared_lag = 0;
};

CopySize size_of_copy(const TestType& type) {
  CopySize size;
  std::vector<Time> reach;
  for (const Activity& activity : type.activities) {
    size.demands +=
        count_of(activity.uses) + count_of(activity.occupies) + count_of(activity.vacates);
    reach.push_back(activity.duration);
  }
  const auto leave = [&](int from, Time lag) {
    Time& largest = from < 0 ? size.shared_lag : reach[from];
    largest = std::max(largest, lag);
  };
  for (const Lag& lag : type.lags) {
    const Time offset = lag.from_end && lag.from >= 0 ? type.activities[lag.from].duration : 0;
    if (lag.min) leave(lag.from, offset + *lag.min);
    if (lag.max) leave(lag.to, -offset - *lag.max);
  }
  for (const Time each : reach) size.length += each;
  return size;
}

}  // namespace

void require_within_limit(std::int64_t count, std::int64_t limit, std::string_view things,
                          const Origin& origin) {
  if (count <= limit) return;
  throw InputError(origin, fmt::format("{} {} are above the limit of {}", count, things, limit));
}

void validate_size(const Instance& instance) {
  std::vector<CopySize> sizes;
  sizes.reserve(instance.types.size());
  for (const TestType& type : instance.types) sizes.push_back(size_of_copy(type));

  std::int64_t copies = 0;
  std::int64_t activities = 0;
  std::int64_t lags = 0;
  std::int64_t demands = 0;
  Work length = 0;
  Time wait = 0;
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    const TestType& type = instance.types[tests.type];
    const CopySize& size = sizes[tests.type];
    const std::int64_t count = tests.count;
    copies += count;
    activities += count * count_of(type.activities);
    lags += count * count_of(type.lags);
    demands += count * size.demands;
    length += Work{count} * size.length;
    wait = std::max({wait, size.shared_lag, tests.release});

    require_within_limit(activities, limits::activities, "activities", tests.origin);
    require_within_limit(copies, limits::activities, "tests", tests.origin);
    require_within_limit(lags, limits::lags, "lags and precedences", tests.origin);
    require_within_limit(demands, limits::demands, "uses, occupations and vacations", tests.origin);
    if (length + wait > limits::time) {
      throw InputError(tests.origin,
                       fmt::format("the horizon, with one activity after another, is above the "
                                   "limit of {}; choose a larger time unit",
                                   limits::time));
    }
  }
}

}  // namespace samsp
