#include "search/side_search.hpp"

#include "model/costs.hpp"
#include "schedule/first_schedule.hpp"
#include "search/exhaustion.hpp"
#include "search/scheduler.hpp"

namespace samsp {

void offer_first_schedule(const Instance& instance, const Tuning& tuning, Bounds& bounds,
                          std::uint64_t seed, const Budget& budget) {
  if (bounds.has_schedule() || instance.goal.is_cycle() || instance.goal.cap) return;
  const Stopwatch watch;
  const Project project = expand(instance, tuning);
  const std::string name =
      instance.plan_file.empty() ? "priority rule" : "earlier schedule, completed";
  const std::optional<Analysis> limits = limits_of(project, budget);
  if (const auto solution = limits ? first_schedule(project, *limits, budget, seed) : std::nullopt)
    bounds.offer(schedule_of(project, *solution), name);
  bounds.account({name, "", 1, watch.seconds()});
}

std::optional<Schedule> search_aside(const Oracle& oracle, const Instance& instance,
                                     const SideSearch& search) {
  const Listener listener{.query = [&](QueryRecord query, const BoundsRecord&) {
    query.horizon = oracle.project().value_scale().time(oracle.bounds.highest_open());
    query.kind = QueryKind::relaxed_and_restricted;
    oracle.bounds.record(query, std::nullopt, oracle.name);
  }};
  Bounds bounds(
      instance,
      {.decide_within = search.first_will_do ? std::optional(limits::value) : std::nullopt},
      listener, oracle.budget);
  const Budget budget = oracle.budget.within(search.seconds);
  try {
    exhaustion_in([&] {
      if (search.start) bounds.offer(*search.start, "earlier schedule");
      offer_first_schedule(instance, oracle.tuning(), bounds, oracle.seed, budget);
      const Encoder encoder(
          instance, {.tuning = oracle.encoder.options().tuning, .skipped = oracle.tuning().skipped},
          budget);
      if (encoder.findings().contradiction) return;
      const TimeScale scale = encoder.project().value_scale();
      bounds.open(scale, worst_value(encoder.project()));
      bounds.raise(encoder.findings().lower_bound, "preprocessing");
      if (!bounds.settled())
        search_automatically(
            {encoder, bounds, oracle.portfolio, budget, 1, oracle.incremental, oracle.seed});
    });
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): what it has found will do.
  }
  for (const WorkerRecord& each : bounds.result("").workers)
    oracle.bounds.account({.name = oracle.name, .invalid = each.invalid});
  return bounds.incumbent();
}

}  // namespace samsp
