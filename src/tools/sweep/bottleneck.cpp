#include "tools/sweep/bottleneck.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "presolve/time_scale.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::vector<SingleChange> single_changes(const Instance& instance, const std::string& step) {
  std::optional<double> share;
  Project project = expand(instance);
  divide_times(project);
  Time time_step = project.scale.tick;
  if (step.ends_with('%'))
    share = Money::parse(step.substr(0, step.size() - 1), "--step", {}).real() / 100;
  else if (!step.empty())
    time_step = parse_time(instance, step, {1, limits::time}, "--step");
  if (share && (*share <= 0 || *share > 1))
    throw InputError("--step takes a time, or a share above 0% and up to 100%, not " +
                     in_quotes(step));
  const auto by = [&](std::int64_t value, std::int64_t usual) {
    return share ? std::max<std::int64_t>(
                       std::llround(std::abs(static_cast<double>(value)) * *share), 1)
                 : usual;
  };
  std::vector<SingleChange> changes;
  for (const Resource& one : instance.resources)
    changes.push_back({"resource", one.id, one.capacity, one.capacity + by(one.capacity, 1)});
  for (const Storage& one : instance.storages)
    changes.push_back({"storage", one.id, one.capacity, one.capacity + by(one.capacity, 1)});
  for (const Parameter& one : instance.parameters) {
    if (std::abs(one.value) > limits::value) continue;
    const bool rises =
        one.effects.contains(Effect::more_room) || one.effects == std::set{Effect::shorter};
    const std::int64_t change = by(one.value, one.is_time ? time_step : 1);
    std::int64_t to = one.value + (rises ? change : -change);
    if (one.is_time && one.value > 0 && to <= 0) to = one.value / 2;
    changes.push_back({"parameter", one.id, one.value, to});
  }
  return changes;
}

int count_instant_ways(const Instance& instance) {
  int count = 0;
  for (const TestType& type : instance.types) {
    for (const Activity& activity : type.activities)
      count += static_cast<int>(std::ranges::count(activity.ways(), 0, &Activity::duration));
  }
  return count;
}

/// Doing less, or doing a step in no time, would always look like the best change.
void require_same_work(const Instance& changed, const Instance& given, const SingleChange& change) {
  const auto parameter = std::ranges::find(given.parameters, change.id, &Parameter::id);
  if (count_instant_ways(changed) > count_instant_ways(given) ||
      (change.to == 0 && parameter != given.parameters.end() && parameter->is_time))
    throw InputError("a time would be 0; a finer time-unit allows a smaller step");
  if (count_rated_tests(changed) != count_rated_tests(given))
    throw InputError("it changes the workload, and not the machine");
}

void rank_changes(Bottleneck& bottleneck) {
  const std::vector<SweepRun>& runs = bottleneck.sweep.runs;
  const Prospect base = runs[0].prospect();
  const Rooms rooms(bottleneck.sweep.runs);
  for (SingleChange& change : bottleneck.changes) {
    change.standing = standing_of(bottleneck.sweep, rooms, change.run, 0);
    for (const SingleChange& other : bottleneck.changes)
      change.rank +=
          standing_of(bottleneck.sweep, rooms, other.run, change.run) == Standing::certainly_better
              ? 1
              : 0;
    const Prospect changed = runs[change.run].prospect();
    change.proven = runs[0].is_settled() && runs[change.run].is_settled();
    if (base.most[0] == Prospect::none || changed.most[0] == Prospect::none) continue;
    change.gain = base.most[0] - changed.most[0];
    if (base.most.size() > 1) change.second_gain = base.most[1] - changed.most[1];
    change.least_gain = base.least[0] - changed.most[0];
    if (rooms.has_room_of(change.run, 0)) change.least_gain = std::max<Time>(change.least_gain, 0);
    change.most_gain = base.most[0] - changed.least[0];
  }
  std::ranges::stable_sort(bottleneck.changes, {}, [&](const SingleChange& one) {
    return std::pair(one.standing, runs[one.run].prospect().most);
  });
}

}  // namespace

Bottleneck find_bottleneck(const std::filesystem::path& file, const LoadOptions& load,
                           const SweepOptions& options, const std::string& step,
                           const SweepListener& listener) {
  Bottleneck bottleneck{{load.settings, {plan_run(file, load, {})}}};
  std::vector<SweepRun>& runs = bottleneck.sweep.runs;
  bottleneck.sweep.base = resolved_base(load.settings, runs);
  LoadOptions alike = load;
  alike.goal = runs[0].instance.goal;
  for (SingleChange& change : single_changes(runs[0].instance, step)) {
    const Combination set{{change.id, change.to}};
    try {
      SweepRun run = plan_run(file, alike, set);
      require_same_work(run.instance, runs[0].instance, change);
      require_routes_for_packs(run, runs[0]);
      runs.push_back(std::move(run));
    } catch (const InputError& error) {
      if (listener.note) {
        listener.note(printable(combination_text(set)) + " is left out: " + error.what());
      }
      continue;
    }
    change.run = count_of(runs) - 1;
    bottleneck.changes.push_back(std::move(change));
  }
  SweepOptions unsharded = options;
  unsharded.shard = {};
  unsharded.first_is_reference = true;
  bottleneck.sweep = run_sweep(std::move(bottleneck.sweep), unsharded, listener);
  rank_changes(bottleneck);
  return bottleneck;
}

}  // namespace samsp
