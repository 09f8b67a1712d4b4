#include "encoding/paper/symmetry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "encoding/paper/graph.hpp"
#include "support/text.hpp"
#include "temporal/cumulative.hpp"

namespace samsp::paper {
namespace {

void space_copies(const Group& group, int step, Amount distance, Ticks lag,
                  std::vector<Arc>& arcs) {
  for (int copy = 0; copy + distance < group.copies(); ++copy) {
    const int later = copy + static_cast<int>(distance);
    arcs.push_back({group.activity(copy, step), group.activity(later, step), lag});
  }
}

Amount amount_moved(const std::vector<Move>& moves, int storage) {
  const auto move = std::ranges::find(moves, storage, &Move::storage);
  return move == moves.end() ? 0 : move->amount;
}

/// (12). Unlike the paper's, it counts vacations at a lag of 0, the step's own included.
std::optional<Ticks> shortest_stay(const Group& group, const Closure& closure, int step,
                                   int storage) {
  std::optional<Ticks> shortest;
  for (int later = 0; later < group.size(); ++later) {
    const Ticks lag = closure.length(step, later);
    if (!is_path(lag) || amount_moved(group.steps[later].vacates, storage) == 0) continue;
    const Ticks stay = lag + group.duration(later);
    shortest = std::min(shortest.value_or(stay), stay);
  }
  return shortest;
}

std::vector<Arc> spacing_for(const Project& project, const std::vector<Closure>& closures,
                             int storage) {
  const Storage& limits = project.instance->storages[storage];
  const Amount room = limits.capacity - limits.initial;
  std::vector<Arc> arcs;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int step = 0; step < group.size(); ++step) {
      const Amount amount = amount_moved(group.steps[step].occupies, storage);
      if (amount == 0 || amount > room) continue;
      const Ticks stay = shortest_stay(group, closures[g], step, storage).value_or(0);
      if (stay > 0) space_copies(group, step, room / amount, stay, arcs);
    }
  }
  return arcs;
}

}  // namespace

std::vector<Arc> resource_symmetry(const Project& project, std::vector<std::string>& notes) {
  const auto excludes_itself = [&](const Demand& demand) {
    return 2 * demand.amount > project.instance->resources[demand.resource].capacity;
  };
  std::vector<Arc> arcs;
  bool weakened = false;
  for (const Group& group : project.groups) {
    for (int step = 0; step < group.size() && group.copies() > 1; ++step) {
      const std::vector<Demand>& demands = group.steps[step].demands;
      const bool apart = std::ranges::any_of(demands, excludes_itself);
      weakened = weakened || (!apart && !demands.empty());
      space_copies(group, step, 1, apart ? group.duration(step) : 0, arcs);
    }
  }
  if (weakened) {
    notes.emplace_back("(11) orders with a lag of 0 the copies that can share their resources");
  }
  return arcs;
}

std::vector<Arc> storage_symmetry(const Project& project, const Budget& budget,
                                  std::vector<std::string>& notes) {
  if (std::ranges::all_of(project.groups, [](const Group& g) { return g.copies() == 1; }))
    return {};
  std::vector<Closure> closures;
  for (const Group& group : project.groups) {
    closures.push_back(positive_closure(group.end() + 1, group.arcs, budget));
    if (closures.back().contradictory()) return {};
  }
  std::vector<Arc> arcs;
  for (int storage = 0; storage < count_of(project.instance->storages); ++storage) {
    budget.check();
    const Cumulative cumulative = storage_cumulative(project, closures, storage);
    if (std::ranges::any_of(cumulative.intervals,
                            [](const Interval& interval) { return !interval.begin; })) {
      notes.push_back(fmt::format(
          "(13) is left out for storage {}: a test may vacate a position before it occupies one",
          in_quotes(cumulative.id)));
      continue;
    }
    const std::vector<Arc> spacing = spacing_for(project, closures, storage);
    arcs.insert(arcs.end(), spacing.begin(), spacing.end());
  }
  drop_parallel_arcs(arcs);
  return arcs;
}

}  // namespace samsp::paper
