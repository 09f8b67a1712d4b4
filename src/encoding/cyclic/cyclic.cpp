#include "encoding/cyclic/cyclic.hpp"

#include <fmt/format.h>

#include "bounds/period.hpp"
#include "encoding/cyclic/modular.hpp"
#include "encoding/machine/groups.hpp"
#include "model/repeatable.hpp"

namespace samsp {
namespace {

/// Each of its tests takes out of every storage what it puts in. Only then may a test move by a
/// whole period on its own.
bool is_balanced(const Project& project, const Group& group) {
  const Instance& instance = *project.instance;
  for (int storage = 0; storage < count_of(instance.storages); ++storage) {
    if (gain_per_test(instance.types[group.tests[0].type], storage) != std::pair<Amount, Amount>())
      return false;
  }
  return true;
}

class CycleWriter {
 public:
  CycleWriter(const Subject& subject, Query& query, Ticks shortest, Ticks longest)
      : query_(query),
        formula_(query.formula),
        project_(subject.project),
        context_{subject, windows_, query.formula, query.starts, write_decisions(subject, query)},
        modulo_(context_, shortest, longest, write_period(shortest, longest), query.turns) {}

  void write() {
    write_starts();
    write_lags();
    if (query_.request.earliest.empty()) write_symmetry();
    write_clocks();
    for (const Cumulative* limit : context_.analysis.limits())
      (limit->kind == Cumulative::Kind::resource ? write_cyclic_resource : write_cyclic_storage)(
          modulo_, *limit);
    for (const CalendarUses& served : context_.analysis.calendar_uses)
      write_cyclic_changeovers(modulo_, query_, served);
    for (int resource = 0; resource < count_of(project_.calendars); ++resource)
      write_cyclic_tubes(modulo_, resource);
  }

 private:
  Term write_period(Ticks shortest, Ticks longest) {
    if (shortest == longest) return query_.period = shortest.count();
    formula_.open_group("period", "The period. Shorter ones are ruled out already.");
    query_.period = formula_.declare_int("period");
    formula_.require(formula_.between(shortest.count(), query_.period, longest.count()));
    if (const Ticks turn = common_turn(project_); turn > 1) {
      formula_.comment("It is a multiple of every clock's.");
      formula_.require(formula_.equal(
          query_.period, formula_.times(turn.count(), formula_.declare_int("period.turns"))));
    }
    return query_.period;
  }

  void write_starts() {
    formula_.open_group(
        "starts",
        "Starts. Activity A starts at phase.A + turn.A * period, and again in every period.");
    const Request& request = query_.request;
    for (const Group& group : project_.groups) {
      // A test cannot leave its tube.
      const bool balanced = group.size() > 0 && group.tube < 0 && is_balanced(project_, group);
      for (int i = 0; i < group.copies() * group.size(); ++i) {
        const int activity = group.first_activity + i;
        const std::string& name = context_.names.node(activity);
        const Term phase = query_.starts[activity] = formula_.declare_int("phase." + name);
        formula_.require(
            formula_.all_of({formula_.at_least(phase, 0), formula_.less(phase, query_.period)}));
        const bool is_anchor =
            request.earliest.empty() && (activity == 0 || (balanced && i % group.size() == 0));
        const Term turn =
            query_.turns.emplace_back(is_anchor ? 0 : formula_.declare_int("turn." + name));
        if (!request.earliest.empty())
          confine(phase, turn, {request.earliest[activity], request.latest[activity] + 1});
      }
    }
  }

  void confine(Term phase, Term turn, Span window) {
    const std::int64_t period = modulo_.shortest().count();
    const std::int64_t first = divide_down(window.begin.count(), period);
    const std::int64_t last = divide_down(window.end.count() - 1, period);
    formula_.require(formula_.between(first, turn, last));
    formula_.clause({formula_.at_least(turn, first + 1),
                     formula_.at_least(phase, window.begin.count() - first * period)});
    formula_.clause({formula_.at_most(turn, last - 1),
                     formula_.less(phase, window.end.count() - last * period)});
  }

  void write_lags() {
    formula_.open_group("lags", "Lags. What the phases fall short by, the turns make up.");
    for (const Group& group : project_.groups) {
      for (int copy = 0; copy < group.copies(); ++copy) {
        for (const Arc& arc : group.arcs) {
          if (std::max(arc.from, arc.to) < group.size())
            modulo_.require_apart(Lit::constant(true), group.activity(copy, arc.from),
                                  group.activity(copy, arc.to), arc.lag);
        }
      }
      for (int index = 0; index < group.size(); ++index) write_durations(group, index);
    }
  }

