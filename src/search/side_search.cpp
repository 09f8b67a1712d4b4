#include "search/side_search.hpp"

#include "model/costs.hpp"
#include "search/exhaustion.hpp"
#include "search/scheduler.hpp"

namespace samsp {

std::optional<Schedule> search_aside(const Oracle& oracle, const Instance& instance,
                                     const SideSearch& search) {
  const Listener listener{.query = [&](QueryRecord query, const BoundsRecord&) {
    query.horizon = oracle.project().value_scale().time(oracle.bounds.highest_open());
    query.kind = QueryKind::relaxed_and_restricted;
    oracle.bounds.record(query, std::nullopt, oracle.name);
  }};
  Bounds bounds(instance,
                {.decide_within = search.first_will_do ? std::optional(search.most) : std::nullopt},
                listener);
  const Budget budget = oracle.budget.within(search.seconds);
  try {
    exhaustion_in([&] {
      const Encoder encoder(
          instance, {.tuning = oracle.encoder.options().tuning, .skipped = oracle.tuning().skipped},
          budget);
      if (encoder.findings().contradiction) return;
      const TimeScale scale = encoder.project().value_scale();
      bounds.open(scale, std::min(worst_value(encoder.project()), scale.ticks(search.most)));
      bounds.raise(encoder.findings().lower_bound, "preprocessing");
      if (!bounds.settled())
        search_automatically({encoder, bounds, oracle.portfolio, budget, 1, oracle.incremental});
    });
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): what it has found will do.
  }
  for (const WorkerRecord& each : bounds.result("").workers)
    oracle.bounds.account({.name = oracle.name, .invalid = each.invalid});
  return bounds.incumbent();
}

}  // namespace samsp
