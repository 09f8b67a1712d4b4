// The time index of a tuned query: order literals, and the levels of holds built on them.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "encoding/focus.hpp"
#include "encoding/level.hpp"

namespace samsp {

class Timeline {
 public:
  /// Writes the family of the starts.
  Timeline(const Context& context, const Focus& focus);

  const Context& context() const { return context_; }

  /// The node has started by this time. A time in the gap counts as the gap's end, which is sound
  /// only where the literal stands unnegated in a clause.
  Lit started_by(int node, Time time) const;

  /// The times in [first, last] that have order literals.
  std::vector<Time> times(Time first, Time last) const;
  /// The times in [first, last] at which every event up to `reach` steps back has its literal.
  std::vector<Time> times(Time first, Time last, Time reach) const;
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

/// The symbol of an order literal.
std::string order_literal_name(const Names& names, int node, Time time);

}  // namespace samsp
