#include "search/blind.hpp"

#include <fmt/format.h>

#include "check/checker.hpp"
#include "model/figures.hpp"
#include "model/scoring.hpp"
#include "presolve/reduction.hpp"
#include "schedule/first_come.hpp"
#include "search/online.hpp"
#include "search/strategies.hpp"

namespace samsp {
namespace {

/// For the bound beside a schedule that a rule has made.
constexpr double bound_seconds = 0.4;

void add_bound(const Instance& instance, const Tuning& tuning, Result& result,
               const Budget& budget) {
  const Reduction reduction = reduce(expand(instance, tuning), {}, budget);
  const Analysis& analysis = reduction.analysis.value();
  invariant(!analysis.contradiction, "preprocessing refutes no checked schedule");
  result.lower_bound = reduction.project.scale.time(analysis.lower_bound);
  for (Score& score : result.scores)
    score.bound = score.criterion == Criterion::makespan ? result.lower_bound : 0;
  result.set_bound(reduction.project.value_scale().time(analysis.value_bound));
}

Result follow_rule(const Instance& instance, const SolveOptions& options, const char* name,
                   const Budget& budget, const std::function<Schedule()>& rule) {
  if (instance.goal.is_cycle() || instance.keeps_order)
    throw InputError(fmt::format("the search {} follows the releases of one run, and takes no {}",
                                 name, instance.keeps_order ? "--keep-order" : "cycle"));
  const Tuning tuning = options.encoding.tuned();
  const Stopwatch watch;
  Result result = blank_result(instance);
  result.encoding = options.encoding.name;
  result.search = name;
  try {
    const Schedule schedule = rule();
    const Check check = check_schedule(instance, schedule);
    if (!check.valid()) throw Stopped(std::string(rule_is_stuck) + check.violations[0].message);
    take_schedule(result, instance, schedule, check.makespan);
    result.bounds.push_back({watch.seconds(), 0, result.first().value, result.search});
    add_bound(instance, tuning, result, budget.within(bound_seconds));
    result.bounds.push_back(
        {watch.seconds(), result.first().bound, result.first().value, "preprocessing"});
  } catch (const Stopped& stop) {
    if (!result.schedule) result.reason = stop.what();
  }
  result.seconds = watch.seconds();
  result.conclude(false);
  return result;
}

BaselineRecord record_of(const Instance& instance, const Result& result) {
  BaselineRecord record{result.search, result.status, result.first().value, result.makespan};
  if (!result.schedule) return record;
  const Turnaround all = turnaround_of(instance, *result.schedule, {});
  record.turnaround_mean = all.mean;
  record.turnaround_p90 = all.percentile_90;
  return record;
}

}  // namespace

Result solve_first_come(const Instance& instance, const SolveOptions& options,
                        const Budget& budget) {
  return follow_rule(instance, options, "first-come", budget, [&] {
    std::optional<Schedule> schedule =
        first_come(instance, options.encoding.tuned(), options.seed(), budget);
    if (!schedule) throw Stopped(std::string(rule_is_stuck) + "the next test fits nowhere");
    return std::move(*schedule);
  });
}

Result solve_online(const Instance& instance, const SolveOptions& options, const Budget& budget) {
  return follow_rule(instance, options, "online", budget,
                     [&] { return plan_online(instance, options, budget); });
}

Result solve_with_baselines(const Instance& instance, SolveOptions options, const Budget& limits,
                            const Listener& listener) {
  const Budget budget = limits.counting(options.effort, options.jobs);
  if (strategy_named(options.search).is_blind())
    throw InputError(
        "--baselines runs first-come and online itself, beside a search with hindsight");
  const Stopwatch watch;
  const Result rule = solve_first_come(instance, options, budget);
  const Result online = solve_online(
      instance, options,
      budget.within(budget.is_timed() ? std::optional(budget.seconds_left() / 2) : std::nullopt));
  const bool is_rule_better =
      rule.schedule && (!online.schedule || values_of(rule) < values_of(online));
  options.hint = is_rule_better ? rule.schedule : online.schedule;
  const auto with_baselines = [&](Result best) {
    best.baselines = {record_of(instance, rule), record_of(instance, online),
                      record_of(instance, best)};
    best.baselines.back().search = "hindsight";
    best.seconds = watch.seconds();
    return best;
  };
  Listener watching = listener;
  if (listener.overdue)
    watching.overdue = [&](const Result& best) { listener.overdue(with_baselines(best)); };
  return with_baselines(solve(instance, options, budget, watching));
}

}  // namespace samsp
