// Cycles from batches. A schedule that runs the mix once leaves every storage as it found it, so it
// is a cycle as it stands, with a period of its makespan. In a longer batch the tests of
// neighbouring mixes interleave, and those of one mix from its middle may be a cycle with a far
// shorter period.
#include "bounds/period.hpp"
#include "model/subproblem.hpp"
#include "schedule/sliding/sliding_search.hpp"
#include "search/side_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Factor from one period that a batch is tried at to the next.
constexpr double period_step = 1.1;
/// Mixes in a batch that is folded.
constexpr int folded_mixes = 5;
/// First patience with a batch.
constexpr double first_batch_seconds = 0.1;
/// Times its patience that it waits after a batch.
constexpr double batch_rest = 10;

/// The copies of the mix with this number. Those of each type are sorted by their first starts.
Schedule mix_within(const Instance& mix, Schedule batch, int number) {
  batch.arms.clear();
  for (int type = 0; type < count_of(batch.starts); ++type) {
    std::vector<std::pair<std::vector<Time>, std::vector<int>>> tests;
    for (int copy = 0; copy < count_of(batch.starts[type]); ++copy)
      tests.emplace_back(batch.starts[type][copy],
                         batch.modes.empty() ? std::vector<int>() : batch.modes[type][copy]);
    std::ranges::sort(tests);
    const int copies = mix.copies(type);
    batch.starts[type].resize(copies);
    if (!batch.modes.empty()) batch.modes[type].resize(copies);
    for (int copy = 0; copy < copies; ++copy) {
      batch.starts[type][copy] = tests[number * copies + copy].first;
      if (!batch.modes.empty()) batch.modes[type][copy] = tests[number * copies + copy].second;
    }
  }
  return batch;
}

class Folding final : public Worker {
 public:
  explicit Folding(const WorkerContext& context)
      : context_(context), seconds_(first_batch_seconds) {}

  bool ready() const override {
    // Without a solver, nothing else finds a first cycle.
    return context_.oracle.bounds.seconds() >= not_before_ ||
           (context_.oracle.budget.is_counted() && !context_.oracle.bounds.has_schedule());
  }
  bool urgent() const override {
    return not_before_ == 0 && !context_.oracle.bounds.has_schedule();
  }

  void round() override {
    const Project& project = context_.project();
    const bool has_cycle = context_.oracle.bounds.has_schedule();
    const int repeats = has_cycle ? folded_mixes : 1;
    Subproblem batch(*project.instance);
    batch.repeated(repeats).with_goal({});
    const auto schedule = search_aside(context_.oracle, batch.instance(),
                                       {.seconds = seconds_, .first_will_do = !has_cycle});
    not_before_ = has_cycle ? context_.oracle.bounds.seconds() + seconds_ * batch_rest : seconds_;
    seconds_ *= patience_growth;
    for (int number = 0; schedule && number < repeats; ++number)
      fold(solution_of(project, mix_within(*project.instance, *schedule, number)));
  }

 private:
  /// Tries ever longer periods, each with the orders that it gives to the uses.
  void fold(Solution draft) const {
    const Project& project = context_.project();
    const Bounds& bounds = context_.oracle.bounds;
    const Ticks turn = common_turn(project);
    for (Ticks period = bounds.lower(); !bounds.settled();
         period = period.times(period_step) + turn) {
      context_.oracle.budget.check();
      draft.period = turn * (std::min(period, bounds.highest_open()) / turn);
      SlidingSearch search(project, context_.analysis, draft, context_.seed());
      if (search.is_alive()) {
        if (auto cycle = search.run(0, 0, {})) context_.offer(*cycle);
        return;
      }
      if (period >= bounds.highest_open()) return;
    }
  }

  const WorkerContext& context_;
  double seconds_;
  double not_before_ = 0;
};

}  // namespace

std::unique_ptr<Worker> folding(const WorkerContext& context) {
  const Project& project = context.project();
  if (!project.features.has(Feature::repetition) || project.activity_count == 0) return nullptr;
  return std::make_unique<Folding>(context);
}

}  // namespace samsp
