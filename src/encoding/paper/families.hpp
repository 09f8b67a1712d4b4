// The paper's constraints, one function per kind. Families carry the paper's numbers.
#pragma once

#include <string>
#include <vector>

#include "encoding/names.hpp"
#include "encoding/paper/plan.hpp"
#include "smtlib/script.hpp"

namespace samsp::paper {

/// One query while it is written.
struct Draft {
  Script& script;
  const Names& names;
  const Graph& graph;
  const Plan& plan;
  Time horizon = 0;
  /// x and y by activity, each from its earliest start on.
  std::vector<std::vector<Lit>> running;
  std::vector<std::vector<Lit>> started;

  Time earliest_start(int node) const { return graph.earliest_start(node); }
  Time latest_start(int node) const { return graph.latest_start(node, horizon); }
  Time latest_end(int activity) const { return graph.latest_end(activity, horizon); }
  bool may_run(int activity, Time t) const {
    return earliest_start(activity) <= t && t < latest_end(activity);
  }
  /// The first time at which a share of the load may be in effect; past the horizon if it has none.
  Time first_time(const Load& load) const;

  Lit x(int activity, Time t) const { return running[activity][t - earliest_start(activity)]; }
  Lit y(int activity, Time t) const { return started[activity][t - earliest_start(activity)]; }
  /// The name of X, x, Y or y, such as "X.t1.2.sample.17".
  std::string variable(char letter, int activity, Time t) const;
  /// The term S_to - S_from >= lag.
  std::string lag_term(int from, int to, Time lag) const;
  /// Asserts that the load's limits hold for a sum of terms from `summand`.
  void limit_sum(const Load& load, const std::vector<std::string>& summands);
};

std::string summand(Amount coefficient, const std::string& variable);

void declare_starts(Draft& draft);
/// (1) to (3), (11) and (13).
void write_precedences(Draft& draft);
/// (4), (5) and (15).
void write_running(Draft& draft);
/// (6) to (8), (18) and (19).
void write_started(Draft& draft);
/// (9), (14), (16) and (17).
void write_resources(Draft& draft, Limit form);
/// (10) and (20).
void write_storages(Draft& draft);
/// (21).
void write_channelling(Draft& draft);

}  // namespace samsp::paper
