#include "temporal/analysis.hpp"

#include <algorithm>

#include "support/invariant.hpp"
#include "temporal/links.hpp"

namespace samsp {

std::vector<const Cumulative*> Analysis::limits() const {
  std::vector<const Cumulative*> all;
  for (const Cumulative& cumulative : cumulatives)
    if (!cumulative.partial) all.push_back(&cumulative);
  for (const Cumulative& cumulative : modal) all.push_back(&cumulative);
  return all;
}

std::vector<const Cumulative*> Analysis::tracks() const {
  std::vector<const Cumulative*> all = limits();
  std::erase_if(all,
                [](const Cumulative* each) { return each->kind == Cumulative::Kind::implied; });
  return all;
}

std::vector<const Cumulative*> Analysis::relaxations() const {
  std::vector<const Cumulative*> all = limits();
  for (const Cumulative& cumulative : stretched) all.push_back(&cumulative);
  return all;
}

std::optional<Analysis> limits_of(const Project& project, const Budget& budget) {
  const bool is_closed = !project.instance->storages.empty() ||
                         std::ranges::all_of(project.groups, [&](const Group& group) {
                           return group.size() <= whole_test_steps;
                         });
  Analysis analysis;
  for (const Group& group : project.groups) {
    analysis.arcs.push_back(group.arcs);
    if (is_closed &&
        analysis.closures.emplace_back(group.size() + 2, group.arcs, 0, budget).contradictory())
      return std::nullopt;
  }
  analysis.cumulatives = cumulatives_of(project, analysis.closures);
  analysis.modal = modal_cumulatives(project, analysis.closures);
  analysis.links = links_of(project);
  return analysis;
}

std::vector<Ticks> with_copies_reversed(const Project& project, std::vector<Ticks> times) {
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies() / 2 && !times.empty(); ++copy) {
      const auto row = [&](int k) { return times.begin() + group.activity(k, 0); };
      std::swap_ranges(row(copy), row(copy + 1), row(group.copies() - 1 - copy));
    }
  }
  return times;
}

Ticks longest_test(const Project& project, const Analysis& analysis) {
  Ticks longest = 1;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    const Closure& closure = analysis.closures[g];
    Ticks release = -no_path;
    for (int step = 0; step < group.size(); ++step)
      release = std::min(release, closure.length(group.start(), step));
    longest = std::max(longest, closure.length(group.start(), group.end()) - release);
  }
  return longest;
}

Analysis mirrored(const Project& project, const Analysis& analysis) {
  invariant(project.features.within(mirror_supports), "only what can be mirrored is");
  Analysis mirror{std::nullopt, analysis.arcs, {}, analysis.cumulatives};
  for (int g = 0; g < count_of(project.groups); ++g) {
    for (Arc& arc : mirror.arcs[g]) arc = mirrored(project.groups[g], arc);
    mirror.closures.push_back(analysis.closures[g].mirrored(project.groups[g]));
  }
  for (Cumulative& cumulative : mirror.cumulatives) {
    for (Interval& interval : cumulative.intervals) {
      std::swap(interval.begin, interval.end);
      for (std::optional<Event>* event : {&interval.begin, &interval.end}) {
        if (!*event) continue;
        (*event)->offset =
            project.groups[interval.group].duration((*event)->step) - (*event)->offset;
      }
    }
  }
  mirror.heads = with_copies_reversed(project, analysis.tails);
  mirror.tails = with_copies_reversed(project, analysis.heads);
  mirror.lower_bound = analysis.lower_bound;
  return mirror;
}

Starts mirrored(const Project& project, const Analysis& analysis, const Starts& starts) {
  const Ticks makespan = makespan_of(project, analysis.arcs, starts);
  Starts mirror = starts;
  for (const Group& group : project.groups) {
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      Ticks& start = mirror[group.first_activity + i];
      start = makespan - start - group.duration(i % group.size());
    }
  }
  return with_copies_reversed(project, std::move(mirror));
}

}  // namespace samsp
