// A tube's visit to a resource lasts from a time before all its uses to a time after them. No other
// tube's use starts strictly within it.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/machine/groups.hpp"
#include "formula/symbols.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

/// Returns the nodes of its two times. One that some modes leave out may be anywhere.
std::pair<int, int> write_visit(Timing& timing, const std::string& name,
                                const std::vector<Visit>& visits) {
  const Context& context = timing.context();
  const Windows& windows = context.windows;
  Span range{0, windows.latest[context.project.end()]};
  if (std::ranges::any_of(visits, &Guard::always, &Visit::guard)) range = {far_off, 0};
  for (const Visit& each : visits)
    range = {std::min(range.begin, windows.earliest[each.activity]),
             std::max(range.end, windows.latest[each.activity])};
  const int first = timing.add_node("first." + name, range.begin, range.end);
  const int last = timing.add_node("last." + name, range.begin, range.end);
  timing.require_apart(Lit::constant(true), first, last, 0);
  for (const Visit& each : visits) {
    timing.require_apart(context.holds(each.guard), first, each.activity, 0);
    timing.require_apart(context.holds(each.guard), each.activity, last, 0);
  }
  return {first, last};
}

}  // namespace

void write_tubes(Timing& timing, int resource) {
  const Context& context = timing.context();
  const std::map<int, std::vector<Visit>> tubes = visits_to(context.project, resource);
  if (tubes.size() < 2) return;
  const std::string id = symbol(context.project.instance->resources[resource].id);
  context.formula.open_group(
      "tubes." + id, fmt::format("Tubes at {}. It serves each in one visit, and in its turn.", id));
  // By weight, the end of the last visit so far.
  std::map<Amount, int> lines;
  for (const auto& [tube, visits] : tubes) {
    context.formula.budget().check();
    const bool is_in_line = are_in_line(context.project, resource, tube, tube);
    if (visits.size() == 1 && !is_in_line) continue;
    const auto [first, last] = write_visit(timing, fmt::format("{}.{}", id, tube + 1), visits);
    if (is_in_line) {
      const auto [line, is_new] = lines.try_emplace(context.project.tube_weights[tube], last);
      if (!is_new)
        timing.require_apart(Lit::constant(true), std::exchange(line->second, last), first, 0);
    }
    for (const auto& [other, others] : tubes) {
      if (other == tube || visits.size() == 1 ||
          are_in_line(context.project, resource, tube, other))
        continue;
      for (const Visit& each : others)
        context.formula.clause({!context.holds(each.guard), timing.apart(each.activity, first, 0),
                                timing.apart(last, each.activity, 0)});
    }
  }
}

}  // namespace samsp
