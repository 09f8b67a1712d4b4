// The time index of a tuned query: order literals, and the levels of holds built on them.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "encoding/focus.hpp"
#include "encoding/level.hpp"

namespace samsp {

/// The times in [first, last] that are not in the gap.
std::vector<Time> times_outside(Span gap, Time first, Time last);

class Timeline {
 public:
  /// Writes the family of the starts.
  Timeline(const Context& context, const Focus& focus);

  const Context& context() const { return context_; }
  Span gap() const { return gap_; }

  /// Declares the order literals `stem.T` of a node, each of which implies the next.
  void declare_ladder(int node, const std::string& stem);

  /// The node has started by this time. A time in the gap counts as the gap's end, which is sound
  /// only where the literal stands unnegated in a clause.
  Lit started_by(int node, Time time) const;

  /// The times in [first, last] that have order literals.
  std::vector<Time> times(Time first, Time last) const { return times_outside(gap_, first, last); }
  /// The times at which the facility's load is known, and may change.
  std::vector<Time> times_of(const Facility& facility) const;

  /// Holds with the same span share their levels.
  Level& level(const Hold& hold, Time time);

 private:
  void declare_literals(int node, bool needs_value);

  const Context& context_;
  Span gap_;
  std::vector<std::vector<Lit>> literals_;
  using SpanKey = std::tuple<int, int, Time, int, Time>;
  std::map<SpanKey, std::unordered_map<Time, Level>> levels_;
};

/// The symbol of an order literal, but for its time.
std::string order_literal_stem(const Names& names, int node);

}  // namespace samsp
