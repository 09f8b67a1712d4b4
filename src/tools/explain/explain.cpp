#include "tools/explain/explain.hpp"

#include <algorithm>
#include <utility>

#include "model/limits.hpp"
#include "presolve/decomposition.hpp"
#include "temporal/cumulative.hpp"
#include "tools/explain/core.hpp"

namespace samsp {
namespace {

/// Taking tests of the type away leaves every schedule valid. Otherwise fewer tests could fail for
/// a new reason, such as a storage that nobody fills.
bool can_spare_tests(const Instance& instance, int type, const Budget& budget) {
  if (!resources_can_spare_tests(instance, budget)) return false;
  const Project project = expand(instance);
  std::vector<Closure> closures;
  for (const Group& group : project.groups) {
    if (closures.emplace_back(group.size() + 2, group.arcs, 0, budget).contradictory()) return true;
  }
  for (int index = 0; index < count_of(instance.storages); ++index) {
    const Storage& storage = instance.storages[index];
    const std::vector<Interval> intervals = storage_cumulative(project, closures, index).intervals;
    const bool may_run_low =
        storage.minimum &&
        (storage.initial < *storage.minimum ||
         std::ranges::any_of(intervals, [](const Interval& h) { return !h.begin; }));
    const bool may_overflow = storage.capacity <= limits::amount;
    for (const Interval& interval : intervals) {
      if (project.groups[interval.group].tests[0].type == type &&
          (interval.begin ? may_run_low : may_overflow))
        return false;
    }
  }
  return true;
}

class Explainer {
 public:
  Explainer(Explanation& explanation, SolveOptions options, const Budget& budget)
      : found_(explanation), options_(std::move(options)), budget_(budget) {
    options_.decide_within = found_.horizon.value_or(limits::value);
  }

  void run() {
    const Result whole = solve(found_.instance, options_, budget_);
    found_.status = whole.schedule ? Status::feasible : whole.status;
    found_.makespan = whole.makespan;
    found_.value = whole.first().value;
    if (whole.status != Status::infeasible) return;
    found_.minimal = true;
    kept_ = constraints_of(found_.instance);
    drop_rules_that_need_tests();
    drop_runs_of_entries();
    drop_tests();
    Portfolio portfolio(options_.solver);
    const auto core = unsat_core(found_.instance, found_.horizon, portfolio, budget_);
    if (core && conflicts(found_.instance, *core)) kept_ = *core;
    do {
      drop_constraints();
    } while (drop_tests());
    blame_tests();
  }

 private:
  bool conflicts(const Instance& instance, const std::vector<Constraint>& constraints) {
    const Result result =
        budget_.spent() ? Result() : solve(with_only(instance, constraints), options_, budget_);
    if (result.status == Status::unknown) found_.minimal = false;
    return result.status == Status::infeasible;
  }

  bool conflicts_with_count(int entry, int count) {
    Instance fewer = found_.instance;
    fewer.workload[entry].count = count;
    return conflicts(fewer, kept_);
  }

  /// Leaves out ever shorter runs of constraints, which saves solving where few are to blame.
  void drop_constraints() {
    for (int run = std::max(count_of(kept_) / 4, 1); run > 0; run /= 2) {
      for (int first = 0; first < count_of(kept_);) {
        std::vector<Constraint> rest = kept_;
        rest.erase(rest.begin() + first, rest.begin() + std::min(first + run, count_of(rest)));
        if (conflicts(found_.instance, rest)) {
          kept_ = std::move(rest);
        } else {
          first += run;
        }
      }
    }
  }

  bool is_followed(int entry) const {
    const std::vector<Tests>& workload = found_.instance.workload;
    return std::any_of(workload.begin() + entry + 1, workload.end(), [&](const Tests& later) {
      return later.type == workload[entry].type && later.has_begun(0);
    });
  }

  /// If the conflict does not lie in them, tests can be left out from then on.
  void drop_rules_that_need_tests() {
    using enum Constraint::Kind;
    const std::vector<int> resources = resources_that_need_tests(found_.instance, {});
    std::vector<Constraint> rest = kept_;
    std::erase_if(rest, [&](const Constraint& each) {
      return (each.kind == changeover || each.kind == stations || each.kind == samples) &&
             std::ranges::count(resources, each.index) > 0;
    });
    if (!resources.empty() && conflicts(found_.instance, rest)) kept_ = std::move(rest);
  }

  /// Among many orders few are to blame, so it first leaves out ever shorter runs of them.
  void drop_runs_of_entries() {
    std::vector<Tests>& workload = found_.instance.workload;
    if (found_.instance.now || !tests_can_be_left_out(with_only(found_.instance, kept_), {}))
      return;
    for (int run = count_of(workload) / 2; run > 1; run /= 2) {
      for (int first = 0; first < count_of(workload) && !budget_.spent(); first += run) {
        Instance fewer = found_.instance;
        for (int entry = first; entry < std::min(first + run, count_of(workload)); ++entry)
          fewer.workload[entry].count = 0;
        if (count_tests(fewer) < count_tests(found_.instance) && conflicts(fewer, kept_))
          workload = std::move(fewer.workload);
      }
    }
  }

  /// True if it dropped some.
  bool drop_tests() {
    bool dropped = false;
    for (int entry = 0; entry < count_of(found_.instance.workload) && !budget_.spent(); ++entry) {
      Tests& tests = found_.instance.workload[entry];
      if (tests.count == 0) continue;
      // Fewer would renumber the later tests of the type, which the past names.
      if (found_.instance.now && is_followed(entry)) continue;
      if (!can_spare_tests(with_only(found_.instance, kept_), tests.type, {})) continue;
      // Small counts come first, as they are the quickest to decide.
      for (int fit = -1; fit + 1 < tests.count;) {
        const int count = std::min(2 * (fit + 1), (fit + tests.count) / 2);
        const bool conflict = conflicts_with_count(entry, count);
        (conflict ? tests.count : fit) = count;
        dropped = dropped || conflict;
      }
    }
    const std::vector<Constraint> left = constraints_of(found_.instance);
    std::erase_if(
        kept_, [&](const Constraint& each) { return std::ranges::find(left, each) == left.end(); });
    return dropped;
  }

  /// That a single test has to run goes without saying, unless there is nothing else to say.
  void blame_tests() {
    found_.conflict = kept_;
    for (int entry = 0; entry < count_of(found_.instance.workload); ++entry) {
      const int count = found_.instance.workload[entry].count;
      if (count > (kept_.empty() ? 0 : 1) && !conflicts_with_count(entry, count - 1)) {
        found_.conflict.push_back({Constraint::Kind::tests, entry});
      }
    }
  }

  Explanation& found_;
  SolveOptions options_;
  const Budget& budget_;
  std::vector<Constraint> kept_;
};

}  // namespace

Explanation explain(const Instance& instance, std::optional<Time> horizon,
                    const SolveOptions& options, const Budget& budget) {
  Explanation explanation{.horizon = horizon, .instance = instance};
  explanation.instance.goal.criteria.resize(1);
  // History may be to blame as any other past is, and is then asked to move.
  for (Tests& tests : explanation.instance.workload)
    tests.was_history = std::exchange(tests.is_history, false);
  if (!horizon && !instance.goal.is_cycle()) explanation.instance.goal = {};
  Explainer(explanation, options, budget).run();
  return explanation;
}

}  // namespace samsp
