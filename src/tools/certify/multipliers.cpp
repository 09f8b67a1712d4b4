#include "tools/certify/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "bounds/linear_programme.hpp"
#include "model/limits.hpp"

namespace samsp {
namespace {

using certificate::Counting;
using certificate::Facts;
using certificate::Hold;
using certificate::Load;

/// Those that give the most work for one unit of room, when each task takes its lightest way.
std::map<std::string, Amount> pooled_multipliers(const Facts& facts) {
  LinearProgramme programme;
  std::vector<LinearProgramme::Term> room;
  std::map<int, std::vector<std::vector<LinearProgramme::Term>>> works;
  for (const Load& load : facts.loads) {
    const int multiplier = programme.add_variable(0, 1);
    room.push_back({multiplier, static_cast<double>(std::max<Amount>(load.room, 0))});
    for (const Hold& hold : load.holds) {
      auto& by_way = works.try_emplace(hold.first, hold.amounts.size()).first->second;
      for (int way = 0; way < count_of(by_way); ++way)
        by_way[way].push_back({multiplier, -static_cast<double>(hold.amounts[way]) *
                                               static_cast<double>(hold.lengths[way])});
    }
  }
  if (works.empty()) return {};
  for (auto& [task, by_way] : works) {
    const int least = programme.add_variable(0);
    programme.reward({least, 1});
    for (std::vector<LinearProgramme::Term>& terms : by_way) {
      terms.push_back({least, 1});
      programme.limit(std::move(terms), 0);
    }
  }
  programme.limit(room, 1);
  const std::vector<double> best = programme.solve();
  std::map<std::string, Amount> multipliers;
  for (int load = 0; load < count_of(facts.loads) && !best.empty(); ++load) {
    if (const Amount own = std::llround(best[load] * limits::amount); own > 0)
      multipliers[facts.loads[load].id] = std::min(own, limits::amount);
  }
  return multipliers;
}

/// The first few, and a few that are spread over the rest.
std::vector<Time> some_of(const std::vector<Time>& times) {
  std::vector<Time> some;
  for (std::size_t index = 0; index < times.size(); index += 1 + index / 2)
    some.push_back(times[index]);
  return some;
}

}  // namespace

std::optional<Counting> find_counting(const certificate::Claim& claim, const Facts& facts,
                                      const Budget& budget) {
  if (refutes({}, claim, facts)) return Counting();
  const bool is_cycle = claim.instance.goal.is_cycle();
  std::vector<std::map<std::string, Amount>> mixes;
  mixes.reserve(facts.loads.size() + 1);
  for (const Load& load : facts.loads) mixes.push_back({{load.id, 1}});
  if (std::ranges::any_of(facts.tasks.all, [](const auto& task) { return task.ways.size() > 1; }))
    mixes.push_back(pooled_multipliers(facts));
  for (const std::map<std::string, Amount>& multipliers : mixes) {
    std::set<Time> begins{0};
    std::set<Time, std::greater<>> ends{0};
    for (const Load& load : facts.loads) {
      for (const Hold& hold : multipliers.contains(load.id) && !is_cycle
                                  ? std::span(load.holds)
                                  : std::span<const Hold>()) {
        begins.insert(facts.earliest[hold.first]);
        if (facts.latest[hold.last] < limits::value)
          ends.insert(facts.latest[hold.last] + facts.tasks.all[hold.last].longest);
      }
    }
    for (const Time from : some_of({begins.begin(), begins.end()})) {
      for (const Time until : some_of({ends.begin(), ends.end()})) {
        budget.check();
        if (const Counting counting{multipliers, from, until}; refutes(counting, claim, facts))
          return counting;
      }
    }
  }
  return std::nullopt;
}

std::pair<Time, Counting> counted_bound(const Instance& instance, Time most, const Budget& budget) {
  std::pair<Time, Counting> best;
  try {
    while (best.first < most) {
      const certificate::Claim claim{instance, (best.first + most) / 2};
      if (const auto counting = find_counting(claim, Facts(claim, budget), budget))
        best = {*claim.most + 1, *counting};
      else
        most = *claim.most;
    }
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): what is confirmed so far stands.
  }
  return best;
}

}  // namespace samsp
