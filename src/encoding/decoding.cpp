#include "encoding/decoding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/checker.hpp"
#include "formula/smt_writer.hpp"
#include "model/figures.hpp"
#include "model/limits.hpp"

namespace samsp {

namespace {

bool is_true(const Query& query, const Values& values, Lit variable) {
  if (variable.is_true() || variable.is_false()) return variable.is_true();
  const auto value = values.find(std::string(query.formula.name(variable.node())));
  return value != values.end() && value->second == 1;
}

Ticks time_in(const Query& query, const Values& values, Term term, Ticks otherwise) {
  const Work most = query.project->scale.ticks(2 * limits::time).count();
  const Work value = value_in(values, query.formula, term).value_or(otherwise.count());
  if (!term.number() && (value < -most || value > most)) {
    throw SolverError(fmt::format("the model puts {} at {}, far outside the horizon",
                                  query.formula.name(term.node()), value));
  }
  return Ticks(static_cast<std::int64_t>(value));
}

/// Adds each activity's whole periods, counted from the least.
void add_turns(const Query& query, const Values& values, Solution& solution) {
  std::vector<Ticks> turns;
  turns.reserve(query.turns.size());
  for (const Term term : query.turns) turns.push_back(time_in(query, values, term, 0));
  const Ticks least = turns.empty() ? 0 : std::ranges::min(turns);
  for (int activity = 0; activity < count_of(turns); ++activity) {
    const Work time = (turns[activity] - least).work(solution.period.count());
    if (time > limits::value || time < 0)
      throw SolverError("the model lets a test span far too many periods");
    solution.starts[activity] += Ticks(static_cast<std::int64_t>(time));
  }
}

Modes decode_modes(const Query& query, const Values& values) {
  const Project& project = *query.project;
  Modes modes(project.decision_count > 0 ? project.activity_count : 0);
  const auto is_chosen = [&](Lit option) { return is_true(query, values, option); };
  for (const Group& group : project.groups) {
    for (int step = 0; step < group.size() && !query.modes.empty(); ++step) {
      if (group.steps[step].decision < 0) continue;
      const std::vector<Lit>& options =
          query.modes[group.first_decision + group.steps[step].decision];
      const auto chosen = std::ranges::find_if(options, is_chosen);
      if (chosen != options.end())
        modes[group.activity(0, step)] = static_cast<int>(chosen - options.begin());
    }
  }
  return modes;
}

}  // namespace

Solution decode(const Query& query, const Values& values) {
  Solution solution{query.earliest, decode_modes(query, values),
                    time_in(query, values, query.period, 0)};
  Starts& starts = solution.starts;
  for (int activity = 0; activity < count_of(starts); ++activity)
    starts[activity] = time_in(query, values, query.starts[activity], starts[activity]);
  for (int activity = 0; activity < count_of(query.order_literals); ++activity) {
    const auto& ladder = query.order_literals[activity];
    const auto first = std::ranges::find_if(
        ladder, [&](const auto& rung) { return is_true(query, values, rung.second); });
    if (first != ladder.end()) starts[activity] = first->first;
  }
  for (const auto& [use, arms] : query.arms) {
    const auto taken =
        std::ranges::find_if(arms, [&](Lit arm) { return is_true(query, values, arm); });
    if (taken != arms.end()) solution.arms[use] = static_cast<int>(taken - arms.begin());
  }
  add_turns(query, values, solution);
  return solution;
}

Schedule decode_schedule(const Query& query, const Values& values) {
  return schedule_of(*query.project, decode(query, values));
}

std::string fault_in(const Query& query, const Values& values, Ticks bound) {
  if (!query.request.relaxed.empty()) return "";
  const Project& project = *query.project;
  const Schedule schedule = decode_schedule(query, values);
  const Check check = check_schedule(*project.instance, schedule);
  if (!check.valid()) return check.violations.front().message;
  const Time value = value_of(*project.instance, schedule, check.makespan, project.criterion());
  const Time most = project.value_scale().time(bound);
  if (value <= most) return "";
  if (project.criterion() == Criterion::makespan)
    return fmt::format("its schedule ends at {}, after the horizon {}", value, most);
  return fmt::format("its {} is {}, above the bound {}", name_of(project.criterion()), value, most);
}

}  // namespace samsp
