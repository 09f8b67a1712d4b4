// The variables that say whether an activity is running, or has started, at each time.

#include "encoding/paper/groups.hpp"

namespace samsp::paper {
namespace {

/// The times of an activity from `first` up to, and without, `past`.
struct Stretch {
  int activity = 0;
  Ticks first = 0;
  Ticks past = 0;
};

template <class Write>
void at_each_time(const std::vector<Stretch>& stretches, Write write) {
  for (const Stretch& stretch : stretches) {
    for (Ticks t = stretch.first; t < stretch.past; ++t) write(stretch.activity, t);
  }
}

std::vector<Stretch> while_running(const Draft& draft, bool Variables::*kind) {
  std::vector<Stretch> stretches;
  for (int i = 0; i < draft.graph.activities(); ++i) {
    if (!(draft.plan.running[i].*kind) || draft.graph.duration(i) == 0) continue;
    stretches.push_back({i, draft.earliest_start(i), draft.latest_end(i)});
  }
  return stretches;
}

/// From each earliest start to the horizon, and that in two parts, cut at the latest start.
struct StartedStretches {
  std::vector<Stretch> whole;
  std::vector<Stretch> open;
  std::vector<Stretch> certain;
};

StartedStretches once_started(const Draft& draft, bool Variables::*kind) {
  StartedStretches stretches;
  for (int i = 0; i < draft.graph.activities(); ++i) {
    if (!(draft.plan.started[i].*kind)) continue;
    stretches.whole.push_back({i, draft.earliest_start(i), draft.horizon + 1});
    stretches.open.push_back({i, draft.earliest_start(i), draft.latest_start(i)});
    stretches.certain.push_back({i, draft.latest_start(i), draft.horizon + 1});
  }
  return stretches;
}

Lit has_started(const Draft& draft, int i, Ticks t) {
  return draft.formula.at_most(draft.starts[i], t.count());
}

Lit is_running(const Draft& draft, int i, Ticks t) {
  Formula& formula = draft.formula;
  const Term end = formula.plus(draft.starts[i], draft.graph.duration(i).count());
  return formula.all_of({has_started(draft, i, t), formula.less(t.count(), end)});
}

Lit is_one(const Draft& draft, char letter, int i, Ticks t) {
  return draft.formula.equal(letter == 'X' ? draft.integer_x(i, t) : draft.integer_y(i, t), 1);
}

void declare_zero_or_one(Draft& draft, char letter, const std::vector<Stretch>& stretches) {
  auto& variables = letter == 'X' ? draft.running_integers : draft.started_integers;
  variables.resize(draft.graph.activities());
  at_each_time(stretches, [&](int i, Ticks t) {
    variables[i].push_back(draft.formula.declare_int(draft.variable(letter, i, t)));
    draft.formula.require(draft.formula.between(0, variables[i].back(), 1));
  });
}

void assert_equivalent(Formula& formula, Lit left, Lit right) {
  formula.require(formula.equivalent(left, right));
}

}  // namespace

void write_running(Draft& draft) {
  Formula& formula = draft.formula;
  const std::vector<Stretch> integers = while_running(draft, &Variables::integer);
  formula.open_group("(4) range of X", "(4) X is 0 or 1.");
  declare_zero_or_one(draft, 'X', integers);
  formula.open_group("(5) running X", "(5) X is 1 while the activity runs.");
  at_each_time(integers, [&](int i, Ticks t) {
    assert_equivalent(formula, is_one(draft, 'X', i, t), is_running(draft, i, t));
  });

  formula.open_group("(15) running x", "(15) x is true while the activity runs.");
  draft.running.resize(draft.graph.activities());
  at_each_time(while_running(draft, &Variables::boolean), [&](int i, Ticks t) {
    draft.running[i].push_back(formula.declare_bool(draft.variable('x', i, t)));
    assert_equivalent(formula, draft.running[i].back(), is_running(draft, i, t));
  });
}

void write_started(Draft& draft) {
  Formula& formula = draft.formula;
  const StartedStretches integers = once_started(draft, &Variables::integer);
  formula.open_group("(6) range of Y", "(6) Y is 0 or 1.");
  declare_zero_or_one(draft, 'Y', integers.whole);
  formula.open_group("(7) started Y", "(7) Y is 1 once the activity has started.");
  at_each_time(integers.open, [&](int i, Ticks t) {
    assert_equivalent(formula, is_one(draft, 'Y', i, t), has_started(draft, i, t));
  });
  formula.open_group("(8) certain Y", "(8) From its latest start on, it has.");
  at_each_time(integers.certain,
               [&](int i, Ticks t) { formula.require(is_one(draft, 'Y', i, t)); });

  const StartedStretches booleans = once_started(draft, &Variables::boolean);
  draft.started.resize(draft.graph.activities());
  const auto declare = [&](int i, Ticks t) {
    return draft.started[i].emplace_back(formula.declare_bool(draft.variable('y', i, t)));
  };
  formula.open_group("(18) started y", "(18) y is true once the activity has started.");
  at_each_time(booleans.open, [&](int i, Ticks t) {
    assert_equivalent(formula, declare(i, t), has_started(draft, i, t));
  });
  formula.open_group("(19) certain y", "(19) From its latest start on, it has.");
  at_each_time(booleans.certain, [&](int i, Ticks t) { formula.clause({declare(i, t)}); });
}

void write_channelling(Draft& draft) {
  Formula& formula = draft.formula;
  formula.open_group("(21) channelling", "(21) An activity that is running has started.");
  for (int i = 0; i < draft.graph.activities(); ++i) {
    for (Ticks t = draft.earliest_start(i); draft.graph.duration(i) > 0 && draft.may_run(i, t);
         ++t) {
      const Lit running = draft.plan.running[i].boolean ? draft.x(i, t) : is_one(draft, 'X', i, t);
      const Lit started = draft.plan.started[i].boolean ? draft.y(i, t) : is_one(draft, 'Y', i, t);
      formula.clause({!running, started});
    }
  }
}

}  // namespace samsp::paper
