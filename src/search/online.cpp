#include "search/online.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "check/past.hpp"
#include "model/changeovers.hpp"
#include "model/housekeeping.hpp"
#include "model/limits.hpp"
#include "model/past.hpp"
#include "model/subproblem.hpp"
#include "model/time_text.hpp"
#include "model/tubes.hpp"

namespace samsp {
namespace {

/// Seconds past its limit within which the last releases may still find a plan.
constexpr double online_grace = 3;

/// The day so far, as an instance whose plans are the current schedule.
class RunningDay {
 public:
  explicit RunningDay(const Instance& instance)
      : day_(instance), tubes_(instance), schedule_(uniform_schedule(instance, 0)) {
    if (day_.plan_file.empty()) day_.plan_file = "the plan so far";
    for (Tests& tests : day_.workload) tests.plans.resize(tests.count);
    for (const Resource& each : day_.resources)
      longest_changeover_ = std::max(longest_changeover_, Changeovers(each).longest());
  }

  const Schedule& schedule() const { return schedule_; }

  /// False if `plan` gives no schedule.
  bool replan(Time now, const std::function<std::optional<Schedule>(const Instance&)>& plan) {
    day_.now = now;
    for_each_test([&](Tests& tests, int copy, int) {
      for (std::optional<Planned>& each : tests.plans[copy]) {
        if (each && each->start < now && is_planned_) each->hold = Planned::Hold::kept;
      }
    });
    std::vector<Amount> gains(day_.storages.size());
    const std::set<std::pair<const Tests*, int>> open = open_tests(gains);
    const Subproblem part(day_, [&](const Tests& tests, int copy) {
      return open.contains({&tests, copy});
    });
    Instance rest = part.instance();
    for (int storage = 0; storage < count_of(gains); ++storage)
      rest.storages[storage].initial += gains[storage];
    // Without the tests that are over, the past may look invalid.
    if (is_planned_) excuse_past(rest, true);
    const std::optional<Schedule> found = plan(rest);
    if (!found) return false;
    part.embed(*found, schedule_);
    for_each_test([&](Tests& tests, int copy, int number) {
      if (open.contains({&tests, copy})) adopt(tests, copy, number);
    });
    return is_planned_ = true;
  }

 private:
  /// `visit(tests, copy, number)` also gets the copy's number within its type.
  template <class Visit>
  void for_each_test(Visit visit) {
    std::vector<int> numbered(day_.types.size());
    for (Tests& tests : day_.workload) {
      for (int copy = 0; copy < tests.count; ++copy) visit(tests, copy, numbered[tests.type]++);
    }
  }

  const Activity& way_of(const Tests& tests, int index, const Planned& planned) const {
    return day_.types[tests.type].activities[index].ways()[planned.mode];
  }

  /// Not even a changeover after it is still under way. A lag from `@end` is never over.
  bool is_over(const Tests& tests, int copy) const {
    const auto reaches_end = [](const Lag& lag) { return lag.from == at_end || lag.to == at_end; };
    if (!is_planned_ || !is_planned_whole(tests, copy) ||
        std::ranges::any_of(day_.types[tests.type].lags, reaches_end))
      return false;
    for (int index = 0; const std::optional<Planned>& each : tests.plans[copy]) {
      const Time duration = each->actual_duration.value_or(way_of(tests, index++, *each).duration);
      if (each->start + duration + longest_changeover_ >= day_.now) return false;
    }
    return true;
  }

  /// By type of refill: how many of its copies the released tests need. Their whole number would
  /// tell what is coming, until the last release.
  std::map<int, int> refills_in_sight() const {
    Instance known{.storages = day_.storages, .types = day_.types};
    std::map<int, int> counts;
    bool is_all = true;
    for (const Tests& tests : day_.workload) {
      is_all = is_all && (tests.release <= day_.now || tests.count == 0);
      if (is_refill(day_, tests))
        counts.try_emplace(tests.type, 0);
      else if (tests.release <= day_.now)
        known.workload.push_back({tests.type, tests.count});
    }
    for (const int type : missing_refills(known)) ++counts[type];
    for (auto& [type, count] : counts)
      count = is_all ? limits::activities : count + known.copies(type);
    return counts;
  }

  /// Those that are released and, with their tubes, not over. The others have left the `gains`.
  std::set<std::pair<const Tests*, int>> open_tests(std::vector<Amount>& gains) {
    std::set<int> open_tubes;
    for_each_test([&](const Tests& tests, int copy, int number) {
      if (day_.has_tubes() && !is_over(tests, copy))
        open_tubes.insert(tubes_.of_test[tests.type][number]);
    });
    std::set<std::pair<const Tests*, int>> open;
    const std::map<int, int> refills = refills_in_sight();
    for_each_test([&](const Tests& tests, int copy, int number) {
      if (tests.release > day_.now) return;
      if (is_refill(day_, tests) && !tests.has_begun(copy) && number >= refills.at(tests.type))
        return;
      if (!is_over(tests, copy) || open_tubes.contains(tubes_.of_test[tests.type][number])) {
        open.emplace(&tests, copy);
        return;
      }
      for (int index = 0; const std::optional<Planned>& each : tests.plans[copy]) {
        const Activity& way = way_of(tests, index++, *each);
        for (const Move& move : way.occupies) gains[move.storage] += move.amount;
        for (const Move& move : way.vacates) gains[move.storage] -= move.amount;
      }
    });
    return open;
  }

  void adopt(Tests& tests, int copy, int number) {
    TestPlan& plan = tests.plans[copy];
    plan.resize(day_.types[tests.type].activities.size());
    for (int index = 0; index < count_of(plan); ++index) {
      Planned& planned = plan[index] ? *plan[index] : plan[index].emplace();
      planned.start = schedule_.starts[tests.type][number][index];
      planned.mode = schedule_.mode(tests.type, number, index);
      const auto arms = schedule_.arms.find({tests.type, number, index});
      planned.arms = arms == schedule_.arms.end() ? Arms() : arms->second;
    }
  }

  Instance day_;
  Tubes tubes_;
  Schedule schedule_;
  Time longest_changeover_ = 0;
  /// Until then, the plans are the user's.
  bool is_planned_ = false;
};

}  // namespace

Schedule plan_online(const Instance& instance, const SolveOptions& options, const Budget& budget) {
  std::set<Time> releases;
  for (const Tests& tests : instance.workload) {
    if (tests.count > 0) releases.insert(std::max(tests.release, instance.now.value_or(0)));
  }
  // Half a day's schedule is none, so the last releases may take a little longer.
  const Budget grace = budget.extended(online_grace);
  RunningDay day(instance);
  for (int left = count_of(releases); const Time release : releases) {
    SolveOptions own{options.encoding, "auto", options.solver, options.jobs};
    own.moves_least = false;
    if (own.solver.keep) *own.solver.keep /= fmt::format("release-{}", release);
    const auto share =
        budget.is_timed() ? std::optional(budget.seconds_left() / (left-- + 1)) : std::nullopt;
    std::string reason;
    bool is_stuck = false;
    const bool goes_on = day.replan(release, [&](const Instance& rest) {
      Result result = solve(rest, own, budget.within(share));
      own.decide_within = limits::value;
      if (result.status == Status::unknown) result = solve(rest, own, grace);
      reason = result.reason;
      is_stuck = result.status == Status::infeasible;
      return result.schedule;
    });
    if (!goes_on)
      throw Stopped(fmt::format("{}no plan is found at the release at {}: {}",
                                is_stuck ? rule_is_stuck : "", time_text(instance, release),
                                reason));
  }
  return day.schedule();
}

}  // namespace samsp
