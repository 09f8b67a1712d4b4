// Queries that free some activities of the incumbent, and keep only the order of the rest. More are
// freed after a refutation, and fewer after a query that outlasts its patience.
#include <algorithm>
#include <numeric>

#include "model/costs.hpp"
#include "search/heuristic.hpp"
#include "support/random.hpp"
#include "temporal/kept_order.hpp"

namespace samsp {
namespace {

/// What a neighbourhood chooses from.
struct Scene {
  const Workbench& bench;
  const Project& project;
  const Starts& starts;
  Ticks makespan;
  Random& random;
};

/// Gives each activity a distance from the middle of the neighbourhood. The nearest are freed.
using Distances = std::vector<double> (*)(const Scene&);

/// Schedules lose most at their ends.
Ticks some_time(const Scene& scene) {
  if (!scene.random.chance(scene.project.tuning->reorder_ends_percent))
    return scene.makespan.times(scene.random.fraction());
  return scene.random.below(2) == 0 ? 0 : scene.makespan;
}

std::vector<double> from_a_time(const Scene& scene) {
  const Ticks time = some_time(scene);
  std::vector<double> distances;
  for (const Ticks start : scene.starts) distances.push_back(std::abs((start - time).real()));
  return distances;
}

/// Whole tests, by their beginning or their end, and with noise.
std::vector<double> from_some_tests(const Scene& scene) {
  const Ticks time = some_time(scene);
  const bool by_end = time == scene.makespan || (time > 0 && scene.random.below(2) == 0);
  std::vector<double> distances(scene.starts.size());
  for (const Group& group : scene.project.groups) {
    for (int copy = 0; copy < group.copies() && group.size() > 0; ++copy) {
      const auto first = scene.starts.begin() + group.activity(copy, 0);
      const auto [begin, end] = std::minmax_element(first, first + group.size());
      const double distance = std::abs((*(by_end ? end : begin) - time).real()) + 1;
      std::fill_n(distances.begin() + group.activity(copy, 0), group.size(),
                  distance * scene.random.fraction());
    }
  }
  return distances;
}

/// The activities that cannot slide, and so set the makespan, before those with slack.
std::vector<double> from_a_critical_chain(const Scene& scene) {
  const Windows windows =
      KeptOrder(scene.project, scene.bench.analysis, scene.starts).windows(scene.makespan);
  std::vector<double> distances = from_a_time(scene);
  for (int activity = 0; activity < count_of(distances); ++activity) {
    if (windows.earliest[activity] < windows.latest[activity])
      distances[activity] = scene.project.tuning->chain_preference * (distances[activity] + 1);
  }
  return distances;
}

class Reordering final : public Heuristic {
 public:
  Reordering(const Workbench& bench, Distances distances)
      : bench_(bench),
        oracle_(bench.oracle),
        tuning_(oracle_.tuning()),
        distances_(distances),
        random_(bench.seed),
        size_(tuning_.reorder_activities) {}

  bool ready() const override {
    return oracle_.bounds.has_schedule() && oracle_.bounds.highest_open() != exhausted_at_;
  }

  void round() override {
    const Project& project = oracle_.project();
    const Starts starts = oracle_.incumbent();
    const Ticks makespan = makespan_of(project, bench_.analysis.arcs, starts);
    const std::vector<double> distances = distances_({bench_, project, starts, makespan, random_});
    std::vector<double> sorted = distances;
    const int size = std::clamp(static_cast<int>(size_), 1, project.activity_count);
    std::ranges::nth_element(sorted, sorted.begin() + size - 1);

    // So many activities take about this long.
    const Ticks span = makespan * size / project.activity_count + 1;
    const Ticks highest = std::min(costs_of(project, {starts})[project.criterion()] - 1,
                                   oracle_.bounds.highest_open());
    Request request{std::max(highest + 1 - Ticks(1).times(step_), oracle_.bounds.lower())};
    request.kept = starts;
    for (int activity = 0; activity < project.activity_count; ++activity) {
      const bool freed = distances[activity] <= sorted[size - 1];
      const Ticks radius = span.times(freed ? tuning_.reorder_reach : tuning_.reorder_slide) + 1;
      request.freed.push_back(freed);
      request.earliest.push_back(starts[activity] - radius);
      request.latest.push_back(starts[activity] + radius);
    }
    Oracle::Outcome outcome;
    const Work bytes = oracle_.encoder.estimated_bytes(request);
    if (bytes <= megabytes(tuning_.reorder_mb))
      outcome =
          oracle_.ask(request, tuning_.reorder_seconds + tuning_.reorder_patience * bench_.seconds);
    if (outcome.starts) {
      bench_.offer(
          KeptOrder(project, bench_.analysis, *outcome.starts).earliest_from(Starts(starts.size())),
          "sliding");
      step_ *= tuning_.reorder_step_growth;
    } else if (outcome.verdict == Verdict::unsat && request.bound < highest) {
      step_ =
          std::max(step_ / (bytes > 0 ? tuning_.reorder_step_growth : tuning_.reorder_growth), 1.0);
    } else if (outcome.verdict == Verdict::unsat) {
      if (size == project.activity_count) exhausted_at_ = highest;
      const double growth = bytes > 0 ? tuning_.reorder_growth : tuning_.reorder_idle_growth;
      size_ = std::min<double>(size_ * growth, project.activity_count);
    } else if (request.bound <= oracle_.bounds.highest_open()) {
      size_ = std::max(size_ * tuning_.reorder_shrinking, 1.0);
      step_ = std::max(step_ / tuning_.reorder_step_growth, 1.0);
    }
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  const Tuning& tuning_;
  Distances distances_;
  Random random_;
  double size_;
  /// How much shorter the next schedule is to be.
  double step_ = 1;
  Ticks exhausted_at_ = -1;
};

std::unique_ptr<Heuristic> reordering(const Workbench& bench, Distances distances) {
  const Project& project = bench.oracle.project();
  if (!bench.oracle.encoder.has_horizon_free() || project.activity_count == 0 ||
      !project.features.within(kept_order_supports))
    return nullptr;
  return std::make_unique<Reordering>(bench, distances);
}

}  // namespace

std::unique_ptr<Heuristic> stretch_neighbourhood(const Workbench& bench) {
  return reordering(bench, from_a_time);
}

std::unique_ptr<Heuristic> tests_neighbourhood(const Workbench& bench) {
  return bench.oracle.project().tests() > 2 ? reordering(bench, from_some_tests) : nullptr;
}

std::unique_ptr<Heuristic> chain_neighbourhood(const Workbench& bench) {
  return reordering(bench, from_a_critical_chain);
}

}  // namespace samsp
