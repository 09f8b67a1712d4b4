#include "model/figures.hpp"

#include <algorithm>
#include <map>

#include "model/limits.hpp"
#include "model/time_unit.hpp"
#include "model/timeline.hpp"

namespace samsp {
namespace {

struct Outcome {
  const Tests* tests = nullptr;
  Time begin = 0;
  Time end = 0;
};

std::vector<Outcome> outcomes_of(const Instance& instance, const Schedule& schedule) {
  std::vector<Outcome> outcomes;
  for (const Placed& one : placed_activities(instance, schedule)) {
    if (one.tests->is_history) continue;
    if (one.index == 0) outcomes.push_back({one.tests, one.start, one.end});
    outcomes.back().begin = std::min(outcomes.back().begin, one.start);
    outcomes.back().end = std::max(outcomes.back().end, one.end);
  }
  return outcomes;
}

Figures figures_among(const std::vector<Outcome>& outcomes, int type, const Schedule& schedule,
                      Time makespan) {
  std::vector<Time> times;
  double total = 0;
  for (const Outcome& each : outcomes) {
    times.push_back(each.end - (schedule.period > 0 ? each.begin : each.tests->release));
    total += static_cast<double>(times.back());
  }
  std::ranges::sort(times);
  const int count = count_of(times);
  Figures figures{
      .type = type,
      .first_result = std::ranges::min(outcomes, {}, &Outcome::end).end,
      .turnaround = {count, total / count, times[(9 * count + 9) / 10 - 1], times.back()}};
  if (const Time span = schedule.period > 0 ? schedule.period : makespan; span > 0)
    figures.tests_per_unit = count / static_cast<double>(span);
  return figures;
}

}  // namespace

std::vector<Figures> figures_of(const Instance& instance, const Schedule& schedule, Time makespan) {
  const std::vector<Outcome> outcomes = outcomes_of(instance, schedule);
  if (outcomes.empty()) return {};
  std::map<int, std::vector<Outcome>> by_type;
  for (const Outcome& each : outcomes) by_type[each.tests->type].push_back(each);
  std::vector<Figures> all{figures_among(outcomes, -1, schedule, makespan)};
  for (const auto& [type, own] : by_type)
    all.push_back(figures_among(own, type, schedule, makespan));
  return all;
}

Time value_of(const Instance& instance, const Schedule& schedule, Time makespan,
              Criterion criterion) {
  if (!is_by_test(criterion)) return criterion == Criterion::period ? schedule.period : makespan;
  Work value = 0;
  for (const auto& [tests, begin, end] : outcomes_of(instance, schedule)) {
    const Work delay = tests->due ? std::max<Time>(end - *tests->due, 0) : 0;
    if (criterion == Criterion::turnaround) value += Work{tests->weight} * (end - tests->release);
    if (criterion == Criterion::tardiness) value += tests->weight * delay;
    if (criterion == Criterion::max_tardiness) value = std::max(value, tests->weight * delay);
    if (criterion == Criterion::late && delay > 0) value += tests->weight;
  }
  return static_cast<Time>(std::min<Work>(value, limits::value + 1));
}

std::optional<double> units_per_hour(const Instance& instance) {
  const std::optional<Nanoseconds> unit = length_of_unit(instance.time_unit);
  return unit ? std::optional(static_cast<double>(one_hour) / static_cast<double>(*unit))
              : std::nullopt;
}

}  // namespace samsp
