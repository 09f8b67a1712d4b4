
#include <algorithm>
#include <future>

#include "search/loops.hpp"
#include "search/primal.hpp"

namespace samsp {
namespace {

/// Many tests on one machine have tight bounds, so the optimum lies just above the lower one.
bool bounds_are_tight(const Oracle& oracle) {
  const std::vector<Group>& groups = oracle.project().groups;
  return size_follows_windows(oracle) &&
         std::ranges::any_of(groups, [](const Group& group) { return group.copies() > 1; });
}

void prove(const Oracle& oracle, const Analysis& analysis) {
  if (!analysis.contradiction && bounds_are_tight(oracle)) {
    search_ascending(oracle, longest_test(oracle.project(), analysis));
  } else {
    search_bisecting(oracle, 1);
  }
}

void improve(Primal& primal, const std::function<bool()>& go_on) {
  try {
    while (go_on() && primal.round()) continue;
  } catch (const Stopped&) {
    return;  // The prover's own budget tells it why.
  }
}

void take_turns(Oracle prover, const Analysis& analysis, Primal& primal) {
  const Stopwatch watch;
  const Tuning& tuning = prover.tuning();
  const double share = primal.strong() ? tuning.one_job_share : tuning.one_job_share_project;
  const auto is_due = [&] { return primal.seconds() < share * watch.seconds(); };
  if (primal.strong())
    improve(primal, [&] { return primal.seconds() < tuning.one_job_lead_seconds; });
  prover.interlude = [&]() -> std::function<void()> {
    if (!is_due() || !primal.ready()) return nullptr;
    return [&] { improve(primal, is_due); };
  };
  try {
    prove(prover, analysis);
  } catch (const QueryTooLarge&) {
    improve(primal, [] { return true; });
    throw;
  }
}

void run_side_by_side(Oracle prover, const Analysis& analysis, Primal& primal,
                      std::atomic<bool>& abandoned) {
  auto heuristics = std::async(std::launch::async, [&] {
    try {
      improve(primal, [] { return true; });
    } catch (...) {
      abandoned = true;
      throw;
    }
  });
  --prover.jobs;
  prover.budget = prover.budget.until([&] { return abandoned.load(); });
  try {
    prove(prover, analysis);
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

void search_automatically(const Oracle& oracle) {
  Bounds& bounds = oracle.bounds;
  bounds.note(bounds_are_tight(oracle) ? "search upward from the lower bound, beside heuristics"
                                       : "search by bisection, beside heuristics");
  const std::optional<Analysis>& known = oracle.encoder.reduction().analysis;
  std::optional<Analysis> own;
  if (!known) own = analyse(oracle.project(), {}, oracle.budget);
  const Analysis& analysis = known ? *known : *own;
  if (analysis.contradiction) {
    prove(oracle, analysis);
    return;
  }
  std::atomic<bool> abandoned{false};
  Oracle finder = oracle;
  finder.jobs = 1;
  finder.budget = oracle.budget.until([&] { return abandoned || bounds.settled(); });
  Primal primal(finder, analysis);
  try {
    primal.first_schedule();
    if (oracle.jobs == 1) {
      take_turns(oracle, analysis, primal);
    } else {
      run_side_by_side(oracle, analysis, primal, abandoned);
    }
  } catch (const Stopped&) {
    if (!bounds.settled()) throw;
  }
}

}  // namespace samsp
