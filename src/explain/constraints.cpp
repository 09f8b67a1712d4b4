#include "explain/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string lag_words(const TestType& type, const Lag& lag) {
  const auto name = [&](int node) -> std::string {
    if (node >= 0) return in_quotes(type.activities[node].id);
    return node == at_start ? "the schedule" : "the schedule's end";
  };
  std::string span = lag.min ? fmt::format("at least {}", *lag.min) : "";
  if (lag.max)
    span =
        lag.min ? fmt::format("{} to {}", *lag.min, *lag.max) : fmt::format("at most {}", *lag.max);
  const char* event = lag.from_end && lag.from >= 0 ? " ends" : " starts";
  return fmt::format("in {}, {} {} {} after {}{}{}", in_quotes(type.id), name(lag.to),
                     lag.to == at_end ? "comes" : "starts", span, name(lag.from),
                     lag.from == at_end ? "" : event,
                     lag.from == at_start && lag.max ? ": a deadline" : "");
}

}  // namespace

const char* name_of(Constraint::Kind kind) {
  constexpr const char* names[] = {"lag",     "release",  "deadline", "minimum",
                                   "storage", "resource", "tests"};
  return names[static_cast<int>(kind)];
}

std::vector<Constraint> constraints_of(const Instance& instance) {
  using enum Constraint::Kind;
  std::vector<Constraint> all;
  for (int t = 0; t < count_of(instance.types); ++t) {
    const int lags = instance.copies(t) > 0 ? count_of(instance.types[t].lags) : 0;
    for (int l = 0; l < lags; ++l) all.push_back({lag, t, l});
  }
  for (int i = 0; i < count_of(instance.workload); ++i) {
    const Tests& entry = instance.workload[i];
    if (entry.count > 0 && entry.release > 0) all.push_back({release, i});
    if (entry.count > 0 && entry.deadline) all.push_back({deadline, i});
  }
  for (int s = 0; s < count_of(instance.storages); ++s) {
    if (instance.storages[s].minimum) all.push_back({minimum, s});
    all.push_back({storage, s});
  }
  for (int r = 0; r < count_of(instance.resources); ++r) all.push_back({resource, r});
  return all;
}

Instance with_only(const Instance& instance, const std::vector<Constraint>& kept) {
  using enum Constraint::Kind;
  // More than all activities together can ask for.
  constexpr Amount boundless = limits::amount * (limits::activities + 1);
  Instance loose = instance;
  for (TestType& type : loose.types) type.lags.clear();
  for (const Constraint& each : constraints_of(instance)) {
    if (std::ranges::find(kept, each) != kept.end()) {
      if (each.kind == lag)
        loose.types[each.index].lags.push_back(instance.types[each.index].lags[each.lag]);
      continue;
    }
    if (each.kind == release) loose.workload[each.index].release = 0;
    if (each.kind == deadline) loose.workload[each.index].deadline.reset();
    if (each.kind == minimum) loose.storages[each.index].minimum.reset();
    if (each.kind == storage) loose.storages[each.index].capacity = boundless;
    if (each.kind == resource)
      loose.resources[each.index] = {instance.resources[each.index].id, boundless};
  }
  return loose;
}

Origin origin_of(const Instance& instance, const Constraint& constraint) {
  using enum Constraint::Kind;
  if (constraint.kind == lag) return instance.types[constraint.index].lags[constraint.lag].origin;
  if (constraint.kind == resource) return instance.resources[constraint.index].origin;
  if (constraint.kind == storage || constraint.kind == minimum)
    return instance.storages[constraint.index].origin;
  return instance.workload[constraint.index].origin;
}

std::string describe(const Instance& instance, const Constraint& constraint) {
  using enum Constraint::Kind;
  const int index = constraint.index;
  if (constraint.kind == lag)
    return lag_words(instance.types[index], instance.types[index].lags[constraint.lag]);
  if (constraint.kind == resource) {
    const Resource& each = instance.resources[index];
    return fmt::format("{} has capacity {}", in_quotes(each.id), each.capacity);
  }
  if (constraint.kind == storage || constraint.kind == minimum) {
    const Storage& each = instance.storages[index];
    return fmt::format("{} holds at {} {}", in_quotes(each.id),
                       constraint.kind == storage ? "most" : "least",
                       constraint.kind == storage ? each.capacity : each.minimum.value_or(0));
  }
  const Tests& entry = instance.workload[index];
  const std::string type = in_quotes(instance.types[entry.type].id);
  if (constraint.kind == release)
    return fmt::format("tests of {} start no earlier than {}", type, entry.release);
  if (constraint.kind == deadline)
    return fmt::format("tests of {} end by {}", type, entry.deadline.value_or(0));
  return fmt::format("{} {} of {}", entry.count, entry.count == 1 ? "test" : "tests", type);
}

}  // namespace samsp
