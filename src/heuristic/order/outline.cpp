#include "heuristic/order/outline.hpp"

#include <algorithm>
#include <numeric>

#include "schedule/load_profile.hpp"

namespace samsp::order {
namespace {

struct Owned {
  int cumulative = 0;
  const Interval* interval = nullptr;
};

bool ends_before(const Closure& closure, const Interval& first, const Interval& second) {
  return first.end && distance(closure, *first.end, *second.begin) >= 0;
}

/// The more urgent comes first, if it can.
void order_rivals(const Group& group, const Analysis& analysis, std::vector<Owned> owned,
                  Closure& closure) {
  std::erase_if(owned, [](const Owned& each) { return each.interval->length == 0; });
  std::ranges::stable_sort(owned, {}, [&](const Owned& each) {
    return -closure.length(each.interval->begin->step, group.end());
  });
  const auto put_before = [&](const Interval& first, const Interval& second) {
    if (distance(closure, *second.begin, *first.end) > 0) return false;
    closure.add({first.end->step, second.begin->step, first.end->offset - second.begin->offset});
    return true;
  };
  for (auto b = owned.begin(); b != owned.end(); ++b) {
    for (auto a = owned.begin(); a != b; ++a) {
      const Interval& first = *a->interval;
      const Interval& second = *b->interval;
      if (a->cumulative != b->cumulative ||
          !analysis.cumulatives[a->cumulative].excludes(first, second) ||
          ends_before(closure, first, second) || ends_before(closure, second, first))
        continue;
      if (!put_before(first, second)) put_before(second, first);
    }
  }
}

/// Uses of one resource that the lags put in order get their changeover, if the lags leave room.
void space_changeovers(const Project& project, const Group& group, Closure& closure) {
  for (int resource = 0; resource < count_of(project.calendars); ++resource) {
    const Calendar& calendar = project.calendars[resource];
    std::vector<std::pair<int, const Demand*>> uses;
    for (int step = 0; calendar.states > 0 && step < group.size(); ++step) {
      for (const Demand& demand : group.steps[step].demands)
        if (demand.resource == resource) uses.emplace_back(step, &demand);
    }
    std::ranges::stable_sort(
        uses, {}, [&](const auto& use) { return closure.length(group.start(), use.first); });
    for (int k = 1; k < count_of(uses); ++k) {
      const int first = uses[k - 1].first;
      const Arc arc{first, uses[k].first,
                    group.duration(first) +
                        calendar.changeover(uses[k - 1].second->to, uses[k].second->from)};
      if (closure.length(arc.from, arc.to) > 0 && closure.length(arc.to, arc.from) + arc.lag <= 0)
        closure.add(arc);
    }
  }
}

void add_upkeep(const Project& project, const Analysis& analysis, const Group& group,
                Outline& outline) {
  for (int step = 0; step < group.size(); ++step) {
    const Mark begin = outline.steps[step];
    const Ticks length = group.duration(step);
    const Mark end{begin.block, begin.offset + length};
    for (const PeriodicWindow& clock : group.steps[step].clocks)
      outline.clocks.emplace_back(begin, clock);
    for (const Demand& demand : group.steps[step].demands) {
      const Calendar& calendar = project.calendars[demand.resource];
      if (!calendar.breaks.empty())
        outline.claims.push_back(
            {breaks_profile(analysis, demand.resource), 0, 0, begin, end, length});
      if (calendar.states > 0)
        outline.claims.push_back({demand.resource, 1, 1 - demand.amount, begin, end, length, true,
                                  true, demand.from, demand.to});
    }
  }
}

/// A sequence keeps its uses apart, so they need no profile.
bool is_sequenced(const Project& project, const Cumulative& cumulative) {
  const std::vector<Resource>& resources = project.instance->resources;
  return cumulative.kind == Cumulative::Kind::resource &&
         project.features.has(Feature::changeovers) &&
         std::ranges::find(resources, cumulative.id, &Resource::id)->has_changeovers();
}

void add_blocks(const Group& group, const Closure& closure, Outline& outline) {
  std::vector<int> steps(group.size());
  std::iota(steps.begin(), steps.end(), 0);
  std::ranges::stable_sort(steps, {},
                           [&](int step) { return closure.length(group.start(), step); });
  std::vector<int> leaders;
  outline.steps.resize(group.size());
  for (const int step : steps) {
    auto leader = std::ranges::find_if(leaders, [&](int other) {
      return closure.length(other, step) + closure.length(step, other) == 0;
    });
    if (leader == leaders.end()) leader = leaders.insert(leader, step);
    outline.steps[step] = {static_cast<int>(leader - leaders.begin()),
                           closure.length(*leader, step)};
  }
  for (const int from : leaders) {
    outline.blocks.push_back({closure.length(group.start(), from),
                              -closure.length(from, group.start()),
                              closure.length(from, group.end())});
    for (const int to : leaders) outline.lags.push_back(closure.length(from, to));
  }
  for (int step = 0; step < group.size(); ++step) {
    Ticks& length = outline.blocks[outline.steps[step].block].length;
    length = std::max(length, outline.steps[step].offset + group.duration(step));
  }
}

void add_claims(const Analysis& analysis, const std::vector<Owned>& owned, const Closure& closure,
                Outline& outline) {
  const auto mark = [&](const Event& event) {
    return Mark{outline.steps[event.step].block, outline.steps[event.step].offset + event.offset};
  };
  for (auto each = owned.begin(); each != owned.end(); ++each) {
    const Interval& interval = *each->interval;
    if (!interval.begin) {
      outline.reliefs.push_back({each->cumulative, interval.amount, mark(*interval.end)});
      continue;
    }
    const bool crowded = std::any_of(owned.begin(), each, [&](const Owned& other) {
      return other.cumulative == each->cumulative && other.interval->begin &&
             !ends_before(closure, interval, *other.interval) &&
             !ends_before(closure, *other.interval, interval);
    });
    const Mark begin = mark(*interval.begin);
    outline.claims.push_back(
        {each->cumulative, interval.amount,
         analysis.cumulatives[each->cumulative].capacity - interval.amount, begin,
         interval.end ? mark(*interval.end) : Mark{begin.block, forever},
         interval.end ? distance(closure, *interval.begin, *interval.end) : forever, crowded});
  }
  for (const Claim& claim : outline.claims)
    if (!claim.rigid()) outline.blocks[claim.begin.block].fills = true;
  for (const Claim& claim : outline.claims)
    if (!claim.rigid()) outline.blocks[claim.end.block].fills = false;
}

}  // namespace

std::vector<Outline> outlines_of(const Project& project, const Analysis& analysis,
                                 const Budget& budget) {
  std::vector<std::vector<Owned>> owned(project.groups.size());
  for (int c = 0; c < count_of(analysis.cumulatives); ++c) {
    if (analysis.cumulatives[c].kind == Cumulative::Kind::implied) continue;
    for (const Interval& interval : analysis.cumulatives[c].intervals)
      owned[interval.group].push_back({c, &interval});
  }
  std::vector<Outline> outlines(project.groups.size());
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    std::vector<Arc> arcs = analysis.arcs[g];
    std::erase_if(arcs, [](const Arc& arc) { return arc.shift > 0; });
    Closure closure(group.size() + 2, arcs, 0, budget);
    order_rivals(group, analysis, owned[g], closure);
    space_changeovers(project, group, closure);
    std::erase_if(owned[g], [&](const Owned& each) {
      return is_sequenced(project, analysis.cumulatives[each.cumulative]);
    });
    std::ranges::stable_sort(owned[g], {}, [&](const Owned& each) {
      const std::optional<Event>& begin = each.interval->begin;
      return begin ? closure.length(group.start(), begin->step) + begin->offset : 0;
    });
    add_blocks(group, closure, outlines[g]);
    add_claims(analysis, owned[g], closure, outlines[g]);
    add_upkeep(project, analysis, group, outlines[g]);
  }
  return outlines;
}

}  // namespace samsp::order
