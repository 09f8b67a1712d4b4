// Tubes in a cycle. A visit lasts at most a period, and going round from one of its uses to a later
// one passes no use by another tube.
#include <fmt/format.h>

#include "encoding/cyclic/modular.hpp"
#include "formula/symbols.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

using TubeVisits = std::map<int, std::vector<Visit>>;

Lit both_visit(const Context& context, const Visit& a, const Visit& b) {
  return context.formula.all_of({context.holds(a.guard), context.holds(b.guard)});
}

void keep_others_out(ModularArithmetic& modulo, const std::string& id, const TubeVisits& tubes,
                     int tube, const Visit& a, const Visit& b) {
  const Context& context = modulo.context();
  Formula& formula = context.formula;
  const Lit both = both_visit(context, a, b);
  modulo.require_apart(both, b.activity, a.activity, 0, 1);
  const Lit precedes = formula.declare_bool(fmt::format(
      "precedes.{}.{}{}.{}{}", id, context.names.node(a.activity), guard_name(context, a.guard),
      context.names.node(b.activity), guard_name(context, b.guard)));
  modulo.require_apart(formula.all_of({both, !precedes}), b.activity, a.activity, 0);
  const Lit ahead = modulo.after(a.activity, b.activity, 1);
  for (const auto& [other, visits] : tubes) {
    for (const Visit& c : other == tube ? std::span<const Visit>() : std::span(visits)) {
      const Lit first = modulo.after(a.activity, c.activity, 1);
      const Lit second = modulo.after(c.activity, b.activity, 1);
      const Lit absent = !context.holds(c.guard);
      formula.clause({!precedes, absent, !first, !second});
      formula.clause({!precedes, absent, ahead, !first});
      formula.clause({!precedes, absent, ahead, !second});
    }
  }
}

}  // namespace

void write_cyclic_tubes(ModularArithmetic& modulo, int resource) {
  const Context& context = modulo.context();
  const TubeVisits tubes = visits_to(context.project, resource);
  if (tubes.empty()) return;
  const std::string id = symbol(context.project.instance->resources[resource].id);
  context.formula.open_group(
      "tubes." + id, fmt::format("Tubes at {}. It serves each in one visit, and in its turn.", id));
  for (const auto& [tube, visits] : tubes) {
    for (const Visit& a : visits) {
      context.formula.budget().check();
      for (const Visit& b : visits) {
        if (a.activity != b.activity) keep_others_out(modulo, id, tubes, tube, a, b);
      }
      for (auto later = tubes.upper_bound(tube); later != tubes.end(); ++later) {
        if (!are_in_line(context.project, resource, tube, later->first)) continue;
        for (const Visit& b : later->second) {
          const Lit both = both_visit(context, a, b);
          modulo.require_apart(both, a.activity, b.activity, 0);
          modulo.require_apart(both, b.activity, a.activity, 0, 1);
        }
      }
    }
  }
}

}  // namespace samsp
