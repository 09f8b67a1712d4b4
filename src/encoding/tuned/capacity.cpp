// At each time, the levels of a facility's holds add up to at most its capacity. With packs, the
// activities of a batch class that start together count as the units that carry them.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/load.hpp"
#include "encoding/tuned/families.hpp"

namespace samsp {
namespace {

class Batches {
 public:
  Batches(Timeline& timeline, const Facility& facility) : timeline_(timeline), facility_(facility) {
    for (const Hold& hold : facility.holds) {
      if (hold.batch >= 0) classes_[hold.batch].push_back(&hold);
    }
  }

  void add_shares(Time time, std::vector<Share>& shares) {
    for (const auto& [batch, holds] : classes_) {
      for (Time start = std::max<Time>(0, time - holds[0]->length + 1); start <= time; ++start) {
        const auto [entry, fresh] = units_.try_emplace({batch, start});
        if (fresh) entry->second = units(holds, start);
        shares.push_back({entry->second});
      }
    }
  }

 private:
  /// At least as many as the largest amount, and as the total over the pack.
  Addend units(const std::vector<const Hold*>& holds, Time start) {
    const Context& context = timeline_.context();
    std::vector<Addend> riders;
    Amount total = 0;
    for (const Hold* hold : holds) {
      Hold starting = *hold;
      starting.end->offset = 1;
      riders.push_back(timeline_.level(starting, start).times(hold->amount));
      total += riders.back().empty() ? 0 : riders.back().back().weight;
    }
    const Amount most = std::min(total, facility_.capacity);
    const std::string stem =
        fmt::format("{}.{}.{}", facility_name(facility_), holds[0]->batch + 1, start);
    Addend units;
    for (Amount count = 1; count <= most; ++count) {
      units.push_back({count, context.script.declare_bool("units." + stem, {count})});
      if (count > 1) context.script.clause({!units[count - 1].literal, units[count - 2].literal});
    }
    for (const Addend& rider : riders) {
      if (!rider.empty())
        context.script.clause({!rider[0].literal, units[rider[0].weight - 1].literal});
    }
    const Amount pack = std::min(facility_.pack, total);
    Addend unused;
    for (Amount count = 1; count <= most; ++count) {
      unused.push_back({count * pack, !units[most - count].literal});
    }
    riders.push_back(unused);
    limit_by_totalizer(context.script, simplified(context.script, riders, most * pack),
                       "pack." + stem);
    return units;
  }

  Timeline& timeline_;
  const Facility& facility_;
  std::map<int, std::vector<const Hold*>> classes_;
  std::map<std::pair<int, Time>, Addend> units_;
};

}  // namespace

void write_capacity(Timeline& timeline, const Facility& facility) {
  const Context& context = timeline.context();
  open_facility_family(context, facility, "at each time");
  const std::string stem = "load." + facility_name(facility) + ".";
  Batches batches(timeline, facility);
  for (const Time time : timeline.times_of(facility)) {
    std::vector<Share> shares;
    for (const Hold& hold : facility.holds) {
      if (hold.batch < 0) shares.push_back({timeline.level(hold, time).times(hold.amount), &hold});
    }
    batches.add_shares(time, shares);
    limit_load(context, facility, std::move(shares), stem + std::to_string(time));
  }
}

}  // namespace samsp
