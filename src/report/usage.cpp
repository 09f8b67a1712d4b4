#include "report/usage.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace samsp {
namespace {

template <class Part>
Usage usage_of(const Part& part, Plateaus steps, Time makespan) {
  Usage usage{part.id, part.label, part.capacity, std::move(steps)};
  usage.peak = std::ranges::max(usage.steps, {}, &Plateau::value).value;
  usage.utilisation = mean_share(usage, 0, makespan);
  return usage;
}

}  // namespace

Layout::Layout(const Instance& instance, const Schedule& schedule, Time last)
    : makespan(last),
      tests(count_tests(instance)),
      placed(placed_activities(instance, schedule)),
      batches(resource_batches(instance, placed)) {
  for (int r = 0; r < count_of(batches); ++r) {
    resources.push_back(usage_of(instance.resources[r], load_plateaus(batches[r]), makespan));
    std::vector<Pause>& own = pauses.emplace_back();
    for (const auto& [first, next, changeover] : handovers(instance, r, batches[r], placed)) {
      const Time end = first->end + changeover.time;
      own.push_back({first->end, end, false,
                     fmt::format("changeover from {} to {}, {} to {}", changeover.from,
                                 changeover.to, first->end, end)});
    }
    for (const Break& each : instance.resources[r].breaks) {
      if (each.start < std::min(each.end, makespan))
        own.push_back({each.start, std::min(each.end, makespan), true,
                       fmt::format("break from {} to {}", each.start, each.end)});
    }
  }
  const std::vector<Plateaus> levels = level_plateaus(instance, placed);
  for (int s = 0; s < count_of(levels); ++s) {
    storages.push_back(usage_of(instance.storages[s], levels[s], makespan));
  }
}

double mean_share(const Usage& usage, Time from, Time to) {
  if (usage.capacity <= 0 || to <= from) return 0;
  Work area = 0;
  const Plateaus& steps = usage.steps;
  for (auto step = std::ranges::upper_bound(steps, from, {}, &Plateau::time) - 1;
       step != steps.end() && step->time < to; ++step) {
    const Time until = step + 1 == steps.end() ? to : std::min(to, (step + 1)->time);
    area += Work{step->value} * (until - std::max(from, step->time));
  }
  return static_cast<double>(area) / static_cast<double>(Work{to - from} * usage.capacity);
}

}  // namespace samsp
