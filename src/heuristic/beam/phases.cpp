#include "heuristic/beam/phases.hpp"

#include "support/random.hpp"

namespace samsp::beam {
namespace {

constexpr Time longest_wait = 2000;
constexpr Amount largest_room = 1000;

/// Steps that have not started push back those that follow them.
void close_waits(Phase& phase, const Closure& closure) {
  const int size = count_of(phase.clocks);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size && !phase.started(a); ++b) {
      const Time wait = phase.clocks[a].wait + closure.length(a, b);
      if (!phase.started(b) && wait > phase.clocks[b].wait) {
        phase.clocks[b].wait = static_cast<std::int16_t>(wait);
      }
    }
  }
}

void start_step(Phase& phase, int step, const Group& group, const Closure& closure) {
  phase.clocks[step] = {static_cast<std::int16_t>(group.duration(step)), Phase::running};
  for (int other = 0; other < group.size(); ++other) {
    if (phase.started(other)) continue;
    Phase::Clock& clock = phase.clocks[other];
    clock.wait = static_cast<std::int16_t>(std::max<Time>(clock.wait, closure.length(step, other)));
    // A very long maximum lag would only multiply phases; the checker sees to it in the end.
    if (-closure.length(other, step) > longest_wait) continue;
    clock.due = static_cast<std::int16_t>(std::min<Time>(clock.due, -closure.length(other, step)));
  }
}

/// False if a step is overdue.
bool tick(Phase& phase, const Closure& closure) {
  for (Phase::Clock& clock : phase.clocks) {
    if (clock.due == 0) return false;
    if (clock.due > 0 && clock.due != Phase::never_due) --clock.due;
    if (clock.wait > 0) --clock.wait;
    if (clock.due == Phase::riding && clock.wait == 0) clock.due = Phase::running;
  }
  close_waits(phase, closure);
  return std::ranges::all_of(phase.clocks,
                             [](const auto& c) { return c.due < 0 || c.wait <= c.due; });
}

/// Few steps may be free to start at once, or a phase would have too many transitions.
bool is_narrow_and_short(const Group& group, const Closure& closure) {
  constexpr int most_unordered = 9;
  for (int a = 0; a < group.size(); ++a) {
    int unordered = 0;
    for (int b = 0; b < group.size(); ++b) {
      if (closure.length(a, b) <= 0 && closure.length(b, a) <= 0) ++unordered;
    }
    if (unordered > most_unordered || closure.length(a, group.end()) > longest_wait) return false;
  }
  return true;
}

}  // namespace

bool Phases::suits(const Project& project, const Analysis& analysis) {
  constexpr int most_groups = 64;
  int tests = 0;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    tests += group.copies();
    if (group.size() == 0 || group.size() > 64 || !is_narrow_and_short(group, analysis.closures[g]))
      return false;
  }
  return tests > 1 && count_of(project.groups) <= most_groups &&
         count_of(analysis.facilities) < lane_count &&
         std::ranges::all_of(analysis.facilities, [](const Facility& facility) {
           return facility.room() <= largest_room &&
                  std::ranges::all_of(facility.holds, [](const Hold& hold) {
                    return hold.bounded() && hold.amount <= largest_room;
                  });
         });
}

Phases::Phases(const Project& project, const Analysis& analysis)
    : project_(project), analysis_(analysis), holds_(project.groups.size()) {
  for (int lane = 0; lane < lanes(); ++lane) {
    const Facility& facility = analysis.facilities[lane];
    capacities_[lane] = static_cast<std::int16_t>(facility.capacity);
    for (const Hold& hold : facility.holds) {
      holds_[hold.group].push_back({lane, &facility, &hold});
      const Closure& closure = analysis.closures[hold.group];
      for (int other = 0; other < project.groups[hold.group].size(); ++other) {
        const int step = hold.begin->step;
        if (other != step && is_path(closure.length(step, other)) &&
            closure.length(step, other) <= 0)
          contested_[lane] = true;
      }
    }
  }
  for (int g = 0; g < count_of(project.groups); ++g) {
    Phase phase;
    phase.group = g;
    phase.clocks.assign(project.groups[g].size(), {0, Phase::never_due});
    close_waits(phase, analysis.closures[g]);
    unopened_.push_back(intern(std::move(phase)));
  }
}

