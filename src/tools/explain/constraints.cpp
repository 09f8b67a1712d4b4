#include "tools/explain/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string same_mode_words(const TestType& type, const SameMode& same) {
  return fmt::format("in {}, {} and {} take the same mode", in_quotes(type.id),
                     in_quotes(type.activities[same.from].id),
                     in_quotes(type.activities[same.to].id));
}

std::string clock_words(const TestType& type, const Clock& clock) {
  return fmt::format("in {}, {} starts {} into a period of {}", in_quotes(type.id),
                     in_quotes(type.activities[clock.activity].id),
                     clock.min == clock.max ? std::to_string(clock.min)
                                            : fmt::format("{} to {}", clock.min, clock.max),
                     clock.period);
}

std::string changeover_words(const Resource& resource, int rank) {
  if (rank < 0)
    return fmt::format("{} needs {} between states that are not listed", in_quotes(resource.id),
                       resource.changeover);
  const Changeover& each = resource.changeovers[rank];
  return fmt::format("{} needs {} to change from {} to {}", in_quotes(resource.id), each.time,
                     in_quotes(each.from), in_quotes(each.to));
}

std::string past_words(const Instance& instance, int index, int copy) {
  const Tests& entry = instance.workload[index];
  const TestType& type = instance.types[entry.type];
  int number = copy + 1;
  for (const Tests& earlier : std::span(instance.workload).first(index))
    number += earlier.type == entry.type ? earlier.count : 0;
  std::vector<std::string> starts;
  for (int activity = 0; activity < count_of(type.activities); ++activity) {
    const Planned planned = entry.planned(copy, activity).value_or(Planned{});
    if (planned.hold == Planned::Hold::kept)
      starts.push_back(fmt::format("{} at {}", in_quotes(type.activities[activity].id),
                                   time_text(instance, planned.start)));
  }
  return fmt::format("{} #{} has started {}", in_quotes(type.id), number, fmt::join(starts, ", "));
}

void waive(TestPlan& plan) {
  for (std::optional<Planned>& each : plan) {
    if (each && each->hold == Planned::Hold::kept) each->hold = Planned::Hold::waived;
  }
}

std::string lag_words(const Instance& instance, const TestType& type, const Lag& lag) {
  const auto name = [&](int node) -> std::string {
    if (node >= 0) return in_quotes(type.activities[node].id);
    return node == at_start ? "the schedule" : "the schedule's end";
  };
  std::string span = lag.min ? fmt::format("at least {}", time_text(instance, *lag.min)) : "";
  if (lag.max)
    span = lag.min ? fmt::format("{} to {}", time_text(instance, *lag.min),
                                 time_text(instance, *lag.max))
                   : fmt::format("at most {}", time_text(instance, *lag.max));
  const char* event = lag.from_end && lag.from >= 0 ? " ends" : " starts";
  return fmt::format("in {}, {} {} {} after {}{}{}", in_quotes(type.id), name(lag.to),
                     lag.to == at_end ? "comes" : "starts", span, name(lag.from),
                     lag.from == at_end ? "" : event,
                     lag.from == at_start && lag.max ? ": a deadline" : "");
}

}  // namespace

const char* name_of(Constraint::Kind kind) {
  constexpr const char* names[] = {"lag",      "release",   "deadline", "minimum", "storage",
                                   "resource", "same-mode", "clock",    "break",   "changeover",
                                   "past",     "now",       "tests"};
  return names[static_cast<int>(kind)];
}

const char* element_of(const Instance& instance, const Constraint& constraint) {
  const bool is_precedence = constraint.kind == Constraint::Kind::lag &&
                             instance.types[constraint.index].lags[constraint.rank].from_end;
  return is_precedence ? "precedence" : name_of(constraint.kind);
}

std::vector<Constraint> constraints_of(const Instance& instance) {
  using enum Constraint::Kind;
  std::vector<Constraint> all;
  for (int t = 0; t < count_of(instance.types); ++t) {
    if (instance.copies(t) == 0) continue;
    const TestType& type = instance.types[t];
    for (int k = 0; k < count_of(type.lags); ++k) all.push_back({lag, t, k});
    for (int k = 0; k < count_of(type.same_modes); ++k) all.push_back({same_mode, t, k});
    for (int k = 0; k < count_of(type.clocks); ++k) all.push_back({clock, t, k});
  }
  for (int i = 0; i < count_of(instance.workload); ++i) {
    const Tests& entry = instance.workload[i];
    if (entry.count > 0 && entry.release > 0) all.push_back({release, i});
    if (entry.count > 0 && entry.deadline) all.push_back({deadline, i});
    for (int copy = 0; copy < entry.count; ++copy) {
      if (entry.has_begun(copy)) all.push_back({past, i, copy});
    }
  }
  if (instance.now > 0) all.push_back({now});
  for (int s = 0; s < count_of(instance.storages); ++s) {
    if (instance.storages[s].minimum) all.push_back({minimum, s});
    all.push_back({storage, s});
  }
  for (int r = 0; r < count_of(instance.resources); ++r) {
    const Resource& each = instance.resources[r];
    all.push_back({resource, r});
    for (int k = 0; k < count_of(each.breaks); ++k) all.push_back({downtime, r, k});
    if (each.changeover > 0) all.push_back({changeover, r, -1});
    for (int k = 0; k < count_of(each.changeovers); ++k) {
      if (each.changeovers[k].time > 0) all.push_back({changeover, r, k});
    }
  }
  return all;
}

