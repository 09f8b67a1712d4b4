#include <fmt/format.h>

#include "encoding/horizon_free/families.hpp"
#include "encoding/level.hpp"
#include "encoding/load.hpp"

namespace samsp {
namespace {

/// The load `offset` after `node` starts. `rising` is the hold that begins then, if any.
void write_peak(Differences& differences, const Facility& facility, const Hold* rising, int node,
                Time offset) {
  const Context& context = differences.context();
  const Moment moment{
      context.windows.earliest[node] + offset, context.windows.latest[node] + offset,
      [&](int activity, Time lead) { return differences.at_least(activity, node, lead - offset); }};
  const std::string at = fmt::format("{}.{}.at.{}", facility_name(facility),
                                     rising == nullptr ? 0 : rising - facility.holds.data() + 1,
                                     context.names.node(node));
  std::vector<Share> shares;
  for (const Hold& hold : facility.holds) {
    if (rising != nullptr && rising != &hold && kept_apart(facility, hold, *rising)) continue;
    const auto stem = [&] {
      return fmt::format("{}.{}.{}", span_name(context, hold), &hold - facility.holds.data() + 1,
                         at);
    };
    Hold counted = hold;
    if (kept_apart(facility, hold, hold)) counted.most_at_once = 1;
    shares.push_back({Level(context, counted, moment, stem).times(hold.amount), &hold});
  }
  limit_load(context, facility, std::move(shares), "load." + at);
}

}  // namespace

void write_peaks(Differences& differences, const Facility& facility) {
  const Context& context = differences.context();
  open_facility_family(context, facility, "wherever the load can rise");
  bool held_from_the_start = false;
  for (const Hold& hold : facility.holds) {
    held_from_the_start = held_from_the_start || !hold.begin;
    const bool alone = std::ranges::all_of(
        facility.holds, [&](const Hold& other) { return kept_apart(facility, hold, other); });
    for (int copy = 0; hold.begin && !alone && copy < context.copies(hold); ++copy) {
      write_peak(differences, facility, &hold, context.activity(hold, *hold.begin, copy),
                 hold.begin->offset);
    }
  }
  if (held_from_the_start) write_peak(differences, facility, nullptr, context.project.start(), 0);
}

}  // namespace samsp
