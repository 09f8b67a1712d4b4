// At each time, the levels of a cumulative's intervals add up to at most its capacity. With packs,
// the activities of a batch class that start together count as the units that carry them.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/load.hpp"
#include "encoding/packs.hpp"
#include "encoding/tuned/groups.hpp"

namespace samsp {
namespace {

class Batches {
 public:
  Batches(Timeline& timeline, const Cumulative& cumulative)
      : timeline_(timeline), cumulative_(cumulative) {
    for (const Interval& interval : cumulative.intervals) {
      if (interval.batch >= 0) classes_[interval.batch].push_back(&interval);
    }
  }

  void add_shares(Ticks time, std::vector<Share>& shares) {
    for (const auto& [batch, intervals] : classes_) {
      for (Ticks start = std::max<Ticks>(0, time - intervals[0]->length + 1); start <= time;
           ++start) {
        const auto [entry, fresh] = units_.try_emplace({batch, start});
        if (fresh) entry->second = units(intervals, start);
        for (const Addend& addend : entry->second) shares.push_back({addend});
      }
    }
  }

 private:
  std::vector<Addend> units(const std::vector<const Interval*>& intervals, Ticks start) {
    std::vector<Addend> riders;
    for (const Interval* interval : intervals) {
      Interval starting = *interval;
      starting.end->offset = 1;
      riders.push_back(timeline_.level(starting, start).times(interval->amount));
    }
    return pack_units(timeline_.context(), cumulative_, std::move(riders),
                      fmt::format("{}.{}.{}", cumulative_name(cumulative_), intervals[0]->batch + 1,
                                  start.count()));
  }

  Timeline& timeline_;
  const Cumulative& cumulative_;
  std::map<int, std::vector<const Interval*>> classes_;
  std::map<std::pair<int, Ticks>, std::vector<Addend>> units_;
};

}  // namespace

void write_capacity(Timeline& timeline, const Cumulative& cumulative) {
  const Context& context = timeline.context();
  open_cumulative_group(context, cumulative, "at each time");
  const std::string stem = "load." + cumulative_name(cumulative) + ".";
  Batches batches(timeline, cumulative);
  for (const Ticks time : timeline.times_of(cumulative)) {
    std::vector<Share> shares;
    for (const Interval& interval : cumulative.intervals) {
      if (interval.batch < 0)
        shares.push_back({timeline.level(interval, time).times(interval.amount), &interval});
    }
    batches.add_shares(time, shares);
    limit_load(context, cumulative, std::move(shares), stem + std::to_string(time.count()));
  }
}

}  // namespace samsp
