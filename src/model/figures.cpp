#include "model/figures.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "model/limits.hpp"
#include "model/timeline.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

struct Outcome {
  const Tests* tests = nullptr;
  Time begin = 0;
  Time end = 0;
};

std::vector<Outcome> outcomes_of(const Instance& instance, const Schedule& schedule) {
  const std::vector<std::vector<const Tests*>> entries = workload_entries(instance);
  std::vector<Outcome> outcomes;
  for (const Placed& one : placed_activities(instance, schedule)) {
    if (one.index == 0) outcomes.push_back({entries[one.type][one.copy], one.start, one.end});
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
  constexpr std::pair<const char*, double> seconds[] = {
      {"ms", 1e-3},   {"msec", 1e-3}, {"millisecond", 1e-3}, {"s", 1},    {"sec", 1},
      {"second", 1},  {"min", 60},    {"minute", 60},        {"h", 3600}, {"hr", 3600},
      {"hour", 3600}, {"d", 86400},   {"day", 86400}};
  const std::string_view text = trimmed(instance.time_unit);
  double multiple = 1;
  const char* const rest =
      std::from_chars(text.data(), text.data() + text.size(), multiple, std::chars_format::fixed)
          .ptr;
  const std::string word = lower_case(trimmed(text.substr(rest - text.data())));
  for (const auto& [name, length] : seconds) {
    if (multiple > 0 && (word == name || word == name + std::string("s")))
      return 3600 / (multiple * length);
  }
  return std::nullopt;
}

}  // namespace samsp
