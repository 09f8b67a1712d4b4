// Solves many variants of one instance, side by side.
#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "campaign/shard.hpp"
#include "model/limits.hpp"
#include "search/solve.hpp"
#include "tools/sweep/designs.hpp"
#include "tools/sweep/figure_target.hpp"

namespace samsp {

/// Where a design's value lies. Both ends have an entry for each criterion, and compare in that
/// order. Having no schedule is worse than any value.
struct Prospect {
  static constexpr Time none = limits::value + 1;

  std::vector<Time> least;
  std::vector<Time> most;
};

struct SweepRun {
  Combination set;
  /// The `text_fingerprint` of the instance with the settings applied.
  std::string key;
  /// Empty in a merged run that has no result.
  Instance instance;
  /// Absent if the run did not take place, or failed.
  std::optional<Result> result;
  /// The result was found in the folder.
  bool resumed = false;
  /// An `InputError` or a `SolverError`.
  std::exception_ptr failure;
  /// Of its design.
  std::string name;
  std::optional<Money> cost;
  /// Of its `makespan_twin`, where the sweep `needs_twins`.
  std::optional<Result> shortest;
  /// It learns nothing from other designs, nor they from it: its plan binds it, or its search must
  /// not know the future.
  bool stands_alone = false;
  /// Whether any of its schedules meets the target, where its own does not.
  Verdict other_schedule = Verdict::unknown;

  /// That of the result, or else "failed" or "not run".
  std::string status() const;
  /// What a simulated rule gives is the design's value, and no estimate of it.
  Prospect prospect() const;
  /// Nothing without a schedule.
  std::optional<Passages> passages() const;
  bool is_settled() const { return prospect().least == prospect().most; }
  /// On the first criterion. It has no value without a result.
  Score score() const { return result ? result->first() : Score{}; }
};

struct Sweep {
  /// What is set in every run.
  Combination base;
  std::vector<SweepRun> runs;
  /// The order of the ids that vary, as far as it is known.
  std::vector<std::string> columns;
  /// The rate that is wanted, as tables give rates.
  std::optional<double> target;
  /// Or else what is wanted of each run's schedule.
  std::optional<FigureTarget> figure_target;

  bool has_costs() const;
  /// Whether a design reaches the target is a question about its makespan, which the runs of
  /// another objective do not answer.
  bool needs_twins() const { return target && is_by_test(criterion()); }
  bool has_target() const { return target || figure_target; }
  /// Its target is held against single days too.
  bool counts_days() const {
    return figure_target &&
           (figure_target->on_days || std::ranges::any_of(runs, has_days, &SweepRun::instance));
  }
  /// A word for the target, of which other targets have others.
  std::string target_key() const;
  /// What the runs are compared by.
  Goal goal() const;
  Criterion criterion() const { return goal().first(); }
  /// Every run has a schedule, or a proof that there is none.
  bool answered() const;
  /// Throws the first failure of a run, if there is one.
  void throw_any_failure() const;
};

/// Loads the instance with one more combination set. Throws `InputError`.
SweepRun plan_run(const std::filesystem::path& file, LoadOptions load, const Combination& set);

/// Makes a run stand alone, and gives it a key of its own, if the search must not know the future.
void plan_search(SweepRun& run, const std::string& search);

/// The same design with the makespan as its goal, and no result.
SweepRun makespan_twin(const SweepRun& run);

/// The settings of every run, with the values that the runs have made of them.
Combination resolved_base(const Combination& base, const std::vector<SweepRun>& runs);

/// A larger pack would seem to gain nothing. Throws `InputError`.
void require_routes_for_packs(const SweepRun& run, const SweepRun& first);

Baseline baseline_of(const std::filesystem::path& file, const LoadOptions& load);

/// Loads every variant, so that bad input shows before anything is solved. Without a goal, all get
/// the `default_goal` of the one that asks for most.
Sweep plan_sweep(const std::filesystem::path& file, const LoadOptions& load,
                 const std::vector<Design>& designs, bool turnaround_matters = false);

struct SweepOptions {
  /// Its `jobs` bounds all runs together.
  SolveOptions solve;
  /// For each run.
  std::optional<double> time_limit;
  /// For all runs together.
  std::optional<std::int64_t> memory_limit;
  /// Seconds for the whole sweep. They go to the runs whose outcome still matters.
  std::optional<double> budget;
  /// All are compared with the first run, so its outcome always matters.
  bool first_is_reference = false;
  /// Where each result is stored as it ends, and looked for before it is solved.
  std::optional<std::filesystem::path> folder;
  Shard shard;
};

/// Calls come one at a time, from any thread. Each may be left empty.
struct SweepListener {
  std::function<void(const std::string&)> note;
  std::function<void(int total)> began;
  std::function<void(const SweepRun&, int ended, int total)> ended;
};

/// Returns the runs of the shard, in their order. One that fails does not stop the others.
Sweep run_sweep(Sweep sweep, const SweepOptions& options, const SweepListener& listener = {});

}  // namespace samsp
