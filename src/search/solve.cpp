#include "search/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bounds/period.hpp"
#include "check/checker.hpp"
#include "model/costs.hpp"
#include "model/housekeeping.hpp"
#include "model/past.hpp"
#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "search/decomposed.hpp"
#include "search/exhaustion.hpp"
#include "search/oracle.hpp"
#include "search/side_search.hpp"
#include "search/steady.hpp"
#include "search/watchdog.hpp"
#include "support/built_in.hpp"

namespace samsp {
namespace {

/// They are the user's, so one that is invalid is no worker's fault.
void offer_given_schedules(const Instance& instance, const SolveOptions& options, Bounds& bounds) {
  for (const std::optional<Schedule>& given :
       {options.hint, instance.plan_file.empty() ? std::nullopt : planned_schedule(instance)}) {
    if (given && check_schedule(instance, *given).valid()) bounds.offer(*given, "earlier schedule");
  }
}

/// Returns why no schedule exists, in case that is the outcome.
std::string settle(const Oracle& oracle, const Strategy& strategy, const SolveOptions& options,
                   Time known_bound) {
  const Project& project = oracle.project();
  const Findings& findings = oracle.encoder.findings();
  Bounds& bounds = oracle.bounds;
  // They speak of queries, of which a counted run asks none.
  for (const std::string& note : findings.notes) {
    if (!oracle.budget.is_counted()) bounds.note(note);
  }
  if (findings.contradiction) {
    bounds.open(project.value_scale(), -1);
    return *findings.contradiction;
  }
  const Ticks ceiling = worst_value(project);
  bounds.open(project.value_scale(), ceiling);
  if (const std::optional<Analysis>& analysis = oracle.encoder.reduction().analysis)
    bounds.describe(
        project.scale.time(analysis->lower_bound),
        project.instance->goal.is_cycle() ? resource_bound_of(project, *analysis) : std::nullopt);
  bounds.raise(findings.lower_bound, "preprocessing", findings.bound_by);
  bounds.raise(project.value_scale().ticks(known_bound), "another design");
  // Rounding to the project's scale may improve a schedule that came from elsewhere.
  if (bounds.has_schedule() && project.scale.tick > 1)
    bounds.offer(schedule_of(project, oracle.incumbent()), "preprocessing");
  if (!bounds.settled()) strategy.run(oracle);
  if (options.decide_within) return none_within(project.criterion(), *options.decide_within);
  if (!bounds.solver_found_one()) oracle.ask_control();
  return none_within(project.criterion(), project.value_scale().time(ceiling)) +
         ", and one would if any existed";
}

/// A second criterion only breaks ties here.
Result solve_first_criterion(const Instance& instance, const SolveOptions& options,
                             const Budget& budget, const Listener& listener, Time known_bound) {
  const Strategy& strategy = strategy_named(options.search);
  const Tuning tuning = options.encoding.tuned();
  const std::string asked_for =
      describe(configuration_for(options.encoding).name, options.encoding);
  Bounds bounds(instance, options, listener, budget);

  bounds.name_encoding(asked_for);
  try {
    if (strategy.uses_heuristics) {
      if (auto result = solve_decomposed(instance, options, tuning, budget, listener))
        return *result;
    }
  } catch (const Stopped& stop) {
    return bounds.result(stop.what());
  }

  Portfolio portfolio(options.solver);
  std::optional<Watchdog> watchdog;
  if (listener.overdue) {
    // Counted work ends by itself, however slow the machine is.
    watchdog.emplace(budget.extended(budget.is_counted() ? HUGE_VAL : 0), tuning.grace_seconds,
                     [&] {
                       portfolio.discard_files();
                       listener.overdue(bounds.result(budget.reason()));
                     });
  }
  std::string reason;
  std::exception_ptr refusal;
  const std::optional<std::string> exhaustion = exhaustion_in([&] {
    try {
      offer_given_schedules(instance, options, bounds);
      if (strategy.uses_heuristics)
        offer_first_schedule(instance, tuning, bounds, options.seed(), budget);
      const Encoder encoder(instance, options.encoding, budget);
      bounds.name_encoding(encoder.name());
      // A kept file should run on any solver as it is, unless the search itself calls for one.
      const bool incremental = !options.solver.keep || strategy.always_incremental;
      reason = settle({encoder, bounds, portfolio, budget, std::max(options.jobs, 1), incremental,
                       options.seed()},
                      strategy, options, known_bound);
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

/// History ends by now, so only where nothing is left to start can it end after the makespan, which
/// no project allows.
Result result_of_past(const Instance& instance, const SolveOptions& options) {
  Result result = blank_result(instance);
  result.encoding = options.encoding.name;
  result.search = options.search;
  Schedule past = planned_schedule(instance).value();
  const Check check = check_schedule(instance, past);
  if (check.valid()) {
    take_schedule(result, instance, std::move(past), check.makespan);
    result.lower_bound = check.makespan;
    for (Score& score : result.scores) score.bound = score.value.value();
  } else {
    result.reason = check.violations[0].message;
  }
  result.conclude(!check.valid());
  return result;
}

Result joined(const Instance& instance, Result first, const Result& second) {
  if (second.schedule) take_schedule(first, instance, *second.schedule, *second.makespan);
  first.scores[1].bound = std::max(first.scores[1].bound, second.first().bound);
  first.queries.insert(first.queries.end(), second.queries.begin(), second.queries.end());
  first.workers.insert(first.workers.end(), second.workers.begin(), second.workers.end());
  first.seconds += second.seconds;
  first.reason = second.reason;
  first.conclude(false);
  return first;
}

Result solve_both_criteria(const Instance& instance, const SolveOptions& options,
                           const Budget& budget, const Listener& listener, Time known_bound) {
  Result first = solve_first_criterion(instance, options, budget, listener, known_bound);
  const Score score = first.first();
  if (first.scores.size() < 2 || first.status != Status::feasible || score.value != score.bound ||
      options.decide_within)
    return first;
  if (listener.note)
    listener.note(fmt::format("{} {} is optimal; the bounds are now on {}",
                              name_of(score.criterion), score.bound,
                              name_of(first.scores[1].criterion)));
  SolveOptions again = options;
  again.hint = first.schedule;

  Listener watching = listener;
  if (listener.overdue)
    watching.overdue = [&](const Result& second) {
      listener.overdue(joined(instance, first, second));
    };
  Subproblem optima(instance);
  optima.among_optima(score.bound, first.scores[1].criterion);
  return joined(instance, first,
                solve_first_criterion(optima.instance(), again, budget, watching, 0));
}

}  // namespace

std::string none_within(Criterion criterion, Time bound) {
  if (criterion == Criterion::makespan) return fmt::format("no schedule ends by {}", bound);
  return fmt::format("no schedule has a {} of at most {}",
                     criterion == Criterion::late ? "weight of late tests" : name_of(criterion),
                     bound);
}

Provenance provenance_of(const SolveOptions& options) {
  Provenance provenance{std::string(version()), options.solver.seed};
  if (options.search == "first-come" || options.effort) return provenance;
  for (const Solver& solver : chosen_solvers(options.solver))
    provenance.solvers.push_back({solver.profile.name, solver_version(solver)});
  return provenance;
}

Result solve(const Instance& instance, const SolveOptions& options, const Budget& limits,
             const Listener& listener, Time known_bound) {
  const Strategy& strategy = strategy_named(options.search);
  if (options.effort && !strategy.uses_heuristics && !strategy.is_blind())
    throw InputError(fmt::format(
        "--effort leaves out the solver, which is all that the search {} uses", options.search));
  const Budget budget = limits.counting(options.effort, options.jobs);
  if (count_history(instance) > 0 && is_all_past(instance))
    return result_of_past(instance, options);
  if (strategy.is_blind()) {
    if (options.decide_within)
      throw InputError(
          fmt::format("the search {} proves nothing, and so cannot serve here", options.search));
    return strategy.run_blind(instance, options, budget);
  }
  Result result = solve_both_criteria(instance, options, budget, listener, known_bound);
  if (result.status == Status::infeasible &&
      std::ranges::any_of(instance.workload,
                          [&](const Tests& tests) { return is_refill(instance, tests); }))
    result.reason += "; the workload has the refills that cover its greatest possible use";
  if (options.moves_least && !options.decide_within) move_least(instance, result, options, budget);
  return result;
}

}  // namespace samsp
