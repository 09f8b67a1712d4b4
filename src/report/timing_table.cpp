#include "report/timing_table.hpp"

#include "model/timeline.hpp"
#include "report/times.hpp"

namespace samsp {
namespace {

struct TimedUse {
  Time phase = 0;
  const Placed* placed = nullptr;
  const Use* use = nullptr;
};

std::vector<TimedUse> uses_by_phase(const std::vector<Placed>& all, int resource, Time period) {
  std::vector<TimedUse> uses;
  for (const Placed& one : all) {
    const auto use = std::ranges::find(one.way->uses, resource, &Use::resource);
    if (use != one.way->uses.end() && use->amount > 0 && one.end > one.start)
      uses.push_back({one.start % period, &one, &*use});
  }
  std::ranges::stable_sort(uses, {}, &TimedUse::phase);
  return uses;
}

Time changeover_between(const Resource& resource, const std::string& left,
                        const std::string& needed) {
  for (const Changeover& each : resource.changeovers) {
    if (each.from == left && each.to == needed) return each.time;
  }
  return left == needed ? 0 : resource.changeover;
}

}  // namespace

/// Only where one use follows another is there a next, so with several units the last three cells
/// stay empty. So they do for all but the last member of a pack.
Table timing_table(const Instance& instance, const Schedule& cycle, bool for_people) {
  Table table{{{"resource"},
               {"phase", true},
               {"duration", true},
               {"type"},
               {"copy", true},
               {"activity"},
               {"mode"},
               {"period", true},
               {"from"},
               {"to"},
               {"next"},
               {"changeover", true},
               {"slack", true}}};
  const auto text = [&](Time time) {
    return for_people ? time_text(instance, time) : std::to_string(time);
  };
  const std::vector<Placed> all = placed_activities(instance, cycle);
  for (int index = 0; index < count_of(instance.resources); ++index) {
    const Resource& resource = instance.resources[index];
    const std::vector<TimedUse> uses = uses_by_phase(all, index, cycle.period);
    for (int rank = 0; rank < count_of(uses); ++rank) {
      const auto& [phase, one, use] = uses[rank];
      std::vector<std::string>& row = table.rows.emplace_back(std::vector{
          resource.id, text(phase), text(one->end - one->start), instance.types[one->type].id,
          std::to_string(one->copy + 1), one->activity->id, one->mode(),
          std::to_string(one->start / cycle.period), use->from, use->to});
      const bool wraps = rank + 1 == count_of(uses);
      const TimedUse& next = uses[wraps ? 0 : rank + 1];
      const Time distance = next.phase + (wraps ? cycle.period : 0) - phase;
      if (resource.capacity == 1 && distance > 0) {
        const Time changeover = changeover_between(resource, use->to, next.use->from);
        row.insert(row.end(), {next.use->from, text(changeover),
                               text(distance - (one->end - one->start) - changeover)});
      }
      row.resize(table.columns.size());
    }
  }
  return table;
}

}  // namespace samsp
