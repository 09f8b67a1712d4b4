// An instance that is made from another: some of its tests, from some time on, with some rules
// relaxed or another goal. Whatever is not named here carries over, the past included.
#pragma once

#include <functional>

#include "model/features.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// Each method changes it and returns it. It refers to the whole, which must outlive it.
class Subproblem {
 public:
  /// `copy` counts within the entry.
  using Selection = std::function<bool(const Tests&, int copy)>;

  /// Without a selection, it has all tests.
  explicit Subproblem(const Instance& whole, const Selection& selection = {});

  /// Its times count from this one. It must have no clocks, breaks or past, which cannot move.
  Subproblem& counted_from(Time time);
  /// Leaves out changeovers, breaks or clocks. For modes, each decision takes its quickest option.
  Subproblem& without(Features features);
  /// These resources lose their changeovers, and serve tubes in any way.
  Subproblem& in_any_order_on(const std::vector<int>& resources);
  /// With so many times as many of each test. It can then not be embedded.
  Subproblem& repeated(int times);
  Subproblem& with_goal(Goal goal);
  /// Minimises `second` among the schedules whose first criterion is at most its optimum.
  Subproblem& among_optima(Time optimum, Criterion second);

  const Instance& instance() const { return part_; }
  /// Enters a schedule of the part in one of the whole. That may be empty, and then the other tests
  /// get the start `elsewhere`.
  void embed(const Schedule& part, Schedule& whole, Time elsewhere = 0) const;

 private:
  void fix_modes(int type);

  const Instance* whole_;
  Instance part_;
  Time origin_ = 0;
  /// By type and copy of the part: the copy in the whole.
  std::vector<std::vector<int>> copies_;
  /// By type and activity: the mode that it is fixed to. Empty if none is.
  std::vector<std::vector<int>> modes_;
};

/// With this start and the first mode for every activity.
Schedule uniform_schedule(const Instance& instance, Time start);

}  // namespace samsp
