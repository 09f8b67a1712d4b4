#include "bounds/relaxed_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace samsp {
namespace {

/// Far above any sum of prices, and safe to add to itself.
constexpr std::int64_t unaffordable = std::numeric_limits<std::int64_t>::max() / 4;

/// Rounds down. Lags beyond any number of cells count as that far.
int cells_in(Ticks time, Ticks cell) {
  constexpr std::int64_t far = std::numeric_limits<int>::max() / 4;
  return static_cast<int>(std::clamp(divide_down(time.count(), cell.count()), -far, far));
}

}  // namespace

RelaxedTest::RelaxedTest(const Project& project, const Analysis& analysis, int group,
                         const std::vector<bool>& priced)
    : group_(project.groups[group]),
      closure_(analysis.closures[group]),
      nodes_(group_.size()),
      initial_(priced.size()) {
  for (int step = 0; step < size(); ++step) nodes_[step].step = step;
  for (int c = 0; c < count_of(priced); ++c) {
    for (const Interval& interval : analysis.cumulatives[c].intervals) {
      if (!priced[c] || interval.group != group) continue;
      const Amount weight = analysis.cumulatives[c].weight(interval);
      if (const auto& begin = interval.begin) {
        nodes_[begin->step].changes.push_back({c, begin->offset, weight});
      } else {
        initial_[c] += weight;
      }
      if (const auto& end = interval.end)
        nodes_[end->step].changes.push_back({c, end->offset, -weight});
    }
  }
  std::erase_if(nodes_, [](const Node& node) { return node.changes.empty(); });
  std::ranges::stable_sort(
      nodes_, {}, [&](const Node& node) { return closure_.length(group_.start(), node.step); });
  choose_root();
  grow_tree();
}

/// Only the root is spread smoothly, and the other steps follow it. So it is the one that holds the
/// most others by maximum lags, and of several the nearest to the middle.
void RelaxedTest::choose_root() {
  const auto grip = [&](const Node& node) {
    const auto held = std::ranges::count_if(nodes_, [&](const Node& other) {
      return is_path(closure_.length(node.step, other.step) +
                     closure_.length(other.step, node.step));
    });
    return std::pair(held, -std::abs(&node - nodes_.data() - size() / 2));
  };
  if (!nodes_.empty()) std::iter_swap(nodes_.begin(), std::ranges::max_element(nodes_, {}, grip));
}

/// Prim's algorithm, which prefers the pairs with the least slack, and then the nearest.
void RelaxedTest::grow_tree() {
  const auto looseness = [&](const Node& node, int parent) {
    const Ticks there = closure_.length(nodes_[parent].step, node.step);
    const Ticks back = closure_.length(node.step, nodes_[parent].step);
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
  }
}

void RelaxedTest::confine(const Windows& windows, Ticks cell) {
  for (Node& node : nodes_) {
    node.first = cells_in(windows.earliest[group_.activity(0, node.step)], cell);
    node.last = cells_in(windows.latest[group_.activity(group_.copies() - 1, node.step)], cell);
    node.least = cells_in(closure_.length(nodes_[node.parent].step, node.step), cell);
    node.most = -cells_in(closure_.length(node.step, nodes_[node.parent].step), cell);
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

std::int64_t RelaxedTest::cheapest(const Multipliers& multipliers, Tables& tables) const {
  std::int64_t fixed = 0;
  for (int c = 0; c < count_of(initial_); ++c)
    if (initial_[c] > 0) fixed += initial_[c] * multipliers.sums[c].back();
  if (nodes_.empty()) return fixed;
  tables.costs.resize(std::max(tables.costs.size(), nodes_.size()));
  tables.choices.resize(tables.costs.size());
  for (int n = 0; n < size(); ++n) {
    tables.costs[n].assign(nodes_[n].width(), n == 0 ? fixed : 0);
    std::int64_t* const costs = tables.costs[n].data();
    for (const Change& change : nodes_[n].changes) {
      const std::int64_t* const sums = multipliers.sums[change.cumulative].data();
      const std::int64_t all = sums[multipliers.cells];
      for_each_cell(multipliers, nodes_[n], change,
                    [=, weight = change.weight](int index, int cell) {
                      costs[index] += weight * (all - sums[cell]);
                    });
    }
  }
  for (int n = size() - 1; n > 0; --n) pass_up(n, tables);
  return std::ranges::min(tables.costs[0]);
}

void RelaxedTest::spread(const Multipliers& multipliers, std::int64_t least, double softness,
                         Tables& tables, std::vector<std::vector<double>>& changes,
                         std::vector<double>& begins) const {
  // The exponential of anything less is lost beside 1.
  constexpr double negligible = -16;
  for (int c = 0; c < count_of(initial_); ++c)
    if (initial_[c] > 0) changes[c][0] += static_cast<double>(initial_[c] * group_.copies());
  if (nodes_.empty()) return;
  tables.masses.resize(tables.costs.size());
  for (int n = 0; n < size(); ++n) tables.masses[n].assign(nodes_[n].width(), 0);
  double total = 0;
  for (int index = 0; index < nodes_[0].width(); ++index) {
    const double gain = static_cast<double>(least - tables.costs[0][index]) / softness;
    if (gain > negligible) total += tables.masses[0][index] = std::exp(gain);
  }
  for (double& mass : tables.masses[0]) mass *= group_.copies() / total;
  const auto opener = std::ranges::min_element(nodes_, {}, &Node::first) - nodes_.begin();
  for (int n = 0; n < size(); ++n) {
    double* const masses = tables.masses[n].data();
    const std::vector<double>& above = tables.masses[nodes_[n].parent];
    for (int index = 0; n > 0 && index < count_of(above); ++index)
      if (above[index] > 0) masses[tables.choices[n][index]] += above[index];
    for (int index = 0; n == opener && index < nodes_[n].width(); ++index)
      begins[nodes_[n].first + index] += masses[index];
    for (const Change& change : nodes_[n].changes) {
      double* const loads = changes[change.cumulative].data();
      const auto weight = static_cast<double>(change.weight);
      for_each_cell(multipliers, nodes_[n], change,
                    [=](int index, int cell) { loads[cell] += weight * masses[index]; });
    }
  }
}

}  // namespace samsp
