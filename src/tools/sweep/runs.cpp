// The threads that work through a sweep. They share a queue with each other, and through the
// folder's locks with any other process that runs the same sweep.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "check/checker.hpp"
#include "model/scoring.hpp"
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

class WorkerPool {
 public:
  WorkerPool(Sweep& sweep, const SweepOptions& options, const SweepListener& listener)
      : sweep_(sweep),
        options_(options),
        listener_(listener),
        effort_(effort_of(options) +
                (sweep.needs_twins() ? fmt::format(" target {}", *sweep.target) : "")),
        needs_twins_(sweep.needs_twins()) {
    if (options.folder)
      store_.emplace(*options.folder, sweep, [this](const std::string& text) { note(text); });
    for (int run = 0; run < count_of(sweep.runs); ++run) {
      if (options.shard.holds(run)) queue_.push_back(run);
    }
    total_ = count_of(queue_);
  }

  void work() {
    if (listener_.began && total_ > 0) listener_.began(total_);
    // Stored results come first: they are hints, and the jobs are shared among what is left.
    std::erase_if(queue_, [this](int index) {
      SweepRun& run = sweep_.runs[index];
      if (resume(run)) announce(run);
      return run.resumed;
    });
    const int jobs = options_.solve.jobs;
    const int workers = std::min(jobs, count_of(queue_));
    std::vector<std::future<void>> pool;
    for (int worker = 0; worker < workers; ++worker) {
      const int share = jobs / workers + (worker < jobs % workers ? 1 : 0);
      pool.push_back(std::async(std::launch::async, [this, share] { take_runs(share); }));
    }
    for (std::future<void>& worker : pool) worker.get();
  }

 private:
  void note(const std::string& text) {
    const std::scoped_lock lock(mutex_);
    if (listener_.note) listener_.note(text);
  }

  void announce(const SweepRun& run) {
    const std::scoped_lock lock(mutex_);
    if (run.result && run.result->schedule) solved_.push_back(&*run.result->schedule);
    if (listener_.ended) listener_.ended(run, ++ended_, total_);
  }

  /// True if the stored result is final. Otherwise it stays in the run, to be improved on.
  bool load_final(SweepRun& run) {
    std::optional<StoredResult> stored = store_ ? store_->load(run) : std::nullopt;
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

  /// Puts back a run that someone else holds, and takes the next.
  std::optional<int> next_run(std::optional<int> held_elsewhere) {
    const std::scoped_lock lock(mutex_);
    if (held_elsewhere) queue_.push_back(*held_elsewhere);
    if (queue_.empty() || interruption() != 0) return std::nullopt;
    const int index = queue_.front();
    queue_.pop_front();
    return index;
  }

  void take_runs(int jobs) {
    std::optional<int> held_elsewhere;
    while (const std::optional<int> index = next_run(std::exchange(held_elsewhere, std::nullopt))) {
      SweepRun& run = sweep_.runs[*index];
      const std::optional<Descriptor> claim = store_ ? store_->claim(run) : Descriptor();
      if (!claim) {
        held_elsewhere = index;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        continue;
      }
      try {
        if (!resume(run)) solve_run(*index, jobs);
      } catch (...) {
        run.failure = std::current_exception();
      }
      announce(run);
    }
  }

  /// The best known schedule that is valid here, as when a capacity has grown.
  std::optional<Schedule> hint_for(const SweepRun& run) {
    constexpr std::ptrdiff_t most_tried = 256;
    std::vector<const Schedule*> candidates;
    {
      const std::scoped_lock lock(mutex_);
      candidates.assign(solved_.end() - std::min(most_tried, std::ssize(solved_)), solved_.end());
    }
    if (run.result && run.result->schedule) candidates.push_back(&*run.result->schedule);
    std::optional<Schedule> best;
    std::vector<Time> least;
    for (const Schedule* candidate : candidates) {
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
    if (store_) store_->save(run, interruption() != 0 ? "interrupted" : effort_);
  }

  Sweep& sweep_;
  const SweepOptions& options_;
  const SweepListener& listener_;
  std::string effort_;
  bool needs_twins_;
  std::mutex mutex_;
  std::optional<SweepStore> store_;
  std::deque<int> queue_;
  std::vector<const Schedule*> solved_;
  int ended_ = 0;
  int total_ = 0;
};

}  // namespace

Sweep run_sweep(Sweep sweep, const SweepOptions& options, const SweepListener& listener) {
  WorkerPool(sweep, options, listener).work();
  Sweep shard{sweep.base, {}, sweep.columns, sweep.target};
  for (int run = 0; run < count_of(sweep.runs); ++run) {
    if (options.shard.holds(run)) shard.runs.push_back(std::move(sweep.runs[run]));
  }
  return shard;
}

}  // namespace samsp
