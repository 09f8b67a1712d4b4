#include "tools/sweep/standing.hpp"

#include "model/limits.hpp"
#include "model/timeline.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {
namespace {

/// Where the optimum lies. Having no schedule is worse than any value.
struct OptimumRange {
  Time least = 0;
  Time most = 0;
};

OptimumRange range_of_run(const SweepRun& run) {
  constexpr Time none = limits::value + 1;
  if (run.result && run.result->status == Status::infeasible) return {none, none};
  return {run.score().bound, run.score().value.value_or(none)};
}

}  // namespace

const char* name_of(Standing standing) {
  constexpr const char* names[] = {"certainly better", "better so far", "not known",
                                   "certainly no better"};
  return names[static_cast<int>(standing)];
}

Standing standing_of(const Sweep& sweep, const Rooms& rooms, int run, int other) {
  if (count_tests(sweep.runs[run].instance) != count_tests(sweep.runs[other].instance) ||
      sweep.runs[run].failure || sweep.runs[other].failure)
    return Standing::open;
  const OptimumRange own = range_of_run(sweep.runs[run]);
  const OptimumRange theirs = range_of_run(sweep.runs[other]);
  if (own.most < theirs.least) return Standing::certainly_better;
  if (own.least >= theirs.most || rooms.has_room_of(other, run))
    return Standing::certainly_no_better;
  return own.most < theirs.most ? Standing::better_so_far : Standing::open;
}

std::vector<bool> undecided_runs(const Sweep& sweep) {
  std::vector<bool> undecided = may_be_best(sweep);
  const std::vector<Unbeaten> marks = unbeaten_runs(sweep);
  const TargetChoice choice = sweep.has_target() ? choice_for_target(sweep) : TargetChoice();
  for (int index = 0; index < count_of(sweep.runs); ++index) {
    const SweepRun& run = sweep.runs[index];
    // A cheaper design may yet meet a figure's target with a better schedule.
    const bool is_cheaper = sweep.figure_target && run.cost &&
                            (choice.cheapest == nullptr || run.cost < choice.cheapest->cost);
    const bool is_worth_it = sweep.has_target()
                                 ? is_cheaper || std::ranges::count(choice.open, &run) > 0
                                 : run.cost && (marks[index] != Unbeaten::no || !run.score().value);
    const bool is_proven =
        run.result && run.result->proven() && (!run.shortest || run.shortest->proven());
    undecided[index] = (undecided[index] || is_worth_it) && !is_proven && !run.failure;
  }
  return undecided;
}

}  // namespace samsp
