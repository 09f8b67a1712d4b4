#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "model/changeovers.hpp"
#include "model/decisions.hpp"
#include "model/limits.hpp"
#include "model/repeatable.hpp"
#include "support/text.hpp"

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

/// By resource.
std::vector<Time> longest_changeovers(const Instance& instance) {
  std::vector<Time> longest;
  longest.reserve(instance.resources.size());
  for (const Resource& resource : instance.resources)
    longest.push_back(Changeovers(resource).longest());
  return longest;
}

CopySize size_of_copy(const TestType& type, const std::vector<Time>& changeovers) {
  CopySize size{.demands = count_of(type.clocks) + count_of(type.same_modes)};
  std::vector<Time> reach;
  std::vector<std::pair<Time, Time>> durations;
  for (const Activity& activity : type.activities) {
    size.demands += count_of(activity.modes);
    auto& [shortest, longest] = durations.emplace_back(limits::time, 0);
    Time& busy = reach.emplace_back();
    for (const Activity& way : activity.ways()) {
      size.demands += count_of(way.uses) + count_of(way.occupies) + count_of(way.vacates);
      shortest = std::min(shortest, way.duration);
      longest = std::max(longest, way.duration);
      busy = std::max(busy, way.duration);
      for (const Use& use : way.uses)
        busy = std::max(busy, way.duration + changeovers[use.resource]);
    }
  }
  const auto leave = [&](int from, Time lag) {
    Time& largest = from < 0 ? size.shared_lag : reach[from];
    largest = std::max(largest, lag);
  };
  for (const Lag& lag : type.lags) {
    const auto [shortest, longest] =
        lag.from_end && lag.from >= 0 ? durations[lag.from] : std::pair<Time, Time>();
    if (lag.min) leave(lag.from, longest + *lag.min);
    if (lag.max) leave(lag.to, -shortest - *lag.max);
  }
  for (const Time each : reach) size.length += each;
  return size;
}

void validate_states(const Instance& instance) {
  for (const Resource& resource : instance.resources) {
    if (resource.samples != Samples::any && resource.capacity > 1)
      throw InputError(resource.origin,
                       fmt::format("{} serves one tube after another, so its capacity must be 1, "
                                   "not {}",
                                   in_quotes(resource.id), resource.capacity));
    if (resource.has_changeovers())
      require_within_limit(resource.capacity, limits::arms, "arms of one resource",
                           resource.origin);
  }
  std::vector<std::set<std::string_view>> states(instance.resources.size());
  for (const TestType& type : instance.types) {
    for (const Activity& activity : type.activities) {
      for (const Activity& way : activity.ways()) {
        for (const Use& use : way.uses) {
          const Resource& resource = instance.resources[use.resource];
          if (resource.has_several_arms() && use.amount > 1)
            throw InputError(way.origin,
                             fmt::format("a use takes one arm of {}, so its amount cannot be {}",
                                         in_quotes(resource.id), use.amount));
          states[use.resource].insert({use.from, use.to});
          require_within_limit(count_of(states[use.resource]), limits::states,
                               "states of one resource", way.origin);
        }
      }
    }
  }
}

}  // namespace

void require_within_limit(std::int64_t count, std::int64_t limit, std::string_view things,
                          const Origin& origin) {
  if (count <= limit) return;
  throw InputError(origin, fmt::format("{} {} are above the limit of {}", count, things, limit));
}

void validate(const Instance& instance) {
  validate_states(instance);
  for (const TestType& type : instance.types) decisions_of(type);
  if (instance.goal.is_cycle()) require_repeatable(instance);
  const std::vector<Time> changeovers = longest_changeovers(instance);
  std::vector<CopySize> sizes;
  sizes.reserve(instance.types.size());
  for (const TestType& type : instance.types) sizes.push_back(size_of_copy(type, changeovers));

  std::int64_t copies = 0;
  std::int64_t activities = 0;
  std::int64_t lags = 0;
  std::int64_t demands = 0;
  Work length = 0;
  Time wait = instance.now.value_or(0);
  for (const Resource& resource : instance.resources) {
    for (const Break& each : resource.breaks) wait = std::max(wait, each.end);
    if (!resource.initial.empty()) wait = std::max(wait, Changeovers(resource).longest());
  }
  // After so long, all clocks are as they began.
  Time cycle = 1;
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
    for (const Clock& clock : type.clocks) {
      const Work longer = Work{cycle / std::gcd(cycle, clock.period)} * clock.period;
      if (longer * activities > limits::time) {
        throw InputError(clock.origin,
                         fmt::format("the common multiple of the clocks' periods, once for each "
                                     "activity, is above the limit of {} on the horizon",
                                     limits::time));
      }
      cycle = static_cast<Time>(longer);
    }
    if (length + wait + Work{cycle - 1} * activities > limits::time) {
      throw InputError(tests.origin,
                       fmt::format("the horizon, with one activity after another, is above the "
                                   "limit of {}; choose a larger time unit",
                                   limits::time));
    }
  }
}

}  // namespace samsp
