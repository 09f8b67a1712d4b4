#include "tools/sweep/standing.hpp"

#include "model/limits.hpp"
#include "model/timeline.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {
const char* name_of(Standing standing) {
  constexpr const char* names[] = {"certainly better", "better so far", "not known",
                                   "certainly no better"};
  return names[static_cast<int>(standing)];
}

Standing standing_of(const Sweep& sweep, const Rooms& rooms, int run, int other) {
  if (count_rated_tests(sweep.runs[run].instance) !=
          count_rated_tests(sweep.runs[other].instance) ||
      sweep.runs[run].failure || sweep.runs[other].failure)
    return Standing::open;
  const Prospect own = sweep.runs[run].prospect();
  const Prospect theirs = sweep.runs[other].prospect();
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
    const bool is_worth_it = sweep.has_target()
                                 ? std::ranges::count(choice.open, &run) > 0
                                 : run.cost && (marks[index] != Unbeaten::no || !run.score().value);
    const bool is_proven = run.is_settled() && (!run.shortest || run.shortest->proven());
    undecided[index] = (undecided[index] || is_worth_it) && !is_proven && !run.failure;
  }
  return undecided;
}

}  // namespace samsp
