// How many copies of an interval are under way at one moment, as a unary number.
//
// Chains are sorted, so at least m copies hold if, for some k, copy k + m - 1 has begun and copy k
// has not ended. No adder is needed, however many copies there are.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "encoding/context.hpp"
#include "formula/sums.hpp"

namespace samsp {

/// A fixed time, or the time of an event.
struct Moment {
  Ticks earliest = 0;
  Ticks latest = 0;
  /// Whether the activity started at least `offset` before the moment.
  std::function<Lit(int activity, Ticks offset)> reached;
};

class Level {
 public:
  /// Writes the clauses that make the level at least the true one. New literals are called
  /// `stem().N`, or `stem()` alone where one copy at most can hold.
  Level(const Context& context, const Interval& interval, const Moment& moment,
        const std::function<std::string()>& stem);

  /// Writes, once, the clauses that make the level at most the true one. Not under a guard.
  void make_exact(Formula& formula);

  /// The level times a weight.
  Addend times(Amount weight) const;
  /// True if at least `count` copies hold.
  Lit at_least(int count) const {
    return count <= count_of(at_least_) ? at_least_[count - 1] : Lit::constant(false);
  }

 private:
  Lit begun(int index) const;
  Lit ended(int index) const;

  /// For the copies that may hold at the moment; earlier ones have ended, later ones not begun.
  std::vector<Lit> begun_;
  std::vector<Lit> ended_;
  std::vector<Lit> at_least_;
  /// The counts whose literal is a new one.
  std::vector<int> loose_;
};

/// The copies [first, last) of the interval that may be under way at some time in [earliest,
/// latest].
std::pair<int, int> copies_between(const Subject& subject, const Windows& windows,
                                   const Interval& interval, Ticks earliest, Ticks latest);

/// "running.t1.load", "stay.t1.load.t1.discard": a name for the interval's span.
std::string span_name(const Context& context, const Interval& interval);

}  // namespace samsp
