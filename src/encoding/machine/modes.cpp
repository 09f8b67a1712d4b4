#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "encoding/machine/groups.hpp"
#include "formula/at_most_one.hpp"
#include "formula/sums.hpp"
#include "formula/symbols.hpp"
#include "model/limits.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

void write_durations(Timing& timing, const Group& group) {
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    for (int option = 0; step.end_step >= 0 && option < count_of(step.modes); ++option) {
      const Lit chosen = timing.context().chosen(group.first_decision + step.decision, option);
      const Ticks duration = step.modes[option].duration;
      const int start = group.activity(0, index);
      const int end = group.activity(0, step.end_step);
      // The arcs hold it between the shortest and the longest already.
      if (duration > step.duration) timing.require_apart(chosen, start, end, duration);
      if (std::ranges::any_of(step.modes,
                              [&](const Step& other) { return other.duration > duration; }))
        timing.require_apart(chosen, end, start, -duration);
    }
  }
}

/// The work that modes put on some cumulatives, against the room that their windows leave. The
/// limit is redundant, but it refutes a choice of modes before any start is tried.
class WorkLimit {
 public:
  explicit WorkLimit(const Context& context) : context_(context) {}

  void add(const Cumulative& cumulative) {
    Span span{far_off, 0};
    for (const Interval& interval : cumulative.intervals) {
      if (interval.length == 0) continue;
      const int first = context_.activity(interval, *interval.begin, 0);
      const int last = context_.activity(interval, *interval.end, context_.copies(interval) - 1);
      span.begin = std::min(span.begin, context_.windows.earliest[first] + interval.begin->offset);
      span.end = std::max(span.end, context_.windows.latest[last] + interval.end->offset);
      const Work work =
          interval.length.work(cumulative.weight(interval)) * context_.copies(interval);
      if (interval.guard.always())
        room_ -= work;
      else
        works_[interval.guard.decision][interval.guard.option] += work;
    }
    if (!span.empty()) room_ += (span.end - span.begin).work(cumulative.room());
  }

  void write(const std::string& what) const {
    if (works_.empty() || room_ > limits::time) return;
    const auto room = static_cast<Amount>(std::max<Work>(room_, -1));
    std::vector<Addend> addends;
    for (const auto& [decision, by_option] : works_) {
      Addend& addend = addends.emplace_back();
      for (const auto& [option, work] : by_option)
        addend.push_back({static_cast<Amount>(std::min<Work>(work, room + 1)),
                          context_.chosen(decision, option)});
    }
    Formula& formula = context_.formula;
    formula.open_group("work." + what,
                       fmt::format("The work that modes put on {} is at most {}.", what, room));
    limit_by_diagram(formula, simplified(formula, std::move(addends), room), "work." + what,
                     context_.project.tuning->diagram_nodes);
  }

 private:
  const Context& context_;
  Work room_ = 0;
  /// By decision and option.
  std::map<int, std::map<int, Work>> works_;
};

void write_decision(const Subject& subject, Query& query, const Group& group, int step) {
  Formula& formula = query.formula;
  const std::string& name = subject.names.node(group.activity(0, step));
  const int decision = count_of(query.modes);
  std::vector<Lit>& options = query.modes.emplace_back();
  for (int option = 0; option < count_of(group.steps[step].modes); ++option)
    options.push_back(formula.declare_bool(
        fmt::format("mode.{}.{}", name, subject.names.option(decision, option))));
  formula.clause(options);
  if (options.size() == 2) formula.clause({!options[0], !options[1]});
  if (options.size() > 2) ladder_at_most_one(formula, options, "one-mode." + name);
}

}  // namespace

std::function<Lit(int, int)> write_decisions(const Subject& subject, Query& query) {
  query.formula.open_group("decisions", "Modes. Each activity takes one.");
  for (const Group& group : subject.project.groups) {
    for (const int step : group.decisions) write_decision(subject, query, group, step);
  }
  return [&modes = query.modes](int decision, int option) { return modes[decision][option]; };
}

void write_modes(Timing& timing) {
  const Context& context = timing.context();
  context.formula.open_group(
      "modes", "Modes. Each has its duration, and none that alone exceeds a capacity is taken.");
  for (const Group& group : context.project.groups) write_durations(timing, group);
  for (const Cumulative& cumulative : context.analysis.modal) {
    for (const Interval& interval : cumulative.intervals) {
      if (interval.length > 0 && interval.amount > cumulative.capacity)
        context.formula.require(!context.holds(interval.guard));
    }
  }
  WorkLimit single_resources(context);
  int pooled = 0;
  for (const Cumulative& cumulative : context.analysis.modal) {
    WorkLimit own(context);
    own.add(cumulative);
    own.write(cumulative_name(cumulative));
    if (cumulative.kind != Cumulative::Kind::resource || cumulative.room() != 1) continue;
    single_resources.add(cumulative);
    ++pooled;
  }
  for (int index = 0; const Cumulative& cumulative : context.analysis.stretched) {
    WorkLimit own(context);
    own.add(cumulative);
    own.write(fmt::format("travel.{}.{}", symbol(cumulative.id), ++index));
  }
  if (pooled > 1) single_resources.write("single-resources");
}

void write_budget(const Context& context, const Cumulative& cumulative) {
  open_cumulative_group(context, cumulative, "in the end, since nothing is taken out");
  Addend certain{{0, Lit::constant(true)}};
  std::map<int, std::map<Guard, Amount>> amounts;
  for (const Interval& interval : cumulative.intervals) {
    const Guard& guard = interval.guard;
    (guard.always() ? certain[0].weight : amounts[guard.decision][guard]) +=
        interval.amount * context.copies(interval);
  }
  std::vector<Addend> addends{certain};
  for (const auto& [decision, options] : amounts) {
    Addend& addend = addends.emplace_back();
    for (const auto& [guard, amount] : options) addend.push_back({amount, context.holds(guard)});
  }
  Formula& formula = context.formula;
  SumLimit limit = simplified(formula, std::move(addends), cumulative.capacity);
  const std::string stem = "load." + cumulative_name(cumulative);
  const Limit form = context.configuration.storage;
  if (limit.addends.empty()) return;
  if (form == Limit::totalizer) return limit_by_totalizer(formula, limit, stem);
  if (form != Limit::sum &&
      limit_by_diagram(formula, limit, stem, context.project.tuning->budget_nodes))
    return;
  // A sum wants unary numbers, and alternatives are none.
  for (const Addend& options : std::exchange(limit.addends, {})) {
    for (const Weighted& option : options) limit.addends.push_back({option});
  }
  limit_by_sum(formula, limit);
}

}  // namespace samsp
