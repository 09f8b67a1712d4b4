// A long workload is a short mix many times over. A good cycle for that mix, repeated and then slid
// as early as its order allows, is a schedule whose middle wastes nothing.
#include "check/checker.hpp"
#include "model/repeatable.hpp"
#include "model/timeline.hpp"
#include "search/heuristic.hpp"
#include "search/side_search.hpp"
#include "temporal/kept_order.hpp"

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
    if (tests * repeats > (1 + tuning.unroll_surplus) * count_tests(instance)) continue;
    if (!mixes.empty() && mixes.back().counts == mix.counts) mixes.pop_back();
    mixes.push_back(std::move(mix));
  }
  mixes.resize(std::min(count_of(mixes), tuning.unroll_mixes));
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

class Unrolling final : public Heuristic {
 public:
  Unrolling(const Workbench& bench, std::vector<Mix> mixes)
      : bench_(bench),
        oracle_(bench.oracle),
        mixes_(std::move(mixes)),
        seconds_(oracle_.tuning().unroll_seconds) {}

  bool ready() const override { return tries_ < oracle_.tuning().unroll_tries; }

  void round() override {
    const Project& project = oracle_.project();
    const Instance& instance = *project.instance;
    const Mix& mix = mixes_[tries_++ % mixes_.size()];
    Instance cyclic = instance;
    cyclic.goal = {{Criterion::period}};
    cyclic.workload.clear();
    for (int type = 0; type < count_of(mix.counts); ++type)
      cyclic.workload.push_back({type, mix.counts[type]});
    const Time most = project.scale.time(oracle_.bounds.highest_open()) / (mix.repeats - 1);
    const std::optional<Schedule> cycle = search_aside(oracle_, cyclic, {seconds_, most});
    seconds_ *= oracle_.tuning().unroll_growth;
    if (!cycle) return;
    const Schedule schedule = unrolled(instance, *cycle);
    if (!check_schedule(instance, schedule).valid()) return;
    Solution solution = solution_of(project, schedule);
    if (project.features.within(kept_order_supports))
      solution.starts = KeptOrder(project, bench_.analysis, solution.starts)
                            .earliest_from(Starts(solution.starts.size()));
    bench_.offer(std::move(solution), "unrolled cycle");
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  std::vector<Mix> mixes_;
  double seconds_;
  int tries_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> unrolling(const Workbench& bench) {
  const Instance& instance = *bench.oracle.project().instance;
  std::vector<Mix> mixes = mixes_of(instance, bench.oracle.tuning());
  if (mixes.empty() || count_tests(instance) < bench.oracle.tuning().unroll_tests ||
      !bench.oracle.encoder.reduction().analysis)
    return nullptr;
  try {
    require_repeatable(instance);
  } catch (const InputError&) {
    return nullptr;
  }
  return std::make_unique<Unrolling>(bench, std::move(mixes));
}

}  // namespace samsp