const Phase* Phases::intern(Phase phase) {
  std::string name(1, static_cast<char>(phase.group));
  name.append(reinterpret_cast<const char*>(phase.clocks.data()),
              phase.clocks.size() * sizeof(Phase::Clock));
  const auto [entry, fresh] = known_.try_emplace(std::move(name));
  if (!fresh) return entry->second;
  phase.key = scramble(phases_.size() + 1);
  phase.progress = phase.group;
  for (const auto& clock : phase.clocks)
    phase.progress = scramble(phase.progress + (clock.due < 0 ? 1 : 2));
  phase.over =
      std::ranges::all_of(phase.clocks, [](const auto& c) { return c.due < 0 && c.wait == 0; });
  phase.pressed = std::ranges::any_of(
      phase.clocks, [](const auto& c) { return c.due >= 0 && c.due != Phase::never_due; });
  phase.outlook = outlook_of(phase, project_.groups[phase.group], analysis_.closures[phase.group],
                             holds_[phase.group]);
  Phase& stored = phases_.emplace_back(std::move(phase));
  entry->second = &stored;
  stored.threat = threat_of(stored);
  return &stored;
}

const Phase* Phases::threat_of(const Phase& phase) {
  if (phase.pressed) return &phase;
  Phase running;
  running.group = phase.group;
  running.clocks.assign(phase.clocks.size(), {0, Phase::running});
  bool runs = false;
  for (const auto& [lane, facility, hold] : holds_[phase.group]) {
    if (!contested_[lane] || !phase.reached(*hold->begin) || phase.reached(*hold->end)) continue;
    if (!phase.started(hold->end->step)) return &phase;
    running.clocks[hold->end->step] = phase.clocks[hold->end->step];
    runs = true;
  }
  return runs ? intern(std::move(running)) : nullptr;
}

/// The demand by which a step may ride in a pack: its only one that packs, and of one unit.
const Demand* Phases::seat_of(int group, int step) const {
  const std::vector<Demand>& demands = project_.groups[group].steps[step].demands;
  const auto packs = [](const Demand& demand) { return demand.batch >= 0; };
  const auto found = std::ranges::find_if(demands, packs);
  const bool simple =
      std::ranges::count_if(demands, packs) == 1 && found->amount == 1 && found->batch < lane_count;
  return simple ? &*found : nullptr;
}

void Phases::expand(const Phase& phase) {
  Phase now;
  now.group = phase.group;
  now.clocks = phase.clocks;
  branch(phase, now, 0, 0);
  phase.expanded = true;
}

void Phases::branch(const Phase& from, const Phase& now, int step, std::uint64_t started) {
  const Group& group = project_.groups[from.group];
  if (step == group.size()) {
    add_transition(from, now, started);
    return;
  }
  if (!from.started(step) && from.clocks[step].wait == 0) {
    Phase next = now;
    start_step(next, step, group, analysis_.closures[from.group]);
    if (seat_of(from.group, step) != nullptr) {
      next.clocks[step].due = Phase::riding;
      branch(from, next, step + 1, started | std::uint64_t{1} << step);
      next.clocks[step].due = Phase::running;
    }
    branch(from, next, step + 1, started | std::uint64_t{1} << step);
  }
  branch(from, now, step + 1, started);
}

void Phases::add_transition(const Phase& from, Phase now, std::uint64_t started) {
  const Group& group = project_.groups[from.group];
  const Closure& closure = analysis_.closures[from.group];
  Transition transition;
  transition.started = started;
  for (const auto& [lane, facility, hold] : holds_[from.group]) {
    const bool rides = hold->batch >= 0 && now.clocks[hold->begin->step].due == Phase::riding;
    if (!now.reached(*hold->begin) || now.reached(*hold->end) || rides) continue;
    transition.load[lane] = static_cast<std::int16_t>(transition.load[lane] + hold->amount);
    if (transition.load[lane] > capacities_[lane]) return;
  }
  for (int step = 0; step < group.size(); ++step) {
    if ((started >> step & 1U) == 0) continue;
    transition.not_before = std::max(transition.not_before, closure.length(group.start(), step));
    if (const Demand* seat = seat_of(from.group, step)) {
      const Amount pack = std::min<Amount>(project_.instance->resources[seat->resource].pack, 32);
      const Amount seats = now.clocks[step].due == Phase::riding ? -1 : pack - 1;
      transition.seats[seat->batch] =
          static_cast<std::int16_t>(transition.seats[seat->batch] + seats);
    }
  }
  if (!tick(now, closure)) return;
  transition.next = intern(std::move(now));
  from.transitions.push_back(transition);
}

}  // namespace samsp::beam
