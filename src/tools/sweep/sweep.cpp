#include "tools/sweep/sweep.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>

#include "formats/fingerprint.hpp"
#include "formats/settings.hpp"
#include "formats/share.hpp"
#include "model/scoring.hpp"
#include "model/validate.hpp"
#include "model/warnings.hpp"
#include "search/strategies.hpp"
#include "support/text.hpp"

namespace samsp {

namespace {

/// With the values that the instance has made of them.
Combination resolved(Combination set, const Instance& instance) {
  const std::map<std::string, std::int64_t> values(instance.settings.begin(),
                                                   instance.settings.end());
  for (Setting& setting : set) setting = {setting.id, values.at(setting.id)};
  return set;
}

std::string plans_text(const Instance& instance) {
  std::string text;
  for (const Tests& tests : instance.workload) {
    for (const TestPlan& plan : tests.plans) {
      for (const std::optional<Planned>& each : plan)
        text += !each ? "-"
                      : fmt::format("{} {} {} {} {},", each->start, each->end, each->mode,
                                    each->arms, each->actual_duration.has_value());
      text += ';';
    }
  }
  return text;
}

void give_key(SweepRun& run) {
  run.key = text_fingerprint(run.instance);
  if (run.stands_alone)
    run.key = hash_text(fmt::format("{} {} {} {}", run.key, run.instance.now.value_or(-1),
                                    run.instance.keeps_order, plans_text(run.instance)));
}

/// Designs can be compared only by one goal.
void agree_on_goal(std::vector<SweepRun>& runs, bool turnaround_matters) {
  Goal goal;
  for (const SweepRun& run : runs) {
    const Goal own = default_goal(run.instance, turnaround_matters);
    if (own.first() > goal.first()) goal = own;
  }
  for (SweepRun& run : runs) {
    if (run.instance.goal.criteria == goal.criteria) continue;
    run.instance.goal = goal;
    validate(run.instance);
    give_key(run);
  }
}

std::map<std::string, int> directions_in(const Instance& instance) {
  using enum Effect;
  std::map<std::string, int> directions;
  for (const Resource& each : instance.resources)
    directions[each.id] = directions[each.id + ".pack"] = 1;
  for (const Storage& each : instance.storages) directions[each.id] = 1;
  for (const Parameter& each : instance.parameters) {
    if (each.effects.size() == 1 && !each.effects.contains(other))
      directions[each.id] =
          each.effects.contains(more_room) || each.effects.contains(shorter) ? 1 : -1;
  }
  return directions;
}

}  // namespace

void require_routes_for_packs(const SweepRun& run, const SweepRun& first) {
  for (int index = 0; index < count_of(run.instance.resources); ++index) {
    const Resource& resource = run.instance.resources[index];
    const bool is_varied = resource.pack != first.instance.resources[index].pack ||
                           std::ranges::count(run.set, resource.id + ".pack", &Setting::id) > 0;
    if (is_varied && !has_routes(run.instance, index))
      throw InputError(resource.origin,
                       fmt::format("the pack of {} is varied, but no <use> of it names a route, so "
                                   "nothing is carried together; give its uses a route",
                                   in_quotes(resource.id)));
  }
}

std::string Sweep::target_key() const {
  return hash_text(figure_target ? fmt::format("{} {} {} {}", figure_target->name.text(),
                                               figure_target->limit, figure_target->is_strict,
                                               figure_target->on_days.value_or(-1))
                                 : fmt::to_string(target.value_or(0)));
}

std::optional<Passages> SweepRun::passages() const {
  if (!result || !result->schedule) return std::nullopt;
  return Passages(instance, *result->schedule);
}

Prospect SweepRun::prospect() const {
  const std::vector<Time> none{Prospect::none};
  if (!result) return {{0}, none};
  if (result->status == Status::infeasible || result->reason.starts_with(rule_is_stuck))
    return {none, none};
  Prospect prospect{{}, result->makespan ? values_of(*result) : none};
  for (const Score& score : result->all_scores()) prospect.least.push_back(score.bound);
  if (result->is_simulated() && result->makespan) prospect.least = prospect.most;
  return prospect;
}

bool Sweep::has_costs() const {
  return std::ranges::any_of(runs, [](const SweepRun& run) { return run.cost.has_value(); });
}

Baseline baseline_of(const std::filesystem::path& file, const LoadOptions& load) {
  try {
    const Instance instance = load_instance(file, load);
    return {instance.time_unit, settable_values(instance), directions_in(instance)};
  } catch (const InputError&) {
    // The runs may mend what is wrong, and otherwise they report it.
    return {};
  }
}

Combination resolved_base(const Combination& base, const std::vector<SweepRun>& runs) {
  Combination set = base;
  for (Setting& setting : set) {
    const auto leaves_it = [&](const SweepRun& run) {
      return std::ranges::count(run.set, setting.id, &Setting::id) == 0;
    };
    const auto run = std::ranges::find_if(runs, leaves_it);
    if (run != runs.end())
      setting = resolved({setting}, run->instance)[0];
    else if (!runs.empty() && !setting.text.empty() && !is_share(setting.text))
      setting = {setting.id, parse_time(runs[0].instance, setting.text, {}, "--set")};
  }
  return set;
}

std::string SweepRun::status() const {
  if (result) return name_of(result->status);
  return failure ? "failed" : "not run";
}

Goal Sweep::goal() const {
  const auto solved =
      std::ranges::find_if(runs, [](const SweepRun& run) { return run.result.has_value(); });
  if (solved != runs.end()) return solved->result->goal();
  return runs.empty() ? Goal() : runs[0].instance.goal;
}

bool Sweep::answered() const {
  return std::ranges::all_of(runs, [](const SweepRun& run) {
    return run.result && run.result->status != Status::unknown;
  });
}

void Sweep::throw_any_failure() const {
  for (const SweepRun& run : runs) {
    if (!run.failure) continue;
    const std::string which = "run " + printable(combination_text(run.set)) + ": ";
    try {
      std::rethrow_exception(run.failure);
    } catch (const InputError& error) {
      throw InputError(which + error.what());
    } catch (const SolverError& error) {
      throw SolverError(which + error.what());
    }
  }
}

SweepRun plan_run(const std::filesystem::path& file, LoadOptions load, const Combination& set) {
  load.settings.insert(load.settings.end(), set.begin(), set.end());
  Instance instance = load_instance(file, load);
  SweepRun run{resolved(set, instance), "", std::move(instance)};
  run.stands_alone = run.instance.now || run.instance.keeps_order;
  give_key(run);
  return run;
}

void plan_search(SweepRun& run, const std::string& search) {
  if (!strategy_named(search).is_blind()) return;
  run.stands_alone = true;
  run.key = hash_text(run.key + search);
}

SweepRun makespan_twin(const SweepRun& run) {
  SweepRun twin{run.set, run.key + "-makespan", run.instance};
  twin.instance.goal = {};
  return twin;
}

Sweep plan_sweep(const std::filesystem::path& file, const LoadOptions& load,
                 const std::vector<Design>& designs, bool turnaround_matters) {
  Sweep sweep;
  for (const auto& [set, name, cost] : designs) {
    Budget().check();
    try {
      SweepRun& run = sweep.runs.emplace_back(plan_run(file, load, set));
      run.name = name;
      run.cost = cost;
    } catch (const InputError& error) {
      const std::string row =
          set.empty() || set[0].origin.file.empty() ? "" : ", from " + set[0].origin.text();
      throw InputError(
          fmt::format("{} (in the run {})", error.what(), printable(combination_text(set) + row)));
    }
  }
  for (const SweepRun& run : sweep.runs) require_routes_for_packs(run, sweep.runs[0]);
  if (!load.goal) agree_on_goal(sweep.runs, turnaround_matters);
  sweep.base = resolved_base(load.settings, sweep.runs);
  return sweep;
}

}  // namespace samsp
