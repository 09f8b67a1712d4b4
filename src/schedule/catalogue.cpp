#include "schedule/catalogue.hpp"

#include <set>

namespace samsp {
namespace {

std::set<std::vector<int>> mode_assignments(const Group& group, int most, Random& random) {
  if (const auto all = all_options(group, most); !all.empty()) return {all.begin(), all.end()};
  std::set<std::vector<int>> assignments;
  for (int index = 0; index < most; ++index) {
    std::vector<int> options;
    for (const int step : group.decisions) {
      const std::vector<Step>& modes = group.steps[step].modes;
      const auto quickest = std::ranges::min_element(modes, {}, &Step::duration) - modes.begin();
      options.push_back(index == 0 ? static_cast<int>(quickest) : random.below(count_of(modes)));
    }
    assignments.insert(std::move(options));
  }
  return assignments;
}

/// The group's arcs with its release as time 0, and without the deadline that all steps share.
/// Lags from `@end` are left to the network that every schedule passes through.
std::vector<Arc> take_out_bounds(const Group& group, TestKind& kind) {
  kind.release = far_off;
  std::vector<Ticks> deadlines(group.size(), far_off);
  for (const Arc& arc : group.arcs) {
    if (arc.from == group.start() && arc.to < group.size())
      kind.release = std::min(kind.release, arc.lag);
    if (arc.to == group.start() && arc.from < group.size())
      deadlines[arc.from] = group.duration(arc.from) - arc.lag;
  }
  kind.deadline = std::ranges::max(deadlines);
  std::vector<Arc> arcs;
  for (Arc arc : group.arcs) {
    if (arc.from == group.end() || (arc.from == group.start() && arc.to >= group.size()) ||
        (arc.to == group.start() && deadlines[arc.from] == kind.deadline))
      continue;
    arc.lag += (arc.to == group.start() ? kind.release : 0) -
               (arc.from == group.start() ? kind.release : 0);
    arcs.push_back(arc);
  }
  return arcs;
}

void reserve_test(Timetable& timetable, const Analysis& analysis, const Group& group, int copy,
                  const std::vector<TrackInterval>& intervals, const Solution& solution) {
  const auto time = [&](const std::optional<Event>& event) {
    return event ? solution.starts[group.activity(copy, event->step)] + event->offset : forever;
  };
  for (const TrackInterval& each : intervals) {
    if (!each.guard.holds(group, solution.modes)) continue;
    Reservation use = Reservation::of(each.track, each, each.length);
    if (each.begin && !solution.arms.empty()) {
      const auto arm = solution.arms.find(
          {group.activity(copy, each.begin->step), analysis.tracks()[each.track]->resource});
      if (arm != solution.arms.end()) use.arm = arm->second;
    }
    timetable.add(use, {time(each.begin), time(each.end)});
  }
}

}  // namespace

bool has_small_tests(const Project& project) {
  return std::ranges::all_of(project.groups,
                             [&](const Group& group) { return group.size() <= whole_test_steps; });
}

Catalogue::Catalogue(const Project& project, const Analysis& analysis, const PartialSolution& fixed,
                     std::uint64_t seed, const Budget& budget)
    : timetable(project, analysis), kind_of_group(project.groups.size(), -1) {
  const std::vector<std::vector<TrackInterval>> intervals = intervals_by_group(project, analysis);
  for (int g = 0; g < count_of(project.groups); ++g) {
    budget.check();
    const Group& group = project.groups[g];
    for (int copy = 0; copy < group.copies(); ++copy) {
      if (fixed.has(group, copy)) {
        reserve_test(timetable, analysis, group, copy, intervals[g], fixed.solution);
        continue;
      }
      if (kind_of_group[g] < 0 && !(group.follows && kind_of_group[g - 1] >= 0))
        kinds.push_back(kind_of(project, group, intervals[g], seed));
      kind_of_group[g] = count_of(kinds) - 1;
      kinds.back().tests.emplace_back(g, copy);
    }
  }
}

TestKind Catalogue::kind_of(const Project& project, const Group& group,
                            const std::vector<TrackInterval>& intervals, std::uint64_t seed) {
  TestKind kind{.weighting = group.weighting, .tube = group.tube};
  const std::vector<Arc> arcs = take_out_bounds(group, kind);
  std::vector<std::int64_t> shape{group.tests[0].type, group.has_begun ? group.first_activity : -1};
  for (const Arc& arc : arcs) shape.insert(shape.end(), {arc.from, arc.to, arc.lag.count()});
  for (const TrackInterval& each : intervals)
    shape.insert(shape.end(), {each.track, each.amount, each.begin.value_or(Event{-1}).step,
                               each.end.value_or(Event{-1}).step});
  const auto [known, is_new] = templates_.try_emplace(std::move(shape));
  kind.templates = &known->second;
  if (!is_new) return kind;
  Random random(scramble(seed) + group.tests[0].type);
  for (const std::vector<int>& options : mode_assignments(group, most_templates, random)) {
    if (auto job = job_template(project, timetable, group, arcs, intervals, options))
      known->second.push_back(std::move(*job));
  }
  for (int draw = 0; draw < most_templates && !known->second.empty(); ++draw) {
    JobTemplate& job = known->second[draw % known->second.size()];
    if (!job.is_tangled) continue;
    auto other = job_template(project, timetable, group, arcs, intervals, job.options, &random);
    if (other && !other->is_tangled) job = std::move(*other);
  }
  std::ranges::stable_sort(known->second, {}, &JobTemplate::length);
  return kind;
}

}  // namespace samsp
