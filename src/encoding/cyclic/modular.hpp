// The atoms of a cycle, which compare phases with multiples of the period; and the groups that are
// made of them.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "encoding/context.hpp"
#include "encoding/query.hpp"

namespace samsp {

/// The number of whole periods in a time: `least`, and one for each literal that is true. Each
/// literal implies those before it.
struct Periods {
  std::int64_t least = 0;
  std::vector<Lit> more;
};

class ModularArithmetic {
 public:
  /// The period lies in [shortest, longest]. `period` is a number if those are equal.
  ModularArithmetic(const Context& context, Ticks shortest, Ticks longest, Term period,
                    const std::vector<Term>& turns)
      : context_(context), shortest_(shortest), longest_(longest), period_(period), turns_(turns) {}

  const Context& context() const { return context_; }
  Ticks shortest() const { return shortest_; }
  Term turn(int activity) const { return turns_[activity]; }

  /// The phase of `to`, less that of `from`, plus `lead`, is at least so many periods.
  Lit spans(int from, int to, Ticks lead, std::int64_t periods);
  /// The phase of `to` is at least `time` after that of `from`, `shift` periods on.
  Lit after(int from, int to, Ticks time, int shift = 0) { return spans(from, to, -time, -shift); }

  /// That time in periods, rounded down.
  Periods periods(int from, int to, Ticks lead);
  /// If the condition holds, `to` starts at least `lag` after `from`, `shift` repetitions later.
  void require_apart(Lit condition, int from, int to, Ticks lag, std::int64_t shift = 0);

 private:
  /// The least and the most that `periods` can be.
  std::pair<std::int64_t, std::int64_t> range(int from, int to, Ticks lead) const;
  Lit at_least(Term plus, Term minus, Term least);

  const Context& context_;
  Ticks shortest_;
  Ticks longest_;
  Term period_;
  const std::vector<Term>& turns_;
  std::map<std::tuple<int, int, Ticks, std::int64_t>, Lit> atoms_;
};

/// One copy of a use, in one mode.
struct CyclicUse {
  Interval interval;
  int node = 0;
  Lit runs;
  std::string name;
  /// With packs: the units that it takes, for itself and those that it carries.
  Term units;
};

std::vector<CyclicUse> cyclic_uses(const Context& context, const Cumulative& cumulative);

/// Going round, `b` starts at least `ahead` after `a`, and `a` at least `back` after `b`, unless
/// they are `together`.
void separate(ModularArithmetic& modulo, const CyclicUse& a, const CyclicUse& b, Ticks ahead,
              Ticks back, Lit together = Lit::constant(false));

void write_cyclic_changeovers(ModularArithmetic& modulo, Query& query, const CalendarUses& served);

void write_cyclic_tubes(ModularArithmetic& modulo, int resource);

/// The limit of a resource, with its packs.
void write_cyclic_resource(ModularArithmetic& modulo, const Cumulative& cumulative);
/// A limit of a storage, and that each period leaves the level as it found it.
void write_cyclic_storage(ModularArithmetic& modulo, const Cumulative& cumulative);

}  // namespace samsp
