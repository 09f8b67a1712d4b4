// The time index of a tuned query: order literals, and the levels of intervals built on them.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "encoding/level.hpp"
#include "encoding/request.hpp"
#include "encoding/timing.hpp"

namespace samsp {

/// The times in [first, last] that are not in the relaxed span.
std::vector<Ticks> times_outside(Span relaxed, Ticks first, Ticks last);

/// The order literals of each node, one for each time of its window outside the relaxed span.
struct Ladders {
  Windows windows;
  Span relaxed;
  std::vector<std::vector<Lit>> literals;

  /// The node has started by this time. A relaxed time counts as the span's end, which is sound
  /// only where the literal stands unnegated in a clause.
  Lit started_by(int node, Ticks time) const;
};

class Timeline final : public Timing {
 public:
  /// Writes the group of the starts.
  Timeline(const Context& context, const Request& request);

  const Context& context() const override { return context_; }
  Span relaxed() const { return ladders_.relaxed; }

  /// Declares the order literals `stem.T` of a node, each of which implies the next.
  void declare_ladder(int node, const std::string& stem);

  Lit started_by(int node, Ticks time) const { return ladders_.started_by(node, time); }
  Lit apart(int from, int to, Ticks lag) override;
  void require_apart(Lit condition, int from, int to, Ticks lag) override {
    write_lag(from, to, lag, condition);
  }
  int add_node(std::string name, Ticks earliest, Ticks latest) override;
  std::optional<Term> arithmetic(int /*node*/) override { return std::nullopt; }
  /// One clause per time: if `to` has started by t, then `from` has started by t - lag.
  void write_lag(int from, int to, Ticks lag, Lit condition = Lit::constant(true)) const;
  /// See `Query::order_literals`.
  std::vector<std::vector<std::pair<Ticks, Lit>>> order_literals() const;
  Ladders take_ladders() { return std::move(ladders_); }

  /// The times in [first, last] that have order literals.
  std::vector<Ticks> times(Ticks first, Ticks last) const {
    return times_outside(ladders_.relaxed, first, last);
  }
  /// The times at which the cumulative's load is known, and may change.
  std::vector<Ticks> times_of(const Cumulative& cumulative) const;

  /// Intervals with the same span share their levels.
  Level& level(const Interval& interval, Ticks time);

 private:
  bool has_integers() const {
    return context_.configuration.start_values == StartValues::integers ||
           context_.configuration.atoms;
  }
  void declare_literals(int node, bool needs_value);

  const Context& context_;
  Ladders ladders_;
  /// Of the nodes that were added.
  std::map<int, std::string> added_;
  std::map<std::tuple<int, int, Ticks>, Lit> apart_;
  using SpanKey = std::tuple<int, int, Ticks, int, Ticks, Guard>;
  std::map<SpanKey, std::unordered_map<std::int64_t, Level>> levels_;
};

}  // namespace samsp
