// A sweep as a campaign: how one of its runs is resumed, solved and stored.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "campaign/pool.hpp"
#include "check/checker.hpp"
#include "model/scoring.hpp"
#include "report/wording.hpp"
#include "search/strategies.hpp"
#include "support/tuning.hpp"
#include "tools/sweep/standing.hpp"
#include "tools/sweep/store.hpp"
#include "tools/sweep/sweep.hpp"
#include "tools/sweep/target.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {
namespace {

/// Time in which a run tries the schedules of other designs.
constexpr double hint_seconds = 0.1;
/// Rounds of a sweep under a budget, each for the designs that are still undecided.
constexpr int budget_rounds = 3;

/// All that decides how far a run gets. With the same effort, an unproven run is not tried again.
std::string effort_of(const SweepOptions& options) {
  const SolveOptions& solve = options.solve;
  return fmt::format("time {} memory {} search {} encoding {} {} solvers {} {} seed {}",
                     options.time_limit.value_or(-1), options.memory_limit.value_or(-1),
                     solve.search, solve.encoding.name, solve.encoding.switches,
                     solve.solver.solvers, solve.solver.extra_arguments,
                     solve.solver.seed.value_or(-1)) +
         (solve.effort ? fmt::format(" effort {}", *solve.effort) : "") +
         (options.budget ? fmt::format(" budget {}", *options.budget) : "") +
         (solve.encoding.tuning.empty() ? "" : fmt::format(" tuning {}", solve.encoding.tuning)) +
         (solve.encoding.skipped.empty() ? "" : fmt::format(" without {}", solve.encoding.skipped));
}

class SweepRunner {
 public:
  SweepRunner(Sweep& sweep, const SweepOptions& options, const SweepListener& listener)
      : sweep_(sweep),
        options_(options),
        listener_(listener),
        effort_(effort_of(options) +
                (sweep.needs_twins() ? fmt::format(" target {}", *sweep.target) : "")),
        needs_twins_(sweep.needs_twins() && !strategy_named(options.solve.search).is_blind()),
        rooms_(sweep.runs),
        whole_(Budget().within(options.budget)),
        spent_(sweep.runs.size()) {
    if (!options.folder) return;
    store_.emplace(*options.folder, [this](const std::string& text) { note(text); });
    record_plan(*store_, sweep);
  }

  /// Under a budget there are several rounds, each for the runs that are still undecided.
  void run(std::vector<int> runs) {
    const bool has_rounds = options_.budget && !strategy_named(options_.solve.search).is_blind();
    const int rounds = has_rounds ? budget_rounds : 1;
    for (int left = rounds; left > 0 && !runs.empty(); --left) {
      const int at_once = std::min(options_.solve.jobs, count_of(runs));
      seconds_ =
          whole_.seconds_left() / left / static_cast<double>(divide_up(count_of(runs), at_once));
      run_round(runs);
      known_.clear();
      share_results(sweep_);
      if (left == 1 || whole_.spent() ||
          std::ranges::all_of(runs, [&](int run) { return sweep_.runs[run].resumed; }))
        return;
      is_first_round_ = false;
      const std::vector<bool> undecided = undecided_runs(sweep_);
      for (int run = 0; run < count_of(undecided); ++run) {
        if (sweep_.runs[run].result)
          known_.emplace_back(run, std::make_shared<const Result>(*sweep_.runs[run].result));
      }
      std::erase_if(runs, [&](int run) {
        const bool is_reference = run == 0 && options_.first_is_reference &&
                                  sweep_.runs[0].result && !sweep_.runs[0].is_settled();
        return !(undecided[run] || is_reference) ||
               spent_[run] >= options_.time_limit.value_or(HUGE_VAL);
      });
      if (!runs.empty())
        note(fmt::format("{} still undecided, and {:.1f} s left",
                         counted(count_of(runs), "run is", "runs are"), whole_.seconds_left()));
    }
  }

  /// Asks of each design that is cheaper than the chosen one whether another of its schedules meets
  /// the target. It gets the time that its run has left, or without limits about as much
  /// again.
  void rule_out_cheaper() {
    constexpr double least_seconds = 2;
    if (!sweep_.has_target() || sweep_.goal().is_cycle()) return;
    for (const SweepRun* open : choice_for_target(sweep_).open) {
      const auto index = open - sweep_.runs.data();
      SweepRun& run = sweep_.runs[index];
      const Budget budget =
          whole_.under_memory(options_.memory_limit)
              .within(options_.time_limit.value_or(2 * spent_[index] + least_seconds) -
                      spent_[index]);
      if (store_) run.other_schedule = load_verdict(*store_, sweep_, run);
      if (!run.score().value || budget.spent() || run.other_schedule != Verdict::unknown) continue;
      if (sweep_.figure_target)
        run.other_schedule = can_meet(run.instance, *sweep_.figure_target, options_.solve, budget);
      else if (has_housekeeping(run.instance))
        run.other_schedule = can_reach(run.instance, *sweep_.target, options_.solve, budget);
      if (store_ && run.other_schedule != Verdict::unknown) save_verdict(*store_, sweep_, run);
    }
  }

