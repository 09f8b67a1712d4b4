// A long workload is a short mix many times over. A good cycle for that mix, repeated and then slid
// as early as its order allows, is a schedule whose middle wastes nothing. Breaks, which a cycle
// cannot have, come in with the sliding.
#include "model/repeatable.hpp"
#include "model/subproblem.hpp"
#include "model/timeline.hpp"
#include "search/side_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

struct Mix {
  /// By type.
  std::vector<int> counts;
  int repeats = 0;
};

/// The smallest first.
std::vector<Mix> mixes_of(const Instance& instance, const Tuning& tuning) {
  std::vector<int> copies(instance.types.size());
  for (const Tests& tests : instance.workload) copies[tests.type] += tests.count;
  std::vector<Mix> mixes;
  for (int repeats = count_tests(instance); repeats >= tuning.unroll_repeats; --repeats) {
    Mix mix{{}, repeats};
    int tests = 0;
    int activities = 0;
    for (int type = 0; type < count_of(copies); ++type) {
      tests += mix.counts.emplace_back(static_cast<int>(divide_up(copies[type], repeats)));
      activities += mix.counts.back() * count_of(instance.types[type].activities);
    }
    if (activities > tuning.unroll_activities) break;
    if (tests * repeats > (1 + tuning.likely_excess) * count_tests(instance)) continue;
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

class Unrolling final : public Worker {
 public:
  Unrolling(const WorkerContext& context, std::vector<Mix> mixes)
      : context_(context), mixes_(std::move(mixes)), seconds_(context.tuning().reorder_seconds) {}

  void round() override {
    const Project& project = context_.project();
    const Mix& mix = mixes_[tries_++ % mixes_.size()];
    std::vector<int> wanted = mix.counts;
    Subproblem cyclic(*project.instance,
                      [&](const Tests& tests, int) { return wanted[tests.type]-- > 0; });
    cyclic.without(Feature::breaks).with_goal({{Criterion::period}});
    const Time most = project.scale.time(context_.oracle.bounds.highest_open()) / (mix.repeats - 1);
    const std::optional<Schedule> cycle =
        search_aside(context_.oracle, cyclic.instance(), {seconds_, most});
    seconds_ *= context_.tuning().growth;
    if (cycle) context_.offer(solution_of(project, unrolled(*project.instance, *cycle)));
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
  std::vector<Mix> mixes = mixes_of(instance, context.tuning());
  if (mixes.empty() || !context.oracle.encoder.reduction().analysis) return nullptr;
  try {
    require_repeatable(Subproblem(instance).without(Feature::breaks).instance());
  } catch (const InputError&) {
    return nullptr;
  }
  return std::make_unique<Unrolling>(context, std::move(mixes));
}

}  // namespace samsp
