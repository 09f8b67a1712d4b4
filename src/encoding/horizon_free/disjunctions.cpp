#include <set>

#include "encoding/horizon_free/families.hpp"
#include "encoding/level.hpp"

namespace samsp {
namespace {

void separate(Differences& differences, const Hold& a, const Hold& b) {
  const Context& context = differences.context();
  const auto before = [&](const Hold& first, int i, const Hold& second, int j) {
    return differences.at_least(context.activity(first, *first.end, i),
                                context.activity(second, *second.begin, j),
                                first.end->offset - second.begin->offset);
  };
  for (int i = 0; i < context.copies(a); ++i) {
    const Time earliest =
        context.windows.earliest[context.activity(a, *a.begin, i)] + a.begin->offset;
    const Time latest = context.windows.latest[context.activity(a, *a.end, i)] + a.end->offset;
    const auto [first, last] = copies_between(context, b, earliest, latest - 1);
    for (int j = &a == &b ? std::max(first, i + 1) : first; j < last; ++j) {
      const Lit a_first = before(a, i, b, j);
      if (!a_first.is_true()) context.script.clause({a_first, before(b, j, a, i)});
    }
  }
}

}  // namespace

void write_disjunctions(Differences& differences) {
  const Context& context = differences.context();
  context.script.family("disjunctions",
                        "Disjunctions. Of two that cannot overlap, one comes first.");
  std::set<std::pair<std::string, std::string>> written;
  for (const Facility& facility : context.analysis.facilities) {
    for (auto a = facility.holds.begin(); a != facility.holds.end(); ++a) {
      for (auto b = a; b != facility.holds.end(); ++b) {
        if (!kept_apart(facility, *a, *b)) continue;
        const std::string name = span_name(context, *a);
        // Two holds with one span exclude each other within a copy too, unlike one hold and itself.
        if (written.emplace(name, a == b ? "" : span_name(context, *b)).second)
          separate(differences, *a, *b);
      }
    }
  }
}

}  // namespace samsp
