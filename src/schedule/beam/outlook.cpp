// Lower bounds on what a test in some phase still asks of each cumulative.
#include "schedule/beam/phases.hpp"

namespace samsp::beam {
namespace {

/// The least time from now until the event.
Ticks time_until(const Phase& phase, const Event& event) {
  if (phase.reached(event)) return 0;
  return int{phase.clocks[event.step].wait} + (phase.started(event.step) ? 0 : event.offset);
}

void add_storage_needs(Outlook& outlook, const Phase& phase, const Closure& closure,
                       const std::vector<LaneInterval>& intervals) {
  const auto open_stay = [&](const Interval& interval) {
    return interval.begin->step != interval.end->step && !phase.started(interval.end->step);
  };
  for (const auto& [lane, cumulative, interval] : intervals) {
    if (!open_stay(*interval)) continue;
    if (phase.started(interval->begin->step)) {
      outlook.held[lane] = static_cast<std::int16_t>(outlook.held[lane] + interval->amount);
      continue;
    }
    Amount together = interval->amount;
    for (const LaneInterval& other : intervals) {
      if (other.lane != lane || other.interval == interval || !open_stay(*other.interval)) continue;
      const bool overlaps = distance(closure, *interval->begin, *other.interval->end) > 0 &&
                            (phase.started(other.interval->begin->step) ||
                             distance(closure, *other.interval->begin, *interval->end) > 0);
      together += overlaps ? other.interval->amount : 0;
    }
    outlook.needed[lane] = static_cast<std::int16_t>(
        std::clamp<Amount>(together, outlook.needed[lane], cumulative->capacity));
  }
}

}  // namespace

Outlook outlook_of(const Phase& phase, const Group& group, const Closure& closure,
                   const std::vector<LaneInterval>& intervals) {
  Outlook outlook;
  outlook.delay = outlook.tail = Small::all(Phase::never_due);
  outlook.last_chance = -no_path;
  for (int step = 0; step < group.size(); ++step) {
    const Ticks wait = int{phase.clocks[step].wait};
    const Ticks rest = phase.started(step) ? 0 : closure.length(step, group.end());
    outlook.path = std::max(outlook.path, static_cast<int>((wait + rest).count()));
    if (phase.started(step)) continue;
    outlook.last_chance =
        std::min(outlook.last_chance, -closure.length(step, group.start()) - wait);
  }
  for (const auto& [lane, cumulative, interval] : intervals) {
    const bool begun = phase.reached(*interval->begin);
    const Ticks length = begun ? time_until(phase, *interval->end) : interval->length;
    if (length == 0 ||
        (interval->batch >= 0 && phase.clocks[interval->begin->step].due == Phase::riding))
      continue;
    // A pack that has left keeps its unit whether it is full or not.
    const Amount weight =
        begun ? interval->amount * cumulative->pack : cumulative->weight(*interval);
    outlook.work[lane] +=
        static_cast<float>(length.count() * weight) / static_cast<float>(cumulative->room());
    const Ticks tail = distance(closure, *interval->end, {group.end(), 0});
    outlook.tail[lane] = narrow(std::min<Ticks>(int{outlook.tail[lane]}, tail));
    outlook.delay[lane] =
        narrow(std::min<Ticks>(int{outlook.delay[lane]}, time_until(phase, *interval->begin)));
  }
  add_storage_needs(outlook, phase, closure, intervals);
  return outlook;
}

}  // namespace samsp::beam
