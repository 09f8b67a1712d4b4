#include "tools/sweep/sweep.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>

#include "formats/fingerprint.hpp"
#include "formats/settings.hpp"
#include "formats/share.hpp"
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

}  // namespace

bool Sweep::has_costs() const {
  return std::ranges::any_of(runs, [](const SweepRun& run) { return run.cost.has_value(); });
}

Baseline baseline_of(const std::filesystem::path& file, const LoadOptions& load) {
  try {
    const Instance instance = load_instance(file, load);
    return {instance.time_unit, settable_values(instance)};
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

Criterion Sweep::criterion() const {
  const auto solved =
      std::ranges::find_if(runs, [](const SweepRun& run) { return run.result.has_value(); });
  if (solved != runs.end()) return solved->score().criterion;
  return runs.empty() ? Criterion::makespan : runs[0].instance.goal.first();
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
  SweepRun run{resolved(set, instance), text_fingerprint(instance), std::move(instance)};
  run.stands_alone = run.instance.now || run.instance.keeps_order;
  if (run.stands_alone)
    run.key = hash_text(fmt::format("{} {} {} {}", run.key, run.instance.now.value_or(-1),
                                    run.instance.keeps_order, plans_text(run.instance)));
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
                 const std::vector<Design>& designs) {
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
  sweep.base = resolved_base(load.settings, sweep.runs);
  return sweep;
}

}  // namespace samsp
