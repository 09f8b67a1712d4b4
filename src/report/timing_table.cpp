#include "report/timing_table.hpp"

#include <algorithm>
#include <map>

#include "model/timeline.hpp"
#include "report/times.hpp"

namespace samsp {
namespace {

/// By the first member of each use: the next use of its arm, which on a plain resource of one unit
/// is a handover that takes no time.
std::map<const Placed*, Handover> successors(Instance instance, int index,
                                             const std::vector<Batch>& batches,
                                             const std::vector<Placed>& within, Time period) {
  Resource& resource = instance.resources[index];
  if (resource.capacity == 1 && !resource.has_changeovers()) resource.changeovers = {{}};
  std::map<const Placed*, Handover> all;
  for (const Handover& each : handovers(instance, index, batches, within, period))
    all.emplace(each.first, each);
  return all;
}

}  // namespace

/// Only where one use follows another is there a next, so with several units that are no arms the
/// last three cells stay empty. So they do for all but the last member of a pack.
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
  const bool has_arms = std::ranges::any_of(instance.resources, &Resource::has_several_arms);
  if (has_arms) table.columns.push_back({"arm", true});
  const auto text = [&](Time time) {
    return for_people ? time_text(instance, time) : std::to_string(time);
  };
  const std::vector<Placed> all = placed_activities(instance, cycle);
  const std::vector<Placed> within = folded(all, cycle.period);
  std::vector<std::vector<Batch>> batches = resource_batches(instance, within);
  for (int index = 0; index < count_of(batches); ++index) {
    const auto next = successors(instance, index, batches[index], within, cycle.period);
    std::ranges::stable_sort(batches[index], {}, &Batch::arm);
    for (const Batch& batch : batches[index]) {
      const auto handover = next.find(&within[batch.members[0]]);
      for (const int member : batch.members) {
        const Placed& one = all[member];
        const Use& use = *one.use_of(index);
        std::vector<std::string>& row = table.rows.emplace_back(
            std::vector{instance.resources[index].id, text(batch.start), text(one.end - one.start),
                        instance.types[one.type].id, std::to_string(one.copy + 1), one.activity->id,
                        one.mode(), std::to_string(one.start / cycle.period), use.from, use.to});
        if (handover != next.end() && member == batch.members.back()) {
          const auto& [first, second, changeover, gap] = handover->second;
          row.insert(row.end(),
                     {changeover.to, text(changeover.time), text(gap - changeover.time)});
        }
        row.resize(table.columns.size());
        if (one.arms.contains(index)) row.back() = std::to_string(batch.arm + 1);
      }
    }
  }
  return table;
}

}  // namespace samsp
