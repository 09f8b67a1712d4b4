#include "presolve/heads.hpp"

#include <algorithm>
#include <numeric>

#include "model/limits.hpp"
#include "presolve/energy.hpp"

namespace samsp {
namespace {

class GroupHeads {
 public:
  GroupHeads(const Project& project, const Analysis& analysis, int group, std::vector<Time>& heads)
      : group_(project.groups[group]),
        arcs_(analysis.arcs[group]),
        closure_(analysis.closures[group]),
        heads_(heads),
        order_(group_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](int s) { return closure_.length(group_.start(), s); });
    for (const Facility& facility : analysis.facilities) {
      std::vector<const Hold*> holds;
      for (const Hold& hold : facility.holds) {
        if (hold.group == group && hold.length > 0) holds.push_back(&hold);
      }
      if (!holds.empty()) facilities_.emplace_back(&facility, std::move(holds));
    }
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
    for (const int step : order_) {
      budget.check();
      for (const auto& [facility, holds] : facilities_) {
        loads_.clear();
        for (const Hold* hold : holds) add_loads(*hold, facility->weight(*hold), copy, step);
        if (loads_.size() > 1) raise(copy, step, one_machine_bound(loads_, facility->room()));
      }
    }
  }

 private:
  Time& head(int copy, int step) { return heads_[group_.activity(copy, step)]; }

  void raise(int copy, int step, Time time) {
    if (time <= head(copy, step)) return;
    for (const int other : order_) {
      // An infeasible project could push heads up without end.
      const Time implied = std::min(time + closure_.length(step, other), 2 * limits::time);
      head(copy, other) = std::max(head(copy, other), implied);
    }
  }

  void add_loads(const Hold& hold, Amount weight, int copy, int step) {
    const auto add = [&](int first, int count, int shift) {
      const Time tail = distance(closure_, *hold.end, {step, 0}, shift);
      if (count <= 0 || !is_path(tail)) return;
      loads_.push_back({head(first, hold.begin->step) + hold.begin->offset,
                        static_cast<Work>(hold.length) * weight * count, tail});
    };
    for (int shift = 0; shift <= std::min(copy, closure_.depth()); ++shift) {
      add(copy - shift, 1, shift);
    }
    add(0, copy - closure_.depth(), closure_.depth());
  }

  const Group& group_;
  const std::vector<Arc>& arcs_;
  const Closure& closure_;
  std::vector<Time>& heads_;
  std::vector<int> order_;
  std::vector<std::pair<const Facility*, std::vector<const Hold*>>> facilities_;
  std::vector<Load> loads_;
};

}  // namespace

std::vector<Time> heads_of(const Project& project, const Analysis& analysis, bool with_energy,
                           const Budget& budget) {
  std::vector<Time> heads(project.activity_count);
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
