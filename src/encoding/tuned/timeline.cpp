#include "encoding/tuned/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace samsp {

std::vector<Ticks> times_outside(Span relaxed, Ticks first, Ticks last) {
  std::vector<Ticks> ticks;
  for (Ticks time = first; time <= last; ++time) {
    if (relaxed.contains(time)) time = relaxed.end;
    if (time <= last) ticks.push_back(time);
  }
  return ticks;
}

Timeline::Timeline(const Context& context, const Request& request)
    : context_(context), ladders_{context.windows, request.relaxed} {
  ladders_.literals.resize(context.windows.latest.size());
  context.formula.open_group("starts", "Starts. Each lies in its window.");
  const bool mere_relaxation = request.kind() == QueryKind::relaxed;
  for (int node = 0; node <= context.project.end(); ++node) {
    if (node != context.project.start())
      declare_literals(node, !mere_relaxation || node == context.project.end());
  }
}

void Timeline::declare_ladder(int node, const std::string& stem) {
  std::vector<Lit>& literals = ladders_.literals[node];
  for (const Ticks time :
       times(ladders_.windows.earliest[node], ladders_.windows.latest[node] - 1)) {
    literals.push_back(context_.formula.declare_bool(stem, {time.count()}));
    if (literals.size() > 1)
      context_.formula.clause({!literals[literals.size() - 2], literals.back()});
  }
}

void Timeline::declare_literals(int node, bool needs_value) {
  Formula& formula = context_.formula;
  const Ticks earliest = context_.windows.earliest[node];
  const Ticks latest = context_.windows.latest[node];
  const std::vector<Ticks> ticks = times(earliest, latest - 1);
  if (ticks.empty() && !needs_value) return;
  const std::string stem = "by." + context_.names.node(node);
  if (!has_integers()) {
    context_.starts[node] = latest.count();
    formula.comment(fmt::format("{} lies in [{}, {}].", context_.names.start(node),
                                earliest.count(), latest.count()));
    return declare_ladder(node, stem);
  }
  const Term start = context_.starts[node] = formula.declare_int(context_.names.start(node));
  std::vector<Lit>& literals = ladders_.literals[node];
  if (context_.configuration.atoms) {
    formula.require(formula.between(earliest.count(), start, latest.count()));
    for (const Ticks time : ticks) {
      literals.push_back(formula.define_bool(fmt::format("{}.{}", stem, time.count()),
                                             formula.at_most(start, time.count())));
    }
    return;
  }
  formula.comment(fmt::format("It lies in [{}, {}].", earliest.count(), latest.count()));
  declare_ladder(node, stem);
  // The start occurs nowhere else, so solvers substitute it away and never wake their arithmetic.
  const auto decide = [&](const auto& self, int first, int last) -> Term {
    if (first == last) return (first < count_of(ticks) ? ticks[first] : latest).count();
    const int middle = (first + last) / 2;
    const Term early = self(self, first, middle);
    return formula.choice(literals[middle], early, self(self, middle + 1, last));
  };
  formula.require(formula.equal(start, decide(decide, 0, count_of(ticks))));
}

std::vector<std::vector<std::pair<Ticks, Lit>>> Timeline::order_literals() const {
  std::vector<std::vector<std::pair<Ticks, Lit>>> all(
      has_integers() ? 0 : context_.project.activity_count);
  for (int activity = 0; activity < count_of(all); ++activity) {
    for (const Ticks time :
         times(ladders_.windows.earliest[activity], ladders_.windows.latest[activity] - 1))
      all[activity].emplace_back(time, started_by(activity, time));
  }
  return all;
}

void Timeline::write_lag(int from, int to, Ticks lag, Lit condition) const {
  const Windows& windows = ladders_.windows;
  const Ticks last = std::min(windows.latest[to], windows.latest[from] + lag - 1);
  for (const Ticks time : times(windows.earliest[to], last))
    context_.formula.clause({!condition, !started_by(to, time), started_by(from, time - lag)});
}

Lit Timeline::apart(int from, int to, Ticks lag) {
  const Windows& windows = ladders_.windows;
  if (windows.earliest[to] - windows.latest[from] >= lag) return Lit::constant(true);
  if (windows.latest[to] - windows.earliest[from] < lag) return Lit::constant(false);
  if (to == context_.project.start()) return started_by(from, -lag);
  if (from == context_.project.start())
    return relaxed().contains(lag - 1) ? Lit::constant(true) : !started_by(to, lag - 1);
  const auto [entry, fresh] = apart_.try_emplace({from, to, lag});
  if (fresh) {
    const auto name = [&](int node) {
      return added_.contains(node) ? added_[node] : context_.names.node(node);
    };
    entry->second = context_.formula.declare_bool(fmt::format("apart.{}.{}", name(from), name(to)),
                                                  {lag.count()});
    write_lag(from, to, lag, entry->second);
  }
  return entry->second;
}

int Timeline::add_node(std::string name, Ticks earliest, Ticks latest) {
  const int node = count_of(ladders_.literals);
  ladders_.windows.earliest.push_back(earliest);
  ladders_.windows.latest.push_back(latest);
  ladders_.literals.emplace_back();
  declare_ladder(node, "by." + name);
  added_[node] = std::move(name);
  return node;
}

Lit Ladders::started_by(int node, Ticks time) const {
  const Ticks earliest = windows.earliest[node];
  if (time < earliest) return Lit::constant(false);
  if (relaxed.contains(time)) time = relaxed.end;
  if (time >= windows.latest[node]) return Lit::constant(true);
  const Ticks skipped = std::min(time, relaxed.end) - std::max(earliest, relaxed.begin);
  return literals[node][(time - earliest - std::max<Ticks>(skipped, 0)).count()];
}

std::vector<Ticks> Timeline::times_of(const Cumulative& cumulative) const {
  const Windows& windows = context_.windows;
  Ticks first = windows.latest[context_.project.end()];
  Ticks last = 0;
  Ticks reach = 0;
  for (const Interval& interval : cumulative.intervals) {
    const int final_copy = context_.copies(interval) - 1;
    const Event begin = interval.begin.value_or(Event{});
    const Event end = interval.end.value_or(begin);
    const Ticks rise = windows.earliest[context_.activity(interval, begin, 0)] + begin.offset;
    const Ticks fall = windows.latest[context_.activity(interval, end, final_copy)] + end.offset;
    first = std::min(first, interval.begin ? rise : 0);
    last = std::max(last, interval.end ? fall - 1 : fall);
    reach = std::max({reach, begin.offset, end.offset});
  }
  // Just after the relaxed span, the events that decide the load lie within it.
  return times_outside({relaxed().begin, relaxed().end + (relaxed().empty() ? 0 : reach)}, first,
                       last);
}

Level& Timeline::level(const Interval& interval, Ticks time) {
  const Event begin = interval.begin.value_or(Event{-1});
  const Event end = interval.end.value_or(Event{-1});
  auto& by_time =
      levels_[{interval.group, begin.step, begin.offset, end.step, end.offset, interval.guard}];
  const auto known = by_time.find(time.count());
  if (known != by_time.end()) return known->second;
  const Moment moment{time, time, [this, time](int activity, Ticks offset) {
                        return started_by(activity, time - offset);
                      }};
  const auto stem = [&] {
    return span_name(context_, interval) + "." + std::to_string(time.count());
  };
  return by_time.try_emplace(time.count(), context_, interval, moment, stem).first->second;
}

}  // namespace samsp
