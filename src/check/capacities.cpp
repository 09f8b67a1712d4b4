#include "check/capacities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/time_text.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

class CapacityJudge {
 public:
  CapacityJudge(const Instance& instance, const std::vector<Placed>& placed)
      : instance_(instance), placed_(placed) {}

  std::vector<Violation> violations() && {
    const std::vector<std::vector<Batch>> batches = resource_batches(instance_, placed_);
    for (int r = 0; r < count_of(batches); ++r) {
      check_resource(r, batches[r]);
      check_breaks(r, batches[r]);
    }
    const std::vector<Plateaus> levels = level_plateaus(instance_, placed_);
    for (int s = 0; s < count_of(levels); ++s) check_storage(s, levels[s]);
    return std::move(violations_);
  }

 private:
  void report(const char* rule, const Origin& origin, std::string message,
              Violation::Extent extent) {
    violations_.push_back({rule, std::move(message), origin, "", extent});
  }

  std::string text(Time time) const { return time_text(instance_, time); }

  std::string span(const Plateaus& steps, int step) const {
    const std::string from = moment_text(instance_, steps[step].time);
    if (step + 1 == count_of(steps)) return fmt::format("from time {} on", from);
    return fmt::format("from time {} to {}", from, text(steps[step + 1].time));
  }

  /// Each use is reported once, with the break that lasts longest among those that it meets.
  void check_breaks(int index, const std::vector<Batch>& batches) {
    const Resource& resource = instance_.resources[index];
    std::vector<Break> breaks = resource.breaks;
    std::erase_if(breaks, [](const Break& each) { return each.start == each.end; });
    std::ranges::sort(breaks, {}, &Break::start);
    std::vector<const Break*> longest;
    for (const Break& each : breaks)
      longest.push_back(longest.empty() || each.end > longest.back()->end ? &each : longest.back());
    for (const Batch& batch : batches) {
      const auto begun =
          std::ranges::lower_bound(breaks, batch.end, {}, &Break::start) - breaks.begin();
      if (begun == 0 || longest[begun - 1]->end <= batch.start) continue;
      const Break& met = *longest[begun - 1];
      for (const int member : batch.members) {
        report("break", met.origin,
               fmt::format("{} uses {} from {} to {}, during its break from {} to {}",
                           activity_name(instance_, placed_[member]), in_quotes(resource.id),
                           text(batch.start), text(batch.end), text(met.start), text(met.end)),
               {index, -1, std::max(batch.start, met.start), std::min(batch.end, met.end)});
      }
    }
  }

  /// The first few of the activities that are running, each given with its end.
  std::string names(const std::set<std::pair<Time, int>>& running) const {
    constexpr int most_named = 6;
    std::string list;
    int named = 0;
    for (const auto& [end, member] : running) {
      if (named == most_named) return fmt::format("{} and {} more", list, running.size() - named);
      list += (named++ > 0 ? ", " : "") + activity_name(instance_, placed_[member]);
    }
    return list;
  }

  static Time end_of(const Plateaus& steps, int step) {
    return step + 1 < count_of(steps) ? steps[step + 1].time : 2 * farthest_start;
  }

  void check_resource(int index, const std::vector<Batch>& batches) {
    const Resource& resource = instance_.resources[index];
    const Plateaus load = load_plateaus(batches);
    std::set<std::pair<Time, int>> running;
    auto next = batches.begin();
    for (int step = 0; step < count_of(load); ++step) {
      if (load[step].value <= resource.capacity) continue;
      const Time now = load[step].time;
      for (; next != batches.end() && next->start <= now; ++next) {
        for (const int member : next->members) running.emplace(next->end, member);
      }
      running.erase(running.begin(), running.lower_bound({now + 1, 0}));
      report("resource", resource.origin,
             fmt::format("resource {} has {} in use {}, above its capacity of {}: {}",
                         in_quotes(resource.id), load[step].value, span(load, step),
                         resource.capacity, names(running)),
             {index, -1, now, end_of(load, step)});
    }
  }

  /// A shortage lasts until something starts, so one that ends at a time is not over by it.
  void check_storage(int index, const Plateaus& level) {
    const Storage& storage = instance_.storages[index];
    for (int step = 0; step < count_of(level); ++step) {
      const bool too_full = level[step].value > storage.capacity;
      if (!too_full && !(storage.minimum && level[step].value < *storage.minimum)) continue;
      report(
          "storage", storage.origin,
          fmt::format("storage {} holds {} {}, {} of {}", in_quotes(storage.id), level[step].value,
                      span(level, step), too_full ? "above its capacity" : "below its minimum",
                      too_full ? storage.capacity : *storage.minimum),
          {-1, index, level[step].time, end_of(level, step) + (too_full ? 0 : 1)});
    }
  }

  const Instance& instance_;
  const std::vector<Placed>& placed_;
  std::vector<Violation> violations_;
};

}  // namespace

std::vector<Violation> capacity_violations(const Instance& instance,
                                           const std::vector<Placed>& placed) {
  return CapacityJudge(instance, placed).violations();
}

}  // namespace samsp
