#include "heuristic/order/repertoire.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "support/random.hpp"
#include "support/tuning.hpp"

namespace samsp::order {
namespace {

std::set<std::vector<int>> choices_of(const Project& project, const Group& group, Random& random) {
  if (!group.plan.empty()) return {group.planned_options};
  const int most = project.tuning->order_variants;
  std::vector<int> counts;
  std::int64_t all = 1;
  for (const int step : group.decisions) {
    counts.push_back(count_of(group.steps[step].modes));
    all = std::min<std::int64_t>(all * counts.back(), most + 1);
  }
  std::set<std::vector<int>> choices;
  for (int index = 0; index < std::min<std::int64_t>(all, most); ++index) {
    std::vector<int> options;
    int rest = index;
    for (const int count : counts) {
      options.push_back(all > most ? random.below(count) : rest % count);
      rest /= count;
    }
    choices.insert(std::move(options));
  }
  return choices;
}

Group in_modes(const Project& project, const Group& group, const std::vector<Arc>& arcs,
               const std::vector<int>& options) {
  Group fixed{group.steps, arcs};
  std::erase_if(fixed.arcs, [](const Arc& arc) { return arc.shift > 0; });
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    if (!group.plan.empty())
      fixed.arcs.insert(fixed.arcs.end(), {{group.start(), index, group.plan[index]},
                                           {index, group.start(), -group.plan[index]}});
    if (step.decision >= 0) fixed.steps[index] = step.modes[options[step.decision]];
    Step& own = fixed.steps[index];
    own.clocks = step.clocks;
    for (const Demand& demand : own.demands) {
      // A variant that overloads a resource contradicts itself.
      if (demand.amount > project.instance->resources[demand.resource].capacity)
        fixed.arcs.push_back({index, index, 1});
    }
    if (step.end_step < 0) continue;
    fixed.arcs.push_back({index, step.end_step, own.duration});
    fixed.arcs.push_back({step.end_step, index, -own.duration});
  }
  return fixed;
}

}  // namespace

Repertoire::Repertoire(const Project& project, const Analysis& analysis, std::uint64_t seed,
                       const Budget& budget) {
  for (int g = 0; g < count_of(project.groups); ++g) {
    if (!project.groups[g].plan.empty()) {
      planned.push_back({{{g, 0}}, {}, project.groups[g].weighting});
      kind_of_group.push_back(-1);
      continue;
    }
    if (!project.groups[g].follows) kinds.push_back({.weighting = project.groups[g].weighting});
    kind_of_group.push_back(count_of(kinds) - 1);
    for (int copy = 0; copy < project.groups[g].copies(); ++copy)
      kinds.back().tests.emplace_back(g, copy);
  }
  for (const Calendar& calendar : project.calendars) {
    if (project.features.has(Feature::changeovers)) sequences.emplace_back(calendar);
  }
  if (project.decision_count > 0 || !planned.empty()) {
    add_variants(project, analysis, seed, budget);
    return;
  }
  std::vector<Outline> outlines = outlines_of(project, analysis, budget);
  for (int g = 0; g < count_of(kinds); ++g) kinds[g].variants = {{std::move(outlines[g])}};
  add_profiles(project, analysis);
}

/// The variants are the groups of a project of their own. Each has all the tests of its kind there,
/// so that no limit is left out as one that cannot be broken.
void Repertoire::add_variants(const Project& project, const Analysis& analysis, std::uint64_t seed,
                              const Budget& budget) {
  Project plain{.instance = project.instance,
                .calendars = project.calendars,
                .features = project.features,
                .tuning = project.tuning};
  Analysis known;
  Random random(seed);
  std::vector<std::reference_wrapper<Kind>> all(kinds.begin(), kinds.end());
  all.insert(all.end(), planned.begin(), planned.end());
  for (Kind& kind : all) {
    const int g = kind.tests[0].first;
    for (const std::vector<int>& options : choices_of(project, project.groups[g], random)) {
      Group group = in_modes(project, project.groups[g], analysis.arcs[g], options);
      Closure closure(group.size() + 2, group.arcs, 0, budget);
      if (closure.contradictory()) continue;
      group.tests.resize(kind.tests.size());
      known.arcs.push_back(group.arcs);
      known.closures.push_back(std::move(closure));
      plain.groups.push_back(std::move(group));
      kind.variants.push_back({{}, options});
    }
  }
  known.cumulatives = cumulatives_of(plain, known.closures);
  std::vector<Outline> outlines = outlines_of(plain, known, budget);
  auto next = outlines.begin();
  for (Kind& kind : all) {
    for (Variant& variant : kind.variants) variant.outline = std::move(*next++);
    std::ranges::stable_sort(kind.variants, {}, [](const Variant& each) {
      return std::ranges::max(each.outline.blocks, {}, &Block::tail).tail;
    });
  }
  add_profiles(plain, known);
}

void Repertoire::add_profiles(const Project& project, const Analysis& analysis) {
  for (const Cumulative& cumulative : analysis.cumulatives)
    profiles.emplace_back(initial_load(project, cumulative));
  if (!project.features.has(Feature::breaks)) return;
  for (const Calendar& calendar : project.calendars) {
    LoadProfile& profile = profiles.emplace_back(0);
    for (const Span& each : calendar.breaks) profile.add(each.begin, each.end, 1);
  }
}

}  // namespace samsp::order
