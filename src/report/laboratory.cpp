#include "report/laboratory.hpp"

#include <fmt/format.h>
#include <cmath>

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

std::string rate_sentence(const Instance& instance, const Result& result) {
  if (!result.is_cycle() || !result.schedule || count_tests(instance) == 0) return "";
  const double tests = count_tests(instance);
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
