#include "sweep/bottleneck.hpp"

#include <algorithm>
#include <tuple>

#include "support/text.hpp"

namespace samsp {
namespace {

std::vector<SingleChange> single_changes(const Instance& instance) {
  std::vector<SingleChange> changes;
  for (const Resource& one : instance.resources) {
    changes.push_back({"resource", one.id, one.capacity, one.capacity + 1});
  }
  for (const Storage& one : instance.storages) {
    changes.push_back({"storage", one.id, one.capacity, one.capacity + 1});
  }
  for (const Parameter& one : instance.parameters) {
    changes.push_back({"parameter", one.id, one.value, one.value - 1});
  }
  return changes;
}

void rank_changes(Bottleneck& bottleneck) {
  const auto result_of = [&](int run) {
    return bottleneck.sweep.runs[run].result.value_or(Result{});
  };
  const Result base = result_of(0);
  std::vector<std::tuple<int, Time>> ranks(bottleneck.sweep.runs.size());
  for (SingleChange& change : bottleneck.changes) {
    const Result changed = result_of(change.run);
    change.proven = base.proven() && changed.proven();
    ranks[change.run] = {changed.makespan ? 0 : 1, changed.makespan.value_or(0)};
    if (!base.makespan || !changed.makespan) continue;
    change.gain = *base.makespan - *changed.makespan;
    change.least_gain = base.lower_bound - *changed.makespan;
    change.most_gain = *base.makespan - changed.lower_bound;
  }
  std::ranges::stable_sort(bottleneck.changes, {},
                           [&](const SingleChange& one) { return ranks[one.run]; });
}

}  // namespace

Bottleneck find_bottleneck(const std::filesystem::path& file, const LoadOptions& load,
                           const SweepOptions& options, const SweepListener& listener) {
  Bottleneck bottleneck{{load.settings, {plan_run(file, load, {})}}};
  std::vector<SweepRun>& runs = bottleneck.sweep.runs;
  for (SingleChange& change : single_changes(runs[0].instance)) {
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
  bottleneck.sweep = run_sweep(std::move(bottleneck.sweep), unsharded, listener);
  rank_changes(bottleneck);
  return bottleneck;
}

}  // namespace samsp
