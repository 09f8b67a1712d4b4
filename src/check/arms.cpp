#include "check/arms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/time_text.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string arm_name(const Instance& instance, int resource, const Placed& user) {
  const std::string id = in_quotes(instance.resources[resource].id);
  return user.arms.contains(resource) ? fmt::format("arm {} of {}", user.arms.at(resource) + 1, id)
                                      : id;
}

std::string shortfall_text(const Instance& instance, const Handover& handover, Time period) {
  const auto& [first, next, changeover, gap] = handover;
  if (period > 0)
    return fmt::format("in each period has only {} between {} and {}", time_text(instance, gap),
                       activity_name(instance, *first), activity_name(instance, *next));
  const std::string start = fmt::format("{} starts at {}", activity_name(instance, *next),
                                        time_text(instance, next->start));
  if (first == nullptr) return "that is its initial state, and " + start;
  return fmt::format("{} ends at {} and {}", activity_name(instance, *first),
                     time_text(instance, first->end), start);
}

/// On a single arm, uses that overlap are the capacity's violation.
std::vector<Violation> violations_on(const Instance& instance, int index,
                                     const std::vector<Batch>& batches,
                                     const std::vector<Placed>& placed, Time period) {
  const Resource& resource = instance.resources[index];
  std::vector<Violation> all;
  for (const Batch& batch : batches) {
    if (batch.units == 1 || !resource.has_several_arms()) continue;
    const Placed& member = placed[batch.members[0]];
    all.push_back(
        {"resource",
         fmt::format("{} carries {} at {}, above its pack of {}", arm_name(instance, index, member),
                     batch.members.size(), time_text(instance, batch.start), resource.pack),
         resource.origin,
         "",
         {index, -1, batch.start, batch.end}});
  }
  for (const Handover& each : handovers(instance, index, batches, placed, period)) {
    const auto& [first, next, changeover, gap] = each;
    if (gap >= changeover.time) continue;
    const std::string arm = arm_name(instance, index, *next);
    if (gap >= 0)
      all.push_back({"changeover",
                     fmt::format("{} needs {} to change from {} to {}, but {}", arm,
                                 time_text(instance, changeover.time), in_quotes(changeover.from),
                                 in_quotes(changeover.to), shortfall_text(instance, each, period)),
                     changeover.origin,
                     "",
                     {index, -1, next->start - gap, next->start + 1}});
    else if (first != nullptr && resource.has_several_arms())
      all.push_back(
          {"resource",
           fmt::format("{} is taken by both {} and {} at {}", arm, activity_name(instance, *first),
                       activity_name(instance, *next), time_text(instance, next->start)),
           resource.origin,
           "",
           {index, -1, next->start, std::min(first->end, next->end)}});
  }
  return all;
}

}  // namespace

std::vector<Violation> arm_violations(const Instance& instance, std::vector<Placed>& placed,
                                      Time period) {
  std::vector<Violation> all;
  if (std::ranges::none_of(instance.resources, &Resource::has_changeovers)) return all;
  const std::set<int> unfit = choose_arms(instance, placed, period);
  const std::vector<Placed> within = period > 0 ? folded(placed, period) : std::vector<Placed>();
  const std::vector<Placed>& seen = period > 0 ? within : placed;
  const std::vector<std::vector<Batch>> batches = resource_batches(instance, seen);
  for (int resource = 0; resource < count_of(batches); ++resource) {
    for (Violation& each : violations_on(instance, resource, batches[resource], seen, period)) {
      if (unfit.contains(resource)) each.message += "; no other choice of arms is found to fit";
      all.push_back(std::move(each));
    }
  }
  return all;
}

}  // namespace samsp
