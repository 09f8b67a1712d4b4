#include "search/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "search/oracle.hpp"

namespace samsp {
namespace {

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
  if (options.hint && bounds.offer(*options.hint, "earlier schedule"))
    bounds.offer(schedule_of(project, starts_of(project, *options.hint)), "earlier schedule");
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
  std::string encoding = describe(configuration_for(options.encoding).name, options.encoding);
  Bounds bounds(instance, options, listener);
  Portfolio portfolio(options.solver);
  std::string reason;
  try {
    const Encoder encoder(instance, options.encoding, budget);
    encoding = encoder.name();
    // A kept file should run on any solver as it is, unless the search itself calls for one.
    const bool incremental = !options.solver.keep || strategy.always_incremental;
    reason = settle({encoder, bounds, portfolio, budget, std::max(options.jobs, 1), incremental},
                    strategy, options);
  } catch (const Stopped& stop) {
    reason = budget.spent() ? budget.reason() : stop.what();
  } catch (const QueryTooLarge& error) {
    if (!bounds.has_schedule()) throw;
    reason = budget.spent() ? budget.reason() : error.what();
  }
  Result result = bounds.result(reason);
  result.encoding = encoding;
  result.search = options.search;
  return result;
}

}  // namespace samsp
