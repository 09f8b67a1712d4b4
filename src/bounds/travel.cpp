#include "bounds/travel.hpp"

#include <set>

#include "bounds/energy.hpp"
#include "bounds/lightest_options.hpp"

namespace samsp {
namespace {

/// Beyond these, no potentials are looked for.
constexpr int most_pairs_of_states = 2000;

/// By state: how far an interval that leaves it, or needs it, is stretched.
struct Potentials {
  std::vector<Ticks> after;
  std::vector<Ticks> before;
};

/// The least time from leaving a state to needing another. `far_off` if no two uses do that.
struct Gaps {
  int states = 0;
  std::vector<Ticks> times;

  Ticks operator()(int left, int needed) const { return times[left * states + needed]; }
};

Gaps gaps_between(const Project& project, const std::vector<Interval>& uses,
                  std::vector<Ticks> times, int states) {
  std::vector<int> leaving(states);
  std::vector<int> needing(states);
  for (const Interval& use : uses) {
    leaving[use.to] += project.groups[use.group].copies();
    needing[use.from] += project.groups[use.group].copies();
  }
  for (int pair = 0; pair < states * states; ++pair) {
    if (leaving[pair / states] == 0 || needing[pair % states] == 0) times[pair] = far_off;
  }
  // Only in a cycle does a use follow itself.
  for (const Interval& use : uses) {
    if (leaving[use.to] + needing[use.from] == 2 && !project.features.has(Feature::repetition))
      times[use.to * states + use.from] = far_off;
  }
  return {states, std::move(times)};
}

/// Makes each side in turn as large as the other allows, so the result is valid whatever came in.
Potentials completed_potentials(const Gaps& gaps, std::vector<Ticks> after) {
  Potentials potentials{std::move(after), std::vector<Ticks>(gaps.states)};
  for (const bool is_before : {true, false}) {
    for (int own = 0; own < gaps.states; ++own) {
      Ticks most = far_off;
      for (int other = 0; other < gaps.states; ++other) {
        const Ticks gap = is_before ? gaps(other, own) : gaps(own, other);
        if (gap < far_off)
          most = std::min(most, gap - (is_before ? potentials.after : potentials.before)[other]);
      }
      (is_before ? potentials.before : potentials.after)[own] = most < far_off ? most : 0;
    }
  }
  return potentials;
}

/// Those that give the most work, in the modes that give the least. All 0 if none are found.
std::vector<Ticks> best_potentials_after(const Project& project, const Gaps& gaps,
                                         const std::vector<Interval>& uses, Ticks longest) {
  std::vector<Ticks> after(gaps.states);
  if (gaps.states * gaps.states > most_pairs_of_states) return after;
  LinearProgramme programme;
  for (int variable = 0; variable < 2 * gaps.states; ++variable)
    programme.add_variable(-longest.real(), longest.real());
  const int one = programme.add_variable(1, 1);
  LightestOptions work(project, programme);
  std::set<std::tuple<int, int, Ticks>> shapes;
  for (const Interval& use : uses) {
    work.add(use, {use.to, 1});
    work.add(use, {gaps.states + use.from, 1});
    work.add(use, {one, use.length.real()});
    shapes.emplace(use.to, use.from, use.length);
  }
  work.state();
  for (const auto& [to, from, length] : shapes)
    programme.limit({{to, -1}, {gaps.states + from, -1}}, length.real());
  for (int pair = 0; pair < count_of(gaps.times); ++pair) {
    if (gaps.times[pair] < far_off)
      programme.limit({{pair / gaps.states, 1}, {gaps.states + pair % gaps.states, 1}},
                      gaps.times[pair].real());
  }
  const std::vector<double> best = programme.solve();
  for (int state = 0; state < gaps.states && !best.empty(); ++state)
    after[state] = Ticks(static_cast<std::int64_t>(std::llround(best[state])));
  return after;
}

/// All move later together, so that none begins before time 0. Nothing if that adds no work, or
/// gives an interval a negative length.
std::optional<Cumulative> stretched(Cumulative limit, const Potentials& potentials) {
  Ticks delay = -far_off;
  bool gains = false;
  for (const Interval& each : limit.intervals)
    delay = std::max(delay, potentials.before[each.from]);
  for (Interval& each : limit.intervals) {
    const Ticks more = potentials.before[each.from] + potentials.after[each.to];
    each.begin->offset += delay - potentials.before[each.from];
    each.end->offset += delay + potentials.after[each.to];
    each.length += more;
    gains = gains || more > 0;
    if (each.length < 0) return std::nullopt;
  }
  limit.kind = Cumulative::Kind::implied;
  limit.resource = -1;
  return gains ? std::optional(std::move(limit)) : std::nullopt;
}

/// The one state in which the arm is at an end of a stay, in all modes that have the stay; or -1.
int state_at(const Group& group, const Interval& stay, bool is_end, int arm) {
  const int index = is_end ? stay.end->step : stay.begin->step;
  const auto marked = std::ranges::find(group.steps, index, &Step::end_step);
  const Step& step = marked != group.steps.end() ? *marked : group.steps[index];
  std::span<const Step> ways = step.modes.empty() ? std::span(&step, 1) : std::span(step.modes);
  if (!stay.guard.always()) ways = ways.subspan(stay.guard.option, 1);
  std::set<int> states;
  for (const Step& way : ways) {
    const auto use = std::ranges::find(way.demands, arm, &Demand::resource);
    states.insert(use == way.demands.end() ? -1 : (is_end ? use->to : use->from));
  }
  return states.size() == 1 ? *states.begin() : -1;
}

std::optional<Cumulative> blocked_positions(const Project& project, const Cumulative& storage,
                                            const CalendarUses& arm) {
  if (storage.kind != Cumulative::Kind::storage || !storage.is_bounded()) return std::nullopt;
  Cumulative stays = storage;
  for (Interval& stay : stays.intervals) {
    stay.from = state_at(project.groups[stay.group], stay, false, arm.resource);
    stay.to = state_at(project.groups[stay.group], stay, true, arm.resource);
    if (std::min(stay.from, stay.to) < 0 || stay.length == 0) return std::nullopt;
  }
  const int states = project.calendars[arm.resource].states;
  const Gaps gaps = gaps_between(project, stays.intervals, arm.least, states);
  return stretched(std::move(stays), completed_potentials(gaps, std::vector<Ticks>(states)));
}

}  // namespace

void add_stretched_limits(const Project& project, Analysis& analysis, const Budget& budget) {
  for (const CalendarUses& served : analysis.calendar_uses) {
    const Calendar& calendar = project.calendars[served.resource];
    if (calendar.states == 0 || served.uses.empty()) continue;
    budget.check();
    const Gaps gaps = gaps_between(project, served.uses, calendar.changeovers, calendar.states);
    const Cumulative uses = resource_cumulative(project, served.resource);
    std::optional<Cumulative> travel = stretched(
        uses,
        completed_potentials(gaps, best_potentials_after(project, gaps, served.uses,
                                                         std::ranges::max(calendar.changeovers))));
    if (!travel) travel = stretched(uses, completed_potentials(gaps, Starts(calendar.states)));
    if (travel) analysis.stretched.push_back(std::move(*travel));
    for (const Cumulative* limit : analysis.limits()) {
      auto blocked = uses.capacity == 1 ? blocked_positions(project, *limit, served) : std::nullopt;
      if (blocked) analysis.stretched.push_back(std::move(*blocked));
    }
  }
}

Ticks wash_bound(const Project& project, const Analysis& analysis, const CalendarUses& served) {
  const Calendar& calendar = project.calendars[served.resource];
  const Resource& resource = project.instance->resources[served.resource];
  if (calendar.states == 0 || resource.capacity * resource.pack > 1) return 0;
  LeastLoads loads(project);
  std::vector<Ticks> entries(calendar.states);
  Load all{far_off, 0, far_off};
  for (const Interval& use : served.uses) {
    if (use.guard.always()) entries[use.from] = far_off;
    for (int copy = 0; copy < project.groups[use.group].copies(); ++copy) {
      const Load own = load_of(project, analysis, use, copy, 1);
      all = {std::min(all.head, own.head), 0, std::min(all.tail, own.tail)};
      loads.add(use, own);
    }
  }
  for (const Interval& use : served.uses) {
    for (int state = 0; state < calendar.states; ++state) {
      if (use.from != state)
        entries[state] = std::min(entries[state], calendar.changeover(use.to, state));
    }
  }
  for (const Load& load : loads.loads()) all.work += load.work;
  // The first use of all needs none.
  entries.erase(std::ranges::max_element(entries));
  for (const Ticks entry : entries) all.work += entry.work(1);
  std::vector<Load> one{all};
  return loads.loads().empty() ? 0 : one_machine_bound(one, 1);
}

}  // namespace samsp
