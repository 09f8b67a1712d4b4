// The objectives in the terms of a project, for bounds, queries and heuristics.
#pragma once

#include <algorithm>
#include <array>

#include "model/limits.hpp"
#include "model/project.hpp"

namespace samsp {

/// What a test that ends at `end` adds to a criterion that is made of such costs.
inline Work cost_of(Criterion criterion, const WeightAndDue& weighting, Ticks end) {
  if (criterion == Criterion::turnaround) return (end - weighting.release).work(weighting.weight);
  if (!weighting.due || end <= *weighting.due) return 0;
  return criterion == Criterion::late ? weighting.weight
                                      : (end - *weighting.due).work(weighting.weight);
}

/// The last end up to `latest` at which a test costs at most `most`, which is not negative.
Ticks latest_end(Criterion criterion, const WeightAndDue& weighting, Work most, Ticks latest);

/// The criteria of the tests so far.
class Costs {
 public:
  void add(const WeightAndDue& weighting, Ticks end) {
    if (weighting.weight == 0) return;
    for (const Criterion each : {Criterion::turnaround, Criterion::tardiness, Criterion::late})
      at(each) += cost_of(each, weighting, end);
    at(Criterion::max_tardiness) =
        std::max(at(Criterion::max_tardiness), cost_of(Criterion::max_tardiness, weighting, end));
  }
  /// For the makespan or the period.
  void raise(Criterion criterion, Ticks value) {
    at(criterion) = std::max(at(criterion), value.work(1));
  }

  /// It stops just above the limit on values.
  Ticks operator[](Criterion criterion) const {
    return Ticks(static_cast<std::int64_t>(
        std::min<Work>(values_[static_cast<int>(criterion)], limits::value + 1)));
  }

 private:
  Work& at(Criterion criterion) { return values_[static_cast<int>(criterion)]; }

  std::array<Work, static_cast<int>(Criterion::period) + 1> values_{};
};

/// Where the last activity of a copy ends.
Ticks test_end(const Group& group, int copy, const std::vector<Ticks>& starts);

Costs costs_of(const Project& project, const Solution& solution);

/// If any schedule exists, an optimal one has at most this value. Throws `InputError` if that is
/// above the limit on values.
Ticks worst_value(const Project& project);

/// By how much they pass the goal's cap. 0 if they do not, or there is none.
Ticks excess_over_cap(const Project& project, const Costs& costs);

}  // namespace samsp
