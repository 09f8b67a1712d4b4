// Templates. A long workload is a short mix many times over. In a cycle for that mix, each test has
// fixed offsets and enters on a beat, as a controller would have it. A good cycle, repeated and
// then slid as early as its order allows, is a schedule whose middle wastes nothing. Breaks, which
// a cycle cannot have, come in with the sliding. Likewise, a mix that is a multiple of a smaller
// one has the cycle of that, repeated.
#include "model/repeatable.hpp"
#include "model/subproblem.hpp"
#include "model/timeline.hpp"
#include "schedule/sliding/sliding_search.hpp"
#include "search/side_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Share of tests that the repetitions of a mix may have too many.
constexpr double spare_tests = 0.05;
/// First patience with a cycle to unroll.
constexpr double unroll_seconds = 0.04;
/// Fewest repetitions for which a cycle is unrolled.
constexpr int unroll_repeats = 10;
/// Most activities in the mix of a cycle that is unrolled.
constexpr int unroll_activities = 120;

struct Mix {
  /// By type.
  std::vector<int> counts;
  int repeats = 0;
  /// The best so far.
  std::optional<Schedule> cycle;
};

/// The smallest first.
std::vector<Mix> mixes_of(const Instance& instance) {
  std::vector<int> copies(instance.types.size());
  for (const Tests& tests : instance.workload) copies[tests.type] += tests.count;
  std::vector<Mix> mixes;
  const bool is_exact = instance.goal.is_cycle();
  for (int repeats = count_tests(instance); repeats >= (is_exact ? 2 : unroll_repeats); --repeats) {
    Mix mix{{}, repeats};
    int tests = 0;
    int activities = 0;
    for (int type = 0; type < count_of(copies); ++type) {
      tests += mix.counts.emplace_back(static_cast<int>(divide_up(copies[type], repeats)));
      activities += mix.counts.back() * count_of(instance.types[type].activities);
    }
    if (activities > unroll_activities && !(is_exact && mixes.empty())) break;
    if (tests * repeats > (is_exact ? 1 : 1 + spare_tests) * count_tests(instance)) continue;
    if (!mixes.empty() && mixes.back().counts == mix.counts) mixes.pop_back();
    mixes.push_back(std::move(mix));
  }
  return mixes;
}

/// The tests that the last repetitions have too many are left out.
Schedule unrolled(const Instance& instance, const Schedule& cycle) {
  Schedule schedule{cycle.starts, cycle.modes};
  for (int type = 0; type < count_of(cycle.starts); ++type) {
    const int in_mix = count_of(cycle.starts[type]);
    const int copies = instance.copies(type);
    for (int copy = in_mix; copy < copies; ++copy) {
      for (Time& start : schedule.starts[type].emplace_back(cycle.starts[type][copy % in_mix]))
        start += copy / in_mix * cycle.period;
      if (!cycle.modes.empty()) schedule.modes[type].push_back(cycle.modes[type][copy % in_mix]);
    }
  }
  return schedule;
}

/// The period says nothing of how long each test takes, but the start-up and the wind-down do.
Schedule compacted(const Instance& mix, const Schedule& cycle, const Oracle& oracle) {
  const Reduction reduction = reduce(expand(mix, oracle.tuning()), {}, oracle.budget);
  const Project& project = reduction.project;
  if (!SlidingSearch::suits(project, reduction.analysis.value())) return cycle;
  SlidingSearch search(project, reduction.analysis.value(), solution_of(project, cycle),
                       oracle.seed);
  if (!search.is_alive()) return cycle;
  search.run(oracle.tuning().round_effort, 0, oracle.budget);
  return schedule_of(project, search.current());
}

class Unrolling final : public Worker {
 public:
  Unrolling(const WorkerContext& context, std::vector<Mix> mixes)
      : context_(context), mixes_(std::move(mixes)), seconds_(unroll_seconds) {}

  /// A cycle is never to be worse than a smaller one repeated, so those come first.
  bool urgent() const override {
    return context_.project().instance->goal.is_cycle() && tries_ < count_of(mixes_);
  }

  void round() override {
    const Project& project = context_.project();
    Mix& mix = mixes_[tries_++ % mixes_.size()];
    std::vector<int> wanted = mix.counts;
    Subproblem cyclic(*project.instance,
                      [&](const Tests& tests, int) { return wanted[tests.type]-- > 0; });
    cyclic.without(Feature::breaks).with_goal({{Criterion::period}});
    const bool is_cycle = project.instance->goal.is_cycle();
    mix.cycle =
        search_aside(context_.oracle, cyclic.instance(), {.seconds = seconds_, .start = mix.cycle});
    seconds_ *= patience_growth;
    if (!mix.cycle) return;
    mix.cycle = compacted(cyclic.instance(), *mix.cycle, context_.oracle);
    Schedule whole = unrolled(*project.instance, *mix.cycle);
    if (is_cycle) whole.period = mix.cycle->period * mix.repeats;
    const Solution draft = solution_of(project, whole);
    // The small mix knows nothing of the whole's tubes, nor of which arm comes next.
    if (!is_cycle)
      context_.offer_draft(draft);
    else if (const SlidingSearch loaded(project, context_.analysis, draft, 0); loaded.is_alive())
      context_.offer(loaded.current());
  }

 private:
  const WorkerContext& context_;
  std::vector<Mix> mixes_;
  double seconds_;
  int tries_ = 0;
};

}  // namespace

std::unique_ptr<Worker> unrolling(const WorkerContext& context) {
  const Instance& instance = *context.project().instance;
  std::vector<Mix> mixes = mixes_of(instance);
  if (mixes.empty() || !context.oracle.encoder.reduction().analysis) return nullptr;
  try {
    require_repeatable(Subproblem(instance).without(Feature::breaks).instance());
  } catch (const InputError&) {
    return nullptr;
  }
  return std::make_unique<Unrolling>(context, std::move(mixes));
}

}  // namespace samsp
