#include "temporal/links.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>

#include "model/limits.hpp"
#include "model/successions.hpp"
#include "temporal/cumulative.hpp"
#include "temporal/network.hpp"

namespace samsp {
namespace {

/// Where an arm's planned uses lay apart, or in packs, their order is the order of the links. A use
/// that is free may come between two of them, and shorten their changeover to its own length.
void add_changeovers(const Project& project, const std::vector<const TestPlan*>& plans,
                     const Cumulative& limit, std::vector<Arc>& arcs) {
  const Calendar& calendar = *limit.changeovers(project);
  Ticks shortest_free = far_off;
  std::map<int, std::multimap<Time, std::pair<const Interval*, const Planned*>>> arms;
  for (const Interval& use : limit.intervals) {
    const TestPlan* plan = plans[use.group];
    const Planned* planned =
        plan == nullptr || !(*plan)[use.begin->step] ? nullptr : &*(*plan)[use.begin->step];
    if (planned == nullptr || planned->end <= planned->start || (calendar.arms > 1 && use.arm < 0))
      shortest_free = std::min(shortest_free, use.length);
    else
      arms[use.arm].emplace(planned->start, std::pair(&use, planned));
  }
  for (const auto& [arm, uses] : arms) {
    std::vector<Arc> own;
    bool is_sequence = true;
    for (auto first = uses.begin(), next = std::next(first); next != uses.end(); first = next++) {
      const auto [a, a_plan] = first->second;
      const auto [b, b_plan] = next->second;
      if (a_plan->end <= b_plan->start)
        own.push_back(
            {project.groups[a->group].activity(0, a->end->step),
             project.groups[b->group].activity(0, b->begin->step),
             a->end->offset + std::min(calendar.changeover(a->to, b->from), shortest_free)});
      else
        is_sequence = is_sequence && a->batch >= 0 && a->batch == b->batch &&
                      a_plan->start == b_plan->start && a_plan->end == b_plan->end;
    }
    if (is_sequence) arcs.insert(arcs.end(), own.begin(), own.end());
  }
}

}  // namespace

std::vector<Arc> links_of(const Project& project) {
  std::map<std::pair<int, int>, const Group*> groups;
  for (const Group& group : project.groups) {
    if (group.has_begun) groups[{group.tests[0].type, group.tests[0].copy}] = &group;
  }
  const auto point = [&](const KeptEvent& event) {
    const auto [type, copy, index] = event.activity;
    const Group& group = *groups.at({type, copy});
    const Event own = event.is_end ? group.end_of(index) : Event{index};
    return std::pair(group.activity(0, own.step), own.offset);
  };
  std::vector<Arc> links;
  for (const Succession& each : successions_of(*project.instance)) {
    const auto [from, from_offset] = point(each.first);
    const auto [to, to_offset] = point(each.second);
    links.push_back({from, to, from_offset - to_offset});
  }
  drop_parallel_arcs(links);
  return links;
}

/// The arcs come in one by one, so that a cycle of positive length shows as a push that comes back.
std::optional<Starts> earliest_by_links(const Project& project, const std::vector<Arc>& links,
                                        const Budget& budget) {
  const std::vector<const TestPlan*> plans = plans_of(project);
  std::vector<Arc> arcs = links;
  for (int resource = 0; resource < count_of(project.calendars); ++resource) {
    if (project.calendars[resource].states > 0 && !project.instance->resources[resource].has_lapsed)
      add_changeovers(project, plans, resource_cumulative(project, resource), arcs);
  }
  Network network(project.end() + 1);
  std::deque<AllowedStarts> rules;
  // The planned times say in which order the fewest nodes are pushed.
  std::vector<Time> planned(network.size(), limits::time);
  planned[project.start()] = -1;
  for (int g = 0; g < count_of(plans); ++g) {
    const Group& group = project.groups[g];
    for (int index = 0; plans[g] != nullptr && index < group.size(); ++index) {
      const Step& step = group.steps[index];
      rules.emplace_back().add(project, step, step.modes.size() == 1 ? step.modes[0] : step);
      network.allowed(group.activity(0, index)) = &rules.back();
      planned[group.activity(0, index)] =
          (*plans[g])[group.tests[0].activities[index]].value_or(Planned{}).start;
    }
    for (const Arc& arc : plans[g] != nullptr ? std::span(group.arcs) : std::span<const Arc>())
      arcs.push_back({project.node(group, 0, arc.from), project.node(group, 0, arc.to), arc.lag});
  }
  std::ranges::stable_sort(arcs, {}, [&](const Arc& arc) {
    return std::pair(std::max(planned[arc.from], planned[arc.to]), arc.lag < 0);
  });
  LongestPaths paths(network, Direction::forward, Starts(network.size()));
  for (const Arc& arc : arcs) {
    budget.check();
    network.add_arc(arc.from, arc.to, arc.lag);
    const Ticks time = paths.times()[arc.from] + arc.lag;
    if (time > paths.times()[arc.to] && !paths.push(arc.to, time, [](int) { return true; }))
      return std::nullopt;
    paths.keep();
  }
  Starts earliest = paths.times();
  // Clocks that do not settle soon prove nothing.
  if (paths.settle(network_passes)) earliest = paths.times();
  if (earliest[project.start()] > 0) return std::nullopt;
  earliest.resize(project.activity_count);
  return earliest;
}

}  // namespace samsp
