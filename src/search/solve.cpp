#include "search/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "heuristic/list/decoder.hpp"
#include "search/exhaustion.hpp"
#include "search/oracle.hpp"
#include "search/watchdog.hpp"
#include "search/wave_search.hpp"

namespace samsp {
namespace {

/// Preprocessing is quadratic in the size of a test, so a large one gets a schedule first.
void offer_early_schedule(const Instance& instance, const Tuning& tuning, Bounds& bounds,
                          const Budget& budget) {
  const auto is_large = [&](const TestType& type) {
    return count_of(type.activities) > tuning.early_steps;
  };
  if (std::ranges::none_of(instance.types, is_large)) return;
  const Project project = expand(instance);
  if (!project.features.within(list::supports)) return;
  if (const auto starts = list::first_schedule(project, budget))
    bounds.offer(schedule_of(project, *starts), "priority rule");
}

/// Returns why no schedule exists, in case that is the outcome.
std::string settle(const Oracle& oracle, const Strategy& strategy, const SolveOptions& options) {
  const Project& project = oracle.project();
  const Findings& findings = oracle.encoder.findings();
  Bounds& bounds = oracle.bounds;
  for (const std::string& note : findings.notes) bounds.note(note);
  if (findings.contradiction) {
    bounds.open(project.scale, -1);
    return *findings.contradiction;
  }
  const Ticks ceiling = trivial_upper_bound(project);
  bounds.open(project.scale, ceiling);
  bounds.raise(findings.lower_bound, "preprocessing");
  // Rounding to the project's scale may shorten a valid hint, and an invalid one does no harm.
  if (options.hint && bounds.offer(*options.hint, "earlier schedule")) {
    const auto [starts, modes] = solution_of(project, *options.hint);
    bounds.offer(schedule_of(project, starts, modes), "earlier schedule");
  }
  if (!bounds.settled()) strategy.run(oracle);
  if (options.decide_within) return fmt::format("no schedule ends by {}", *options.decide_within);
  if (!bounds.solver_found_one()) oracle.ask_control();
  return fmt::format("no schedule ends by {}, and one would if any existed",
                     project.scale.time(ceiling));
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options, const Budget& budget,
             const Listener& listener) {
  const Strategy& strategy = strategy_named(options.search);
  const Tuning tuning = tuning_with(options.encoding.tuning);
  const std::string asked_for =
      describe(configuration_for(options.encoding).name, options.encoding);
  Bounds bounds(instance, options, listener);

  bounds.name_encoding(asked_for);
  try {
    if (strategy.uses_heuristics) {
      if (auto result = solve_in_waves(instance, options, tuning, budget, listener)) return *result;
    }
  } catch (const Stopped& stop) {
    return bounds.result(stop.what());
  }

  Portfolio portfolio(options.solver);
  std::optional<Watchdog> watchdog;
  if (listener.overdue) {
    watchdog.emplace(budget, tuning.grace_seconds, [&] {
      portfolio.discard_files();
      listener.overdue(bounds.result(budget.reason()));
    });
  }
  std::string reason;
  std::exception_ptr refusal;
  const std::optional<std::string> exhaustion = exhaustion_in([&] {
    try {
      if (strategy.uses_heuristics) offer_early_schedule(instance, tuning, bounds, budget);
      const Encoder encoder(instance, options.encoding, budget);
      bounds.name_encoding(encoder.name());
      // A kept file should run on any solver as it is, unless the search itself calls for one.
      const bool incremental = !options.solver.keep || strategy.always_incremental;
      reason = settle({encoder, bounds, portfolio, budget, std::max(options.jobs, 1), incremental},
                      strategy, options);
    } catch (const Stopped& stop) {
      reason = budget.spent() ? budget.reason() : stop.what();
    } catch (const QueryTooLarge&) {
      refusal = std::current_exception();
      throw;
    }
  });
  // The user has named an encoding that cannot hold the instance.
  if (refusal && options.encoding.name != "auto" && !bounds.has_schedule())
    std::rethrow_exception(refusal);
  if (exhaustion) reason = budget.spent() ? budget.reason() : *exhaustion;
  return bounds.result(reason);
}

}  // namespace samsp
