// The variables that say whether an activity is running, or has started, at each time.
#include <fmt/format.h>

#include "encoding/paper/families.hpp"

namespace samsp::paper {
namespace {

/// The times of an activity from `first` up to, and without, `past`.
struct Stretch {
  int activity = 0;
  Time first = 0;
  Time past = 0;
};

template <class Write>
void at_each_time(const std::vector<Stretch>& stretches, Write write) {
  for (const Stretch& stretch : stretches) {
    for (Time t = stretch.first; t < stretch.past; ++t) write(stretch.activity, t);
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

std::string started_term(const Draft& draft, int i, Time t) {
  return fmt::format("(<= {} {})", draft.names.start(i), t);
}

std::string running_term(const Draft& draft, int i, Time t) {
  return fmt::format("(and {} (< {} (+ {} {})))", started_term(draft, i, t), t,
                     draft.names.start(i), draft.graph.duration(i));
}

std::string is_one(const Draft& draft, char letter, int i, Time t) {
  return fmt::format("(= {} 1)", draft.variable(letter, i, t));
}

void declare_zero_or_one(Draft& draft, char letter, const std::vector<Stretch>& stretches) {
  at_each_time(stretches, [&](int i, Time t) {
    const std::string name = draft.variable(letter, i, t);
    draft.script.declare_int(name);
    draft.script.assert_term(fmt::format("(<= 0 {} 1)", name));
  });
}

void assert_equivalent(Script& script, const std::string& left, const std::string& right) {
  script.assert_term(fmt::format("(= {} {})", left, right));
}

}  // namespace

void write_running(Draft& draft) {
  Script& script = draft.script;
  const std::vector<Stretch> integers = while_running(draft, &Variables::integer);
  script.family("(4) range of X", "(4) X is 0 or 1.");
  declare_zero_or_one(draft, 'X', integers);
  script.family("(5) running X", "(5) X is 1 while the activity runs.");
  at_each_time(integers, [&](int i, Time t) {
    assert_equivalent(script, is_one(draft, 'X', i, t), running_term(draft, i, t));
  });

  script.family("(15) running x", "(15) x is true while the activity runs.");
  draft.running.resize(draft.graph.activities());
  at_each_time(while_running(draft, &Variables::boolean), [&](int i, Time t) {
    const std::string name = draft.variable('x', i, t);
    draft.running[i].push_back(script.declare_bool(name));
    assert_equivalent(script, name, running_term(draft, i, t));
  });
}

void write_started(Draft& draft) {
  Script& script = draft.script;
  const StartedStretches integers = once_started(draft, &Variables::integer);
  script.family("(6) range of Y", "(6) Y is 0 or 1.");
  declare_zero_or_one(draft, 'Y', integers.whole);
  script.family("(7) started Y", "(7) Y is 1 once the activity has started.");
  at_each_time(integers.open, [&](int i, Time t) {
    assert_equivalent(script, is_one(draft, 'Y', i, t), started_term(draft, i, t));
  });
  script.family("(8) certain Y", "(8) From its latest start on, it has.");
  at_each_time(integers.certain,
               [&](int i, Time t) { script.assert_term(is_one(draft, 'Y', i, t)); });

  const StartedStretches booleans = once_started(draft, &Variables::boolean);
  draft.started.resize(draft.graph.activities());
  const auto declare = [&](int i, Time t) {
    return draft.started[i].emplace_back(script.declare_bool(draft.variable('y', i, t)));
  };
  script.family("(18) started y", "(18) y is true once the activity has started.");
  at_each_time(booleans.open, [&](int i, Time t) {
    assert_equivalent(script, script.term(declare(i, t)), started_term(draft, i, t));
  });
  script.family("(19) certain y", "(19) From its latest start on, it has.");
  at_each_time(booleans.certain, [&](int i, Time t) { script.clause({declare(i, t)}); });
}

void write_channelling(Draft& draft) {
  Script& script = draft.script;
  script.family("(21) channelling", "(21) An activity that is running has started.");
  for (int i = 0; i < draft.graph.activities(); ++i) {
    for (Time t = draft.earliest_start(i); draft.graph.duration(i) > 0 && draft.may_run(i, t);
         ++t) {
      const Lit running =
          draft.plan.running[i].boolean ? draft.x(i, t) : script.atom(is_one(draft, 'X', i, t));
      const Lit started =
          draft.plan.started[i].boolean ? draft.y(i, t) : script.atom(is_one(draft, 'Y', i, t));
      script.clause({!running, started});
    }
  }
}

}  // namespace samsp::paper
