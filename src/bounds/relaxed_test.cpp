#include "bounds/relaxed_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace samsp {
namespace {

/// Rounds down. Lags beyond any number of cells count as that far.
int cells_in(Ticks time, Ticks cell) {
  constexpr std::int64_t far = std::numeric_limits<int>::max() / 4;
  return static_cast<int>(std::clamp(divide_down(time.count(), cell.count()), -far, far));
}

}  // namespace

RelaxedTest::RelaxedTest(const Project& project, const Analysis& analysis, int group,
                         const std::vector<const Cumulative*>& priced,
                         const std::vector<int>& options)
    : group_(project.groups[group]), criterion_(project.criterion()), initial_(priced.size()) {
  Closure closure = analysis.closures[group];
  if (!options.empty()) {
    closure = Closure(group_.size() + 2, with_durations(group_, group_.arcs, options), 0, {});
    if (closure.contradictory()) return;
  }
  std::vector<Event> places(group_.size());
  add_nodes(project, closure, options, places);
  for (int limit = 0; limit < count_of(priced); ++limit) {
    for (const Interval& interval : intervals_of(*priced[limit], group)) {
      const Guard& guard = interval.guard;
      if (!guard.always() && (options.empty() || (options[guard.decision - group_.first_decision] ==
                                                  guard.option) == guard.negated))
        continue;
      const Amount weight = priced[limit]->weight(interval);
      const auto add = [&](const Event& event, Amount change) {
        const Event place = places[event.step];
        nodes_[place.step].changes.push_back({limit, place.offset + event.offset, change});
      };
      if (interval.begin) add(*interval.begin, weight);
      if (!interval.begin) initial_[limit] += weight;
      if (interval.end) add(*interval.end, -weight);
    }
  }
  std::ranges::max_element(nodes_, {}, [&](const Node& node) {
    return std::pair(closure.length(group_.start(), node.step) + node.tail, -node.tail);
  })->is_last = true;
  std::erase_if(nodes_, [](const Node& node) { return node.changes.empty() && !node.is_last; });
  choose_root(closure);
  grow_tree(closure);
}

/// `places` get each step's node, and its offset there.
void RelaxedTest::add_nodes(const Project& project, const Closure& closure,
                            const std::vector<int>& options, std::vector<Event>& places) {
  std::vector<int> steps(group_.size());
  std::iota(steps.begin(), steps.end(), 0);
  std::ranges::stable_sort(steps, {},
                           [&](int step) { return closure.length(group_.start(), step); });
  for (const int index : steps) {
    auto node = std::ranges::find_if(nodes_, [&](const Node& other) {
      return closure.length(other.step, index) + closure.length(index, other.step) == 0;
    });
    if (node == nodes_.end()) node = nodes_.insert(node, {index});
    places[index] = {static_cast<int>(node - nodes_.begin()), closure.length(node->step, index)};
    const Step& step = group_.steps[index];
    node->allowed.add(
        project, step,
        step.modes.empty() || options.empty() ? step : step.modes[options[step.decision]],
        places[index].offset);
  }
  for (Node& node : nodes_) {
    for (const int step : steps)
      node.tail = std::max(node.tail, closure.length(node.step, step) + group_.duration(step));
  }
}

/// Only the root is spread smoothly, and the other steps follow it. So it is the one that holds the
/// most others by maximum lags, and of several the nearest to the middle.
void RelaxedTest::choose_root(const Closure& closure) {
  const auto grip = [&](const Node& node) {
    const auto held = std::ranges::count_if(nodes_, [&](const Node& other) {
      return is_path(closure.length(node.step, other.step) + closure.length(other.step, node.step));
    });
    return std::pair(held, -std::abs(&node - nodes_.data() - size() / 2));
  };
  std::iter_swap(nodes_.begin(), std::ranges::max_element(nodes_, {}, grip));
}

/// Prim's algorithm, which prefers the pairs with the least slack, and then the nearest.
void RelaxedTest::grow_tree(const Closure& closure) {
  const auto looseness = [&](const Node& node, int parent) {
    const Ticks there = closure.length(nodes_[parent].step, node.step);
    const Ticks back = closure.length(node.step, nodes_[parent].step);
    const Ticks lag = std::max(there, back);
    return std::pair(std::min(-there - back, far_off), lag < 0 ? far_off - lag : lag);
  };
  for (int next = 1; next < size(); ++next) {
    const auto rest = nodes_.begin() + next;
    for (auto node = rest; node != nodes_.end(); ++node) {
      if (looseness(*node, next - 1) < looseness(*node, node->parent)) node->parent = next - 1;
    }
    std::iter_swap(rest, std::ranges::min_element(rest, nodes_.end(), {}, [&](const Node& node) {
                     return looseness(node, node.parent);
                   }));
    rest->there = closure.length(nodes_[rest->parent].step, rest->step);
    rest->back = closure.length(rest->step, nodes_[rest->parent].step);
  }
}

void RelaxedTest::confine(const Starts& earliest, const Starts& latest, Ticks last_end,
                          Ticks cell) {
  for (Node& node : nodes_) {
    node.first = cells_in(earliest[node.step], cell);
    node.last = cells_in(std::min(latest[node.step], last_end - node.tail), cell);
    node.least = cells_in(node.there, cell);
    node.most = -cells_in(node.back, cell);
  }
}

template <class Visit>
void RelaxedTest::for_each_cell(const Multipliers& multipliers, const Node& node,
                                const Change& change, Visit visit) {
  // A start may lie anywhere in its cell. So a rise counts late, and a fall early.
  const int shift = node.first + (change.weight > 0 ? -cells_in(-change.offset, multipliers.cell)
                                                    : cells_in(change.offset, multipliers.cell));
  for (int index = 0; index < node.width(); ++index)
    visit(index, std::min(index + shift, multipliers.cells));
}

