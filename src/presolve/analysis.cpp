#include "presolve/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "presolve/contradiction.hpp"
#include "presolve/energy.hpp"
#include "presolve/heads.hpp"
#include "presolve/implied_resources.hpp"
#include "presolve/sequencing.hpp"
#include "presolve/windows.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::vector<Time> with_copies_reversed(const Project& project, std::vector<Time> times) {
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies() / 2 && !times.empty(); ++copy) {
      const auto row = [&](int k) { return times.begin() + group.activity(k, 0); };
      std::swap_ranges(row(copy), row(copy + 1), row(group.copies() - 1 - copy));
    }
  }
  return times;
}

std::optional<std::string> close_groups(const Project& project, Analysis& analysis,
                                        const Budget& budget) {
  for (const Group& group : project.groups) {
    analysis.arcs.push_back(group.arcs);
    if (analysis.closures.emplace_back(group.size() + 2, group.arcs, 0, budget).contradictory()) {
      return describe_positive_cycle(project, group, budget);
    }
  }
  return std::nullopt;
}

std::optional<std::string> find_overload(const Project& project, const Analysis& analysis) {
  for (const Facility& facility : analysis.facilities) {
    if (auto why = overload(project, facility)) return why;
  }
  return std::nullopt;
}

std::optional<std::string> sequence_groups(const Project& project, const AnalysisOptions& options,
                                           Analysis& analysis, const Budget& budget) {
  for (int group = 0; group < count_of(project.groups); ++group) {
    if (add_implied_arcs(project, group, options, analysis, budget)) continue;
    return fmt::format("the lags of {} leave no order for activities that cannot overlap",
                       in_quotes(project.instance->types[project.groups[group].tests[0].type].id));
  }
  return find_overload(project, analysis);
}

void bound_makespan(const Project& project, const AnalysisOptions& options, Analysis& analysis,
                    const Budget& budget) {
  if (options.tight) add_implied_resources(project, analysis, budget);
  analysis.heads = heads_of(project, analysis, options.tight, budget);
  analysis.tails = with_copies_reversed(
      project, heads_of(project, mirrored(project, analysis), options.tight, budget));
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    Time& bound = analysis.lower_bound;
    bound = std::max(bound, analysis.closures[g].length(group.start(), group.end()));
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const int activity = group.first_activity + i;
      bound = std::max(bound, analysis.heads[activity] + group.duration(i % group.size()) +
                                  analysis.tails[activity]);
    }
  }
  for (const Facility& facility : analysis.facilities) {
    if (!options.tight) break;
    analysis.lower_bound =
        std::max(analysis.lower_bound, energy_bound(project, analysis, facility));
  }
}

}  // namespace

Analysis analyse(const Project& project, const AnalysisOptions& options, const Budget& budget) {
  Analysis analysis;
  auto& why = analysis.contradiction;
  why = close_groups(project, analysis, budget);
  if (why) return analysis;
  analysis.facilities = facilities_of(project, analysis.closures);
  why = find_overload(project, analysis);
  if (!why) why = sequence_groups(project, options, analysis, budget);
  if (why) return analysis;
  bound_makespan(project, options, analysis, budget);
  if (windows_within(project, analysis, trivial_upper_bound(project), budget).empty) {
    why = "the deadlines and maximum lags leave too little time for the work";
  }
  return analysis;
}

Time longest_test(const Project& project, const Analysis& analysis) {
  Time longest = 1;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    const Closure& closure = analysis.closures[g];
    Time release = -no_path;
    for (int step = 0; step < group.size(); ++step)
      release = std::min(release, closure.length(group.start(), step));
    longest = std::max(longest, closure.length(group.start(), group.end()) - release);
  }
  return longest;
}

Analysis mirrored(const Project& project, const Analysis& analysis) {
  Analysis mirror{std::nullopt, analysis.arcs, {}, analysis.facilities};
  for (int g = 0; g < count_of(project.groups); ++g) {
    for (Arc& arc : mirror.arcs[g]) arc = mirrored(project.groups[g], arc);
    mirror.closures.push_back(analysis.closures[g].mirrored(project.groups[g]));
  }
  for (Facility& facility : mirror.facilities) {
    for (Hold& hold : facility.holds) {
      std::swap(hold.begin, hold.end);
      for (std::optional<Event>* event : {&hold.begin, &hold.end}) {
        if (!*event) continue;
        (*event)->offset = project.groups[hold.group].duration((*event)->step) - (*event)->offset;
      }
    }
  }
  mirror.heads = with_copies_reversed(project, analysis.tails);
  mirror.tails = with_copies_reversed(project, analysis.heads);
  mirror.lower_bound = analysis.lower_bound;
  return mirror;
}

Starts mirrored(const Project& project, const Analysis& analysis, const Starts& starts) {
  const Time makespan = makespan_of(project, analysis.arcs, starts);
  Starts mirror = starts;
  for (const Group& group : project.groups) {
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      Time& start = mirror[group.first_activity + i];
      start = makespan - start - group.duration(i % group.size());
    }
  }
  return with_copies_reversed(project, std::move(mirror));
}

}  // namespace samsp
