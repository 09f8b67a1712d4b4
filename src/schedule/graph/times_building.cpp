// Builds the network of a project's lags, and weighs its nodes.
#include "schedule/graph/times.hpp"

#include <numeric>
#include <utility>

#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Share of that slope which remains where the objective is a sum.
constexpr double slope_beside_sum = 0.05;

/// By step, the time from its start to its test's end; `no_path` if another step ends no earlier.
std::vector<Ticks> last_steps(const Project& project, const Group& group) {
  std::vector<Ticks> tails;
  tails.reserve(group.size());
  for (const Step& step : group.steps) tails.push_back(step.duration);
  for (const Arc& arc : group.arcs) {
    if (arc.from < group.size() && arc.to == group.end() && !is_by_test(project.criterion()))
      tails[arc.from] = std::max(tails[arc.from], arc.lag);
  }
  std::vector<Ticks> last = tails;
  for (const Arc& arc : group.arcs) {
    if (std::max(arc.from, arc.to) < group.size() && arc.lag + tails[arc.to] >= tails[arc.from] &&
        std::pair(arc.lag, arc.to) > std::pair(Ticks(0), arc.from) && arc.lag >= 0)
      last[arc.from] = no_path;
  }
  return last;
}

int count_nodes(const Project& project) {
  int nodes = project.activity_count + (project.features.has(Feature::lags_from_end) ? 2 : 1);
  for (const Group& group : project.groups) {
    if (group.size() > 0 && std::ranges::count_if(last_steps(project, group), is_path) != 1)
      nodes += group.copies();
  }
  return nodes;
}

}  // namespace

GraphTimes::GraphTimes(const Project& project, const Analysis& analysis,
                       const PenalisedObjective& goal)
    : project_(project),
      makespan_slope_(goal.makespan_slope()),
      network_(count_nodes(project)),
      paths_(network_, Direction::forward, Starts(network_.size())),
      nodes_(network_.size()),
      test_of_(network_.size()),
      choices_(project.activity_count),
      by_time_(origin()),
      present_(origin()),
      last_(origin()) {
  nodes_[origin()] = {.latest = 0, .rank = -1};
  int spare_node = project.activity_count;
  for (const Group& group : project.groups) {
    if (group.size() > 0) add_group(group, spare_node, goal);
  }
  if (spare_node < origin()) add_end(spare_node);
  for (const Arc& link : analysis.links) network_.add_arc(link.from, link.to, link.lag);
  weigh_nodes(analysis);
  std::iota(by_time_.begin(), by_time_.end(), 0);
}

/// It counts as a test of its own, which costs only the makespan.
void GraphTimes::add_end(int node) {
  for (const Group& group : project_.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      const auto own = [&](int step) {
        return step < group.size()   ? group.activity(copy, step)
               : step == group.end() ? node
                                     : origin();
      };
      for (const Arc& arc : group.arcs) {
        if (std::max(arc.from, arc.to) == group.end())
          network_.add_arc(own(arc.from), own(arc.to), arc.lag);
      }
    }
  }
  test_of_[node] = nodes_[node].carried = count_of(tests_);
  carriers_.push_back(node);
  tests_.push_back({node});
}

const AllowedStarts* GraphTimes::rules_of(const Step& step, const Step& way) {
  AllowedStarts rules;
  rules.add(project_, step, way);
  return rules.is_any_time() ? nullptr : &rules_.emplace_back(std::move(rules));
}

void GraphTimes::add_group(const Group& group, int& spare_node, const PenalisedObjective& goal) {
  const std::vector<Ticks> tails = last_steps(project_, group);
  const bool has_one_last = std::ranges::count_if(tails, is_path) == 1;
  for (int copy = 0; copy < group.copies(); ++copy) {
    Test test{has_one_last ? 0 : spare_node++, 0, group.weighting, goal.of_test(group.weighting)};
    for (int index = 0; index < group.size(); ++index) {
      const int node = group.activity(copy, index);
      const Step& step = group.steps[index];
      test_of_[node] = count_of(tests_);
      network_.allowed(node) = rules_of(step, step);
      if (!step.modes.empty()) choices_[node].rules = {network_.allowed(node)};
      for (const Step& mode : step.modes) choices_[node].rules.push_back(rules_of(step, mode));
      if (is_path(tails[index]) && has_one_last)
        std::tie(test.last, test.to_end) = std::pair(node, tails[index]);
      else if (is_path(tails[index]))
        network_.add_arc(node, test.last, tails[index]);
    }
    for (const Arc& arc : group.arcs) {
      const int from = project_.node(group, copy, arc.from);
      const int to = project_.node(group, copy, arc.to);
      if (arc.from == group.start() && arc.to < group.size()) nodes_[to].earliest = arc.lag;
      if (arc.to == group.start() && arc.from < group.size()) nodes_[from].latest = -arc.lag;
      if (std::max(arc.from, arc.to) >= group.size()) continue;
      const Network::ArcPlace place = network_.add_arc(from, to, arc.lag);
      if (group.steps[arc.from].end_step == arc.to)
        choices_[from].arcs.emplace_back(place, arc.lag);
      if (group.steps[arc.to].end_step == arc.from) choices_[to].arcs.emplace_back(place, arc.lag);
    }
    test_of_[test.last] = nodes_[test.last].carried = count_of(tests_);
    nodes_[test.last].to_end = test.to_end;
    carriers_.push_back(test.last);
    tests_.push_back(test);
  }
}

/// Each use weighs what it adds to the load of its resource or storage, and the busiest count most.
/// Then it is idle time that costs, and not the order of long and short tests.
void GraphTimes::weigh_nodes(const Analysis& analysis) {
  double total = 0;
  for (const Cumulative* limit : analysis.tracks()) {
    const auto share = [&](const Interval& each) {
      return each.length.real() * static_cast<double>(limit->weight(each)) /
             static_cast<double>(std::max<Amount>(limit->room(), 1)) /
             each.guard.options(project_.groups[each.group]);
    };
    double busy = 0;
    for (const Interval& each : limit->intervals)
      busy += share(each) * project_.groups[each.group].copies();
    for (const Interval& each : limit->intervals) {
      const Group& group = project_.groups[each.group];
      const double weight = share(each) * busy * busy;
      for (int copy = 0; copy < group.copies() && each.length > 0; ++copy) {
        nodes_[group.activity(copy, each.end->step)].slope += weight;
        total += weight;
      }
    }
  }
  // A sum over the tests has a slope of its own.
  const Tuning& tuning = *project_.tuning;
  const double weight =
      tuning.slope_weight * (is_by_test(project_.criterion()) ? slope_beside_sum : 1);
  for (Node& node : nodes_) node.slope *= total > 0 ? weight / total : 0;
}

}  // namespace samsp
