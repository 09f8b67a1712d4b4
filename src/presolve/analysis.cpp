#include "presolve/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bounds/calendar.hpp"
#include "bounds/energy.hpp"
#include "bounds/heads.hpp"
#include "bounds/implied_resources.hpp"
#include "bounds/period.hpp"
#include "bounds/value_bound.hpp"
#include "presolve/amounts.hpp"
#include "presolve/contradiction.hpp"
#include "presolve/sequencing.hpp"
#include "support/text.hpp"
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

std::optional<std::string> sequence_groups(const Project& project, const AnalysisOptions& options,
                                           Analysis& analysis, const Budget& budget) {
  if (!project.features.within(sequencing_supports)) return std::nullopt;
  for (int group = 0; group < count_of(project.groups); ++group) {
    if (add_implied_arcs(project, group, options, analysis, budget)) continue;
    return fmt::format(
        "the precedences and lags of {} leave no order for activities that cannot overlap",
        in_quotes(project.instance->types[project.groups[group].tests[0].type].id));
  }
  return find_overload(project, analysis);
}

void bound_makespan(const Project& project, const AnalysisOptions& options, Analysis& analysis,
                    const Budget& budget) {
  const auto runs = [&](Features supports) {
    return options.tight && project.features.within(supports);
  };
  if (runs(implied_resources_support)) add_implied_resources(project, analysis, budget);
  analysis.heads = heads_of(project, analysis, runs(energy_supports), budget);
  analysis.tails.resize(project.activity_count);
  if (project.features.within(mirror_supports)) {
    analysis.tails = with_copies_reversed(
        project, heads_of(project, mirrored(project, analysis), runs(energy_supports), budget));
  }
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    Ticks& bound = analysis.lower_bound;
    bound = std::max(bound, analysis.closures[g].length(group.start(), group.end()));
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const int activity = group.first_activity + i;
      bound = std::max(bound, analysis.heads[activity] + group.duration(i % group.size()) +
                                  analysis.tails[activity]);
    }
  }
  for (const Cumulative& cumulative : analysis.cumulatives) {
    if (!runs(energy_supports)) break;
    analysis.lower_bound =
        std::max({analysis.lower_bound, energy_bound(project, analysis, cumulative),
                  clock_bound(project, analysis, cumulative)});
  }
  if (!runs(energy_supports)) return;
  analysis.lower_bound = std::max(analysis.lower_bound, pooled_bound(project, analysis, budget));
  for (const CalendarUses& served : analysis.calendar_uses)
    analysis.lower_bound =
        std::max({analysis.lower_bound, changeover_bound(project, analysis, served),
                  break_bound(project, analysis, served)});
}

}  // namespace

Analysis analyse(const Project& project, const AnalysisOptions& options, const Budget& budget) {
  Analysis analysis;
  auto& why = analysis.contradiction;
  why = close_groups(project, analysis, budget);
  if (why) return analysis;
  analysis.cumulatives = cumulatives_of(project, analysis.closures);
  if (project.features.has(Feature::repetition)) {
    analysis.modal = modal_cumulatives(project, analysis.closures);
    analysis.calendar_uses = calendar_uses_of(project, budget);
    analysis.value_bound = shortest_period(project, analysis);
    return analysis;
  }
  why = find_overload(project, analysis);
  if (why) return analysis;
  if (options.tight && project.features.within(tight_amounts_support)) {
    for (Cumulative& cumulative : analysis.cumulatives) tighten_amounts(project, cumulative);
  }
  why = sequence_groups(project, options, analysis, budget);
  if (why) return analysis;
  analysis.modal = modal_cumulatives(project, analysis.closures);
  analysis.calendar_uses = calendar_uses_of(project, budget);
  bound_makespan(project, options, analysis, budget);
  analysis.value_bound = is_by_test(project.criterion()) ? least_value(project, analysis, budget)
                                                         : analysis.lower_bound;
  if (windows_within(project, analysis, trivial_upper_bound(project), budget).empty) {
    why = "the deadlines and maximum waits leave too little time for the work";
  }
  return analysis;
}

}  // namespace samsp
