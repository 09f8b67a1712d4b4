#include "model/figures.hpp"

#include <algorithm>
#include <map>

#include "model/limits.hpp"
#include "model/subproblem.hpp"
#include "model/time_unit.hpp"
#include "model/timeline.hpp"
#include "model/tubes.hpp"

namespace samsp {
namespace {

struct Outcome {
  const Tests* tests = nullptr;
  Time begin = 0;
  Time end = 0;
  int copy = 0;
};

Passage passage_of(const Outcome& test, const Schedule& schedule) {
  const Tests& tests = *test.tests;
  const bool is_cycle = schedule.period > 0;
  return {is_cycle ? test.begin : tests.release, test.end, is_urgent(tests.weight),
          tests.due && !is_cycle ? std::optional(test.end <= *tests.due) : std::nullopt};
}

Turnaround turnaround_among(const std::vector<Passage>& passages) {
  if (passages.empty()) return {};
  std::vector<Time> times;
  double total = 0;
  for (const Passage& each : passages)
    total += static_cast<double>(times.emplace_back(each.end - each.arrival));
  std::ranges::sort(times);
  const int count = count_of(times);
  Turnaround turnaround{count, total / count, times[(9 * count + 9) / 10 - 1], times.back(),
                        static_cast<double>(times[(count - 1) / 2] + times[count / 2]) / 2};
  const auto so_many = [&](bool is_on_time) {
    return static_cast<double>(std::ranges::count(passages, is_on_time, &Passage::is_on_time));
  };
  if (so_many(true) + so_many(false) > 0)
    turnaround.on_time = so_many(true) / (so_many(true) + so_many(false));
  return turnaround;
}

std::vector<Outcome> outcomes_of(const Instance& instance, const Schedule& schedule) {
  std::vector<Outcome> outcomes;
  for (const Placed& one : placed_activities(instance, schedule)) {
    if (!one.tests->counts_in_figures()) continue;
    if (one.index == 0) outcomes.push_back({one.tests, one.start, one.end, one.copy});
    outcomes.back().begin = std::min(outcomes.back().begin, one.start);
    outcomes.back().end = std::max(outcomes.back().end, one.end);
  }
  return outcomes;
}

Figures figures_among(const std::vector<Outcome>& outcomes, int type, const Schedule& schedule,
                      Time makespan) {
  std::vector<Passage> passages;
  passages.reserve(outcomes.size());
  for (const Outcome& each : outcomes) passages.push_back(passage_of(each, schedule));
  const int count = count_of(passages);
  Figures figures{.type = type,
                  .first_result = std::ranges::min(outcomes, {}, &Outcome::end).end,
                  .turnaround = turnaround_among(passages)};
  if (const Time span = schedule.period > 0 ? schedule.period : makespan; span > 0)
    figures.tests_per_unit = count / static_cast<double>(span);
  return figures;
}

}  // namespace

bool has_housekeeping(const Instance& instance) {
  return count_rated_tests(instance) + count_history(instance) < count_tests(instance);
}

std::vector<Figures> figures_of(const Instance& instance, const Schedule& schedule, Time makespan) {
  const std::vector<Outcome> outcomes = outcomes_of(instance, schedule);
  if (outcomes.empty()) return {};
  if (has_housekeeping(instance)) makespan = std::ranges::max(outcomes, {}, &Outcome::end).end;
  std::map<int, std::vector<Outcome>> by_type;
  for (const Outcome& each : outcomes) by_type[each.tests->type].push_back(each);
  std::vector<Figures> all{figures_among(outcomes, -1, schedule, makespan)};
  for (const auto& [type, own] : by_type)
    all.push_back(figures_among(own, type, schedule, makespan));
  return all;
}

int day_at(const Instance& instance, Time time) {
  const auto next = std::ranges::upper_bound(instance.days, time, {}, &Day::first_arrival);
  return std::max(static_cast<int>(next - instance.days.begin()) - 1, 0);
}

Passages::Passages(const Instance& instance, const Schedule& schedule) {
  by_day_.fill(std::vector<std::vector<Passage>>(std::max(count_of(instance.days), 1)));
  const Tubes tubes(instance);
  std::vector<int> places(tubes.weights.size(), -1);
  for (const Outcome& test : outcomes_of(instance, schedule)) {
    const Passage own = passage_of(test, schedule);
    const int day = day_at(instance, test.tests->release);
    by_day_[0][day].push_back(own);
    int& place = places[tubes.of_test[test.tests->type][test.copy]];
    if (place < 0) {
      place = count_of(by_day_[1][day]);
      by_day_[1][day].push_back(own);
    }
    Passage& whole = by_day_[1][day][place];
    whole.arrival = std::min(whole.arrival, own.arrival);
    whole.end = std::max(whole.end, own.end);
    whole.is_urgent = whole.is_urgent || own.is_urgent;
    if (own.is_on_time) whole.is_on_time = *own.is_on_time && whole.is_on_time.value_or(true);
  }
}

std::vector<Passage> Passages::of(Cohort cohort, std::optional<int> day) const {
  const std::span days(by_day_[cohort.is_of_tubes ? 1 : 0]);
  std::vector<Passage> passages;
  for (const std::vector<Passage>& own : day ? days.subspan(*day, 1) : days)
    std::ranges::copy_if(own, std::back_inserter(passages),
                         [&](const Passage& each) { return cohort.has(each.is_urgent); });
  return passages;
}

Turnaround Passages::turnaround(Cohort cohort, std::optional<int> day) const {
  return turnaround_among(of(cohort, day));
}

std::string FigureName::text() const {
  constexpr const char* priorities[] = {"", "urgent_", "routine_"};
  constexpr const char* measures[] = {"mean", "median", "p90", "max", "on_time"};
  return std::string(cohort.is_of_tubes ? "tube_" : "") +
         priorities[static_cast<int>(cohort.priority)] + measures[static_cast<int>(measure)];
}

bool FigureName::applies_to(const Instance& instance) const {
  return in(turnaround_of(instance, uniform_schedule(instance, 0), cohort)).has_value();
}

std::optional<double> FigureName::in(const Turnaround& turnaround) const {
  if (turnaround.tests == 0) return std::nullopt;
  const std::optional<double> figures[] = {
      turnaround.mean, turnaround.median, static_cast<double>(turnaround.percentile_90),
      static_cast<double>(turnaround.longest), turnaround.on_time};
  return figures[static_cast<int>(measure)];
}

std::vector<FigureName> figure_names() {
  using enum Cohort::Priority;
  using enum FigureName::Measure;
  std::vector<FigureName> names;
  for (const bool is_of_tubes : {false, true}) {
    for (const Cohort::Priority priority : {all, urgent, routine}) {
      for (const FigureName::Measure measure : {mean, median, p90, max, on_time})
        names.push_back({{is_of_tubes, priority}, measure});
    }
  }
  return names;
}

Time value_of(const Instance& instance, const Schedule& schedule, Time makespan,
              Criterion criterion) {
  if (!is_by_test(criterion)) return criterion == Criterion::period ? schedule.period : makespan;
  Work value = 0;
  for (const auto& [tests, begin, end, copy] : outcomes_of(instance, schedule)) {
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
