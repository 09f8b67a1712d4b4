#include "model/tubes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>

#include "model/limits.hpp"

namespace samsp {

namespace {

bool is_in_no_tube(const Tests& entry) { return entry.is_history || entry.was_history; }

/// What the past shows of a tube's visit to one resource.
struct KnownVisit {
  Time first_start = INT64_MAX;
  /// Beyond all times if a use is yet to start.
  Time last_start = -1;
};

std::vector<KnownVisit> known_visits(const Instance& instance, const Tubes& tubes, int resource) {
  const auto visits_it = [&](const Activity& way) {
    const auto use = std::ranges::find(way.uses, resource, &Use::resource);
    return use != way.uses.end() && use->amount > 0 && way.duration > 0;
  };
  std::vector<KnownVisit> visits(tubes.weights.size());
  std::vector<int> numbered(instance.types.size());
  for (const Tests& entry : instance.workload) {
    const std::vector<Activity>& activities = instance.types[entry.type].activities;
    for (int copy = 0; copy < entry.count; ++copy) {
      const int tube = tubes.of_test[entry.type][numbered[entry.type]++];
      for (int index = 0; tube >= 0 && index < count_of(activities); ++index) {
        const std::optional<Planned> planned = entry.planned(copy, index);
        const bool is_bound =
            planned && (instance.keeps_order || planned->hold != Planned::Hold::advice);
        if (is_bound ? !visits_it(activities[index].ways()[planned->mode])
                     : !std::ranges::all_of(activities[index].ways(), visits_it))
          continue;
        const Time start = is_bound ? planned->start : INT64_MAX;
        visits[tube] = {std::min(visits[tube].first_start, start),
                        std::max(visits[tube].last_start, start)};
      }
    }
  }
  return visits;
}

void excuse_lost_weights(const Instance& instance, const std::set<int>& with_history,
                         Tubes& tubes) {
  std::vector<Amount>& weights = tubes.weights;
  for (int resource = 0; resource < count_of(instance.resources); ++resource) {
    if (instance.resources[resource].samples != Samples::in_order || with_history.empty()) continue;
    const std::vector<KnownVisit> visits = known_visits(instance, tubes, resource);
    for (const int tube : with_history) {
      for (int other = 0; other < count_of(weights); ++other) {
        if (other != tube && weights[other] == weights[tube] &&
            visits[std::max(tube, other)].first_start < visits[std::min(tube, other)].last_start)
          weights[tube] = limits::amount + 1 + tube;
      }
    }
  }
}

}  // namespace

Tubes::Tubes(const Instance& instance) : of_test(instance.types.size()) {
  std::vector<std::pair<const Tests*, int>> tests;
  std::set<std::string_view> samples_with_history;
  for (const Tests& entry : instance.workload) {
    if (is_in_no_tube(entry) && !entry.sample.empty()) samples_with_history.insert(entry.sample);
    for (int copy = 0; copy < entry.count; ++copy) {
      if (!is_in_no_tube(entry)) tests.emplace_back(&entry, count_of(of_test[entry.type]));
      of_test[entry.type].push_back(-1);
    }
  }
  std::ranges::stable_sort(tests, {}, [](const auto& test) { return test.first->release; });
  std::map<std::pair<std::string_view, Time>, int> known;
  std::set<int> with_history;
  for (const auto& [entry, copy] : tests) {
    int tube = count_of(weights);
    if (!entry->sample.empty())
      tube = known.try_emplace({entry->sample, entry->release}, tube).first->second;
    if (tube == count_of(weights)) weights.push_back(0);
    weights[tube] = std::max(weights[tube], entry->weight);
    of_test[entry->type][copy] = tube;
    if (samples_with_history.contains(entry->sample)) with_history.insert(tube);
  }
  excuse_lost_weights(instance, with_history, *this);
}

}  // namespace samsp
