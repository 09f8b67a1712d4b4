#include "sweep/bottleneck.hpp"

#include <algorithm>
#include <tuple>

#include "model/scoring.hpp"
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
  const Score base = result_of(0).first();
  std::vector<std::pair<bool, std::vector<Time>>> ranks(bottleneck.sweep.runs.size());
  for (SingleChange& change : bottleneck.changes) {
    const Result result = result_of(change.run);
    const Score changed = result.first();
    change.proven = result_of(0).proven() && result.proven();
    ranks[change.run] = {!changed.value, values_of(result)};
    if (!base.value || !changed.value) continue;
    change.gain = *base.value - *changed.value;
    change.least_gain = base.bound - *changed.value;
    change.most_gain = *base.value - changed.bound;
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
