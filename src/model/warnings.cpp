#include "model/warnings.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <numeric>
#include <set>

#include "model/repeatable.hpp"
#include "model/scoring.hpp"
#include "model/time_unit.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// The readers of project files give their one type this id. Such a project is often in parts.
bool is_project(const TestType& type) { return type.id == "project"; }

bool moves(const std::vector<Move>& moves, int storage) {
  return std::ranges::count(moves, storage, &Move::storage) > 0;
}

template <class Test>
bool any_way(const Instance& instance, Test test) {
  return std::ranges::any_of(instance.types, [&](const TestType& type) {
    return std::ranges::any_of(type.activities, [&](const Activity& activity) {
      return std::ranges::any_of(activity.ways(), test);
    });
  });
}

std::vector<std::string> early_due_times(const Instance& instance) {
  std::vector<std::string> warnings;
  for (const Tests& tests : instance.workload) {
    // In a replan, an arrival before time 0 has the release 0.
    if (tests.count == 0 || (tests.release == 0 && !instance.plan_file.empty())) continue;
    for (const auto& [name, time] :
         {std::pair("due time", tests.due), {"deadline", tests.deadline}}) {
      if (time && *time < tests.release)
        warnings.push_back(
            fmt::format("{}: the {} lies {} {} before the arrival; a bare time counts from time 0",
                        printable(tests.origin.text()), name, tests.release - *time,
                        length_of_word(instance.time_unit) ? instance.time_unit : "units"));
    }
  }
  return warnings;
}

class WarningFinder {
 public:
  explicit WarningFinder(const Instance& instance)
      : instance_(instance), is_ordered_(instance.types.size()) {
    for (const Tests& tests : instance.workload)
      is_ordered_[tests.type] = is_ordered_[tests.type] || tests.count > 0;
  }

  std::vector<std::string> find() && {
    warnings_ = early_due_times(instance_);
    warnings_.insert(warnings_.end(), instance_.excused.begin(), instance_.excused.end());
    if (std::ranges::any_of(instance_.types, is_project)) return std::move(warnings_);
    for (int storage = 0; storage < count_of(instance_.storages); ++storage) check_storage(storage);
    for (int type = 0; type < count_of(instance_.types); ++type) {
      if (is_ordered_[type]) check_parts(instance_.types[type]);
    }
    for (int index = 0; index < count_of(instance_.resources); ++index) {
      const Resource& resource = instance_.resources[index];
      check_states(resource, index);
      if (resource.pack > 1 && !has_routes(instance_, index))
        add(resource.origin,
            fmt::format("no <use> of {} names a route, so its pack carries nothing together",
                        in_quotes(resource.id)));
      if (!any_way(instance_, [&](const Activity& way) {
            return std::ranges::count(way.uses, index, &Use::resource) > 0;
          }))
        add(resource.origin,
            fmt::format("no activity has a <use> of resource {}", in_quotes(resource.id)));
    }
    for (const Parameter& parameter : instance_.parameters) {
      if (!parameter.is_used)
        add(parameter.origin, fmt::format("nothing uses parameter {}; write {} where it is meant",
                                          in_quotes(parameter.id), in_quotes("$" + parameter.id)));
    }
    return std::move(warnings_);
  }

 private:
  void add(const Origin& origin, const std::string& text) {
    warnings_.push_back(fmt::format("{}: {}", printable(origin.text()), text));
  }

  /// A state that nothing else names is reached in no time, unless the resource has a `changeover`.
  void check_states(const Resource& resource, int index) {
    if (!resource.initial.empty() && !resource.has_changeovers())
      add(resource.origin, fmt::format("{} has no changeovers, so its initial state means nothing",
                                       in_quotes(resource.id)));
    if (resource.stations.empty() || resource.changeover > 0) return;
    std::set<std::string_view> known{""};
    for (const Station& each : resource.stations) known.insert(each.id);
    for (const Changeover& each : resource.changeovers) known.insert({each.from, each.to});
    const auto check = [&](const std::string& state, const Origin& origin) {
      if (known.insert(state).second)
        add(origin, fmt::format("{} is no station of {}, so it is reached in no time",
                                in_quotes(state), in_quotes(resource.id)));
    };
    check(resource.initial, resource.origin);
    any_way(instance_, [&](const Activity& way) {
      const auto use = std::ranges::find(way.uses, index, &Use::resource);
      if (use == way.uses.end()) return false;
      check(use->from, way.origin);
      check(use->to, way.origin);
      return false;
    });
  }

