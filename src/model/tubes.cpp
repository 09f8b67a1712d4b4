#include "model/tubes.hpp"

#include <algorithm>
#include <map>
#include <string_view>

namespace samsp {

Tubes::Tubes(const Instance& instance) : of_test(instance.types.size()) {
  std::vector<std::pair<const Tests*, int>> tests;
  for (const Tests& entry : instance.workload) {
    for (int copy = 0; copy < entry.count; ++copy) {
      if (!entry.is_history) tests.emplace_back(&entry, count_of(of_test[entry.type]));
      of_test[entry.type].push_back(-1);
    }
  }
  std::ranges::stable_sort(tests, {}, [](const auto& test) { return test.first->release; });
  std::map<std::pair<std::string_view, Time>, int> known;
  for (const auto& [entry, copy] : tests) {
    int tube = count_of(weights);
    if (!entry->sample.empty())
      tube = known.try_emplace({entry->sample, entry->release}, tube).first->second;
    if (tube == count_of(weights)) weights.push_back(0);
    weights[tube] = std::max(weights[tube], entry->weight);
    of_test[entry->type][copy] = tube;
  }
}

}  // namespace samsp
