#include "tools/generate/machine_builder.hpp"

#include <fmt/format.h>

#include <map>

namespace samsp {
namespace {

constexpr int rail_gripper = 0;

template <class Parts>
int index_named(const Parts& parts, const std::string& id) {
  const auto found = std::ranges::find(parts, id, &Parts::value_type::id);
  return found == parts.end() ? -1 : static_cast<int>(found - parts.begin());
}

}  // namespace

MachineBuilder::MachineBuilder(const GenerateOptions& options)
    : options_(options), random_(options.seed) {
  instance_.time_unit = "s";
  add_resource("gripper");
}

Resource& MachineBuilder::add_resource(const std::string& id) {
  return instance_.resources.emplace_back(Resource{id});
}

void MachineBuilder::add_station(const std::string& id, Amount positions) {
  const Time place = rail_.empty() ? 0 : rail_.back().second + between(1, 2);

  rail_.emplace_back(id, place);
  instance_.resources[rail_gripper].stations.push_back({id, place});
  if (positions > 0)
    instance_.storages.push_back(
        {id, std::max<Amount>(1, positions * (100 - options_.storage_pressure) / 50)});
}

void MachineBuilder::begin_type() {
  instance_.types.push_back({fmt::format("t{}", instance_.types.size() + 1)});
  places_ = {rail_.front().first};
}

void MachineBuilder::wait(Time time, std::optional<Time> slack) {
  next_wait_ = {.min = time};
  if (slack && options_.tightness > 0)
    next_wait_.max = time + *slack * (100 - options_.tightness) / 50;
}

void MachineBuilder::add_step(const std::string& name, std::vector<Activity> ways) {
  const int index = count_of(type().activities);
  Activity& step = type().activities.emplace_back(ways.size() == 1 ? ways[0] : Activity{});
  step.id = fmt::format("{}-{}", index + 1, name);
  if (ways.size() > 1) step.modes = std::move(ways);
  if (index > 0)
    type().lags.push_back({index - 1, index, next_wait_.min.value_or(0), next_wait_.max, true});
  next_wait_ = {};
}

/// It never leads from a choice of places to another.
void MachineBuilder::carry_to(const Places& places) {
  const std::map<std::string, Time> at(rail_.begin(), rail_.end());
  std::vector<Activity> ways;
  for (const std::string& from : places_) {
    for (const std::string& to : places) {
      Activity& way = ways.emplace_back(Activity{places.size() > 1 ? to : from,
                                                 grip_ + std::abs(at.at(to) - at.at(from)),
                                                 {{rail_gripper, 1, "", from, to}}});
      if (const int left = index_named(instance_.storages, from); left >= 0) way.vacates = {{left}};
      if (const int met = index_named(instance_.storages, to); met >= 0) way.occupies = {{met}};
    }
  }
  const int index = count_of(type().activities);
  if (places_.size() > 1) type().same_modes.push_back({last_move_, index});
  add_step("to-" + places[0], std::move(ways));
  places_ = places;
  last_move_ = index;
}

void MachineBuilder::process(const Places& resources, Time duration, const std::string& state) {
  std::vector<Activity> ways;
  for (const std::string& id : resources) {
    ways.push_back({id, duration, {{index_named(instance_.resources, id), 1, "", state, state}}});
    duration += duration / 5;
  }
  add_step(resources[0], std::move(ways));
}

void MachineBuilder::clock(Time period, Time open) {
  const int index = count_of(type().activities) - 1;
  type().clocks.push_back({index, period, 0, open});
  if (index == 0 || !type().lags.back().max) return;
  Lag& lag = type().lags.back();
  lag.max = std::max(*lag.max, *lag.min + period - 1 - open);
}

/// An estimate for the busiest resource or storage, with as much empty travel as loaded.
double MachineBuilder::time_per_test() const {
  std::map<std::string, double> busy;
  for (const TestType& each : instance_.types) {
    double time = 0;
    for (int index = 0; index < count_of(each.activities); ++index) {
      if (index > 0) time += static_cast<double>(*each.lags[index - 1].min);
      const std::span<const Activity> ways = each.activities[index].ways();
      const auto duration = static_cast<double>(ways[0].duration);
      const double share = 1.0 / static_cast<double>(ways.size() * instance_.types.size());
      for (const Activity& way : ways) {
        const int resource = way.uses[0].resource;
        busy[instance_.resources[resource].id] +=
            share * duration * (resource == rail_gripper ? 2 : 1);
        for (const auto& [moves, moment] :
             {std::pair(&way.occupies, -time), {&way.vacates, time + duration}}) {
          for (const Move& move : *moves) {
            const Storage& storage = instance_.storages[move.storage];
            busy[storage.id] += share * moment / static_cast<double>(storage.capacity);
          }
        }
      }
      time += duration;
    }
  }
  double most = 1;
  for (const auto& [id, time] : busy) most = std::max(most, time);
  return most;
}

/// Tubes of up to three tests arrive at random, and keep the machine busy for about two thirds of
/// the time. One in ten is urgent.
void MachineBuilder::add_day(const std::vector<int>& types) {
  const auto mean_gap = static_cast<Time>(3 * time_per_test());
  Time now = 0;
  for (int test = 0, tube = 1; test < count_of(types); ++tube) {
    const bool is_urgent = random_.chance(10);
    for (auto left = between(1, 3); left > 0 && test < count_of(types); --left) {
      const TestType& own = instance_.types[types[test]];
      Time length = 0;
      for (const Activity& activity : own.activities) length += activity.ways()[0].duration;
      for (const Lag& lag : own.lags) length += *lag.min;
      instance_.workload.push_back({.type = types[test++],
                                    .release = now,
                                    .due = now + length + length / (is_urgent ? 10 : 3),
                                    .weight = is_urgent ? 10 : 1,
                                    .sample = fmt::format("S{}", tube)});
    }
    now += random_.coin() ? between(0, 4 * mean_gap) : 0;
  }
}

/// A few types are asked for most.
Instance MachineBuilder::finish() && {
  std::vector<int> types;
  types.reserve(options_.tests);
  for (int test = 0; test < options_.tests; ++test) {
    const int among = 1 + random_.below(options_.types);
    types.push_back(test < options_.types ? test : random_.below(among));
  }
  if (options_.is_day) add_day(types);
  for (int type = 0; type < std::min(options_.types, options_.tests) && !options_.is_day; ++type)
    instance_.workload.push_back({type, static_cast<int>(std::ranges::count(types, type))});
  return std::move(instance_);
}

}  // namespace samsp
