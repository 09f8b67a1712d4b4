#include "tools/sweep/target.hpp"

#include <atomic>

#include "model/scoring.hpp"
#include "model/subproblem.hpp"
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

}  // namespace samsp