Instance with_only(const Instance& instance, const std::vector<Constraint>& kept) {
  using enum Constraint::Kind;
  // More than all activities together can ask for.
  constexpr Amount boundless = limits::amount * (limits::activities + 1);
  Instance loose = instance;
  for (TestType& type : loose.types)
    type = {type.id, std::move(type.activities), {}, type.label, type.origin};
  for (Resource& each : loose.resources) each.breaks.clear();
  for (const Constraint& each : constraints_of(instance)) {
    const auto [kind, index, rank] = each;
    if (std::ranges::find(kept, each) != kept.end()) {
      if (kind == lag) loose.types[index].lags.push_back(instance.types[index].lags[rank]);
      if (kind == same_mode)
        loose.types[index].same_modes.push_back(instance.types[index].same_modes[rank]);
      if (kind == clock) loose.types[index].clocks.push_back(instance.types[index].clocks[rank]);
      if (kind == downtime)
        loose.resources[index].breaks.push_back(instance.resources[index].breaks[rank]);
      continue;
    }
    if (kind == now) loose.now = 0;
    if (kind == past) waive(loose.workload[index].plans[rank]);
    if (kind == release) loose.workload[index].release = 0;
    if (kind == deadline) loose.workload[index].deadline.reset();
    if (kind == minimum) loose.storages[index].minimum.reset();
    if (kind == storage) loose.storages[index].capacity = boundless;
    if (kind == resource) loose.resources[index] = {instance.resources[index].id, boundless};
    // Without its capacity, a resource has lost its changeovers already.
    if (kind != changeover || loose.resources[index].capacity == boundless) continue;
    (rank < 0 ? loose.resources[index].changeover : loose.resources[index].changeovers[rank].time) =
        0;
  }
  for (Resource& each : loose.resources) {
    if (each.changeover == 0)
      std::erase_if(each.changeovers, [](const Changeover& one) { return one.time == 0; });
  }
  return loose;
}

Origin origin_of(const Instance& instance, const Constraint& constraint) {
  using enum Constraint::Kind;
  if (constraint.kind == lag) return instance.types[constraint.index].lags[constraint.rank].origin;
  const auto [kind, index, rank] = constraint;
  if (kind == past || kind == now) return {instance.plan_file};
  if (kind == same_mode) return instance.types[index].same_modes[rank].origin;
  if (kind == clock) return instance.types[index].clocks[rank].origin;
  if (kind == downtime) return instance.resources[index].breaks[rank].origin;
  if (kind == changeover && rank >= 0) return instance.resources[index].changeovers[rank].origin;
  if (kind == resource || kind == changeover) return instance.resources[index].origin;
  if (constraint.kind == storage || constraint.kind == minimum)
    return instance.storages[constraint.index].origin;
  return instance.workload[constraint.index].origin;
}

std::string describe(const Instance& instance, const Constraint& constraint) {
  using enum Constraint::Kind;
  const int index = constraint.index;
  if (constraint.kind == past) return past_words(instance, index, constraint.rank);
  if (constraint.kind == now)
    return fmt::format("what has not started yet starts at {} or later",
                       time_text(instance, instance.now.value()));
  if (constraint.kind == lag)
    return lag_words(instance, instance.types[index], instance.types[index].lags[constraint.rank]);
  if (constraint.kind == same_mode)
    return same_mode_words(instance.types[index],
                           instance.types[index].same_modes[constraint.rank]);
  if (constraint.kind == clock)
    return clock_words(instance.types[index], instance.types[index].clocks[constraint.rank]);
  if (constraint.kind == changeover)
    return changeover_words(instance.resources[index], constraint.rank);
  if (constraint.kind == downtime) {
    const Break& each = instance.resources[index].breaks[constraint.rank];
    return fmt::format("{} has a break from {} to {}", in_quotes(instance.resources[index].id),
                       time_text(instance, each.start), time_text(instance, each.end));
  }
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
    return fmt::format("tests of {} start no earlier than {}", type,
                       time_text(instance, entry.release));
  if (constraint.kind == deadline)
    return fmt::format("tests of {} end by {}", type,
                       time_text(instance, entry.deadline.value_or(0)));
  return fmt::format("{} {} of {}", entry.count, entry.count == 1 ? "test" : "tests", type);
}

}  // namespace samsp
