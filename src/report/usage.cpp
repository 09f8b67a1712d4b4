#include "report/usage.hpp"
#include "check/cycle.hpp"
#include "report/times.hpp"
#include "report/wording.hpp"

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

Plateaus repeated(const Plateaus& one, Time period, int periods) {
  Plateaus all;
  for (int turn = 0; turn < periods; ++turn) {
    for (const Plateau& plateau : one) {
      if (all.empty() || all.back().value != plateau.value)
        all.push_back({plateau.time + turn * period, plateau.value});
    }
  }
  return all;
}

}  // namespace

Layout Layout::of_periods(const Instance& instance, const Schedule& cycle, int periods) {
  // An activity that outlasts more periods than this is drawn with only its last repetitions.
  constexpr Time most_overlapping = 64;
  const Time period = cycle.period;
  const Time span = period * periods;
  const std::vector<Placed> once = placed_activities(instance, cycle);
  const std::vector<Placed> within = folded(once, period);
  std::vector<Placed> drawn;
  for (const Placed& one : within) {
    for (Time shift = span - period;
         shift > -most_overlapping * period && (shift >= 0 || one.end + shift > 0);
         shift -= period) {
      Placed& repetition = drawn.emplace_back(one);
      repetition.start = std::max<Time>(one.start + shift, 0);
      repetition.end = std::min(one.end + shift, span);
    }
  }
  Layout layout(instance, std::move(drawn), span);
  const std::vector<std::vector<Batch>> loads = resource_batches(instance, within);
  for (int r = 0; r < count_of(loads); ++r) {
    layout.resources[r] = usage_of(
        instance.resources[r], repeated(periodic_load(loads[r], period), period, periods), span);
    layout.count_changeovers(r, handovers(instance, r, loads[r], within, period), period);
  }
  for (int s = 0; s < count_of(instance.storages); ++s)
    layout.storages[s] =
        usage_of(instance.storages[s],
                 repeated(periodic_level(instance, s, once, period), period, periods), span);
  return layout;
}

Layout::Layout(const Instance& instance, const Schedule& schedule, Time last)
    : Layout(instance, placed_activities(instance, schedule), last) {}

Layout::Layout(const Instance& instance, std::vector<Placed> activities, Time last)
    : makespan(last),
      tests(count_tests(instance)),
      placed(std::move(activities)),
      batches(resource_batches(instance, placed)) {
  for (const Placed& one : placed) {
    if (one.tests->is_history) makespan = std::max(makespan, one.end);
  }
  for (int r = 0; r < count_of(batches); ++r) {
    resources.push_back(usage_of(instance.resources[r], load_plateaus(batches[r]), makespan));
    std::vector<Pause>& own = pauses.emplace_back();
    const std::vector<Handover> all = handovers(instance, r, batches[r], placed);
    count_changeovers(r, all, makespan);
    for (const auto& [first, next, changeover, gap] : all) {
      const Time start = next->start - gap;
      const Time end = start + changeover.time;
      // A cycle's picture has no beginning.
      if (end == start || changeover.time > gap) continue;
      own.push_back(
          {start, end, false,
           fmt::format("changeover from {} to {}, {} to {}", changeover.from, changeover.to,
                       moment_text(instance, start), moment_text(instance, end)),
           next->arms.contains(r) ? next->arms.at(r) : 0});
    }
    for (const Break& each : instance.resources[r].breaks) {
      if (each.start < std::min(each.end, makespan))
        own.push_back({each.start, std::min(each.end, makespan), true,
                       fmt::format("break from {} to {}", moment_text(instance, each.start),
                                   moment_text(instance, each.end))});
    }
  }
  const std::vector<Plateaus> levels = level_plateaus(instance, placed);
  for (int s = 0; s < count_of(levels); ++s) {
    storages.push_back(usage_of(instance.storages[s], levels[s], makespan));
  }
}

void Layout::count_changeovers(int resource, const std::vector<Handover>& all, Time span) {
  Usage& usage = resources[resource];
  for (const Handover& each : all)
    usage.changing_over +=
        static_cast<double>(each.changeover.time) / static_cast<double>(span * usage.capacity);
}

std::string changeover_text(const Usage& usage) {
  return usage.changing_over > 0 ? "+" + percent_text(usage.changing_over) : "";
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
