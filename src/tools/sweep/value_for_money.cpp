#include "tools/sweep/value_for_money.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/figures.hpp"
#include "model/timeline.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Less is better. Times count per test, since designs may differ in their workload.
using Merit = std::vector<double>;

struct MeritRange {
  Merit best;
  Merit reached;
};

MeritRange merit_of(const SweepRun& run) {
  const Goal goal = run.result ? run.result->goal() : run.instance.goal;
  const auto per_test = [&](const std::vector<Time>& values) {
    Merit merit;
    for (const Time value : values) {
      const double tests = is_by_test(goal.criteria[merit.size()])
                               ? 1
                               : std::max(count_rated_tests(run.instance), 1);
      merit.push_back(value == Prospect::none ? unbounded : static_cast<double>(value) / tests);
    }
    return merit;
  };
  const auto [least, most] = run.prospect();
  return {per_test(least), per_test(most)};
}

/// A rate that is the target but for rounding reaches it.
constexpr double rounding = 1e-12;

double rate_at(const Instance& instance, Time span) {
  const double tests =
      count_rated_tests(instance) * units_per_hour(instance).value_or(units_per_rate);
  return span > 0 ? tests / static_cast<double>(span) : unbounded;
}

RateRange range_shown_by(const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible) return {};
  // The other tests may end before the makespan does, so its bound says nothing of their rate.
  if (has_housekeeping(instance) && !result.is_cycle())
    return {rate_at(instance, 1) * throughput_of(instance, result).value_or(0) /
                std::max(count_rated_tests(instance), 1),
            unbounded};
  const Score span = result.is_cycle()
                         ? result.first()
                         : Score{Criterion::makespan, result.makespan, result.lower_bound};
  return {span.value > 0 ? rate_at(instance, *span.value) : 0,
          span.value == 0 ? 0 : rate_at(instance, span.bound)};
}

}  // namespace

std::optional<double> throughput_of(const Instance& instance, const Result& result) {
  if (!result.schedule) return std::nullopt;
  const std::vector<Figures> all = figures_of(instance, *result.schedule, result.makespan.value());
  return all.empty() ? std::nullopt : all[0].tests_per_unit;
}

std::optional<RateRange> rate_of(const SweepRun& run) {
  if (!run.result) return std::nullopt;
  RateRange rate = range_shown_by(run.instance, *run.result);
  if (is_by_test(run.score().criterion) || run.result->is_simulated() ||
      (has_housekeeping(run.instance) && !run.result->is_cycle()))
    rate.possible = rate.reached;
  return rate.reached > 0 ? std::optional(rate) : std::nullopt;
}

RateRange best_rate_of(const SweepRun& run) {
  if (run.is_settled() && run.result->is_simulated()) {
    const double rate = range_shown_by(run.instance, *run.result).reached;
    return {rate, rate};
  }
  RateRange best{0, unbounded};
  for (const std::optional<Result>* result : {&run.result, &run.shortest}) {
    if (!*result) continue;
    const RateRange own = range_shown_by(run.instance, **result);
    best = {std::max(best.reached, own.reached), std::min(best.possible, own.possible)};
  }
  return best;
}

Time longest_span_for(const Instance& instance, double rate) {
  const double span = rate > 0 ? rate_at(instance, 1) / (rate * (1 - rounding)) : unbounded;
  return static_cast<Time>(std::min<double>(span, limits::time));
}

Attainment attainment_of(const Sweep& sweep, const SweepRun& run) {
  if (const std::optional<FigureTarget>& target = sweep.figure_target) {
    const std::optional<double> figure = figure_of(run.instance, run.result, target->name);
    if (!figure) return {false, !run.is_settled() && !run.score().value};
    const bool is_met = target->on_days ? target->days_met(run.instance, *run.passages()) >=
                                              target->days_needed(run.instance)
                                        : target->is_met_by(*figure);
    return {is_met, is_met || !(run.result->is_simulated() || run.other_schedule == Verdict::unsat),
            target->name.measure == FigureName::Measure::on_time ? -*figure : *figure};
  }
  const double target = sweep.target.value() * (1 - rounding);
  const RateRange rate = best_rate_of(run);
  return {rate.reached >= target,
          rate.possible >= target && rate.possible > 0 && run.other_schedule != Verdict::unsat,
          -rate.reached};
}

std::vector<bool> may_be_best(const Sweep& sweep) {
  Merit best{unbounded};
  for (const SweepRun& run : sweep.runs) best = std::min(best, merit_of(run).reached);
  std::vector<bool> marks;
  marks.reserve(sweep.runs.size());
  for (const SweepRun& run : sweep.runs) marks.push_back(merit_of(run).best <= best);
  return marks;
}

std::vector<Unbeaten> unbeaten_runs(const Sweep& sweep) {
  std::vector<MeritRange> merits;
  merits.reserve(sweep.runs.size());
  for (const SweepRun& run : sweep.runs) merits.push_back(merit_of(run));
  std::vector<Unbeaten> marks;
  for (int own = 0; own < count_of(merits); ++own) {
    const std::optional<Money> cost = sweep.runs[own].cost;
    Unbeaten& mark = marks.emplace_back(cost && merits[own].reached[0] < unbounded ? Unbeaten::yes
                                                                                   : Unbeaten::no);
    for (int other = 0; other < count_of(merits) && mark != Unbeaten::no; ++other) {
      const std::optional<Money> rival = sweep.runs[other].cost;
      if (other == own || !rival || rival > cost) continue;
      const auto beats = [&](const Merit& theirs, const Merit& ours) {
        return rival < cost ? theirs <= ours : theirs < ours;
      };
      if (beats(merits[other].best, merits[own].reached))
        mark = beats(merits[other].reached, merits[own].best) ? Unbeaten::no : Unbeaten::maybe;
    }
  }
  return marks;
}

TargetChoice choice_for_target(const Sweep& sweep) {
  TargetChoice choice;
  double best = unbounded;
  for (const SweepRun& run : sweep.runs) {
    const auto [is_met, may_be_met, rank] = attainment_of(sweep, run);
    if (!run.cost || !may_be_met) continue;
    if (!is_met) {
      choice.open.push_back(&run);
    } else if (choice.cheapest == nullptr ||
               std::pair(*run.cost, rank) < std::pair(*choice.cheapest->cost, best)) {
      choice.cheapest = &run;
      best = rank;
    }
  }
  std::erase_if(choice.open, [&](const SweepRun* run) {
    return choice.cheapest != nullptr && run->cost >= choice.cheapest->cost;
  });
  return choice;
}

}  // namespace samsp
