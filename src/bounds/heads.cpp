#include "bounds/heads.hpp"

#include <algorithm>
#include <numeric>

#include "bounds/energy.hpp"

namespace samsp {
namespace {

/// Steps times intervals that the heads of one test weigh.
constexpr int head_effort = 500'000;

class GroupHeads {
 public:
  GroupHeads(const Project& project, const Analysis& analysis, int group, std::vector<Ticks>& heads)
      : group_(project.groups[group]),
        arcs_(analysis.arcs[group]),
        closure_(analysis.closures[group]),
        heads_(heads),
        order_(group_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](int s) { return closure_.length(group_.start(), s); });
    std::int64_t effort = 0;
    for (const Cumulative& cumulative : analysis.cumulatives) {
      std::vector<const Interval*> intervals;
      for (const Interval& interval : intervals_of(cumulative, group)) {
        if (interval.length > 0) intervals.push_back(&interval);
      }
      effort += std::ssize(intervals) * group_.size();
      if (!intervals.empty()) cumulatives_.emplace_back(&cumulative, std::move(intervals));
    }
    stride_ = static_cast<int>(effort / head_effort) + 1;
  }

  void follow_arcs(int copy) {
    for (const int step : order_) raise(copy, step, closure_.length(group_.start(), step));
    for (const Arc& arc : arcs_) {
      if (arc.shift > 0 && arc.shift <= copy) {
        raise(copy, arc.to, head(copy - arc.shift, arc.from) + arc.lag);
      }
    }
  }

  void weigh_loads(int copy, const Budget& budget) {
    for (int i = 0; i < count_of(order_); i += stride_) {
      const int step = order_[i];
      budget.check();
      for (const auto& [cumulative, intervals] : cumulatives_) {
        loads_.clear();
        for (const Interval* interval : intervals)
          add_loads(*interval, cumulative->weight(*interval), copy, step);
        if (loads_.size() > 1) raise(copy, step, one_machine_bound(loads_, cumulative->room()));
      }
    }
  }

 private:
  Ticks& head(int copy, int step) { return heads_[group_.activity(copy, step)]; }

  void raise(int copy, int step, Ticks time) {
    if (time <= head(copy, step)) return;
    for (const int other : order_) {
      const Ticks implied = std::min(time + closure_.length(step, other), far_off);
      head(copy, other) = std::max(head(copy, other), implied);
    }
  }

  void add_loads(const Interval& interval, Amount weight, int copy, int step) {
    const auto add = [&](int first, int count, int shift) {
      const Ticks tail = distance(closure_, *interval.end, {step, 0}, shift);
      if (count <= 0 || !is_path(tail)) return;
      loads_.push_back({head(first, interval.begin->step) + interval.begin->offset,
                        interval.length.work(weight) * count, tail});
    };
    for (int shift = 0; shift <= std::min(copy, closure_.depth()); ++shift) {
      add(copy - shift, 1, shift);
    }
    add(0, copy - closure_.depth(), closure_.depth());
  }

  const Group& group_;
  const std::vector<Arc>& arcs_;
  const Closure& closure_;
  std::vector<Ticks>& heads_;
  std::vector<int> order_;
  /// In a large test, only one step in so many is weighed.
  int stride_ = 1;
  std::vector<std::pair<const Cumulative*, std::vector<const Interval*>>> cumulatives_;
  std::vector<Load> loads_;
};

}  // namespace

std::vector<Ticks> heads_of(const Project& project, const Analysis& analysis, bool with_energy,
                            const Budget& budget) {
  std::vector<Ticks> heads(project.activity_count);
  for (int group = 0; group < count_of(project.groups); ++group) {
    GroupHeads builder(project, analysis, group, heads);
    for (int copy = 0; copy < project.groups[group].copies(); ++copy) {
      budget.check();
      builder.follow_arcs(copy);
      if (with_energy) builder.weigh_loads(copy, budget);
    }
  }
  return heads;
}

}  // namespace samsp
