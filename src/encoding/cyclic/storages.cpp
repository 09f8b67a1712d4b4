// A storage in a cycle. Up to some moment, each change has happened a number of times that falls by
// one with each of its turns. The changes add up to nothing, so the level is the sum of those
// numbers times the amounts, wherever the counting begins.
#include "encoding/cyclic/modular.hpp"
#include "model/limits.hpp"

namespace samsp {
namespace {

/// One copy of an interval's beginning or end.
struct LevelChange {
  int node = 0;
  Ticks offset = 0;
  Amount amount = 0;
  Lit happens;
};

std::vector<LevelChange> level_changes(const Context& context, const Cumulative& cumulative) {
  std::vector<LevelChange> changes;
  for (const Interval& interval : cumulative.intervals) {
    for (int copy = 0; copy < context.copies(interval); ++copy) {
      const auto add = [&](const std::optional<Event>& event, Amount amount) {
        if (event)
          changes.push_back({context.activity(interval, *event, copy), event->offset, amount,
                             context.holds(interval.guard)});
      };
      add(interval.begin, interval.amount);
      add(interval.end, -interval.amount);
    }
  }
  return changes;
}

Term where(Formula& formula, Lit condition, Term term) {
  return condition.is_true() ? term : formula.choice(condition, term, 0);
}

/// A stay that lasted longer than `fit` periods would meet more than `fit` of its own repetitions.
void write_longest_stays(ModularArithmetic& modulo, const Cumulative& cumulative) {
  const Context& context = modulo.context();
  for (const Interval& interval : cumulative.intervals) {
    const Amount fit = std::max<Amount>(cumulative.capacity, 0) / interval.amount;
    for (int copy = 0; copy < context.copies(interval) && fit <= limits::amount; ++copy) {
      modulo.require_apart(context.holds(interval.guard),
                           context.activity(interval, *interval.end, copy),
                           context.activity(interval, *interval.begin, copy),
                           interval.end->offset - interval.begin->offset, fit);
    }
  }
}

void write_balance(Formula& formula, const std::vector<LevelChange>& changes) {
  std::vector<Term> gain;
  gain.reserve(changes.size());
  for (const LevelChange& change : changes)
    gain.push_back(where(formula, change.happens, change.amount));
  formula.require(formula.equal(formula.sum(gain), 0));
}

void write_level(ModularArithmetic& modulo, const std::vector<LevelChange>& changes,
                 const LevelChange& moment, Amount room) {
  Formula& formula = modulo.context().formula;
  std::vector<Term> level;
  for (const LevelChange& change : changes) {
    const Periods passed = modulo.periods(change.node, moment.node, moment.offset - change.offset);
    std::vector<Term> own;
    const Work certain = Work{change.amount} * passed.least;
    if (certain > limits::value || certain < -limits::value)
      throw InputError("the amounts in a storage are too large for so short a period");
    if (certain != 0) own.emplace_back(static_cast<Amount>(certain));
    for (const Lit more : passed.more) own.push_back(formula.choice(more, change.amount, 0));
    if (!modulo.turn(change.node).number())
      own.push_back(formula.times(-change.amount, modulo.turn(change.node)));
    if (!own.empty()) level.push_back(where(formula, change.happens, formula.sum(own)));
  }
  formula.require(formula.at_most(formula.sum(level), room));
}

}  // namespace

void write_cyclic_storage(ModularArithmetic& modulo, const Cumulative& cumulative) {
  const Context& context = modulo.context();
  open_cumulative_group(context, cumulative, "wherever the level can rise, over all repetitions");
  const std::vector<LevelChange> changes = level_changes(context, cumulative);
  // A cycle has no time 0, before which an interval could have begun.
  Amount room = cumulative.capacity;
  for (const Interval& interval : cumulative.intervals)
    room -= !interval.begin && interval.end ? interval.amount * context.copies(interval) : 0;
  if (cumulative.is_bounded()) {
    if (room < 0 && changes.empty()) return context.formula.clause({});
    write_longest_stays(modulo, cumulative);
    if (changes.size() == 2 && room >= 0) return;
  } else {
    write_balance(context.formula, changes);
  }
  for (const LevelChange& moment : changes) {
    if (moment.amount > 0 || &moment == changes.data()) write_level(modulo, changes, moment, room);
  }
}

}  // namespace samsp
