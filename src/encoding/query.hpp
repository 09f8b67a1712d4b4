// A request, encoded; and the text that a solver gets for it.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "encoding/request.hpp"
#include "formula/formula.hpp"

namespace samsp {

/// Refers to the `Encoder` that made it.
struct Query {
  const Project* project = nullptr;
  Request request;
  Formula formula;
  /// The comments at the top of its file.
  std::string header;
  /// By flat node: a variable, or a number where the formula has no need of one.
  std::vector<Term> starts;
  /// By decision, a variable for each option. Empty if preprocessing refutes the request.
  std::vector<std::vector<Lit>> modes;
  /// By activity and resource with several arms, a literal for each arm.
  std::map<std::pair<int, int>, std::vector<Lit>> arms;
  /// By activity, where it has no variable: it starts at the first of these times whose literal is
  /// true, and else at the number in `starts`.
  std::vector<std::vector<std::pair<Ticks, Lit>>> order_literals;
  /// See `Request::minimises`.
  Term value;
  /// Preprocessing refutes the last bound that it was brought down to.
  bool tightened_in_vain = false;
  /// Of a cycle: activity A starts `turns[A]` periods after `starts[A]`.
  std::vector<Term> turns;
  Term period;
  /// For each activity, a start to assume if a model leaves its variable out.
  Starts earliest;
  /// Literals that, if true, bring the query down to a smaller bound.
  std::function<std::vector<Lit>(Query&, Ticks)> tighten;

  /// Its unsat says nothing of a solver's work.
  bool is_trivial() const { return formula.refuted() || tightened_in_vain; }
  Logic logic(bool narrowest) const { return narrowest ? formula.logic() : Logic::linear; }
  /// Makes `value` a variable that is at least each of the terms.
  void define_value(const std::vector<Term>& terms);
  /// Adds a last group that bounds each activity's start.
  void bound_starts(const std::string& group, const Starts& low, const Starts& high);
};

/// Header, options, logic and formula: all that comes before `check-sat`.
std::string opening_text(const Query& query, Logic logic = Logic::linear,
                         const Budget& budget = {});
/// Asks for the starts and modes. Empty where a model would be of no use.
std::string values_text(const Query& query, Logic logic = Logic::linear);
/// The whole file.
std::string script_text(const Query& query, Logic logic = Logic::linear, const Budget& budget = {});
/// The commands that bring an open query down to a smaller bound.
std::string tightening_text(Query& query, Ticks bound, Logic logic = Logic::linear);

}  // namespace samsp
