// Lower bounds on what a test in some phase still asks of each facility.
#include "heuristic/beam/phases.hpp"

namespace samsp::beam {
namespace {

/// The least time from now until the event.
Time time_until(const Phase& phase, const Event& event) {
  if (phase.reached(event)) return 0;
  return phase.clocks[event.step].wait + (phase.started(event.step) ? 0 : event.offset);
}

void add_storage_needs(Outlook& outlook, const Phase& phase, const Closure& closure,
                       const std::vector<LaneHold>& holds) {
  const auto open_stay = [&](const Hold& hold) {
    return hold.begin->step != hold.end->step && !phase.started(hold.end->step);
  };
  for (const auto& [lane, facility, hold] : holds) {
    if (!open_stay(*hold)) continue;
    if (phase.started(hold->begin->step)) {
      outlook.held[lane] = static_cast<std::int16_t>(outlook.held[lane] + hold->amount);
      continue;
    }
    Amount together = hold->amount;
    for (const LaneHold& other : holds) {
      if (other.lane != lane || other.hold == hold || !open_stay(*other.hold)) continue;
      const bool overlaps = distance(closure, *hold->begin, *other.hold->end) > 0 &&
                            (phase.started(other.hold->begin->step) ||
                             distance(closure, *other.hold->begin, *hold->end) > 0);
      together += overlaps ? other.hold->amount : 0;
    }
    outlook.needed[lane] = static_cast<std::int16_t>(
        std::clamp<Amount>(together, outlook.needed[lane], facility->capacity));
  }
}

}  // namespace

Outlook outlook_of(const Phase& phase, const Group& group, const Closure& closure,
                   const std::vector<LaneHold>& holds) {
  Outlook outlook;
  outlook.delay = outlook.tail = Small::all(Phase::never_due);
  outlook.last_chance = -no_path;
  for (int step = 0; step < group.size(); ++step) {
    const Time wait = phase.clocks[step].wait;
    const Time rest = phase.started(step) ? 0 : closure.length(step, group.end());
    outlook.path = std::max(outlook.path, static_cast<int>(wait + rest));
    if (phase.started(step)) continue;
    outlook.last_chance =
        std::min(outlook.last_chance, -closure.length(step, group.start()) - wait);
  }
  for (const auto& [lane, facility, hold] : holds) {
    const bool begun = phase.reached(*hold->begin);
    const Time length = begun ? time_until(phase, *hold->end) : hold->length;
    if (length == 0 || (hold->batch >= 0 && phase.clocks[hold->begin->step].due == Phase::riding))
      continue;
    // A pack that has left keeps its unit whether it is full or not.
    const Amount weight = begun ? hold->amount * facility->pack : facility->weight(*hold);
    outlook.work[lane] +=
        static_cast<float>(length * weight) / static_cast<float>(facility->room());
    const Time tail = distance(closure, *hold->end, {group.end(), 0});
    outlook.tail[lane] = static_cast<std::int16_t>(std::min<Time>(outlook.tail[lane], tail));
    outlook.delay[lane] = static_cast<std::int16_t>(
        std::min<Time>(outlook.delay[lane], time_until(phase, *hold->begin)));
  }
  add_storage_needs(outlook, phase, closure, holds);
  return outlook;
}

}  // namespace samsp::beam
