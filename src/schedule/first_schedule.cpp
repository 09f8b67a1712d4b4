#include "schedule/first_schedule.hpp"

#include "model/past.hpp"
#include "schedule/list_search.hpp"
#include "schedule/order_search.hpp"
#include "temporal/links.hpp"

namespace samsp {

namespace {

/// The graph gives up on clocks that seldom agree, and then the timetable's own times serve. Those
/// are only safe where every stay ends: before preprocessing, a storage may end beyond its limits.
std::optional<Solution> finished(const Project& project, const Analysis& analysis,
                                 const std::optional<Solution>& placed) {
  const auto has_only_stays = [](const Cumulative* track) {
    return std::ranges::all_of(track->intervals, &Interval::bounded);
  };
  const bool is_valid = !timetable_only_drafts(project, analysis) &&
                        std::ranges::all_of(analysis.tracks(), has_only_stays);
  const auto slid = placed ? slid_left(project, analysis, {*placed}) : std::nullopt;
  return slid || !is_valid ? slid : placed;
}

}  // namespace

PartialSolution partial_solution(const Project& project, const Subproblem& part,
                                 const Schedule& schedule) {
  // The tests that are absent sort behind all others.
  constexpr Time never = 2 * limits::time;
  Schedule whole;
  part.embed(schedule, whole, never);
  PartialSolution partial{solution_of(project, whole)};
  Modes& modes = partial.solution.modes;
  for (const Group& group : project.groups) {
    for (int first = group.first_activity; first < group.activity(group.copies(), 0);
         first += group.size()) {
      const bool breaks_same_mode =
          !modes.empty() && std::count(&modes[first], &modes[first] + group.size(), -1) > 0;
      const bool is_there =
          partial.solution.starts[first] < project.scale.ticks(never) && !breaks_same_mode;
      partial.is_absent.insert(partial.is_absent.end(), group.size(), !is_there);
      if (!is_there) std::fill_n(&partial.solution.starts[first], group.size(), 0);
    }
  }
  std::ranges::replace(modes, -1, 0);
  return partial;
}

std::optional<Solution> completed(const Project& project, const Analysis& analysis,
                                  PartialSolution partial, const Budget& budget,
                                  std::uint64_t seed) {
  const auto absent = std::ranges::count(partial.is_absent, true);
  if (absent < project.activity_count || absent == 0) {
    std::optional<Solution> repaired = slid_left(project, analysis, partial);
    if (!repaired || absent == 0) return repaired;
    partial.solution = std::move(*repaired);
  }
  if (!has_small_tests(project)) return std::nullopt;
  return finished(project, analysis,
                  OrderSearch(project, analysis, std::move(partial), seed, budget).run(1, budget));
}

std::optional<Solution> first_schedule(const Project& project, const Analysis& analysis,
                                       const Budget& budget, std::uint64_t seed) {
  const auto has_begun = [](const Tests& tests, int copy) {
    return is_planned_whole(tests, copy) && tests.has_begun(copy);
  };
  for (const Subproblem::Selection& kept : {Subproblem::Selection(is_planned_whole), {has_begun}}) {
    if (project.instance->plan_file.empty()) break;
    const Subproblem part(*project.instance, kept);
    PartialSolution plan =
        partial_solution(project, part, planned_schedule(part.instance()).value());
    // With other durations, the planned times no longer show the order.
    if (project.features.has(Feature::kept_order)) {
      const std::optional<Starts> earliest = earliest_by_links(project, analysis.links, budget);
      if (!earliest) return std::nullopt;
      plan.solution.starts = *earliest;
    }
    if (auto solution = completed(project, analysis, plan, budget, seed)) return solution;
  }
  if (project.tests() > 1 || project.activity_count == 0) {
    if (auto solution =
            completed(project, analysis, PartialSolution::none_of(project), budget, seed))
      return solution;
  }
  if (!ListSearch::suits(project, analysis)) return std::nullopt;
  return finished(project, analysis, ListSearch(project, analysis, seed).run(1, budget));
}

}  // namespace samsp
