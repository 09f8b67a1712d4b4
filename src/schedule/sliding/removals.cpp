#include "schedule/sliding/removals.hpp"

#include <cmath>
#include <utility>

#include "support/tuning.hpp"

namespace samsp {

/// Draws, for each node of a job, in looking for jobs to take out.
constexpr int draws_per_node = 5;

RemovalChooser::RemovalChooser(const Tuning& tuning, const GraphTimes& times,
                               const OrderGraph& orders, Random& random)
    : tuning_(tuning),
      times_(times),
      orders_(orders),
      random_(random),
      jobs_(times.by_time().size(), -1),
      nodes_per_job_(static_cast<double>(jobs_.size()) / count_of(orders.jobs())) {
  for (int job = 0; job < count_of(orders.jobs()); ++job) {
    const OrderGraph::Job& own = orders.jobs()[job];
    for (const int activity : own.activities) jobs_[activity] = own.first < own.last ? job : -1;
    if (own.group->tube >= 0) tubes_[own.group->tube].push_back(job);
  }
}

Removal RemovalChooser::whole(int job) const {
  const OrderGraph::Job& own = orders_.jobs()[job];
  return {own.first, own.last,
          times_[own.first < own.last ? orders_.activity_of(own.first) : own.activities[0]]};
}

int RemovalChooser::free_job_of(int node, const std::vector<Removal>& removals) const {
  const auto is_same = [&](const Removal& each) {
    return orders_.entry(each.first).job == jobs_[node];
  };
  return std::ranges::any_of(removals, is_same) ? -1 : jobs_[node];
}

/// The step at the node's time, and some on either side. Their number is even on a logarithmic
/// scale.
Removal RemovalChooser::steps_around(int job, int node) {
  const Removal all = whole(job);
  int at = all.first;
  while (at + 1 < all.last && times_[orders_.activity_of(at)] < times_[node]) ++at;
  Removal some{at, at + 1};
  const auto steps = [&] {
    return static_cast<int>(
        std::pow(count_of(orders_.jobs()[job].activities) + 1, random_.fraction()));
  };
  const auto is_border = [&](int entry) {
    return orders_.entry(entry - 1).step != orders_.entry(entry).step;
  };
  for (int left = steps(); some.first > all.first && (left -= is_border(some.first) ? 1 : 0) > 0;)
    --some.first;
  for (int left = steps(); some.last < all.last && (left -= is_border(some.last) ? 1 : 0) > 0;)
    ++some.last;
  some.target = times_[orders_.activity_of(some.first)];
  return some;
}

int RemovalChooser::near_rank(int centre, double spread) {
  const double rank = centre + (2 * random_.fraction() - 1) * (spread * nodes_per_job_ + 1);
  return static_cast<int>(std::clamp<double>(rank, 0, times_.present() - 1));
}

/// A job that is to go elsewhere takes its tube along.
void RemovalChooser::add_tubes(std::vector<Removal>& removals) {
  for (int index = 0, chosen = count_of(removals); index < chosen; ++index) {
    const int job = orders_.entry(removals[index].first).job;
    const Ticks move = removals[index].target - whole(job).target;
    const auto tube = tubes_.find(orders_.jobs()[job].group->tube);
    if (tube == tubes_.end() || (move == 0 && random_.coin())) continue;
    for (const int other : tube->second) {
      const int node = orders_.jobs()[other].activities[0];
      if (times_.is_present(node) && free_job_of(node, removals) >= 0)
        removals.emplace_back(whole(other)).target += move;
    }
  }
}

/// Related removal (Shaw): only jobs that are near each other in time compete for the same gaps.
/// Swapped targets make them trade places, and a job from afar changes the mix.
void RemovalChooser::choose(int job, bool reaches_far, std::vector<Removal>& removals) {
  removals.clear();
  const std::vector<int>& own = orders_.jobs()[job].activities;
  const bool is_partial = random_.chance(tuning_.partial_percent) != (orders_.jobs().size() == 1);
  // Jobs that begin together can trade places. Others only meet.
  const bool by_begin = !is_partial && random_.coin();
  int node = own[by_begin ? 0 : random_.below(count_of(own))];
  const int centre = times_.rank_at(times_[node]);
  const int wanted = random_.coin() ? 1 : 2;
  for (int tries = wanted * draws_per_node * static_cast<int>(nodes_per_job_ + 1);
       tries > 0 && count_of(removals) < wanted; --tries) {
    const int near = free_job_of(node, removals);
    if (near >= 0 && (!by_begin || node == orders_.jobs()[near].activities[0]))
      removals.push_back(is_partial ? steps_around(near, node) : whole(near));
    // In a cycle, jobs meet whatever their times.
    node = times_.by_time()[orders_.period() > 0 ? random_.below(times_.present())
                                                 : near_rank(centre, by_begin ? wanted + 1 : 1)];
  }
  if (is_partial || removals.empty()) return;
  if (orders_.period() > 0 && random_.chance(tuning_.far_percent)) {
    removals[0].target = orders_.period().times(random_.fraction());
  } else if (orders_.period() == 0 && reaches_far && random_.chance(tuning_.far_percent)) {
    const int rank = near_rank(centre, std::pow(count_of(orders_.jobs()), random_.fraction()));
    if (const int far = free_job_of(times_.by_time()[rank], removals); far >= 0) {
      Removal fetched = whole(far);
      const Ticks there = std::exchange(fetched.target, removals[0].target);
      if (random_.coin()) removals[0].target = there;
      removals.push_back(fetched);
    }
  } else if (removals.size() > 1 && random_.coin()) {
    std::swap(removals[0].target, removals[1].target);
  }
  random_.shuffle(removals);
  if (!tubes_.empty()) add_tubes(removals);
}

}  // namespace samsp
