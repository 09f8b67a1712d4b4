#include "model/features.hpp"

#include <iterator>

#include "model/past.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

Features features_of_way(const Instance& instance, const Activity& way) {
  Features used;
  if (!way.occupies.empty() || !way.vacates.empty()) used = used | Feature::storages;
  for (const Use& use : way.uses) {
    if (use.amount == 0 || way.duration == 0) continue;
    const Resource& resource = instance.resources[use.resource];
    used = used | Feature::resources;
    if (resource.pack > 1 && !use.route.empty()) used = used | Feature::packs;
    if (resource.has_changeovers()) used = used | Feature::changeovers;
    if (resource.has_changeovers() &&
        (resource.capacity > 1 || resource.pack > 1 || !resource.initial.empty()))
      used = used | Feature::arms;
    if (resource.samples != Samples::any) used = used | Feature::tubes;
    if (!resource.breaks.empty()) used = used | Feature::breaks;
  }
  return used;
}

Features features_of_type(const Instance& instance, const TestType& type) {
  Features used;
  if (!type.clocks.empty()) used = used | Feature::clocks;
  for (const Activity& activity : type.activities) {
    if (!activity.modes.empty()) used = used | Feature::modes;
    for (const Activity& way : activity.ways()) used = used | features_of_way(instance, way);
  }
  for (const Lag& lag : type.lags) {
    if (lag.max || lag.min.value_or(0) < 0) used = used | Feature::maximum_lags;
    if ((lag.from == at_end && lag.min) || (lag.to == at_end && lag.max))
      used = used | Feature::lags_from_end;
  }
  return used;
}

}  // namespace

bool Part::runs(Features features, const Tuning& tuning) const {
  return features.within(supports) && !tuning.skipped.contains(name);
}

Features features_of(const Instance& instance) {
  Features used;
  const Goal& goal = instance.goal;
  if (goal.is_cycle())
    used = Feature::repetition;
  else if (goal.first() != Criterion::makespan || goal.cap)
    used = Feature::objectives;
  if (instance.now) used = used | Feature::past;
  if (instance.keeps_order) used = used | Feature::kept_order;
  if (instance.now && (std::ranges::any_of(instance.resources, &Resource::has_lapsed) ||
                       std::ranges::any_of(instance.storages, &Storage::has_lapsed)))
    used = used | Feature::lapses;
  std::vector<bool> seen(instance.types.size());
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    if (tests.release > 0) used = used | Feature::releases;
    if (tests.deadline) used = used | Feature::deadlines;
    if (!seen[tests.type]) used = used | features_of_type(instance, instance.types[tests.type]);
    seen[tests.type] = true;
    for (int copy = 0; copy < count_of(tests.plans); ++copy) {
      if (const auto type = type_as_run(instance, tests, copy))
        used = used | features_of_type(instance, *type);
    }
  }
  return used;
}

std::string describe(Features features) {
  constexpr const char* names[] = {
      "resources", "storages", "maximum lags", "lags from @end", "releases", "deadlines",
      "packs",     "modes",    "changeovers",  "breaks",         "clocks",   "objectives",
      "a past",    "cycles",   "arms",         "tubes",          "lapses",   "a kept order"};
  static_assert(std::size(names) == static_cast<int>(Feature::count));
  std::string text;
  for (int i = 0; i < static_cast<int>(Feature::count); ++i) {
    if (features.has(static_cast<Feature>(i))) text.append(text.empty() ? "" : ", ") += names[i];
  }
  return text;
}

}  // namespace samsp
