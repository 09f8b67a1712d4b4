#include "tools/sweep/target.hpp"

#include <atomic>
#include <cmath>

#include "check/checker.hpp"
#include "model/scoring.hpp"
#include "model/subproblem.hpp"
#include "model/validate.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {

Result solve_for_target(const Instance& instance, SolveOptions options, const Budget& budget,
                        double rate) {
  constexpr double least_seconds = 1;
  if (options.solver.keep) *options.solver.keep /= "makespan";
  std::atomic<bool> is_decided = false;
  const Time most = longest_span_for(instance, rate);
  const auto watch_bounds = [&](const auto&, const BoundsRecord& now) {
    is_decided = now.lower > most || now.upper.value_or(most + 1) <= most;
  };
  const Stopwatch watch;
  return solve(instance, options,
               budget.until([&] { return is_decided && watch.seconds() > least_seconds; }),
               {.query = watch_bounds, .bounds = watch_bounds});
}

void shorten_among_optima(const Instance& instance, Result& result, SolveOptions options,
                          const Budget& budget, double rate) {
  if (result.status != Status::optimal || result.scores.size() != 1 ||
      result.makespan <= longest_span_for(instance, rate))
    return;
  Subproblem optima(instance);
  optima.among_optima(result.first().bound, Criterion::makespan);
  if (options.solver.keep) *options.solver.keep /= "ties";
  options.hint = result.schedule;
  const Result shorter = solve_for_target(optima.instance(), options, budget, rate);
  if (shorter.schedule) take_schedule(result, instance, *shorter.schedule, *shorter.makespan);
}

/// Each figure asks something of an objective, once the cohort's tests weigh 1 and the others 0:
/// the mean bounds the turnaround, and the others bound how many tests may be late. Tubes are then
/// served in any order, which only relaxes the question.
Verdict can_meet(const Instance& instance, const FigureTarget& target, SolveOptions options,
                 const Budget& budget) {
  using enum FigureName::Measure;
  const auto [cohort, measure] = target.name;
  if (cohort.is_of_tubes || (target.on_days && has_days(instance)) || instance.goal.is_cycle())
    return Verdict::unknown;
  Instance asked = instance;
  for (Resource& each : asked.resources) each.samples = std::min(each.samples, Samples::together);
  const Time limit = std::llround(target.limit);
  const int strictness = target.is_strict ? 1 : 0;
  Time count = 0;
  for (Tests& tests : asked.workload) {
    if (measure != on_time) tests.due = tests.release + limit - strictness;
    tests.weight =
        tests.counts_in_figures() && tests.due && cohort.has(is_urgent(tests.weight)) ? 1 : 0;
    count += tests.weight * tests.count;
  }
  asked.goal = {{measure == mean ? Criterion::turnaround : Criterion::late}};
  const auto may_be_late =
      static_cast<Time>(static_cast<double>(count) * (1 - target.limit) + 1e-6);
  const Time most[] = {count * limit - strictness, count / 2, count / 10, 0, may_be_late};
  options.decide_within = most[static_cast<int>(measure)];
  if (options.decide_within < 0) return Verdict::unsat;
  if (options.solver.keep) *options.solver.keep /= "target";
  // The paper's encodings know only the makespan.
  options.encoding.name = "auto";
  const Result result = solve(asked, options, budget);
  if (result.status == Status::infeasible) return Verdict::unsat;
  return result.schedule && check_schedule(instance, *result.schedule).valid() &&
                 target.is_met_by(figure_of(instance, result, target.name).value())
             ? Verdict::sat
             : Verdict::unknown;
}

Verdict can_reach(const Instance& instance, double rate, SolveOptions options,
                  const Budget& budget) {
  Instance asked = instance;
  asked.goal = {};
  const Time end = longest_span_for(instance, rate);
  for (Tests& tests : asked.workload) {
    if (tests.counts_in_figures()) tests.deadline = std::min(tests.deadline.value_or(end), end);
  }
  options.decide_within = limits::time;
  if (options.solver.keep) *options.solver.keep /= "target";
  const Result result = solve(asked, options, budget);
  return result.schedule ? Verdict::sat : result.proven() ? Verdict::unsat : Verdict::unknown;
}

}  // namespace samsp