  /// Filling is meant where another type empties it, where it has no minimum, and in a budget that
  /// the choice of modes spends.
  void check_storage(int index) {
    const Storage& storage = instance_.storages[index];
    const bool is_vacated =
        any_way(instance_, [&](const Activity& way) { return moves(way.vacates, index); });
    if (!is_vacated &&
        !any_way(instance_, [&](const Activity& way) { return moves(way.occupies, index); }))
      return add(storage.origin,
                 fmt::format("no activity has an <occupy> or a <vacate> of storage {}",
                             in_quotes(storage.id)));
    std::vector<const TestType*> filling;
    for (int type = 0; type < count_of(instance_.types); ++type) {
      const auto [least, most] = gain_per_test(instance_.types[type], index);
      if (!storage.minimum || least < 0 || (!is_vacated && least < most)) return;
      if (most > 0 && is_ordered_[type]) filling.push_back(&instance_.types[type]);
    }
    for (const TestType* type : filling) {
      const auto occupies = [&](const Activity& activity) {
        return std::ranges::any_of(activity.ways(),
                                   [&](const Activity& way) { return moves(way.occupies, index); });
      };
      add(std::find_if(type->activities.rbegin(), type->activities.rend(), occupies)->origin,
          fmt::format(
              R"(tests of {} fill storage {}, and nothing empties it. Is a <vacate> missing? If it is a budget, give it minimum="none")",
              in_quotes(type->id), in_quotes(storage.id)));
    }
  }

  /// A lag to `@start` or `@end` ties a part down as well as one to another activity.
  void check_parts(const TestType& type) {
    const int anchor = count_of(type.activities);
    std::vector<int> parent(anchor + 1);
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](int node) {
      for (node = node < 0 ? anchor : node; parent[node] != node;)
        node = parent[node] = parent[parent[node]];
      return node;
    };
    for (const Lag& lag : type.lags) parent[root(lag.from)] = root(lag.to);
    for (int index = 1; index < anchor; ++index) {
      if (root(index) == root(0)) continue;
      return add(
          type.activities[index].origin,
          fmt::format(
              "in {}, no <precedence> or <lag> connects {} with {}, so they may run in any order",
              in_quotes(type.id), in_quotes(type.activities[index].id),
              in_quotes(type.activities[0].id)));
    }
  }

  const Instance& instance_;
  std::vector<bool> is_ordered_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool has_routes(const Instance& instance, int resource) {
  return any_way(instance, [&](const Activity& way) {
    return std::ranges::any_of(
        way.uses, [&](const Use& use) { return use.resource == resource && !use.route.empty(); });
  });
}

std::vector<std::string> warnings_of(const Instance& instance) {
  return WarningFinder(instance).find();
}

std::vector<std::string> objective_warnings(const Instance& instance) {
  using enum Criterion;
  const Goal& goal = instance.goal;
  const bool heeds_due =
      goal.involves(tardiness) || goal.involves(max_tardiness) || goal.involves(late);
  std::vector<std::string> warnings = early_due_times(instance);
  for (const Tests& tests : instance.workload) {
    if (tests.count > 0 && tests.release > 0 && instance.plan_file.empty() &&
        std::ranges::count(instance.storages, tests.type, &Storage::refill) > 0)
      warnings.push_back(printable(tests.origin.text()) +
                         ": this refill takes the place of one that would come when needed");
  }
  const auto warn_of_first = [&](const auto& is_ignored, const char* what, const char* remedy) {
    const auto found = std::ranges::find_if(instance.workload, [&](const Tests& tests) {
      return tests.count > 0 && !tests.is_history && is_ignored(tests);
    });
    if (found != instance.workload.end())
      warnings.push_back(fmt::format("{}: the objective {} ignores {}{}",
                                     printable(found->origin.text()), goal.text(), what,
                                     goal.is_cycle() ? "" : remedy));
  };
  if (!heeds_due)
    warn_of_first([](const Tests& tests) { return tests.due.has_value(); }, "due times",
                  "; --objective tardiness heeds them");
  if (goal.first() != turnaround && heeds_due && goal.involves(turnaround))
    warn_of_first([](const Tests& tests) { return tests.weight > 1 && !tests.due; },
                  "an urgent test without a due time until the others are on time",
                  "; give it one");
  if (!goal.involves(turnaround) && weights_differ(instance))
    warn_of_first([&](const Tests& tests) { return tests.weight > 1 && !(heeds_due && tests.due); },
                  heeds_due ? "the weight of a test without a due time" : "weights and priorities",
                  "; --objective turnaround heeds every weight");
  return warnings;
}

}  // namespace samsp
