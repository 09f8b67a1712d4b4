// The query by starts: all but resources and storages.
#include "certificate/starts.hpp"

#include <map>
#include <numeric>

#include "certificate/queries.hpp"

namespace samsp::certificate {
namespace {

void declare_tasks(Variables& v) {
  v.script.declare(v.phase(v.tasks.end()), "Int");
  for (int node = 0; node < v.tasks.origin(); ++node) {
    const Text phase = v.script.declare(v.phase(node), "Int");
    if (v.period > 0) {
      v.script.declare(v.turns(node), "Int");
      v.script.require(all({apart("0", phase, 0), apart(phase, "0", 1 - v.period)}));
    }
    Texts ways;
    for (int way = 0; v.takes(node, way) != "true" && way < count_of(v.tasks.all[node].ways);
         ++way) {
      const Text own = v.script.declare(v.takes(node, way), "Bool");
      v.script.require(negation(all({own, any(ways)})));
      ways.push_back(own);
    }
    if (!ways.empty()) v.script.require(any(ways));
  }
}

/// The node's ways, each with its duration; or, if that does not count, one that is always taken.
std::vector<std::pair<Text, Time>> durations(const Variables& v, int node, bool counts) {
  if (!counts) return {{"true", 0}};
  std::vector<std::pair<Text, Time>> all;
  for (const Way& way : v.tasks.all[node].ways)
    all.emplace_back(v.takes(node, count_of(all)), way.duration);
  return all;
}

void write_gaps(Variables& v) {
  v.script.comment("Lags, releases, deadlines, the past, a kept order, and the order of copies.");
  for (const Gap& gap : v.tasks.gaps) {
    if (v.period > 0 && std::max(gap.from, gap.to) >= v.tasks.origin()) continue;
    for (const auto& [from_way, lead] : durations(v, gap.from, gap.from_end)) {
      for (const auto& [to_way, trail] : durations(v, gap.to, gap.to_end))
        v.script.require(
            any({negation(from_way), negation(to_way),
                 apart(v.start(gap.from), v.start(gap.to), gap.least + lead - trail)}));
    }
  }
}

void write_same_mode(Variables& v, int one, int other) {
  for (int way = 0; way < count_of(v.tasks.all[one].ways); ++way) {
    Texts agreeing{negation(v.takes(one, way))};
    for (int k = 0; k < count_of(v.tasks.all[other].ways); ++k) {
      if (v.tasks.all[other].ways[k].needs->id == v.tasks.all[one].ways[way].needs->id)
        agreeing.push_back(v.takes(other, k));
    }
    v.script.require(any(agreeing));
  }
}

/// A cycle may be moved as a whole by any turn of all its clocks.
void write_modes_and_clocks(Variables& v) {
  v.script.comment("Modes that go together, and clocks.");
  Time common = 1;
  for (int base = 0; base < v.tasks.origin(); ++base) {
    if (v.tasks.all[base].index > 0) continue;
    const TestType& type = v.instance.types[v.tasks.all[base].type];
    for (const SameMode& same : type.same_modes)
      write_same_mode(v, base + same.from, base + same.to);
    for (int rank = 0; const Clock& clock : type.clocks) {
      const Text turn =
          fmt::format("(* {} {})", clock.period,
                      v.script.declare(fmt::format("clock.{}.{}", base, rank++), "Int"));
      const Text start = v.phase(base + clock.activity);
      v.script.require(all({apart(turn, start, clock.min), apart(start, turn, -clock.max),
                            v.period % clock.period == 0 ? "true" : "false"}));
      common = std::lcm(common, clock.period);
    }
  }
  if (v.period > 0 && v.tasks.origin() > 0)
    v.script.require(all({apart(v.phase(0), "0", 1 - common), "(= turns.0 0)"}));
}

void write_bound(Variables& v, Criterion criterion, Time most) {
  if (!is_by_test(criterion)) return;
  v.script.comment(fmt::format("The {} is at most {}.", name_of(criterion), most));
  Texts costs;
  for (int node = 0; node < v.tasks.origin(); ++node) {
    const Tests& tests = *v.tasks.all[node].tests;
    if (tests.is_history || (!tests.due && criterion != Criterion::turnaround)) continue;
    const Time free_until = criterion == Criterion::turnaround ? tests.release : *tests.due;
    const Text delay = fmt::format("{}.{}", name_of(criterion), v.tasks.all[node].test);
    if (v.tasks.all[node].index == 0) {
      v.script.require(apart("0", v.script.declare(delay, "Int"), 0));
      costs.push_back(criterion == Criterion::late
                          ? only_if(apart("0", delay, 1), number(tests.weight))
                          : fmt::format("(* {} {})", tests.weight, delay));
    }
    for (const auto& [way, duration] : durations(v, node, true))
      v.script.require(any({negation(way), apart(v.start(node), delay, duration - free_until)}));
  }
  if (criterion != Criterion::max_tardiness) costs = {sum(costs)};
  costs.emplace_back("0");
  for (const Text& cost : costs) v.script.require(apart(cost, "0", -most));
}

}  // namespace

std::string query_by_starts(const Claim& claim, const Tasks& tasks, Time period,
                            const Budget& budget) {
  const Instance& instance = claim.instance;
  Variables v{
      instance, tasks, period,
      Script(
          period > 0
              ? fmt::format("A cycle of period {}. The N-th activity, by type and copy, starts at "
                            "start.N + {} * turns.N.",
                            period, period)
              : "The N-th activity, by type and copy, starts at start.N. The last is the makespan.",
          "QF_LIA", budget)};
  declare_tasks(v);
  write_gaps(v);
  write_modes_and_clocks(v);
  for (int index = 0; index < count_of(instance.resources); ++index) write_resource(v, index);
  for (int index = 0; index < count_of(instance.storages); ++index) write_storage(v, index);
  if (claim.most) write_bound(v, claim.criterion(), *claim.most);
  if (const std::optional<Cap>& cap = instance.goal.cap) write_bound(v, cap->criterion, cap->most);
  return std::move(v.script).finish();
}

}  // namespace samsp::certificate
