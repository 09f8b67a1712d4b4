// Edits the times: admits tests, connects uses, and keeps or drops the result.
#include "schedule/graph/times.hpp"

#include <cmath>
#include <utility>

namespace samsp {

int GraphTimes::rank_at(Ticks time) const {
  return static_cast<int>(std::ranges::lower_bound(by_time_.begin(), by_time_.begin() + present_,
                                                   time, {}, [&](int node) { return kept(node); }) -
                          by_time_.begin());
}

void GraphTimes::load(const Starts& starts) {
  for (int node = 0; node < origin(); ++node)
    paths_.set(node, node < count_of(starts) ? starts[node] : pulled(node, origin()));
  std::ranges::stable_sort(by_time_, {}, [&](int node) { return (*this)[node]; });
  for (int rank = 0; rank < count_of(by_time_); ++rank) nodes_[by_time_[rank]].rank = rank;
  keep();
}

void GraphTimes::confine(int node, Ticks earliest, Ticks latest) {
  nodes_[node].earliest = std::max(nodes_[node].earliest, earliest);
  nodes_[node].latest = std::min(nodes_[node].latest, latest);
}

bool GraphTimes::keeps_deadlines() const {
  return std::ranges::all_of(by_time_,
                             [&](int node) { return (*this)[node] <= nodes_[node].latest; });
}

Starts GraphTimes::latest() const {
  Starts times;
  for (const Node& node : nodes_) times.push_back(-node.latest);
  LongestPaths paths(network_, Direction::backward, times);
  if (!paths.settle(network_passes)) return {};
  std::ranges::transform(paths.times(), times.begin(), [](Ticks time) { return -time; });
  return times;
}

void GraphTimes::clear() {
  present_ = 0;
  keep();
}

void GraphTimes::admit(const std::vector<int>& activities, Ticks time) {
  const auto add = [&](int node) {
    const int other = by_time_[present_];
    std::swap(by_time_[present_++], by_time_[nodes_[node].rank]);
    std::swap(nodes_[other].rank, nodes_[node].rank);
    paths_.set(node, paths_.allowed_from(node, std::max(time, nodes_[node].earliest)));
    paths_.enqueue(node);
  };
  for (const int node : activities) add(node);
  const int last = tests_[test_of_[activities.front()]].last;
  if (last >= project_.activity_count && nodes_[last].rank >= present_) add(last);
  paths_.propagate(
      [&](int, Ticks reached) { return reached < far_off ? Rise::follow : Rise::fail; });
  keep();
}

void GraphTimes::write(Port port, Direction direction, Network::Link link) {
  Network::Link& place = network_.link(port, direction);
  old_links_.push_back({&place, place, direction == Direction::forward ? port.node : -1});
  place = link;
}

void GraphTimes::disconnect(Port port, Direction direction) {
  if (is_path(network_.link(port, direction).lag)) write(port, direction, {port.node, no_path});
}

bool GraphTimes::connect(Port from, Port to, Ticks lag) {
  write(from, Direction::forward, {to.node, lag});
  write(to, Direction::backward, {from.node, lag});
  return !is_open_ || is_beyond(from.node) || push(to.node, (*this)[from.node] + lag, from.node);
}

bool GraphTimes::choose(const Group& group, int step, int option) {
  const int node = group.activity(0, step);
  const Choice& choice = choices_[node];
  old_rules_.emplace_back(node, network_.allowed(node));
  network_.allowed(node) = choice.rules[option + 1];
  for (const auto& [arc, lag] : choice.arcs) {
    const Ticks duration = option < 0 ? 0 : group.steps[step].modes[option].duration;
    const Ticks own = arc.from.node == node ? duration : -duration;
    if (!connect(arc.from, arc.to, option < 0 ? lag : std::max(lag, own))) return false;
  }
  return !is_open_ || push(node, paths_.allowed_from(node, (*this)[node]));
}

inline void GraphTimes::charge(int node, Ticks time) {
  const Node& own = nodes_[node];
  const Ticks was = (*this)[node];
  cost_ += own.slope * (time - was).real();
  if (own.rank >= last_) shift_ = std::max(shift_, time - own.kept);
  if (own.carried < 0) return;
  const EndCost& cost = tests_[own.carried].cost;
  cost_ += cost.at(time + own.to_end) - cost.at(was + own.to_end);
  shift_ = std::max(shift_, time + own.to_end - makespan_);
}

inline Rise GraphTimes::judge(int node, Ticks time, int cause) {
  if (node == cause || time > nodes_[node].latest || --rises_left_ < 0) return Rise::fail;
  charge(node, time);
  if (rise() > most_rise_) return Rise::fail;
  return is_beyond(node) ? Rise::hold : Rise::follow;
}

bool GraphTimes::propagate(int cause) {
  rises_left_ = std::int64_t{network_passes} * (last_ - first_ + 1);
  return paths_.propagate([&](int node, Ticks time) { return judge(node, time, cause); });
}

bool GraphTimes::push(int node, Ticks time, int cause) {
  if (time <= (*this)[node]) return true;
  time = paths_.allowed_from(node, time);
  rises_left_ = 1;
  const Rise first = judge(node, time, cause);
  if (first == Rise::fail) return false;
  paths_.set(node, time);
  if (first == Rise::hold) return true;
  paths_.enqueue(node);
  return propagate(cause);
}

Ticks GraphTimes::pulled(int node, int rank) const {
  Ticks time = nodes_[node].earliest;
  for (const auto& [other, lag] : network_.links(node, Direction::backward)) {
    if (nodes_[other].rank < rank) time = std::max(time, (*this)[other] + lag);
  }
  return paths_.allowed_from(node, time);
}

/// In the order of time, most arcs point forward. The nodes with others go in the queue.
void GraphTimes::slide_left(int first, int last) {
  for (int rank = first; rank < last; ++rank) {
    const int node = by_time_[rank];
    if (const Ticks time = pulled(node, rank); time != (*this)[node]) {
      charge(node, time);
      paths_.set(node, time);
    }
    for (const auto& [other, lag] : network_.links(node, Direction::forward)) {
      if (nodes_[other].rank >= rank || (*this)[node] + lag <= (*this)[other]) continue;
      paths_.enqueue(node);
      break;
    }
  }
}

/// A test that ends beyond the stretch is taken to move with its last node within it. The shift
/// costs as if it went on for another such stretch.
void GraphTimes::carry_costs() {
  for (int rank = last_ - 1; rank >= first_; --rank) {
    const int node = by_time_[rank];
    const Test& test = tests_[test_of_[node]];
    int& carrier = carriers_[test_of_[node]];
    if (!is_beyond(carrier)) continue;
    nodes_[carrier].carried = -1;
    stand_ins_.push_back(carrier = node);
    nodes_[node].carried = test_of_[node];
    nodes_[node].to_end = kept(test.last) + test.to_end - kept(node);
  }
  shift_price_ = makespan_slope_;
  for (int rank = last_; rank < std::min(2 * last_ - first_, present_); ++rank) {
    const Node& node = nodes_[by_time_[rank]];
    shift_price_ += node.slope;
    if (node.carried >= 0) shift_price_ += tests_[node.carried].cost.slope(node.kept + node.to_end);
  }
}

bool GraphTimes::open(int first, int last) {
  first_ = first;
  last_ = last;
  cost_ = 0;
  most_rise_ = HUGE_VAL;
  is_open_ = true;
  carry_costs();
  shift_ = -makespan_;
  slide_left(first, last);
  if (!propagate(-1)) return false;
  for (int rank = first; rank < last; ++rank) {
    const int node = by_time_[rank];
    if (nodes_[node].carried >= 0) charge(node, (*this)[node]);
    for (const auto& [other, lag] : network_.links(node, Direction::forward)) {
      if (!is_beyond(other)) continue;
      const Ticks time = pulled(other, last);
      charge(other, time);
      paths_.set(other, time);
    }
  }
  return true;
}

bool GraphTimes::close() {
  const int beyond = std::exchange(last_, present_);
  const int changes = paths_.changes();
  most_rise_ = HUGE_VAL;
  if (shift_ < 0) slide_left(beyond, last_);
  for (int change = 0; change < changes; ++change) {
    const int node = paths_.changed_node(change);
    if (const Ticks time = pulled(node, last_); time > (*this)[node]) paths_.set(node, time);
    if ((*this)[node] > nodes_[node].latest) return false;
    paths_.enqueue(node);
  }
  for (const OldLink& old : old_links_) {
    if (old.from >= 0) paths_.enqueue(old.from);
  }
  return propagate(-1);
}

Costs GraphTimes::costs() const {
  Costs costs;
  for (const Test& test : tests_) {
    if (nodes_[test.last].rank >= present_) continue;
    costs.add(test.weighting, (*this)[test.last] + test.to_end);
    costs.raise(Criterion::makespan, (*this)[test.last] + test.to_end);
  }
  return costs;
}

double GraphTimes::slope_cost() const {
  double cost = 0;
  for (int rank = 0; rank < present_; ++rank)
    cost += nodes_[by_time_[rank]].slope * (*this)[by_time_[rank]].real();
  return cost;
}

void GraphTimes::undo(const Mark& mark) {
  paths_.undo(mark.times);
  for (; count_of(old_links_) > mark.links; old_links_.pop_back())
    *old_links_.back().link = old_links_.back().was;
  for (; count_of(old_rules_) > mark.rules; old_rules_.pop_back())
    network_.allowed(old_rules_.back().first) = old_rules_.back().second;
  cost_ = mark.cost;
  shift_ = mark.shift;
}

void GraphTimes::end_edit() {
  for (const int node : stand_ins_) {
    const int test = std::exchange(nodes_[node].carried, -1);
    nodes_[carriers_[test] = tests_[test].last].carried = test;
  }
  stand_ins_.clear();
  is_open_ = false;
  last_ = present_;
}

void GraphTimes::drop() {
  paths_.drop_queue();
  undo({});
  end_edit();
}

/// Few nodes change places, so they are sorted by insertion.
void GraphTimes::keep() {
  for (int change = 0; change < paths_.changes(); ++change)
    nodes_[paths_.changed_node(change)].kept = (*this)[paths_.changed_node(change)];
  for (int rank = 1; rank < present_; ++rank) {
    const int node = by_time_[rank];
    int place = rank;
    for (; place > 0 && (*this)[by_time_[place - 1]] > (*this)[node]; --place)
      nodes_[by_time_[place] = by_time_[place - 1]].rank = place;
    if (place < rank) nodes_[by_time_[place] = node].rank = place;
  }
  makespan_ = costs()[Criterion::makespan];
  paths_.keep();
  old_links_.clear();
  old_rules_.clear();
  end_edit();
}

}  // namespace samsp
