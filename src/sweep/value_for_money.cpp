#include "sweep/value_for_money.hpp"

#include <algorithm>
#include <limits>

#include "model/figures.hpp"
#include "model/timeline.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Less is better. Times count per test, since designs may differ in their workload.
struct Merit {
  double best = unbounded;
  double reached = unbounded;
};

Merit merit_of(const SweepRun& run) {
  if (run.result && run.result->status == Status::infeasible) return {};
  const Score score = run.score();
  const double tests = is_by_test(score.criterion) ? 1 : std::max(count_tests(run.instance), 1);
  return {static_cast<double>(score.bound) / tests,
          score.value ? static_cast<double>(*score.value) / tests : unbounded};
}

}  // namespace

std::optional<RateRange> rate_of(const SweepRun& run) {
  if (!run.result || !run.result->schedule) return std::nullopt;
  const Result& result = *run.result;
  const Time span = result.is_cycle() ? result.schedule->period : result.makespan.value();
  const Time least = is_by_test(result.first().criterion) ? span : result.first().bound;
  if (span == 0) return std::nullopt;
  const double tests =
      count_tests(run.instance) * units_per_hour(run.instance).value_or(units_per_rate);
  return RateRange{tests / static_cast<double>(span),
                   least > 0 ? tests / static_cast<double>(least) : unbounded};
}

std::vector<Unbeaten> unbeaten_runs(const Sweep& sweep) {
  std::vector<Merit> merits;
  merits.reserve(sweep.runs.size());
  for (const SweepRun& run : sweep.runs) merits.push_back(merit_of(run));
  std::vector<Unbeaten> marks;
  for (int own = 0; own < count_of(merits); ++own) {
    const std::optional<double> cost = sweep.runs[own].cost;
    Unbeaten& mark =
        marks.emplace_back(cost && merits[own].reached < unbounded ? Unbeaten::yes : Unbeaten::no);
    for (int other = 0; other < count_of(merits) && mark != Unbeaten::no; ++other) {
      const std::optional<double> rival = sweep.runs[other].cost;
      if (other == own || !rival || rival > cost) continue;
      const auto beats = [&](double theirs, double ours) {
        return rival < cost ? theirs <= ours : theirs < ours;
      };
      if (beats(merits[other].best, merits[own].reached))
        mark = beats(merits[other].reached, merits[own].best) ? Unbeaten::no : Unbeaten::maybe;
    }
  }
  return marks;
}

TargetChoice choice_for_target(const Sweep& sweep) {
  // A rate that is the target but for rounding reaches it.
  const double target = sweep.target.value() * (1 - 1e-12);
  TargetChoice choice;
  for (const SweepRun& run : sweep.runs) {
    const RateRange rate =
        rate_of(run).value_or(RateRange{0, run.result && run.result->proven() ? 0 : unbounded});
    if (!run.cost || rate.possible < target) continue;
    if (rate.reached < target)
      choice.open.push_back(&run);
    else if (choice.cheapest == nullptr ||
             std::pair(*run.cost, -rate.reached) <
                 std::pair(*choice.cheapest->cost, -rate_of(*choice.cheapest)->reached))
      choice.cheapest = &run;
  }
  std::erase_if(choice.open, [&](const SweepRun* run) {
    return choice.cheapest != nullptr && run->cost >= choice.cheapest->cost;
  });
  return choice;
}

}  // namespace samsp
