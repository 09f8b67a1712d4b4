#include "encoding/decoding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/smt_writer.hpp"
#include "model/checker.hpp"
#include "model/limits.hpp"

namespace samsp {

Starts decode(const Query& query, const Values& values) {
  const Work most = query.project->scale.ticks(2 * limits::time).count();
  Starts starts = query.earliest;
  for (int activity = 0; activity < count_of(starts); ++activity) {
    const Term start = query.starts[activity];
    const std::optional<Work> value = value_in(values, query.formula, start);
    if (!value) continue;
    if (*value < -most || *value > most) {
      throw SolverError(fmt::format("the model puts {} at {}, far outside the horizon",
                                    query.formula.name(start.node()), *value));
    }
    starts[activity] = Ticks(static_cast<std::int64_t>(*value));
  }
  return query.complete ? query.complete(starts) : starts;
}

Modes decode_modes(const Query& query, const Values& values) {
  const Project& project = *query.project;
  Modes modes(project.decision_count > 0 ? project.activity_count : 0);
  const auto is_chosen = [&](Lit option) {
    const auto value = values.find(std::string(query.formula.name(option.node())));
    return value != values.end() && value->second == 1;
  };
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

Schedule decode_schedule(const Query& query, const Values& values) {
  return schedule_of(*query.project, decode(query, values), decode_modes(query, values));
}

std::string fault_in(const Query& query, const Values& values, Ticks horizon) {
  if (!query.request.relaxed.empty()) return "";
  const Project& project = *query.project;
  const Check check = check_schedule(*project.instance, decode_schedule(query, values));
  if (!check.valid()) return check.violations.front().message;
  if (check.makespan <= project.scale.time(horizon)) return "";
  return fmt::format("its schedule ends at {}, after the horizon {}", check.makespan,
                     project.scale.time(horizon));
}

}  // namespace samsp
