// Queries that free some activities of the incumbent, and keep only the order of the rest. Freed
// ones may take other modes, other places on their arms and other turns of their clocks. More are
// freed after a refutation, and fewer after a query that outlasts its patience.
#include <cmath>

#include "model/costs.hpp"
#include "search/worker.hpp"
#include "support/random.hpp"

namespace samsp {
namespace {

class Reordering final : public Worker {
 public:
  explicit Reordering(const WorkerContext& context)
      : context_(context),
        oracle_(context.oracle),
        tuning_(context.tuning()),
        random_(context.seed()),
        size_(tuning_.reorder_activities) {}

  bool ready() const override {
    return oracle_.bounds.has_schedule() && oracle_.bounds.highest_open() != exhausted_at_;
  }

  void round() override {
    const Project& project = oracle_.project();
    const Solution incumbent = oracle_.incumbent();
    const Costs costs = costs_of(project, incumbent);
    const Ticks highest = std::min(costs[project.criterion()] - 1, oracle_.bounds.highest_open());
    const int size = std::clamp(static_cast<int>(size_), 1, project.activity_count);
    Request request = freeing(size, incumbent, costs[Criterion::makespan]);
    request.bound = std::max(highest + 1 - Ticks(1).times(step_), oracle_.bounds.lower());
    Oracle::Outcome outcome;
    const Work bytes = oracle_.encoder.estimated_bytes(request);
    if (bytes <= megabytes(tuning_.quick_mb))
      outcome = oracle_.ask(
          request, tuning_.reorder_seconds + tuning_.reorder_patience * oracle_.bounds.seconds());
    if (outcome.solution) {
      context_.offer(std::move(*outcome.solution));
      step_ *= tuning_.growth;
    } else if (outcome.verdict == Verdict::unsat && request.bound < highest) {
      step_ = std::max(step_ / (bytes > 0 ? tuning_.growth : tuning_.slow_growth), 1.0);
    } else if (outcome.verdict == Verdict::unsat) {
      if (size == project.activity_count) exhausted_at_ = highest;
      // Where the kept order alone is too long, the query has said nothing about its size.
      size_ = std::min<double>(bytes > 0 ? size_ * tuning_.slow_growth : size_ + 1,
                               project.activity_count);
    } else if (request.bound <= oracle_.bounds.highest_open()) {
      size_ = std::max(size_ / tuning_.growth, 1.0);
      step_ = std::max(step_ / tuning_.growth, 1.0);
    }
  }

 private:
  /// By activity, from a time that is often at either end, where schedules lose most.
  std::vector<double> distances(const Solution& incumbent, Ticks makespan) {
    const Project& project = oracle_.project();
    const Ticks time = makespan.times(random_.coin() ? random_.fraction() : random_.below(2));
    std::vector<double> all;
    for (const Ticks start : incumbent.starts) all.push_back(std::abs((start - time).real()) + 1);
    // A mode is freed only with all that shares it, which may be the whole test.
    for (const Group& group : project.groups) {
      const auto first = all.begin() + group.first_activity;
      if (!group.decisions.empty() && frees_tests_)
        std::fill_n(first, group.size(), *std::min_element(first, first + group.size()));
    }
    return all;
  }

  Request freeing(int size, const Solution& incumbent, Ticks makespan) {
    frees_tests_ =
        oracle_.project().decision_count > 0 && oracle_.project().tests() > 1 && random_.coin();
    const std::vector<double> all = distances(incumbent, makespan);
    std::vector<double> sorted = all;
    std::ranges::nth_element(sorted, sorted.begin() + size - 1);
    // So many activities take about this long.
    const Ticks span = makespan * size / count_of(all) + 1;
    Request request{.kept = incumbent};
    for (int activity = 0; activity < count_of(all); ++activity) {
      const bool is_freed = all[activity] <= sorted[size - 1];
      const Ticks radius = span.times(is_freed ? tuning_.reorder_reach : tuning_.reorder_slide) + 1;
      request.roles.push_back(is_freed ? Role::freed : Role::kept);
      request.earliest.push_back(incumbent.starts[activity] - radius);
      request.latest.push_back(incumbent.starts[activity] + radius);
    }
    return request;
  }

  const WorkerContext& context_;
  const Oracle& oracle_;
  const Tuning& tuning_;
  Random random_;
  double size_;
  /// How much better the next schedule is to be.
  double step_ = 1;
  Ticks exhausted_at_ = -1;
  bool frees_tests_ = false;
};

}  // namespace

std::unique_ptr<Worker> reordering(const WorkerContext& context) {
  if (!context.oracle.encoder.has_horizon_free() || context.project().activity_count == 0)
    return nullptr;
  // The kept order knows a pack by its first member, and so not the tubes of the others.
  if (std::ranges::any_of(context.analysis.tracks(), [&](const Cumulative* limit) {
        return limit->pack > 1 && limit->has_tubes(context.project());
      }))
    return nullptr;
  return std::make_unique<Reordering>(context);
}

}  // namespace samsp
