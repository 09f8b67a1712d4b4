#include "report/laboratory.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "formats/date_time.hpp"
#include "model/figures.hpp"
#include "model/timeline.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {

Table laboratory_table(const Instance& instance, const Result& result) {
  const std::optional<double> hour = units_per_hour(instance);
  Table table{{{""},
               {"tests", true},
               {hour ? "tests/h" : fmt::format("tests/{}", units_per_rate), true},
               {"first result", true},
               {"mean turnaround", true},
               {"90th percentile", true},
               {"longest", true}}};
  if (!result.schedule || !result.makespan) return table;
  std::vector<Figures> all = figures_of(instance, *result.schedule, *result.makespan);
  if (all.size() == 2) all.pop_back();
  for (const auto& [type, tests_per_unit, first_result, turnaround] : all) {
    table.rows.push_back(
        {type < 0 ? "all" : instance.types[type].id, std::to_string(turnaround.tests),
         tests_per_unit ? rate_number(*tests_per_unit * hour.value_or(units_per_rate)) : "",
         time_text(instance, first_result), time_text(instance, std::llround(turnaround.mean)),
         time_text(instance, turnaround.percentile_90), time_text(instance, turnaround.longest)});
  }
  return table;
}

bool is_a_day(const Instance& instance) {
  return std::ranges::any_of(instance.workload, [](const Tests& tests) {
    return tests.count > 0 &&
           (tests.release > 0 || tests.due || is_urgent(tests.weight) || !tests.sample.empty());
  });
}

std::string figure_text(const Instance& instance, FigureName::Measure measure, double figure) {
  // 100% is all.
  if (measure == FigureName::Measure::on_time)
    return percent_text(figure < 1 ? std::min(figure, 0.99) : 1);
  return time_text(instance, std::llround(figure));
}

Table turnaround_table(const Instance& instance, const Result& result) {
  using enum Cohort::Priority;
  using enum FigureName::Measure;
  Table table{{{"turnaround"},
               {"count", true},
               {"median", true},
               {"90th percentile", true},
               {"longest", true}}};
  if (!result.schedule || !is_a_day(instance)) return table;
  const Passages passages(instance, *result.schedule);
  const Turnaround tests = passages.turnaround({});
  if (tests.on_time) table.columns.push_back({"on time", true});
  for (const bool is_of_tubes : {false, true}) {
    const int count = passages.turnaround({is_of_tubes}).tests;
    if (is_of_tubes && count == tests.tests) break;
    for (const auto& [priority, word] :
         {std::pair(all, "all"), {urgent, "urgent"}, {routine, "routine"}}) {
      const Turnaround own = passages.turnaround({is_of_tubes, priority});
      if (own.tests == 0 || (priority != all && own.tests == count)) continue;
      std::vector<std::string>& row = table.rows.emplace_back(std::vector{
          fmt::format("{} {}", word, is_of_tubes ? "tubes" : "tests"), std::to_string(own.tests)});
      for (const FigureName::Measure measure : {median, p90, max, on_time}) {
        if (const auto figure = FigureName{{}, measure}.in(own))
          row.push_back(figure_text(instance, measure, *figure));
      }
      row.resize(table.columns.size());
    }
  }
  return table;
}

Table days_table(const Instance& instance, const Passages& passages) {
  using enum FigureName::Measure;
  Table table{{{"date"}, {"tests", true}}};
  if (!has_days(instance)) return table;
  for (int day = 0; day < count_of(instance.days); ++day)
    table.rows.push_back(
        {iso_text({instance.days[day].date}), std::to_string(passages.of({}, day).size())});
  for (const FigureName& name : std::vector<FigureName>{{{}, median},
                                                        {{}, p90},
                                                        {{}, max},
                                                        {{false, Cohort::Priority::urgent}, p90},
                                                        {{}, on_time}}) {
    if (!name.in(passages.turnaround(name.cohort))) continue;
    table.columns.push_back({name.text(), true});
    for (int day = 0; day < count_of(instance.days); ++day) {
      const std::optional<double> figure = name.in(passages.turnaround(name.cohort, day));
      table.rows[day].push_back(figure ? figure_text(instance, name.measure, *figure) : "");
    }
  }
  return table;
}

Table baselines_table(const Instance& instance, const Result& result) {
  const Score score = result.first();
  Table table{{{"run by"},
               {criterion_label(score.criterion), true},
               {"above the best", true},
               {"mean turnaround", true},
               {"90th percentile", true}}};
  for (const BaselineRecord& each : result.baselines) {
    std::vector<std::string>& row = table.rows.emplace_back(1, printable(each.search));
    if (!each.value) row.emplace_back("no schedule");
    if (each.value)
      row.insert(row.end(), {value_text(instance, score.criterion, *each.value),
                             &each == &result.baselines.back()
                                 ? ""
                                 : gap_text({score.criterion, each.value, score.value.value_or(0)}),
                             time_text(instance, std::llround(each.turnaround_mean)),
                             time_text(instance, each.turnaround_p90)});
    row.resize(table.columns.size());
  }
  if (!table.rows.empty() && result.status != Status::infeasible)
    table.rows.push_back(
        {"lower bound", value_text(instance, score.criterion, score.bound), "", "", ""});
  return table;
}

std::string rate_sentence(const Instance& instance, const Result& result) {
  const double tests = count_rated_tests(instance);
  if (!result.is_cycle() || !result.schedule || tests == 0) return "";
  const auto period = static_cast<double>(result.schedule->period);
  const Time bound = result.first().bound;
  const bool is_proven = bound == result.schedule->period;
  const std::string reached = rate_text(instance, tests / period);
  if (!is_proven)
    return fmt::format("This cycle reaches {}; {}.", reached,
                       bound > 0
                           ? fmt::format("at most {} are possible",
                                         rate_text(instance, tests / static_cast<double>(bound)))
                           : "the most that is possible is not known") +
           (result.resource_bound && result.resource_bound->period > 0
                ? fmt::format(" The busiest is {}, which alone would allow {}.",
                              in_quotes(result.resource_bound->name),
                              rate_text(instance, tests / result.resource_bound->period))
                : "");
  const std::string rate = fmt::format("The machine sustains {}.", reached);
  if (!result.resource_bound || result.resource_bound->period <= 0) return rate;
  const double shortfall = 1 - result.resource_bound->period / period;
  return fmt::format("{} The bottleneck is {}: {}.", rate, in_quotes(result.resource_bound->name),
                     shortfall <= 0
                         ? "it allows no more"
                         : fmt::format("it alone would allow {}, and this is {:.1f}% less",
                                       rate_text(instance, tests / result.resource_bound->period),
                                       100 * shortfall));
}

}  // namespace samsp
