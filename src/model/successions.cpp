#include "model/successions.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace samsp {
namespace {

class SuccessionFinder {
 public:
  explicit SuccessionFinder(const Instance& instance) : instance_(instance) {}

  std::vector<Succession> find() && {
    std::vector<int> numbered(instance_.types.size());
    for (const Tests& tests : instance_.workload) {
      for (int copy = 0; copy < tests.count; ++copy, ++numbered[tests.type]) {
        const TestPlan& plan = tests.plan(copy);
        for (int index = 0; index < count_of(plan); ++index) {
          if (plan[index]) add_events({tests.type, numbered[tests.type], index}, *plan[index]);
        }
      }
    }
    for (const auto& [place, ties] : events_) {
      const std::string& id =
          place.first ? instance_.storages[place.second].id : instance_.resources[place.second].id;
      for (auto tie = ties.begin(), next = std::next(tie); next != ties.end(); tie = next++) {
        for (const KeptEvent& first : tie->second) {
          for (const KeptEvent& second : next->second) all_.push_back({first, second, &id});
        }
      }
    }
    return std::move(all_);
  }

 private:
  void add_events(std::array<int, 3> activity, const Planned& planned) {
    const Activity& way = instance_.types[activity[0]].activities[activity[2]].ways()[planned.mode];
    const KeptEvent start{activity, false};
    const auto add_end = [&](std::pair<bool, int> place, std::pair<Time, bool> time) {
      if (planned.hold != Planned::Hold::kept || !planned.actual_duration)
        events_[place][time].push_back({activity, true});
    };
    for (const Use& use : way.uses) {
      if (use.amount == 0 || planned.end <= planned.start) continue;
      events_[{false, use.resource}][{planned.start, true}].push_back(start);
      add_end({false, use.resource}, {planned.end, false});
      join_pack(start, use, planned);
    }
    for (const Move& move : way.occupies) {
      if (move.amount > 0) events_[{true, move.storage}][{planned.start, true}].push_back(start);
    }
    for (const Move& move : way.vacates) {
      // No end comes before its own start.
      const bool is_late = planned.end <= planned.start &&
                           std::ranges::count(way.occupies, move.storage, &Move::storage) > 0;
      if (move.amount > 0)
        add_end({true, move.storage}, {std::max(planned.start, planned.end), is_late});
    }
  }

  void join_pack(const KeptEvent& start, const Use& use, const Planned& planned) {
    const Resource& resource = instance_.resources[use.resource];
    if (resource.pack == 1 || use.route.empty()) return;
    const auto arm = planned.arms.find(use.resource);
    const bool has_states = resource.has_changeovers();
    const auto [pack, is_new] = packs_.try_emplace(
        {use.resource, arm == planned.arms.end() ? 0 : arm->second, use.route,
         has_states ? use.from : "", has_states ? use.to : "", planned.start, planned.end},
        start);
    if (!is_new)
      all_.insert(all_.end(),
                  {{pack->second, start, &resource.id}, {start, pack->second, &resource.id}});
  }

  const Instance& instance_;
  /// By storage or not and its index; then by time, and whether they come late within it.
  std::map<std::pair<bool, int>, std::map<std::pair<Time, bool>, std::vector<KeptEvent>>> events_;
  /// The start of each pack's first member.
  std::map<std::tuple<int, int, std::string, std::string, std::string, Time, Time>, KeptEvent>
      packs_;
  std::vector<Succession> all_;
};

}  // namespace

std::vector<Succession> successions_of(const Instance& instance) {
  return instance.keeps_order ? SuccessionFinder(instance).find() : std::vector<Succession>();
}

}  // namespace samsp