  void write_durations(const Group& group, int index) {
    const Step& step = group.steps[index];
    for (int option = 0; step.end_step >= 0 && option < count_of(step.modes); ++option) {
      const Lit chosen = context_.chosen(group.first_decision + step.decision, option);
      const int start = group.activity(0, index);
      const int end = group.activity(0, step.end_step);
      modulo_.require_apart(chosen, start, end, step.modes[option].duration);
      modulo_.require_apart(chosen, end, start, -step.modes[option].duration);
    }
  }

  void write_symmetry() {
    formula_.open_group(
        "symmetry", "Symmetry. The first activity opens the period, and copies start in order.");
    if (project_.activity_count > 0)
      formula_.require(formula_.less(query_.starts[0], common_turn(project_).count()));
    for (const Group& group : project_.groups) {
      if (group.follows && is_balanced(project_, group))
        modulo_.require_apart(Lit::constant(true), group.first_activity - group.size(),
                              group.first_activity, 0);
      for (int i = 0; group.copies() > 1 && i < group.copies() * group.size(); ++i) {
        const int next = (i + group.size()) % (group.copies() * group.size());
        modulo_.require_apart(Lit::constant(true), group.first_activity + i,
                              group.first_activity + next, 0, next < i ? 1 : 0);
      }
    }
  }

  void write_clocks() {
    formula_.open_group("clocks", "Clocks. A phase lies within an opening.");
    for (const Group& group : project_.groups) {
      for (int i = 0; i < group.copies() * group.size(); ++i) {
        const int activity = group.first_activity + i;
        int number = 0;
        for (const PeriodicWindow& clock : group.steps[i % group.size()].clocks) {
          const Term turns = formula_.declare_int(
              fmt::format("turns.{}.{}", context_.names.node(activity), ++number));
          formula_.require(formula_.between(
              clock.min.count(),
              formula_.minus(query_.starts[activity], formula_.times(clock.period.count(), turns)),
              clock.max.count()));
        }
      }
    }
  }

  Query& query_;
  Formula& formula_;
  const Project& project_;
  Windows windows_;
  Context context_;
  ModularArithmetic modulo_;
};

Work cyclic_bytes(const Subject& subject, Ticks shortest, Ticks longest) {
  constexpr Work per_atom = 110;
  const auto atoms = [&](Ticks time) {
    return Work{2} + std::abs(time / shortest - time / longest);
  };
  Work count = subject.project.activity_count;
  for (const Group& group : subject.project.groups) {
    for (const Arc& arc : group.arcs)
      count += std::max(arc.from, arc.to) < group.size() ? atoms(arc.lag) * group.copies() : 0;
  }
  for (const Cumulative* limit : subject.analysis.limits()) {
    Work moments = 0;
    Work each = 0;
    for (const Interval& interval : limit->intervals) {
      moments += subject.copies(interval);
      each += atoms(interval.end.value_or(Event{}).offset) * subject.copies(interval);
    }
    count += moments * each * limit->arms(subject.project);
  }
  return per_atom * count;
}

class CyclicFormulation final : public Formulation {
 public:
  explicit CyclicFormulation(const Subject& subject)
      : subject_(subject),
        findings_{subject.analysis.contradiction, subject.analysis.value_bound,
                  subject.analysis.bound_by} {}

  const Findings& findings() const override { return findings_; }

  Estimate estimate(const Request& request) const override {
    const Ticks turn = common_turn(subject_.project);
    const Ticks longest = turn * (request.bound / turn);
    const Ticks least =
        request.restricted() ? request.bound : std::max(request.proven, findings_.lower_bound);
    const Ticks shortest = turn * ((least + turn - 1) / turn);
    if (findings_.contradiction || shortest > longest) return {0, refute};
    return {cyclic_bytes(subject_, shortest, longest), [=, this](Query& query) {
              CycleWriter(subject_, query, shortest, longest).write();
              if (query.request.minimises) query.define_value({query.period});
              query.tighten = [](Query& open, Ticks bound) {
                return std::vector{open.period.number()
                                       ? Lit::constant(*open.period.number() <= bound.count())
                                       : open.formula.at_most(open.period, bound.count())};
              };
            }};
  }

 private:
  static void refute(Query& query) {
    query.formula.open_group("period",
                             "The period. Preprocessing shows that no cycle is so short.");
    query.formula.clause({});
    query.tighten = [](Query&, Ticks) { return std::vector<Lit>(); };
  }

  Subject subject_;
  Findings findings_;
};

}  // namespace

std::unique_ptr<Formulation> cyclic_formulation(const Subject& subject) {
  return std::make_unique<CyclicFormulation>(subject);
}

}  // namespace samsp
