#include "schedule/graph/sliding_left.hpp"

#include "schedule/graph/order_graph.hpp"

namespace samsp {

std::optional<Solution> slid_left(const Project& project, const Analysis& analysis,
                                  const PartialSolution& schedule, const Starts& earliest) {
  GraphTimes times(project, analysis, PenalisedObjective(project, 1));
  for (int node = 0; node < count_of(earliest); ++node)
    times.confine(node, earliest[node], far_off);
  OrderGraph graph(project, analysis, times);
  return graph.load(schedule) ? std::optional(graph.solution()) : std::nullopt;
}

Starts latest_in_order(const Project& project, const Analysis& analysis, const Solution& schedule,
                       const Starts& latest) {
  GraphTimes times(project, analysis, PenalisedObjective(project, 1));
  for (int node = 0; node < count_of(latest); ++node) times.confine(node, 0, latest[node]);
  return OrderGraph(project, analysis, times).load({schedule}) ? times.latest() : Starts();
}

bool timetable_only_drafts(const Project& project, const Analysis& analysis) {
  return project.features.has(Feature::lags_from_end) || project.features.has(Feature::tubes) ||
         project.features.has(Feature::kept_order) || starts_beyond_a_limit(project, analysis);
}

}  // namespace samsp
