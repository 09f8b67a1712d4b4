#include "model/repeatable.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "model/decisions.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Amount gain_of(const Activity& way, int storage) {
  Amount gain = 0;
  for (const Move& move : way.occupies) gain += move.storage == storage ? move.amount : 0;
  for (const Move& move : way.vacates) gain -= move.storage == storage ? move.amount : 0;
  return gain;
}

void require_balance(const Instance& instance, int index) {
  Amount least = 0;
  Amount most = 0;
  for (const Tests& tests : instance.workload) {
    const auto [low, high] = gain_per_test(instance.types[tests.type], index);
    least += low * tests.count;
    most += high * tests.count;
  }
  if (least <= 0 && most >= 0) return;
  const Storage& storage = instance.storages[index];
  throw InputError(storage.origin,
                   fmt::format("the mix {} storage {} by {}{} in each period, so it cannot repeat "
                               "for ever; a cycle must vacate as much as it occupies",
                               least > 0 ? "fills" : "drains", in_quotes(storage.id),
                               least == most ? "" : "at least ", least > 0 ? least : -most));
}

}  // namespace

std::pair<Amount, Amount> gain_per_test(const TestType& type, int storage) {
  Amount least = 0;
  for (const Activity& activity : type.activities)
    least += activity.modes.empty() ? gain_of(activity, storage) : 0;
  Amount most = least;
  for (const Decision& decision : decisions_of(type)) {
    std::vector<Amount> gains;
    for (const std::string& option : decision.options) {
      Amount& gain = gains.emplace_back();
      for (const int index : decision.activities)
        gain += gain_of(*std::ranges::find(type.activities[index].modes, option, &Activity::id),
                        storage);
    }
    least += std::ranges::min(gains);
    most += std::ranges::max(gains);
  }
  return {least, most};
}

void require_repeatable(const Instance& instance) {
  const auto refuse = [](const Origin& origin, const char* what) {
    throw InputError(
        origin, fmt::format("a cycle has no beginning and no end, so it cannot have {}", what));
  };
  if (instance.now) refuse({}, "a past (--now)");
  for (const Resource& resource : instance.resources) {
    if (!resource.breaks.empty()) refuse(resource.breaks[0].origin, "a break");
  }
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    if (tests.release > 0) refuse(tests.origin, "a release");
    if (tests.deadline) refuse(tests.origin, "a deadline");
    for (const Lag& lag : instance.types[tests.type].lags) {
      if (lag.from < 0 || lag.to < 0) refuse(lag.origin, "a lag to @start or @end");
    }
  }
  for (int storage = 0; storage < count_of(instance.storages); ++storage)
    require_balance(instance, storage);
}

}  // namespace samsp
