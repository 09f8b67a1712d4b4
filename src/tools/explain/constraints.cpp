#include "tools/explain/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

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

std::string clock_words(const Instance& instance, const TestType& type, const Clock& clock) {
  return fmt::format("in {}, {} starts {}{} into a period of {}", in_quotes(type.id),
                     in_quotes(type.activities[clock.activity].id),
                     clock.min == clock.max ? "" : moment_text(instance, clock.min) + " to ",
                     time_text(instance, clock.max), time_text(instance, clock.period));
}

std::string arm_words(const Resource& resource, Constraint::Kind kind) {
  const std::string id = in_quotes(resource.id);
  if (kind == Constraint::Kind::stations) return id + " travels between its stations";
  if (kind == Constraint::Kind::initial)
    return fmt::format("{} begins in the state {}", id, in_quotes(resource.initial));
  return id + " serves each tube in one visit" +
         (resource.samples == Samples::in_order ? ", and in order" : "");
}

/// "tests of 'tsh' for sample 'A17'".
std::string tests_words(const Instance& instance, const Tests& entry) {
  return fmt::format("of {}{}", in_quotes(instance.types[entry.type].id),
                     entry.sample.empty() ? "" : " for sample " + in_quotes(entry.sample));
}

/// With its time of day, where the orders had them.
std::string when(const Instance& instance, Time time) {
  return time_of_zero(instance) ? clock_text(instance, time) : time_text(instance, time);
}

std::string changeover_words(const Instance& instance, const Resource& resource, int rank) {
  if (rank < 0)
    return fmt::format("{} needs {} between states that are not listed", in_quotes(resource.id),
                       time_text(instance, resource.changeover));
  const Changeover& each = resource.changeovers[rank];
  return fmt::format("{} needs {} to change from {} to {}", in_quotes(resource.id),
                     time_text(instance, each.time), in_quotes(each.from), in_quotes(each.to));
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
                                   when(instance, planned.start)));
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
                                   "past",     "now",       "tests",    "station", "initial",
                                   "samples",  "order"};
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
  if (instance.keeps_order) all.push_back({order});
  for (int s = 0; s < count_of(instance.storages); ++s) {
    if (instance.storages[s].minimum) all.push_back({minimum, s});
    all.push_back({storage, s});
  }
  for (int r = 0; r < count_of(instance.resources); ++r) {
    const Resource& each = instance.resources[r];
    all.push_back({resource, r});
    for (int k = 0; k < count_of(each.breaks); ++k) all.push_back({downtime, r, k});
    if (!each.stations.empty()) all.push_back({stations, r});
    if (!each.initial.empty()) all.push_back({initial, r});
    if (each.samples != Samples::any) all.push_back({samples, r});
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
  const std::set<Constraint> staying(kept.begin(), kept.end());
  for (const Constraint& each : constraints_of(instance)) {
    const auto [kind, index, rank] = each;
    if (staying.contains(each)) {
      if (kind == lag) loose.types[index].lags.push_back(instance.types[index].lags[rank]);
      if (kind == same_mode)
        loose.types[index].same_modes.push_back(instance.types[index].same_modes[rank]);
      if (kind == clock) loose.types[index].clocks.push_back(instance.types[index].clocks[rank]);
      if (kind == downtime)
        loose.resources[index].breaks.push_back(instance.resources[index].breaks[rank]);
      continue;
    }
    if (kind == now) loose.now = 0;
    if (kind == order) loose.keeps_order = false;
    if (kind == initial) loose.resources[index].initial.clear();
    if (kind == samples) loose.resources[index].samples = Samples::any;
    if (kind == stations) {
      for (Station& station : loose.resources[index].stations) station.at = 0;
    }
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
    if (std::ranges::count(each.stations, 0, &Station::at) < count_of(each.stations)) continue;
    if (each.changeover == 0) each.stations.clear();
    if (each.changeover == 0)
      std::erase_if(each.changeovers, [](const Changeover& one) { return one.time == 0; });
  }
  return loose;
}

Origin origin_of(const Instance& instance, const Constraint& constraint) {
  using enum Constraint::Kind;
  if (constraint.kind == lag) return instance.types[constraint.index].lags[constraint.rank].origin;
  const auto [kind, index, rank] = constraint;
  if (kind == past || kind == now || kind == order) return {instance.plan_file};
  if (kind == stations) return instance.resources[index].stations[0].origin;
  if (kind == initial || kind == samples) return instance.resources[index].origin;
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
                       when(instance, instance.now.value()));
  if (constraint.kind == order) return "the modes, the arms and the order of events are kept";
  if (constraint.kind == stations || constraint.kind == initial || constraint.kind == samples)
    return arm_words(instance.resources[index], constraint.kind);
  if (constraint.kind == lag)
    return lag_words(instance, instance.types[index], instance.types[index].lags[constraint.rank]);
  if (constraint.kind == same_mode)
    return same_mode_words(instance.types[index],
                           instance.types[index].same_modes[constraint.rank]);
  if (constraint.kind == clock)
    return clock_words(instance, instance.types[index],
                       instance.types[index].clocks[constraint.rank]);
  if (constraint.kind == changeover)
    return changeover_words(instance, instance.resources[index], constraint.rank);
  if (constraint.kind == downtime) {
    const Break& each = instance.resources[index].breaks[constraint.rank];
    return fmt::format("{} has a break from {} to {}", in_quotes(instance.resources[index].id),
                       when(instance, each.start), when(instance, each.end));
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
  const std::string whose = tests_words(instance, entry);
  if (constraint.kind == release)
    return fmt::format("tests {} start no earlier than {}", whose, when(instance, entry.release));
  if (constraint.kind == deadline)
    return fmt::format("tests {} end by {}", whose, when(instance, entry.deadline.value_or(0)));
  return fmt::format("{} {} {}", entry.count, entry.count == 1 ? "test" : "tests", whose);
}

}  // namespace samsp
