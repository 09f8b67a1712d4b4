// The paper's constraints, one function per kind. Groups carry the paper's numbers.
#pragma once

#include <string>
#include <vector>

#include "encoding/names.hpp"
#include "encoding/paper/selection.hpp"
#include "formula/formula.hpp"

namespace samsp::paper {

/// One query while it is written.
struct Draft {
  Formula& formula;
  const Names& names;
  const Graph& graph;
  const Plan& plan;
  Ticks horizon = 0;
  /// S, by flat node.
  std::vector<Term>& starts;
  /// X and Y by activity, each from its earliest start on.
  std::vector<std::vector<Term>> running_integers;
  std::vector<std::vector<Term>> started_integers;
  /// x and y likewise.
  std::vector<std::vector<Lit>> running;
  std::vector<std::vector<Lit>> started;

  Ticks earliest_start(int node) const { return graph.earliest_start(node); }
  Ticks latest_start(int node) const { return graph.latest_start(node, horizon); }
  Ticks latest_end(int activity) const { return graph.latest_end(activity, horizon); }
  bool may_run(int activity, Ticks t) const {
    return earliest_start(activity) <= t && t < latest_end(activity);
  }
  /// The first time at which a share of the load may be in effect; past the horizon if it has none.
  Ticks first_time(const Load& load) const;

  std::int64_t index(int activity, Ticks t) const { return (t - earliest_start(activity)).count(); }
  Lit x(int activity, Ticks t) const { return running[activity][index(activity, t)]; }
  Lit y(int activity, Ticks t) const { return started[activity][index(activity, t)]; }
  Term integer_x(int activity, Ticks t) const {
    return running_integers[activity][index(activity, t)];
  }
  Term integer_y(int activity, Ticks t) const {
    return started_integers[activity][index(activity, t)];
  }
  /// The name of X, x, Y or y, such as "X.t1.2.sample.17".
  std::string variable(char letter, int activity, Ticks t) const;
  /// S_to - S_from >= lag.
  Lit lag_atom(int from, int to, Ticks lag) const;
  /// Asserts that the load's limits hold for this sum.
  void limit_sum(const Load& load, const std::vector<Term>& summands);
};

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
