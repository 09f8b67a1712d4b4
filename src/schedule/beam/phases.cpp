#include "schedule/beam/phases.hpp"

#include "support/random.hpp"

namespace samsp::beam {
namespace {

/// Ticks of the longest test, and the longest maximum lag, that a beam takes.
constexpr int beam_longest_wait = 250;
/// Most steps of a test that are free to start at once, for a beam.
constexpr int beam_unordered = 9;

constexpr int most_steps = std::numeric_limits<decltype(Transition::started)>::digits;
/// Loads and seats are counted in lanes of 16 bits, each for many tests at once.
constexpr Amount most_room = 1000;
constexpr Amount most_seats = 32;

/// Steps that have not started push back those that follow them.
void close_waits(Phase& phase, const Closure& closure) {
  const int size = count_of(phase.clocks);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size && !phase.started(a); ++b) {
      const Ticks wait = int{phase.clocks[a].wait} + closure.length(a, b);
      if (!phase.started(b) && wait > int{phase.clocks[b].wait}) {
        phase.clocks[b].wait = narrow(wait);
      }
    }
  }
}

void start_step(Phase& phase, int step, const Group& group, const Closure& closure,
                Ticks longest_wait) {
  phase.clocks[step] = {narrow(group.duration(step)), Phase::running};
  for (int other = 0; other < group.size(); ++other) {
    if (phase.started(other)) continue;
    Phase::Clock& clock = phase.clocks[other];
    clock.wait = narrow(std::max<Ticks>(int{clock.wait}, closure.length(step, other)));
    // A very long maximum lag would only multiply phases; the checker sees to it in the end.
    if (-closure.length(other, step) > longest_wait) continue;
    clock.due = narrow(std::min<Ticks>(int{clock.due}, -closure.length(other, step)));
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
  for (int a = 0; a < group.size(); ++a) {
    int unordered = 0;
    for (int b = 0; b < group.size(); ++b) {
      if (closure.length(a, b) <= 0 && closure.length(b, a) <= 0) ++unordered;
    }
    if (unordered > beam_unordered || closure.length(a, group.end()) > beam_longest_wait)
      return false;
  }
  return true;
}

}  // namespace

bool Phases::suits(const Project& project, const Analysis& analysis) {
  int tests = 0;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    tests += group.copies();
    if (group.size() == 0 || group.size() > most_steps ||
        !is_narrow_and_short(group, analysis.closures[g]))
      return false;
  }
  return tests > 1 && count_of(project.groups) <= beam_groups &&
         count_of(analysis.cumulatives) < lane_count &&
         std::ranges::all_of(analysis.cumulatives, [&](const Cumulative& cumulative) {
           return cumulative.room() <= most_room &&
                  std::ranges::all_of(cumulative.intervals, [&](const Interval& interval) {
                    return interval.bounded() && interval.amount <= most_room;
                  });
         });
}

Phases::Phases(const Project& project, const Analysis& analysis)
    : project_(project), analysis_(analysis), intervals_(project.groups.size()) {
  for (int lane = 0; lane < lanes(); ++lane) {
    const Cumulative& cumulative = analysis.cumulatives[lane];
    capacities_[lane] = static_cast<std::int16_t>(cumulative.capacity);
    for (const Interval& interval : cumulative.intervals) {
      intervals_[interval.group].push_back({lane, &cumulative, &interval});
      const Closure& closure = analysis.closures[interval.group];
      for (int other = 0; other < project.groups[interval.group].size(); ++other) {
        const int step = interval.begin->step;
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
                             intervals_[phase.group]);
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
  for (const auto& [lane, cumulative, interval] : intervals_[phase.group]) {
    if (!contested_[lane] || !phase.reached(*interval->begin) || phase.reached(*interval->end))
      continue;
    if (!phase.started(interval->end->step)) return &phase;
    running.clocks[interval->end->step] = phase.clocks[interval->end->step];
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
    start_step(next, step, group, analysis_.closures[from.group], beam_longest_wait);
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
  for (const auto& [lane, cumulative, interval] : intervals_[from.group]) {
    const bool rides =
        interval->batch >= 0 && now.clocks[interval->begin->step].due == Phase::riding;
    if (!now.reached(*interval->begin) || now.reached(*interval->end) || rides) continue;
    transition.load[lane] = static_cast<std::int16_t>(transition.load[lane] + interval->amount);
    if (transition.load[lane] > capacities_[lane]) return;
  }
  for (int step = 0; step < group.size(); ++step) {
    if ((started >> step & 1U) == 0) continue;
    transition.not_before = std::max(transition.not_before, closure.length(group.start(), step));
    if (const Demand* seat = seat_of(from.group, step)) {
      const Amount pack =
          std::min<Amount>(project_.instance->resources[seat->resource].pack, most_seats);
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
