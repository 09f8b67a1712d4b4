#include "harness/plain_arms.hpp"

#include <algorithm>
#include <utility>

namespace samsp::test {
namespace {

void list_stations(Resource& resource) {
  for (const Station& from : resource.stations) {
    for (const Station& to : resource.stations) {
      const auto is_listed = [&](const Changeover& each) {
        return each.from == from.id && each.to == to.id;
      };
      if (std::ranges::none_of(resource.changeovers, is_listed))
        resource.changeovers.push_back(
            {from.id, to.id, std::max(from.at - to.at, to.at - from.at)});
    }
  }
  resource.stations.clear();
}

void choose_among(Activity& activity, int resource, const std::vector<int>& arms) {
  std::vector<Activity> ways;
  for (const Activity& way : activity.ways()) {
    const auto use = std::ranges::find(way.uses, resource, &Use::resource) - way.uses.begin();
    if (use == count_of(way.uses)) ways.push_back(way);
    for (const int arm : use < count_of(way.uses) ? arms : std::vector<int>())
      ways.emplace_back(way).uses[use].resource = arm;
  }
  if (ways.size() > activity.ways().size()) activity.modes = std::move(ways);
}

}  // namespace

void write_out_arms(Instance& instance) {
  for (int index = 0, count = count_of(instance.resources); index < count; ++index) {
    list_stations(instance.resources[index]);
    if (!instance.resources[index].has_changeovers()) continue;
    std::vector<int> arms{index};
    while (instance.resources[index].capacity > 1) {
      --instance.resources[index].capacity;
      arms.push_back(count_of(instance.resources));
      Resource arm = instance.resources[index];
      arm.capacity = 1;
      instance.resources.push_back(std::move(arm));
    }
    for (TestType& type : instance.types) {
      for (Activity& activity : type.activities) choose_among(activity, index, arms);
    }
  }
}

Arms arms_taken(const Instance& written_out, const Activity& way) {
  const std::vector<Resource>& all = written_out.resources;
  Arms arms;
  for (const Use& use : way.uses) {
    const std::string& id = all[use.resource].id;
    arms[static_cast<int>(std::ranges::find(all, id, &Resource::id) - all.begin())] =
        static_cast<int>(
            std::ranges::count(all.begin(), all.begin() + use.resource, id, &Resource::id));
  }
  return arms;
}

}  // namespace samsp::test
