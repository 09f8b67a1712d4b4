// Which designs of a sweep are worth their cost. What is not proven counts with its whole range.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/sweep/sweep.hpp"

namespace samsp {

/// Tests per hour, or per `units_per_rate`.
struct RateRange {
  double reached = 0;
  /// What the lower bound still allows.
  double possible = 0;
};

/// Tests per unit of time.
std::optional<double> throughput_of(const Instance& instance, const Result& result);

/// Of the run's own schedule. Nothing without one.
std::optional<RateRange> rate_of(const SweepRun& run);
/// Of its design under any schedule, whatever the objective.
RateRange best_rate_of(const SweepRun& run);
/// The longest makespan or period at which the workload reaches the rate.
Time longest_span_for(const Instance& instance, double rate);

/// By run: no other has reached a better value than its bound allows it.
std::vector<bool> may_be_best(const Sweep& sweep);

/// Whether no other design beats a run's: by being cheaper and as good, or as cheap and better.
enum class Unbeaten { no, maybe, yes };

/// By run. One without a cost or a schedule is `no`, and beats none.
std::vector<Unbeaten> unbeaten_runs(const Sweep& sweep);

/// How a run stands on the sweep's target.
struct Attainment {
  bool is_met = false;
  bool may_be_met = false;
  /// Among those that meet it, less is better.
  double rank = 0;
};

Attainment attainment_of(const Sweep& sweep, const SweepRun& run);

struct TargetChoice {
  /// The cheapest that meets it.
  const SweepRun* cheapest = nullptr;
  /// Cheaper ones that are not proven to miss it.
  std::vector<const SweepRun*> open;
};

/// The sweep has a target.
TargetChoice choice_for_target(const Sweep& sweep);

}  // namespace samsp