 private:
  /// The results of the runs that have ended. Those in the sweep may be changing.
  using Known = std::vector<std::pair<int, std::shared_ptr<const Result>>>;

  void run_round(const std::vector<int>& runs) {
    if (listener_.began) listener_.began(count_of(runs));
    run_campaign({.runs = runs,
                  .jobs = options_.solve.jobs,
                  .store = store_ ? &*store_ : nullptr,
                  .key = [&](int run) { return sweep_.runs[run].key; },
                  .resume = [&](int run) { return is_first_round_ && resume(sweep_.runs[run]); },
                  .make = [&](int run, int jobs) { make(run, jobs); },
                  .ended = [&](int run, int ended) { announce(run, ended, count_of(runs)); }});
  }

  void note(const std::string& text) {
    const std::scoped_lock lock(mutex_);
    if (listener_.note) listener_.note(text);
  }

  void announce(int index, int ended, int total) {
    const SweepRun& run = sweep_.runs[index];
    const std::scoped_lock lock(mutex_);
    if (run.result) known_.emplace_back(index, std::make_shared<const Result>(*run.result));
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

  Known known() {
    const std::scoped_lock lock(mutex_);
    return known_;
  }

  /// The best known schedule that is valid here. The run's own is tried first, then those of
  /// designs whose room it has, and then the latest, for a moment of the run's time.
  std::optional<Schedule> hint_for(int index, const SweepRun& run) {
    const Budget moment = Budget().within(hint_seconds);
    Known others = run.stands_alone ? Known() : known();
    std::ranges::reverse(others);
    std::ranges::stable_sort(others, {}, [&](const auto& other) {
      const bool is_valid = rooms_.has_room_of(index, other.first);
      return std::pair(!is_valid, is_valid ? other.second->first().value : 0);
    });
    std::vector<const Schedule*> candidates;
    if (run.result && run.result->schedule) candidates.push_back(&*run.result->schedule);
    for (const auto& [other, result] : others) {
      if (result->schedule) candidates.push_back(&*result->schedule);
    }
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
    const Stopwatch watch;
    const double seconds =
        std::min(seconds_, options_.time_limit.value_or(HUGE_VAL) - spent_[index]);
    const Budget budget =
        Budget()
            .within(std::isinf(seconds) ? std::nullopt
                                        : std::optional(std::min(seconds, whole_.seconds_left())))
            .under_memory(options_.memory_limit);
    run.resumed = false;
    if (needs_twins_) run.shortest = solve_twin(index, options, budget);
    if (run.result && run.result->proven()) return;
    options.hint = hint_for(index, run);
    Time known_bound = run.score().bound;
    for (const auto& [other, result] : known()) {
      if (rooms_.has_room_of(other, index) && result->status != Status::infeasible)
        known_bound = std::max(known_bound, result->first().bound);
    }
    Result result = solve(run.instance, options, budget, {}, known_bound);
    if (needs_twins_) shorten_among_optima(run.instance, result, options, budget, *sweep_.target);
    std::call_once(is_described_, [&] { provenance_ = provenance_of(options); });
    result.provenance = provenance_;
    store(run, std::move(result));
    spent_[index] += watch.seconds();
  }

  Result solve_twin(int index, SolveOptions options, Budget budget) {
    SweepRun twin = makespan_twin(sweep_.runs[index]);
    twin.result = sweep_.runs[index].shortest;
    options.hint = hint_for(index, twin);
    if (budget.is_timed()) budget = budget.within(budget.seconds_left() / 2);
    store(twin, solve_for_target(twin.instance, options, budget, *sweep_.target));
    return twin.result.value();
  }

  /// A second attempt must not lose what the first one found.
  void store(SweepRun& run, Result result) {
    if (run.result) {
      learn_schedule(run.instance, result, *run.result);
      learn_bound(result, *run.result);
    }
    run.result = std::move(result);
    if (store_) save_run(*store_, run, interruption() != 0 ? "interrupted" : effort_);
  }

  Sweep& sweep_;
  const SweepOptions& options_;
  const SweepListener& listener_;
  std::string effort_;
  bool needs_twins_;
  Rooms rooms_;
  Budget whole_;
  /// By run.
  std::vector<double> spent_;
  std::once_flag is_described_;
  Provenance provenance_;
  /// For each run of this round.
  double seconds_ = HUGE_VAL;
  bool is_first_round_ = true;
  std::mutex mutex_;
  std::optional<Store> store_;
  Known known_;
};

}  // namespace

Sweep run_sweep(Sweep sweep, const SweepOptions& options, const SweepListener& listener) {
  const std::vector<int> runs = options.shard.deal(count_of(sweep.runs));
  for (SweepRun& run : sweep.runs) plan_search(run, options.solve.search);
  SweepRunner runner(sweep, options, listener);
  runner.run(runs);
  runner.rule_out_cheaper();
  Sweep shard{sweep.base, {}, sweep.columns, sweep.target, sweep.figure_target};
  for (const int run : runs) shard.runs.push_back(std::move(sweep.runs[run]));
  return shard;
}

}  // namespace samsp
