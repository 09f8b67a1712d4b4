#include "search/automatic.hpp"

#include <algorithm>
#include <future>

#include "search/improver.hpp"
#include "search/loops.hpp"
#include "smtlib/terms.hpp"

namespace samsp {
namespace {

/// Many tests on one machine have tight bounds, so the optimum lies just above the lower one.
bool bounds_are_tight(const Problem& problem) {
  const std::vector<Group>& groups = problem.project().groups;
  return problem.recipe().frame == Frame::tuned &&
         std::ranges::any_of(groups, [](const Group& group) { return group.copies() > 1; });
}

void prove(const Asker& asker) {
  if (bounds_are_tight(asker.problem)) {
    search_ascending(asker);
  } else {
    search_bisecting(asker, 1);
  }
}

void improve(Improver& improver, const std::function<bool()>& go_on) {
  try {
    while (!improver.exhausted() && go_on()) improver.round();
  } catch (const Stopped&) {
    return;  // The prover's own budget tells it why.
  }
}

void take_turns(Asker prover, Improver& improver) {
  const Stopwatch watch;
  const double share = improver.strong() ? 0.45 : 0.04;
  const auto is_due = [&] { return improver.seconds() < share * watch.seconds(); };
  if (improver.strong()) improve(improver, [&] { return improver.seconds() < 0.02; });
  prover.interlude = [&]() -> std::function<void()> {
    if (!is_due() || improver.exhausted()) return nullptr;
    return [&] { improve(improver, is_due); };
  };
  try {
    prove(prover);
  } catch (const QueryTooLarge&) {
    improve(improver, [] { return true; });
    throw;
  }
}

void run_side_by_side(Asker prover, Improver& improver, std::atomic<bool>& abandoned) {
  auto heuristics = std::async(std::launch::async, [&] {
    try {
      improve(improver, [] { return true; });
    } catch (...) {
      abandoned = true;
      throw;
    }
  });
  --prover.jobs;
  prover.budget = prover.budget.until([&] { return abandoned.load(); });
  try {
    prove(prover);
  } catch (const QueryTooLarge&) {
    heuristics.get();
    throw;
  } catch (...) {
    abandoned = true;
    heuristics.get();
    throw;
  }
  heuristics.get();
}

}  // namespace

void search_automatically(const Asker& asker) {
  const Problem& problem = asker.problem;
  Standing& standing = asker.standing;
  standing.note(bounds_are_tight(problem) ? "search upward from the lower bound, beside heuristics"
                                          : "search by bisection, beside heuristics");
  std::optional<Analysis> own;
  if (problem.analysis() == nullptr) own = analyse(problem.project(), {}, asker.budget);
  const Analysis& analysis = own ? *own : *problem.analysis();
  if (analysis.contradiction) {
    prove(asker);
    return;
  }
  std::atomic<bool> abandoned{false};
  Asker finder = asker;
  finder.jobs = 1;
  finder.budget = asker.budget.until([&] { return abandoned || standing.settled(); });
  Improver improver(finder, analysis);
  try {
    improver.first_schedule();
    if (asker.jobs == 1) {
      take_turns(asker, improver);
    } else {
      run_side_by_side(asker, improver, abandoned);
    }
  } catch (const Stopped&) {
    if (!standing.settled()) throw;
  }
}

}  // namespace samsp
