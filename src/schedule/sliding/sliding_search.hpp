// Simulated annealing by sliding insertion: a round takes a few jobs out of the orders, or a few of
// their steps, and inserts them again near their old places.
//
// In a dense schedule, room that is gained in the middle counts only once all that follows can use
// it. So the search can also build its schedule anew, job by job, and work on the last few while
// nothing follows them.
//
// In a cycle, each round inserts under a period that is a little shorter or longer, and then
// shrinks it as far as the new orders allow. But where tests span several periods, their orders
// hold for few. So the search can also aim at a period, and anneal how much of the jobs has no
// place yet.
#pragma once

#include <cmath>

#include "schedule/sliding/bandit.hpp"
#include "schedule/sliding/insertion.hpp"
#include "schedule/sliding/removals.hpp"

namespace samsp {

class SlidingSearch {
 public:
  /// The project has two jobs or more, or is a cycle.
  static bool suits(const Project& project, const Analysis& analysis);

  /// The schedule is valid.
  SlidingSearch(const Project& project, const Analysis& analysis, const Solution& start,
                std::uint64_t seed);

  /// False if the start's order allows no times here, or if a job has fitted nowhere.
  bool is_alive() const { return is_alive_; }
  /// Takes out all jobs, which then wait in the order in which they began. False, with nothing
  /// changed, in a cycle or if some depend on others.
  bool clear();
  /// The share of the jobs that is there.
  double share_there() const { return static_cast<double>(there_) / count_of(sequence_); }
  /// Inserts the next job that waits.
  void admit(const Budget& budget = {});
  /// Tries about so many gaps. The temperature is in mean times from job to job. Returns any new
  /// best schedule of all jobs.
  std::optional<Solution> run(std::int64_t effort, double temperature, const Budget& budget);
  /// Takes all jobs out of a cycle, and gives it this period.
  void aim_at(Ticks period);
  /// Then tries about so many gaps. True once every job has its place again.
  bool fill(std::int64_t effort, const Budget& budget);
  /// Where it stands. All jobs must have their places.
  Solution current() const { return orders_.solution(); }
  Costs costs() const;
  /// For tests: all that it keeps up to date is what a recomputation gives.
  bool is_consistent() {
    constexpr double rounding = 1e-9;
    return orders_.has_true_needs() && std::abs(cost_ - cost(costs())) <= rounding * cost_;
  }
  /// The gaps that it has tried.
  std::int64_t trials() const { return insertion_.trials(); }

 private:
  bool take_out(const Removal& removal);
  Span stretch_of(const Removal& removal) const;
  Insertion::Choice first_choice(const Removal& removal) const;
  /// Leaves the edit to be kept or dropped.
  bool redo(double most_rise, bool must_change);
  Ticks some_reach();
  bool hold_back(const Removal& removal, Ticks reach);
  bool vary_period(Insertion::Limits& limits);
  void shrink_period();
  /// The entries of the job from the first that is missing.
  Removal missing_of(int job) const;
  double missing() const;
  bool refill(int job);
  /// Counts a round's work, and throws `Stopped` if the budget is spent.
  void charge(const Budget& budget);
  double cost(const Costs& costs) const { return objective_.cost(costs, 0) + times_.slope_cost(); }

  const Tuning& tuning_;
  Random random_;
  /// The mean time from one job to the next.
  double interval_;
  /// Every period is a multiple of it.
  Ticks turn_;
  Ticks least_period_;
  PenalisedObjective objective_;
  GraphTimes times_;
  OrderGraph orders_;
  Insertion insertion_;
  RemovalChooser chooser_;
  /// Each doubles the reach.
  Bandit reaches_;
  bool is_alive_;
  double cost_;
  /// The jobs. The first so many are there.
  std::vector<int> sequence_;
  int there_;
  std::vector<Removal> removals_;
  std::int64_t charged_ = 0;
};

}  // namespace samsp
