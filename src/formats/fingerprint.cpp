#include "formats/fingerprint.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/xml_writer.hpp"
#include "support/text.hpp"

namespace samsp {

std::string text_fingerprint(const Instance& instance) {
  return hash_text(instance_xml(instance) + (instance.goal.is_plain() ? "" : instance.goal.text()));
}

/// What does not count is taken out, so that whatever the model gains counts by default.
std::string problem_fingerprint(Instance instance) {
  const auto clear_labels = [](auto& items) {
    for (auto& item : items) item.label.clear();
  };
  instance.goal = {};
  instance.name.clear();
  instance.time_unit.clear();
  instance.parameters.clear();
  clear_labels(instance.resources);
  clear_labels(instance.storages);
  clear_labels(instance.types);
  for (TestType& type : instance.types) {
    type.codes.clear();
    clear_labels(type.activities);
    for (Activity& activity : type.activities) clear_labels(activity.modes);
  }
  std::erase_if(instance.workload, [](const Tests& tests) { return tests.count == 0; });
  if (instance.has_tubes()) return text_fingerprint(instance);
  for (Tests& tests : instance.workload) tests.sample.clear();
  std::ranges::stable_sort(instance.workload, {}, &Tests::type);
  return text_fingerprint(instance);
}

}  // namespace samsp
