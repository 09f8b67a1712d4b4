// Of the activities of a batch class that start together, the first in the query's order pays for
// the units of all. The others may then count as none.
#include <fmt/format.h>

#include "encoding/horizon_free/families.hpp"
#include "smtlib/terms.hpp"

namespace samsp {
namespace {

struct Rider {
  const Hold* hold = nullptr;
  int activity = 0;
  std::string units;
};

void count_units(const Context& context, const Facility& facility, const std::vector<Rider>& riders,
                 const Rider& rider) {
  std::vector<std::string> excuses;
  std::vector<std::string> amounts{std::to_string(rider.hold->amount)};
  std::vector<std::string> duties{fmt::format("(>= {} {})", rider.units, rider.hold->amount)};
  for (const Rider& other : riders) {
    if (&other == &rider || other.hold->batch != rider.hold->batch) continue;
    const std::string together = fmt::format("(= {} {})", context.names.start(rider.activity),
                                             context.names.start(other.activity));
    if (&other < &rider) {
      excuses.push_back(together);
      continue;
    }
    amounts.push_back(fmt::format("(ite {} {} 0)", together, other.hold->amount));
    if (other.hold->amount > rider.hold->amount) {
      duties.push_back(
          fmt::format("(=> {} (>= {} {}))", together, rider.units, other.hold->amount));
    }
  }
  duties.push_back(
      fmt::format("(>= (* {} {}) {})", facility.pack, rider.units, applied("+", amounts, "0")));
  excuses.push_back(applied("and", duties, "true"));
  context.script.declare_int(rider.units);
  context.script.assert_term(fmt::format("(<= 0 {} {})", rider.units, facility.capacity));
  context.script.assert_term(applied("or", excuses, "false"));
}

}  // namespace

void write_packed_peaks(Differences& differences, const Facility& facility) {
  const Context& context = differences.context();
  open_facility_family(context, facility, "as each activity starts, with packs");
  std::vector<Rider> riders;
  for (const Hold& hold : facility.holds) {
    for (int copy = 0; copy < context.copies(hold); ++copy) {
      const int activity = context.activity(hold, *hold.begin, copy);
      riders.push_back({&hold, activity,
                        hold.batch < 0 ? std::to_string(hold.amount)
                                       : fmt::format("units.{}.{}", facility_name(facility),
                                                     context.names.node(activity))});
    }
  }
  for (const Rider& rider : riders) {
    if (rider.hold->batch >= 0) count_units(context, facility, riders, rider);
  }
  for (const Rider& rider : riders) {
    std::vector<std::string> load;
    for (const Rider& other : riders) {
      const Lit begun = differences.at_least(other.activity, rider.activity, 0);
      const Lit ended = differences.at_least(other.activity, rider.activity, other.hold->length);
      if (begun.is_false() || ended.is_true()) continue;
      load.push_back(fmt::format("(ite (and {} {}) {} 0)", context.script.term(begun),
                                 context.script.term(!ended), other.units));
    }
    context.script.assert_term(
        fmt::format("(<= {} {})", applied("+", load, "0"), facility.capacity));
  }
}

}  // namespace samsp
