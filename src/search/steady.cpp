#include "search/steady.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "check/checker.hpp"
#include "encoding/decoding.hpp"
#include "encoding/encoder.hpp"
#include "formula/sums.hpp"
#include "model/costs.hpp"
#include "model/past.hpp"
#include "model/scoring.hpp"
#include "model/subproblem.hpp"
#include "model/tubes.hpp"
#include "presolve/symmetry.hpp"
#include "schedule/graph/sliding_left.hpp"
#include "search/oracle.hpp"

namespace samsp {
namespace {

/// Largest query for fewer moves.
constexpr double steadying_mb = 1;

bool take_if_steadier(const Instance& instance, Result& result, const Schedule& schedule) {
  const Check check = check_schedule(instance, schedule);
  if (!check.valid() || values_of(instance, schedule, check.makespan) > values_of(result) ||
      count_moved(instance, schedule) >= result.moved)
    return false;
  take_schedule(result, instance, schedule, check.makespan);
  result.conclude(false);
  return true;
}

void copy_test(const Schedule& from, int type, int source, int copy, Schedule& to) {
  to.starts[type][copy] = from.starts[type][source];
  if (!from.modes.empty()) to.modes[type][copy] = from.modes[type][source];
  for (int index = 0; index < count_of(from.starts[type][source]); ++index) {
    if (const auto arms = from.arms.find({type, source, index}); arms != from.arms.end())
      to.arms[{type, copy, index}] = arms->second;
  }
}

/// Tests that can trade places begin in their planned order, and new ones take what is left.
Schedule with_planned_names(const Instance& instance, const Schedule& schedule) {
  struct Alike {
    /// Each has a time and a copy.
    std::vector<std::pair<Time, int>> scheduled;
    std::vector<std::pair<Time, int>> planned;
    std::vector<int> added;
  };
  const Tubes tubes(instance);
  std::map<std::tuple<int, Terms, int>, Alike> all;
  for (const Placed& one : placed_activities(instance, schedule)) {
    const auto binds = [](const auto& each) { return each && each->hold != Planned::Hold::advice; };
    if (one.index > 0 || std::ranges::any_of(*one.plan, binds)) continue;
    Alike& alike = all[{one.type, one.tests->terms(),
                        instance.has_tubes() ? tubes.of_test[one.type][one.copy] : 0}];
    alike.scheduled.emplace_back(one.start, one.copy);
    if (one.planned != nullptr)
      alike.planned.emplace_back(one.planned->start, one.copy);
    else
      alike.added.push_back(one.copy);
  }
  Schedule named = schedule;
  for (auto& [key, alike] : all) {
    std::ranges::sort(alike.scheduled);
    std::ranges::sort(alike.planned);
    auto planned = alike.planned.begin();
    auto added = alike.added.begin();
    for (auto own = alike.scheduled.begin(); own != alike.scheduled.end(); ++own) {
      const bool is_added =
          planned == alike.planned.end() ||
          (added != alike.added.end() &&
           std::abs(own[1].first - planned->first) < std::abs(own->first - planned->first));
      copy_test(schedule, std::get<0>(key), own->second, is_added ? *added++ : (planned++)->second,
                named);
    }
  }
  return named;
}

/// By activity. Null where it has none.
std::vector<const Planned*> plans_by_activity(const Project& project, const Schedule& schedule) {
  std::map<std::array<int, 3>, const Planned*> known;
  for (const Placed& one : placed_activities(*project.instance, schedule))
    known[{one.type, one.copy, one.index}] = one.planned;
  std::vector<const Planned*> plans;
  for (const Group& group : project.groups) {
    const Test& test = group.tests[0];
    for (int step = 0; step < group.size(); ++step)
      plans.push_back(group.steps[step].marks_end
                          ? nullptr
                          : known.at({test.type, test.copy, test.activities[step]}));
  }
  return plans;
}

/// Within the schedule's order, and with no test costing more than it does.
std::optional<Schedule> slid_back(const Instance& instance, const Schedule& schedule) {
  Project project = expand(instance);
  split_groups(project);
  const std::optional<Analysis> analysis = limits_of(project, {});
  if (!analysis) return std::nullopt;
  const Solution solution = solution_of(project, schedule);
  const Costs costs = costs_of(project, solution);
  const Ticks horizon = instance.goal.involves(Criterion::makespan) ? costs[Criterion::makespan]
                                                                    : Ticks(limits::time);
  Starts latest;
  for (const Group& group : project.groups) {
    Ticks end = horizon;
    for (const Criterion criterion : instance.goal.criteria) {
      if (!is_by_test(criterion)) continue;
      const Work most =
          criterion == Criterion::max_tardiness
              ? costs[criterion].work(1)
              : cost_of(criterion, group.weighting, test_end(group, 0, solution.starts));
      end = latest_end(criterion, group.weighting, most, end);
    }
    for (const Step& step : group.steps) latest.push_back(end - step.duration);
  }
  latest = latest_in_order(project, *analysis, solution, latest);
  if (latest.empty()) return std::nullopt;
  Starts wanted(project.activity_count);
  for (int activity = 0; const Planned* planned : plans_by_activity(project, schedule)) {
    if (planned != nullptr && Ticks(planned->start) <= latest[activity])
      wanted[activity] = Ticks(planned->start);
    ++activity;
  }
  const std::optional<Solution> slid = slid_left(project, *analysis, {solution}, wanted);
  return slid ? std::optional(schedule_of(project, *slid)) : std::nullopt;
}

void limit_moves(Query& query, const std::vector<const Planned*>& plans, int most) {
  Formula& formula = query.formula;
  formula.open_group("moves", fmt::format("Moves. At most {} activities leave their plan.", most));
  std::vector<Addend> moves;
  for (const Group& group : query.project->groups) {
    for (int index = 0; index < group.size(); ++index) {
      const int activity = group.activity(0, index);
      const Planned* planned = plans[activity];
      if (planned == nullptr || planned->hold == Planned::Hold::kept) continue;
      const Lit moved = formula.declare_bool("moved", {activity});
      moves.push_back({{1, moved}});
      formula.clause({moved, formula.at_least(query.starts[activity], planned->start)});
      formula.clause({moved, formula.at_most(query.starts[activity], planned->start)});
      const Step& step = group.steps[index];
      for (int option = 0; option < count_of(step.modes); ++option) {
        if (step.modes[option].written != planned->mode)
          formula.clause({moved, !query.modes[group.first_decision + step.decision][option]});
      }
    }
  }
  const SumLimit limit = simplified(formula, std::move(moves), most);
  if (!limit.addends.empty()) limit_by_totalizer(formula, limit, "moves");
}

/// Planned times tell copies apart, and need not be multiples of the instance's.
void ask_for_fewer_moves(const Instance& instance, Result& result, SolveOptions options,
                         const Budget& budget) {
  const std::vector<Score> scores = result.all_scores();
  Subproblem optima(instance);
  if (scores.size() > 1) optima.among_optima(scores[0].bound, scores[1].criterion);
  const Encoder encoder(optima.instance(),
                        {.name = "horizon-free",
                         .switches = {{"symmetry", "none"}},
                         .tuning = options.encoding.tuning,
                         .skipped = {"divide-times"}},
                        budget);
  const Request request{Ticks(scores.back().bound)};
  if (encoder.estimated_bytes(request) > megabytes(steadying_mb)) return;
  const std::vector<const Planned*> plans = plans_by_activity(encoder.project(), *result.schedule);
  if (options.solver.keep) *options.solver.keep /= "moves";
  Portfolio portfolio(options.solver);
  for (int least = 0; least < *result.moved;) {
    const int most = (least + *result.moved) / 2;
    Query query = encoder.encode(request, budget);
    if (query.formula.refuted()) return;
    limit_moves(query, plans, most);
    const std::string script = script_text(query, query.logic(portfolio.wants_narrowest(false)));
    const Reply reply =
        portfolio
            .ask({fmt::format("moves{}", most), script, judge_of(query, request.bound)}, budget)
            .reply;
    if (reply.verdict == Verdict::unknown) return;
    if (reply.verdict == Verdict::unsat ||
        !take_if_steadier(instance, result, decode_schedule(query, reply.values)))
      least = most + 1;
  }
}

}  // namespace

void move_least(const Instance& instance, Result& result, const SolveOptions& options,
                const Budget& budget) {
  if (result.moved.value_or(0) == 0) return;
  try {
    const Schedule named =
        instance.keeps_order ? *result.schedule : with_planned_names(instance, *result.schedule);
    take_if_steadier(instance, result, named);
    if (const auto slid = slid_back(instance, named)) take_if_steadier(instance, result, *slid);
    if (result.status == Status::optimal && result.moved > 0 && !budget.is_counted())
      ask_for_fewer_moves(
          instance, result, options,
          budget.within(options.encoding.tuned().steadying_seconds + result.seconds));
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the result is whole at every step.
  }
}

}  // namespace samsp
