#include "tools/sweep/bottleneck.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/scoring.hpp"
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
    if (std::abs(one.value) <= limits::value)
      changes.push_back(
          {"parameter", one.id, one.value, one.value - by(one.value, one.is_time ? time_step : 1)});
  }
  return changes;
}

void rank_changes(Bottleneck& bottleneck) {
  const auto result_of = [&](int run) {
    return bottleneck.sweep.runs[run].result.value_or(Result{});
  };
  const Score base = result_of(0).first();
  std::vector<std::pair<bool, std::vector<Time>>> ranks(bottleneck.sweep.runs.size());
  const Rooms rooms(bottleneck.sweep.runs);
  for (SingleChange& change : bottleneck.changes) {
    change.standing = standing_of(bottleneck.sweep, rooms, change.run, 0);
    for (const SingleChange& other : bottleneck.changes)
      change.rank +=
          standing_of(bottleneck.sweep, rooms, other.run, change.run) == Standing::certainly_better
              ? 1
              : 0;
    const Result result = result_of(change.run);
    const Score changed = result.first();
    change.proven = result_of(0).proven() && result.proven();
    ranks[change.run] = {!changed.value, values_of(result)};
    if (!base.value || !changed.value) continue;
    change.gain = *base.value - *changed.value;
    change.least_gain = base.bound - *changed.value;
    if (rooms.has_room_of(change.run, 0)) change.least_gain = std::max<Time>(change.least_gain, 0);
    change.most_gain = *base.value - changed.bound;
  }
  std::ranges::stable_sort(bottleneck.changes, {}, [&](const SingleChange& one) {
    return std::pair(one.standing, ranks[one.run]);
  });
}

}  // namespace

Bottleneck find_bottleneck(const std::filesystem::path& file, const LoadOptions& load,
                           const SweepOptions& options, const std::string& step,
                           const SweepListener& listener) {
  Bottleneck bottleneck{{load.settings, {plan_run(file, load, {})}}};
  std::vector<SweepRun>& runs = bottleneck.sweep.runs;
  bottleneck.sweep.base = resolved_base(load.settings, runs);
  for (SingleChange& change : single_changes(runs[0].instance, step)) {
    const Combination set{{change.id, change.to}};
    try {
      runs.push_back(plan_run(file, load, set));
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
