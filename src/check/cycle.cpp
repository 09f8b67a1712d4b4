#include "check/cycle.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "model/time_text.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Sums changes that recur every period. One that happens in period k has, by period 0, happened k
/// times less often than one in period 0. Only the differences count, as all add up to nothing.
class PeriodicSum {
 public:
  PeriodicSum(Amount initial, Time period) : period_(period), changes_{{0, initial}} {}

  void add(Time time, Amount amount) {
    const Time turns = divide_down(time, period_);
    changes_[0] -= Work{turns} * amount;
    changes_[time - turns * period_] += amount;
  }

  Plateaus plateaus() const {
    constexpr Work most = INT64_MAX / 2;
    Plateaus plateaus;
    Work sum = 0;
    for (const auto& [time, change] : changes_) {
      sum += change;
      if (time == 0 || change != 0)
        plateaus.push_back({time, static_cast<Amount>(std::clamp(sum, -most, most))});
    }
    return plateaus;
  }

 private:
  Time period_;
  std::map<Time, Work> changes_;
};

class CycleJudge {
 public:
  CycleJudge(const Instance& instance, const std::vector<Placed>& placed, Time period)
      : instance_(instance), placed_(placed), period_(period) {}

  std::vector<Violation> verdict() && {
    for (int type = 0; type < count_of(instance_.types); ++type) check_clocks(type);
    const std::vector<std::vector<Batch>> batches =
        resource_batches(instance_, folded(placed_, period_));
    for (int resource = 0; resource < count_of(batches); ++resource)
      check_load(instance_.resources[resource], batches[resource]);
    for (int storage = 0; storage < count_of(instance_.storages); ++storage) check_level(storage);
    return std::move(violations_);
  }

 private:
  std::string span(const Plateaus& plateaus, const Plateau& plateau) const {
    return fmt::format(
        "from {} to {} of each period", moment_text(instance_, plateau.time),
        time_text(instance_, &plateau == &plateaus.back() ? period_ : (&plateau + 1)->time));
  }

  void check_clocks(int type) {
    for (const Clock& clock : instance_.types[type].clocks) {
      if (period_ % clock.period == 0 || instance_.copies(type) == 0) continue;
      violations_.push_back(
          {"clock",
           fmt::format("the period {} is no multiple of the clock's, {}",
                       time_text(instance_, period_), time_text(instance_, clock.period)),
           clock.origin});
    }
  }

  void check_load(const Resource& resource, const std::vector<Batch>& batches) {
    const Plateaus load = periodic_load(batches, period_);
    for (const Plateau& plateau : load) {
      if (plateau.value <= resource.capacity) continue;
      violations_.push_back({"resource",
                             fmt::format("resource {} has {} in use {}, above its capacity of {}",
                                         in_quotes(resource.id), plateau.value, span(load, plateau),
                                         resource.capacity),
                             resource.origin});
    }
  }

  void check_level(int index) {
    const Storage& storage = instance_.storages[index];
    Amount gain = 0;
    for (const Placed& one : placed_) {
      for (const Move& move : one.way->occupies) gain += move.storage == index ? move.amount : 0;
      for (const Move& move : one.way->vacates) gain -= move.storage == index ? move.amount : 0;
    }
    if (gain != 0) {
      violations_.push_back(
          {"storage",
           fmt::format("storage {} {} by {} in each period", in_quotes(storage.id),
                       gain > 0 ? "fills" : "drains", std::abs(gain)),
           storage.origin});
      return;
    }
    const Plateaus level = periodic_level(instance_, index, placed_, period_);
    for (const Plateau& plateau : level) {
      const bool too_full = plateau.value > storage.capacity;
      if (!too_full && plateau.value >= storage.minimum.value_or(plateau.value)) continue;
      violations_.push_back(
          {"storage",
           fmt::format("storage {} holds {} {}, {} of {}", in_quotes(storage.id), plateau.value,
                       span(level, plateau), too_full ? "above its capacity" : "below its minimum",
                       too_full ? storage.capacity : *storage.minimum),
           storage.origin});
    }
  }

  const Instance& instance_;
  const std::vector<Placed>& placed_;
  Time period_;
  std::vector<Violation> violations_;
};

}  // namespace

Plateaus periodic_load(const std::vector<Batch>& batches, Time period) {
  PeriodicSum load(0, period);
  for (const Batch& batch : batches) {
    load.add(batch.start, batch.units);
    load.add(batch.end, -batch.units);
  }
  return load.plateaus();
}

Plateaus periodic_level(const Instance& instance, int storage, const std::vector<Placed>& placed,
                        Time period) {
  PeriodicSum level(instance.storages[storage].initial, period);
  for (const Placed& one : placed) {
    for (const Move& move : one.way->occupies)
      if (move.storage == storage) level.add(one.start, move.amount);
    for (const Move& move : one.way->vacates)
      if (move.storage == storage) level.add(one.end, -move.amount);
  }
  return level.plateaus();
}

std::vector<Violation> repetition_violations(const Instance& instance,
                                             const std::vector<Placed>& placed, Time period) {
  return CycleJudge(instance, placed, period).verdict();
}

}  // namespace samsp
