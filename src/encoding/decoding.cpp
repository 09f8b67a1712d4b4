#include "encoding/decoding.hpp"

#include <fmt/format.h>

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

std::string fault_in(const Query& query, const Values& values, Ticks horizon) {
  if (!query.request.relaxed.empty()) return "";
  const Project& project = *query.project;
  const Check check =
      check_schedule(*project.instance, schedule_of(project, decode(query, values)));
  if (!check.valid()) return check.violations.front().message;
  if (check.makespan <= project.scale.time(horizon)) return "";
  return fmt::format("its schedule ends at {}, after the horizon {}", check.makespan,
                     project.scale.time(horizon));
}

}  // namespace samsp
