#include "encoding/tuned/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace samsp {

std::string order_literal_stem(const Names& names, int node) { return "by." + names.node(node); }

std::vector<Time> times_outside(Span gap, Time first, Time last) {
  std::vector<Time> steps;
  for (Time time = first; time <= last; ++time) {
    if (gap.contains(time)) time = gap.end;
    if (time <= last) steps.push_back(time);
  }
  return steps;
}

Timeline::Timeline(const Context& context, const Focus& focus)
    : context_(context), gap_(focus.gap), literals_(context.windows.latest.size()) {
  context.script.family(
      "starts", "Starts. Each lies in its window; by.A.T says that A has started by time T.");
  const bool mere_relaxation = gap_.begin < gap_.end && focus.earliest.empty();
  for (int node = 0; node <= context.project.end(); ++node) {
    if (node != context.project.start())
      declare_literals(node, !mere_relaxation || node == context.project.end());
  }
}

void Timeline::declare_ladder(int node, const std::string& stem) {
  std::vector<Lit>& literals = literals_[node];
  for (const Time time :
       times(context_.windows.earliest[node], context_.windows.latest[node] - 1)) {
    literals.push_back(context_.script.declare_bool(stem, {time}));
    if (literals.size() > 1)
      context_.script.clause({!literals[literals.size() - 2], literals.back()});
  }
}

void Timeline::declare_literals(int node, bool needs_value) {
  Script& script = context_.script;
  const Time earliest = context_.windows.earliest[node];
  const Time latest = context_.windows.latest[node];
  const std::vector<Time> steps = times(earliest, latest - 1);
  if (steps.empty() && !needs_value) return;
  const std::string start = context_.names.start(node);
  const std::string stem = order_literal_stem(context_.names, node);
  script.declare_int(start);
  std::vector<Lit>& literals = literals_[node];
  if (context_.recipe.atoms) {
    script.assert_term(fmt::format("(<= {} {} {})", earliest, start, latest));
    for (const Time time : steps) {
      literals.push_back(script.define_bool(fmt::format("{}.{}", stem, time),
                                            fmt::format("(<= {} {})", start, time)));
    }
    return;
  }
  script.comment(fmt::format("It lies in [{}, {}].", earliest, latest));
  declare_ladder(node, stem);
  // The start occurs nowhere else, so solvers substitute it away and never wake their arithmetic.
  std::string definition = "(= " + start + " ";
  const auto decide = [&](const auto& self, int first, int last) -> void {
    if (first == last) {
      definition += std::to_string(first < count_of(steps) ? steps[first] : latest);
      return;
    }
    const int middle = (first + last) / 2;
    definition.append("(ite ").append(script.term(literals[middle])).append(" ");
    self(self, first, middle);
    definition += ' ';
    self(self, middle + 1, last);
    definition += ')';
  };
  decide(decide, 0, count_of(steps));
  script.assert_term(definition + ")");
}

Lit Timeline::started_by(int node, Time time) const {
  const Time earliest = context_.windows.earliest[node];
  if (time < earliest) return Lit::constant(false);
  if (gap_.contains(time)) time = gap_.end;
  if (time >= context_.windows.latest[node]) return Lit::constant(true);
  const Time skipped = std::min(time, gap_.end) - std::max(earliest, gap_.begin);
  return literals_[node][time - earliest - std::max<Time>(skipped, 0)];
}

std::vector<Time> Timeline::times_of(const Facility& facility) const {
  const Windows& windows = context_.windows;
  Time first = windows.latest[context_.project.end()];
  Time last = 0;
  Time reach = 0;
  for (const Hold& hold : facility.holds) {
    const int final_copy = context_.copies(hold) - 1;
    const Event begin = hold.begin.value_or(Event{});
    const Event end = hold.end.value_or(begin);
    const Time rise = windows.earliest[context_.activity(hold, begin, 0)] + begin.offset;
    const Time fall = windows.latest[context_.activity(hold, end, final_copy)] + end.offset;
    first = std::min(first, hold.begin ? rise : 0);
    last = std::max(last, hold.end ? fall - 1 : fall);
    reach = std::max({reach, begin.offset, end.offset});
  }
  // Just after the gap, the events that decide the load lie within it.
  return times_outside({gap_.begin, gap_.begin < gap_.end ? gap_.end + reach : gap_.end}, first,
                       last);
}

Level& Timeline::level(const Hold& hold, Time time) {
  const Event begin = hold.begin.value_or(Event{-1});
  const Event end = hold.end.value_or(Event{-1});
  auto& by_time = levels_[{hold.group, begin.step, begin.offset, end.step, end.offset}];
  const auto known = by_time.find(time);
  if (known != by_time.end()) return known->second;
  const Moment moment{time, time, [this, time](int activity, Time offset) {
                        return started_by(activity, time - offset);
                      }};
  const auto stem = [&] { return span_name(context_, hold) + "." + std::to_string(time); };
  return by_time.try_emplace(time, context_, hold, moment, stem).first->second;
}

}  // namespace samsp
