#include "presolve/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bounds/calendar.hpp"
#include "bounds/heads.hpp"
#include "bounds/implied_resources.hpp"
#include "bounds/period.hpp"
#include "bounds/table.hpp"
#include "bounds/travel.hpp"
#include "bounds/value_bound.hpp"
#include "presolve/amounts.hpp"
#include "presolve/contradiction.hpp"
#include "presolve/sequencing.hpp"
#include "support/text.hpp"
#include "temporal/links.hpp"
#include "temporal/windows.hpp"

namespace samsp {
namespace {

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
  for (const Cumulative& cumulative : analysis.cumulatives) {
    if (auto why = overload(project, cumulative)) return why;
  }
  return std::nullopt;
}

/// What a pass works on. One that finds a contradiction enters it in the analysis.
struct AnalysisRun {
  const Project& project;
  const AnalysisOptions& options;
  Analysis& analysis;
  const Budget& budget;
};

void restate_amounts(const AnalysisRun& run) {
  for (Cumulative& cumulative : run.analysis.cumulatives) {
    // The amounts of arms count arms.
    if (cumulative.arms(run.project) == 1) tighten_amounts(run.project, cumulative);
  }
}

void sequence_groups(const AnalysisRun& run) {
  const auto& [project, options, analysis, budget] = run;
  for (int group = 0; group < count_of(project.groups); ++group) {
    if (add_implied_arcs(project, group, options, analysis, budget)) continue;
    analysis.contradiction = fmt::format(
        "the precedences and lags of {} leave no order for activities that cannot overlap",
        in_quotes(project.instance->types[project.groups[group].tests[0].type].id));
    return;
  }
  analysis.contradiction = find_overload(project, analysis);
}

void imply_resources(const AnalysisRun& run) {
  add_implied_resources(run.project, run.analysis, run.budget);
}

void find_heads_and_tails(const AnalysisRun& run) {
  const auto& [project, options, analysis, budget] = run;
  analysis.heads = heads_of(project, analysis, options.tight, budget);
  analysis.tails = with_copies_reversed(
      project, heads_of(project, mirrored(project, analysis), options.tight, budget));
}

void follow_links(const AnalysisRun& run) {
  const auto& [project, options, analysis, budget] = run;
  if (!project.features.has(Feature::kept_order)) return;
  analysis.links = links_of(project);
  const std::optional<Starts> earliest = earliest_by_links(project, analysis.links, budget);
  if (!earliest) analysis.contradiction = "the lags allow no times in the order that is to be kept";
  for (int activity = 0; earliest && activity < project.activity_count; ++activity)
    analysis.heads[activity] = std::max(analysis.heads[activity], (*earliest)[activity]);
}

void find_guarded_limits(const AnalysisRun& run) {
  run.analysis.modal = modal_cumulatives(run.project, run.analysis.closures);
  run.analysis.calendar_uses = calendar_uses_of(run.project, run.budget);
}

void stretch_limits(const AnalysisRun& run) {
  add_stretched_limits(run.project, run.analysis, run.budget);
}

struct AnalysisPass {
  Part part;
  /// It runs only with `AnalysisOptions::tight`. The formulations rely on the others.
  bool is_optional = false;
  void (*run)(const AnalysisRun&);
};

constexpr AnalysisPass analysis_passes[] = {
    {{"tighten-amounts", "pass", any_run}, true, restate_amounts},
    {{"sequencing", "required pass", any_run}, false, sequence_groups},
    {{"implied-resources", "pass", any_run}, true, imply_resources},
    {{"heads-and-tails", "required pass", mirror_supports}, false, find_heads_and_tails},
    {{"kept-order", "required pass", any_run}, false, follow_links},
    {{"modes-and-calendars", "required pass", any_run | Feature::repetition},
     false,
     find_guarded_limits},
    {{"travel", "pass", any_run | Feature::repetition}, true, stretch_limits},
};

/// By the longest test, and by each activity's head and tail.
Ticks path_bound(const Project& project, const Analysis& analysis) {
  Ticks bound = 0;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    bound = std::max(bound, analysis.closures[g].length(group.start(), group.end()));
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const int activity = group.first_activity + i;
      bound = std::max(bound, analysis.heads[activity] + group.duration(i % group.size()) +
                                  analysis.tails[activity]);
    }
  }
  return bound;
}

}  // namespace

std::vector<Part> analysis_parts() {
  std::vector<Part> parts;
  for (const AnalysisPass& pass : analysis_passes) parts.push_back(pass.part);
  return parts;
}

Analysis analyse(const Project& project, const AnalysisOptions& options, const Budget& budget) {
  Analysis analysis;
  auto& why = analysis.contradiction;
  why = close_groups(project, analysis, budget);
  if (why) return analysis;
  analysis.cumulatives = cumulatives_of(project, analysis.closures);
  const bool is_cycle = project.features.has(Feature::repetition);
  if (!is_cycle) {
    why = find_overload(project, analysis);
    analysis.heads.resize(project.activity_count);
    analysis.tails.resize(project.activity_count);
  }
  for (const AnalysisPass& pass : analysis_passes) {
    if (!why && project.runs(pass.part) && (options.tight || !pass.is_optional))
      pass.run({project, options, analysis, budget});
  }
  if (why) return analysis;
  if (is_cycle) {
    analysis.bound_by = period_bound.name;
    analysis.value_bound =
        project.runs(period_bound) ? shortest_period(project, analysis) : common_turn(project);
    return analysis;
  }
  analysis.lower_bound = path_bound(project, analysis);
  if (options.tight) bound_makespan(project, analysis, budget);
  if (is_by_test(project.criterion())) analysis.bound_by = objective_bound.name;
  if (!is_by_test(project.criterion()))
    analysis.value_bound = analysis.lower_bound;
  else if (project.runs(objective_bound))
    analysis.value_bound = least_value(project, analysis, budget);
  if (windows_within(project, analysis, trivial_upper_bound(project), budget).empty)
    why = "the deadlines and maximum waits leave too little time for the work";
  return analysis;
}

}  // namespace samsp
