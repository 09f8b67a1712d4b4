#include <set>

#include "encoding/horizon_free/groups.hpp"
#include "encoding/level.hpp"

namespace samsp {
namespace {

void separate(Differences& differences, const Interval& a, const Interval& b) {
  const Context& context = differences.context();
  const auto before = [&](const Interval& first, int i, const Interval& second, int j) {
    return differences.at_least(context.activity(first, *first.end, i),
                                context.activity(second, *second.begin, j),
                                first.end->offset - second.begin->offset);
  };
  for (int i = 0; i < context.copies(a); ++i) {
    const Ticks earliest =
        context.windows.earliest[context.activity(a, *a.begin, i)] + a.begin->offset;
    const Ticks latest = context.windows.latest[context.activity(a, *a.end, i)] + a.end->offset;
    const auto [first, last] = copies_between(context, context.windows, b, earliest, latest - 1);
    for (int j = &a == &b ? std::max(first, i + 1) : first; j < last; ++j) {
      const Lit a_first = before(a, i, b, j);
      if (!a_first.is_true())
        context.formula.clause(
            {!context.holds(a.guard), !context.holds(b.guard), a_first, before(b, j, a, i)});
    }
  }
}

}  // namespace

void write_disjunctions(Differences& differences) {
  const Context& context = differences.context();
  context.formula.open_group(
      "disjunctions",
      "Disjunctions. Of two that cannot overlap: a before b, or b before a.\n"
      "  (>= (- b a) N): a starts at least N before b. An order that cannot be is left out.");
  std::set<std::pair<std::string, std::string>> written;
  for (const Cumulative* limit : context.analysis.limits()) {
    const Cumulative& cumulative = *limit;
    for (auto a = cumulative.intervals.begin(); a != cumulative.intervals.end(); ++a) {
      for (auto b = a; b != cumulative.intervals.end(); ++b) {
        if (!kept_apart(cumulative, *a, *b) || a->guard.excludes(b->guard)) continue;
        const std::string name = span_name(context, *a);
        // Two intervals with one span exclude each other within a copy too, unlike one interval and
        // itself.
        if (written.emplace(name, a == b ? "" : span_name(context, *b)).second)
          separate(differences, *a, *b);
      }
    }
  }
}

}  // namespace samsp
