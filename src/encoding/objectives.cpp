#include "encoding/objectives.hpp"

#include <fmt/format.h>

#include "formula/sums.hpp"
#include "model/costs.hpp"
#include "temporal/value_windows.hpp"

namespace samsp {
namespace {

/// A test ends `offset` after a node starts.
struct TestEnd {
  const WeightAndDue* weighting = nullptr;
  std::string name;
  int node = 0;
  Ticks offset = 0;
  Ticks earliest = 0;
  Ticks latest = 0;
};

/// Those that no other step is sure to outlast.
std::vector<int> last_steps(const Group& group, const Closure& closure) {
  const auto outlasts = [&](int later, int step) {
    return distance(closure, {step, group.duration(step)}, {later, group.duration(later)}) >= 0;
  };
  std::vector<int> last;
  for (int step = 0; step < group.size(); ++step) {
    if (std::ranges::any_of(last, [&](int other) { return outlasts(other, step); })) continue;
    std::erase_if(last, [&](int other) { return outlasts(step, other); });
    last.push_back(step);
  }
  return last;
}

std::vector<TestEnd> write_ends(Timing& timing) {
  const Context& context = timing.context();
  context.formula.open_group("ends", "The ends of the tests that have several last activities.");
  const auto end_of = [&](const Group& group, int copy, int step) {
    return std::pair(group.activity(copy, step), group.duration(step));
  };
  std::vector<TestEnd> ends;
  for (int g = 0; g < count_of(context.project.groups); ++g) {
    const Group& group = context.project.groups[g];
    if (group.weighting.weight == 0) continue;
    const std::vector<int> last = last_steps(group, context.analysis.closures[g]);
    for (int copy = 0; copy < group.copies(); ++copy) {
      TestEnd& end =
          ends.emplace_back(TestEnd{.weighting = &group.weighting,
                                    .name = context.names.node(group.activity(copy, last[0])),
                                    .earliest = test_end(group, copy, context.windows.earliest),
                                    .latest = test_end(group, copy, context.windows.latest)});
      std::tie(end.node, end.offset) =
          last.size() == 1
              ? end_of(group, copy, last[0])
              : std::pair(timing.add_node("over." + end.name, end.earliest, end.latest), Ticks(0));
      for (int i = 0; last.size() > 1 && i < count_of(last); ++i) {
        const auto [node, offset] = end_of(group, copy, last[i]);
        timing.require_apart(Lit::constant(true), node, end.node, offset);
      }
    }
  }
  return ends;
}

/// What the tests cost beyond `certain`, each in one of two forms.
struct Costing {
  Criterion criterion = Criterion::turnaround;
  /// Their sum, or for the largest tardiness the largest.
  Work certain = 0;
  std::vector<Term> terms;
  std::vector<Addend> addends;

  void add_certain(Work cost) {
    certain = criterion == Criterion::max_tardiness ? std::max(certain, cost) : certain + cost;
  }

  std::vector<Term> all_terms(Formula& formula) const {
    std::vector<Term> all = terms;
    for (const Addend& addend : addends) all.push_back(unary_term(formula, addend));
    return all;
  }

  /// The value is the largest of these.
  std::vector<Term> values(Formula& formula) const {
    std::vector<Term> all = all_terms(formula);
    all.emplace_back(static_cast<Amount>(certain));
    return criterion == Criterion::max_tardiness ? all : std::vector{formula.sum(all)};
  }

  std::vector<Lit> at_most(Formula& formula, Ticks most) const {
    const std::vector<Term> all = all_terms(formula);
    if (criterion != Criterion::max_tardiness) {
      const auto room =
          static_cast<Amount>(std::max<Work>(most.count() - certain, -2 * limits::value));
      return {all.empty() ? Lit::constant(room >= 0) : formula.at_most(formula.sum(all), room)};
    }
    std::vector<Lit> literals{Lit::constant(certain <= most.count())};
    for (const Term term : all) literals.push_back(formula.at_most(term, most.count()));
    return literals;
  }
};

void add_cost(Timing& timing, const TestEnd& end, Costing& costing) {
  Formula& formula = timing.context().formula;
  const Criterion criterion = costing.criterion;
  const WeightAndDue& weighting = *end.weighting;
  const auto cost = [&](Ticks time) { return cost_of(criterion, weighting, time); };
  const auto ends_after = [&](Ticks time) {
    return !timing.apart(end.node, timing.context().project.start(), end.offset - time);
  };
  if (cost(end.earliest) == cost(end.latest)) return costing.add_certain(cost(end.earliest));
  if (criterion == Criterion::late)
    return costing.addends.push_back({{weighting.weight, ends_after(*weighting.due)}});
  const std::optional<Term> start = timing.arithmetic(end.node);
  if (start && criterion == Criterion::turnaround) {
    costing.add_certain(cost(end.offset));
    costing.terms.push_back(formula.times(weighting.weight, *start));
  } else if (start) {
    const Term delay = formula.declare_int(fmt::format("{}.{}", name_of(criterion), end.name));
    formula.require(formula.at_least(delay, 0));
    formula.require(
        formula.at_least(formula.minus(delay, *start), (end.offset - *weighting.due).count()));
    costing.terms.push_back(formula.times(weighting.weight, delay));
  } else {
    const Work least = criterion == Criterion::max_tardiness ? 0 : cost(end.earliest);
    costing.add_certain(cost(end.earliest));
    Addend& addend = costing.addends.emplace_back();
    for (Ticks time = end.earliest; time < end.latest; ++time) {
      if (cost(time + 1) > cost(time))
        addend.push_back({static_cast<Amount>(cost(time + 1) - least), ends_after(time)});
    }
  }
}

/// False if the costs are not all unary, or a sum is wanted.
bool write_unary(const Context& context, const Costing& costing, Ticks most) {
  if (!costing.terms.empty() || context.configuration.resources == Limit::sum ||
      costing.certain > most.count())
    return false;
  Formula& formula = context.formula;
  if (costing.criterion == Criterion::max_tardiness) {
    for (const Addend& addend : costing.addends) simplified(formula, {addend}, most.count());
    return true;
  }
  const SumLimit limit =
      simplified(formula, costing.addends, static_cast<Amount>(most.count() - costing.certain));
  if (!limit.addends.empty() && !limit_by_diagram(formula, limit, name_of(costing.criterion),
                                                  context.project.tuning->diagram_nodes))
    limit_by_sum(formula, limit);
  return true;
}

}  // namespace

void write_objectives(Timing& timing, Query& query) {
  const Context& context = timing.context();
  if (!context.project.features.has(Feature::objectives)) return;
  const std::vector<TestEnd> ends = write_ends(timing);
  for (const auto& [criterion, most] : value_limits(context.project, query.request.bound)) {
    if (!is_by_test(criterion)) continue;
    context.formula.open_group(name_of(criterion), fmt::format("The objective {} is at most {}.",
                                                               name_of(criterion), most.count()));
    Costing costing{criterion};
    for (const TestEnd& end : ends) add_cost(timing, end, costing);
    if (!write_unary(context, costing, most)) {
      for (const Lit literal : costing.at_most(context.formula, most))
        context.formula.require(literal);
    }
    if (criterion != context.project.criterion()) continue;
    if (query.request.minimises) query.define_value(costing.values(context.formula));
    query.tighten = [costing = std::move(costing)](Query& open, Ticks bound) {
      return costing.at_most(open.formula, bound);
    };
  }
}

}  // namespace samsp
