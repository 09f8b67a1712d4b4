// A sweep as a campaign: how one of its runs is resumed, solved and stored.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <mutex>

#include "campaign/pool.hpp"
#include "check/checker.hpp"
#include "model/scoring.hpp"
#include "support/tuning.hpp"
#include "tools/sweep/store.hpp"
#include "tools/sweep/sweep.hpp"
#include "tools/sweep/target.hpp"

namespace samsp {
namespace {

/// All that decides how far a run gets. With the same effort, an unproven run is not tried again.
std::string effort_of(const SweepOptions& options) {
  const SolveOptions& solve = options.solve;
  return fmt::format("time {} memory {} search {} encoding {} {} solvers {} {} seed {}",
                     options.time_limit.value_or(-1), options.memory_limit.value_or(-1),
                     solve.search, solve.encoding.name, solve.encoding.switches,
                     solve.solver.solvers, solve.solver.extra_arguments,
                     solve.solver.seed.value_or(-1)) +
         (solve.encoding.tuning.empty() ? "" : fmt::format(" tuning {}", solve.encoding.tuning)) +
         (solve.encoding.skipped.empty() ? "" : fmt::format(" without {}", solve.encoding.skipped));
}

/// A second attempt must not lose what the first one found.
void keep_the_better(const Instance& instance, Result& result, const Result& earlier) {
  if (result.proven()) return;
  if (earlier.schedule && (!result.schedule || values_of(earlier) <= values_of(result)))
    take_schedule(result, instance, *earlier.schedule, earlier.makespan.value());
  const Time bound = earlier.first().bound;
  if (bound <= result.first().value.value_or(bound))
    result.set_bound(std::max(result.first().bound, bound));
  result.conclude(false);
}

class SweepRunner {
 public:
  SweepRunner(Sweep& sweep, const SweepOptions& options, const SweepListener& listener)
      : sweep_(sweep),
        options_(options),
        listener_(listener),
        effort_(effort_of(options) +
                (sweep.needs_twins() ? fmt::format(" target {}", *sweep.target) : "")),
        needs_twins_(sweep.needs_twins()) {
    if (!options.folder) return;
    store_.emplace(*options.folder, [this](const std::string& text) { note(text); });
    record_plan(*store_, sweep);
  }

  void run(const std::vector<int>& runs) {
    if (listener_.began && !runs.empty()) listener_.began(count_of(runs));
    run_campaign(
        {.runs = runs,
         .jobs = options_.solve.jobs,
         .store = store_ ? &*store_ : nullptr,
         .key = [&](int run) { return sweep_.runs[run].key; },
         .resume = [&](int run) { return resume(sweep_.runs[run]); },
         .make = [&](int run, int jobs) { make(run, jobs); },
         .ended = [&](int run, int ended) { announce(sweep_.runs[run], ended, count_of(runs)); }});
  }

 private:
  void note(const std::string& text) {
    const std::scoped_lock lock(mutex_);
    if (listener_.note) listener_.note(text);
  }

  void announce(const SweepRun& run, int ended, int total) {
    const std::scoped_lock lock(mutex_);
    if (run.result && run.result->schedule) solved_.push_back(&*run.result->schedule);
    if (listener_.ended) listener_.ended(run, ended, total);
  }

  /// True if the stored result is final. Otherwise it stays in the run, to be improved on.
  bool load_final(SweepRun& run) {
    std::optional<StoredResult> stored = load_run(*store_, run);
    if (!stored) return false;
    run.result = std::move(stored->result);
    return run.result->proven() || stored->effort == effort_;
  }

  bool resume(SweepRun& run) {
    run.resumed = load_final(run);
    if (!needs_twins_) return run.resumed;
    SweepRun twin = makespan_twin(run);
    run.resumed = load_final(twin) && run.resumed;
    run.shortest = std::move(twin.result);
    return run.resumed;
  }

  void make(int run, int jobs) {
    try {
      solve_run(run, jobs);
    } catch (...) {
      sweep_.runs[run].failure = std::current_exception();
    }
  }

  /// The best known schedule that is valid here, as when a capacity has grown. The latest are tried
  /// first, for a moment of the run's time.
  std::optional<Schedule> hint_for(const SweepRun& run) {
    const Budget moment = Budget().within(options_.solve.encoding.tuned().first_seconds);
    std::vector<const Schedule*> candidates;
    {
      const std::scoped_lock lock(mutex_);
      candidates = solved_;
    }
    if (run.result && run.result->schedule) candidates.push_back(&*run.result->schedule);
    std::ranges::reverse(candidates);
    std::optional<Schedule> best;
    std::vector<Time> least;
    for (const Schedule* candidate : candidates) {
      if (moment.spent()) break;
      const Check check = check_schedule(run.instance, *candidate);
      if (!check.valid()) continue;
      std::vector<Time> values = values_of(run.instance, *candidate, check.makespan);
      if (best && values >= least) continue;
      best = *candidate;
      least = std::move(values);
    }
    return best;
  }

  void solve_run(int index, int jobs) {
    SweepRun& run = sweep_.runs[index];
    SolveOptions options = options_.solve;
    options.jobs = jobs;
    if (options.solver.keep) *options.solver.keep /= fmt::format("run-{}", index + 1);
    const Budget budget = Budget().within(options_.time_limit).under_memory(options_.memory_limit);
    if (needs_twins_) run.shortest = solve_twin(run, options, budget);
    if (run.result && run.result->proven()) return;
    options.hint = hint_for(run);
    Result result = solve(run.instance, options, budget);
    if (needs_twins_) shorten_among_optima(run.instance, result, options, budget, *sweep_.target);
    store(run, std::move(result));
  }

  Result solve_twin(const SweepRun& run, SolveOptions options, Budget budget) {
    SweepRun twin = makespan_twin(run);
    twin.result = run.shortest;
    options.hint = hint_for(twin);
    if (options_.time_limit) budget = budget.within(*options_.time_limit / 2);
    store(twin, solve_for_target(twin.instance, options, budget, *sweep_.target));
    return twin.result.value();
  }

  void store(SweepRun& run, Result result) {
    if (run.result) keep_the_better(run.instance, result, *run.result);
    run.result = std::move(result);
    if (store_) save_run(*store_, run, interruption() != 0 ? "interrupted" : effort_);
  }

  Sweep& sweep_;
  const SweepOptions& options_;
  const SweepListener& listener_;
  std::string effort_;
  bool needs_twins_;
  std::mutex mutex_;
  std::optional<Store> store_;
  std::vector<const Schedule*> solved_;
};

}  // namespace

Sweep run_sweep(Sweep sweep, const SweepOptions& options, const SweepListener& listener) {
  const std::vector<int> runs = options.shard.deal(count_of(sweep.runs));
  SweepRunner(sweep, options, listener).run(runs);
  Sweep shard{sweep.base, {}, sweep.columns, sweep.target};
  for (const int run : runs) shard.runs.push_back(std::move(sweep.runs[run]));
  return shard;
}

}  // namespace samsp
