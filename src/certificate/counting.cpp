#include "certificate/counting.hpp"

#include <algorithm>

#include "model/limits.hpp"

namespace samsp::certificate {
namespace {

/// Products stop here, so that no sum of them overflows. That only ever lowers the work.
constexpr Work huge = Work{1} << 100U;

Work product(Work a, Work b, Work c) {
  return a * b > huge / std::max<Work>(c, 1) ? huge : a * b * c;
}

bool ends_too_late(const Claim& claim, const Facts& facts) {
  if (!is_by_test(claim.criterion()) || !claim.most) return false;
  std::map<int, Work> costs;
  for (int node = 0; node < facts.tasks.origin(); ++node) {
    const Task& task = facts.tasks.all[node];
    const Work cost = cost_at(claim.criterion(), *task.tests, facts.earliest[node] + task.shortest);
    costs[task.test] = std::max(costs[task.test], task.tests->is_history ? 0 : cost);
  }
  Work value = 0;
  for (const auto& [test, cost] : costs)
    value = claim.criterion() == Criterion::max_tardiness ? std::max(value, cost) : value + cost;
  return value > *claim.most;
}

}  // namespace

Work cost_at(Criterion criterion, const Tests& tests, Time end) {
  if (criterion == Criterion::turnaround) return Work{tests.weight} * (end - tests.release);
  if (!tests.due || end <= *tests.due) return 0;
  return Work{tests.weight} * (criterion == Criterion::late ? 1 : end - *tests.due);
}

Time time_within(const Facts& facts, const Hold& hold, int way, Time from, Time until) {
  const Time length = hold.lengths[way];
  if (facts.earliest.empty()) return length;
  const Time earliest_end =
      std::max(facts.earliest[hold.first] + length,
               facts.earliest[hold.last] + facts.tasks.all[hold.last].shortest);
  return std::max<Time>(
      std::min({length, until - from, earliest_end - from, until - facts.latest[hold.first]}), 0);
}

bool refutes(const Counting& counting, const Claim& claim, const Facts& facts) {
  const bool is_cycle = claim.instance.goal.is_cycle();
  if (facts.is_impossible || ends_too_late(claim, facts)) return true;
  if (is_cycle && (!claim.most || *claim.most < 1)) return claim.most.has_value();
  const Time span = is_cycle ? *claim.most : counting.until - counting.from;
  if (span <= 0 || counting.from < 0) return false;
  Work room = 0;
  // By task and way.
  std::map<int, std::vector<Work>> works;
  for (const Load& load : facts.loads) {
    const auto found = counting.multipliers.find(load.id);
    const Amount multiplier = found == counting.multipliers.end() ? 0 : found->second;
    if (multiplier <= 0 || multiplier > limits::amount) continue;
    const Work own = product(multiplier, std::max<Amount>(load.room, 0), span);
    if (own == huge) return false;
    room += own;
    for (const Hold& hold : load.holds) {
      std::vector<Work>& by_way = works.try_emplace(hold.first, hold.amounts.size()).first->second;
      for (int way = 0; way < count_of(by_way); ++way)
        by_way[way] += product(multiplier, hold.amounts[way],
                               time_within(facts, hold, way, counting.from, counting.until));
    }
  }
  Work work = 0;
  for (const auto& [task, by_way] : works) work += std::ranges::min(by_way);
  return work > room;
}

}  // namespace samsp::certificate