/// Adds to each of the parent's cells the least cost of the child within its lags, by a sliding
/// minimum.
void RelaxedTest::pass_up(int child, Tables& tables) const {
  const Node& node = nodes_[child];
  const Node& parent = nodes_[node.parent];
  const std::int64_t* const costs = tables.costs[child].data();
  std::int64_t* const parent_costs = tables.costs[node.parent].data();
  tables.choices[child].resize(parent.width());
  tables.queue.resize(node.width());
  int* const queue = tables.queue.data();
  int head = 0;
  int tail = 0;
  for (int index = 0, next = 0; index < parent.width(); ++index) {
    const int own = index + parent.first - node.first;
    for (; next < node.width() && next <= own + node.most; ++next) {
      while (tail > head && costs[queue[tail - 1]] >= costs[next]) --tail;
      queue[tail++] = next;
    }
    while (head < tail && queue[head] < own + node.least) ++head;
    const bool possible =
        head < tail && std::max(costs[queue[head]], parent_costs[index]) < unaffordable;
    tables.choices[child][index] = possible ? queue[head] : 0;
    parent_costs[index] = possible ? parent_costs[index] + costs[queue[head]] : unaffordable;
  }
}

/// Several prices may be added to a cell that is ruled out, so it starts with room to spare.
void RelaxedTest::fill_costs(const Multipliers& multipliers, const Node& node,
                             std::vector<std::int64_t>& costs) const {
  costs.assign(node.width(), 0);
  const Ticks cell = multipliers.cell;
  for (int index = 0; node.is_last && multipliers.value_price > 0 && index < node.width(); ++index)
    costs[index] = static_cast<std::int64_t>(std::min<Work>(
        std::min<Work>(
            cost_of(criterion_, group_.weighting, cell * (node.first + index) + node.tail),
            unaffordable) *
            multipliers.value_price,
        unaffordable));
  for (int index = 0; !node.allowed.is_any_time() && index < node.width();) {
    const Ticks next = node.allowed.next(cell * (node.first + index));
    // Clocks that seldom agree leave it open whether they ever do.
    if (next >= far_off) break;
    const int open = std::min(cells_in(next, cell) - node.first, node.width());
    std::fill(costs.begin() + index, costs.begin() + open, 2 * unaffordable);
    index = cells_in(node.allowed.last_in_run(next), cell) - node.first + 1;
  }
  for (const Change& change : node.changes) {
    const std::int64_t* const sums = multipliers.sums[change.limit].data();
    const std::int64_t all = sums[multipliers.cells];
    for_each_cell(multipliers, node, change,
                  [=, own = costs.data(), weight = change.weight](int index, int from) {
                    own[index] += weight * (all - sums[from]);
                  });
  }
}

std::int64_t RelaxedTest::cheapest(const Multipliers& multipliers, Tables& tables) const {
  tables.costs.resize(std::max<std::size_t>({tables.costs.size(), nodes_.size(), 1}));
  tables.choices.resize(tables.costs.size());
  tables.costs[0].clear();
  if (nodes_.empty() ||
      std::ranges::any_of(nodes_, [](const Node& node) { return node.width() <= 0; }))
    return unaffordable;
  for (int n = 0; n < size(); ++n) fill_costs(multipliers, nodes_[n], tables.costs[n]);
  for (int n = size() - 1; n > 0; --n) pass_up(n, tables);
  for (int limit = 0; limit < count_of(initial_); ++limit) {
    if (initial_[limit] == 0) continue;
    for (std::int64_t& cost : tables.costs[0])
      cost += initial_[limit] * multipliers.sums[limit].back();
  }
  return std::min(std::ranges::min(tables.costs[0]), unaffordable);
}

double RelaxedTest::weigh(std::int64_t least, double softness, Tables& tables) const {
  // The exponential of anything less is lost beside 1.
  constexpr double negligible = -12;
  tables.masses.resize(tables.costs.size());
  tables.masses[0].assign(tables.costs[0].size(), 0);
  double total = 0;
  for (int index = 0; index < count_of(tables.costs[0]); ++index) {
    const double gain = static_cast<double>(least - tables.costs[0][index]) / softness;
    if (gain > negligible) total += tables.masses[0][index] = std::exp(gain);
  }
  return total;
}

void RelaxedTest::spread(const Multipliers& multipliers, double factor, Tables& tables,
                         std::vector<std::vector<double>>& changes,
                         std::vector<double>& begins) const {
  double total = 0;
  for (double& mass : tables.masses[0]) total += mass *= factor;
  if (total == 0) return;
  for (int limit = 0; limit < count_of(initial_); ++limit)
    changes[limit][0] += static_cast<double>(initial_[limit]) * total;
  for (int n = 1; n < size(); ++n) tables.masses[n].assign(nodes_[n].width(), 0);
  const auto opener = std::ranges::min_element(nodes_, {}, &Node::first) - nodes_.begin();
  for (int n = 0; n < size(); ++n) {
    double* const masses = tables.masses[n].data();
    const std::vector<double>& above = tables.masses[nodes_[n].parent];
    for (int index = 0; n > 0 && index < count_of(above); ++index)
      if (above[index] > 0) masses[tables.choices[n][index]] += above[index];
    for (int index = 0; n == opener && index < nodes_[n].width(); ++index)
      begins[nodes_[n].first + index] += masses[index];
    for (const Change& change : nodes_[n].changes) {
      double* const loads = changes[change.limit].data();
      const auto weight = static_cast<double>(change.weight);
      for_each_cell(multipliers, nodes_[n], change,
                    [=](int index, int cell) { loads[cell] += weight * masses[index]; });
    }
  }
}

}  // namespace samsp
