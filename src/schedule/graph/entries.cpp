// From a project to the entries of its tests, and between a solution and their places.
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "schedule/graph/order_graph.hpp"
#include "temporal/arms.hpp"
#include "temporal/visits.hpp"

namespace samsp {

std::vector<int> connected_steps(const Group& group) {
  boost::disjoint_sets_with_storage<> sets(group.size());
  for (int step = 0; step < group.size(); ++step) sets.make_set(step);
  for (const Arc& arc : group.arcs) {
    if (std::max(arc.from, arc.to) < group.size()) sets.union_set(arc.from, arc.to);
  }
  for (int step = 0; step < group.size(); ++step) {
    const int decision = group.steps[step].decision;
    if (decision >= 0) sets.union_set(step, group.decisions[decision]);
  }
  std::vector<int> parts(group.size());
  for (int step = 0; step < group.size(); ++step)
    parts[step] = static_cast<int>(sets.find_set(step));
  return parts;
}

namespace {

/// At time 0, before anything starts.
Amount first_room(const Project& project, const Cumulative& limit) {
  Amount room = limit.capacity;
  for (const Interval& each : limit.intervals) {
    if (!each.begin && each.end) room -= each.amount * project.groups[each.group].copies();
  }
  return room;
}

}  // namespace

bool starts_beyond_a_limit(const Project& project, const Analysis& analysis) {
  return std::ranges::any_of(
      analysis.tracks(), [&](const Cumulative* limit) { return first_room(project, *limit) < 0; });
}

OrderGraph::OrderGraph(const Project& project, const Analysis& analysis, GraphTimes& times)
    : project_(project), times_(times) {
  std::vector<std::vector<int>> parts;
  parts.reserve(project.groups.size());
  for (const Group& group : project.groups) parts.push_back(connected_steps(group));
  for (const Cumulative* limit : analysis.tracks()) add_track(*limit, parts);
  heads_ = count_of(places_);
  entries_.resize(heads_);
  for (Entry& head : entries_) head.out = times.add_port(times.origin(), Direction::forward);
  for (int group = 0; group < count_of(project.groups); ++group)
    add_group(analysis, group, parts[group]);
  places_.resize(entries_.size());
  hints_.resize(entries_.size());
  std::iota(hints_.begin(), hints_.end(), 0);
}

void OrderGraph::add_track(const Cumulative& limit, const std::vector<std::vector<int>>& parts) {
  const int arms = limit.arms(project_);
  const bool has_only_stays = std::ranges::all_of(limit.intervals, [&](const Interval& each) {
    return each.length > 0 &&
           parts[each.group][each.begin->step] == parts[each.group][each.end->step];
  });
  const bool is_exclusive = std::ranges::all_of(limit.intervals, [&](const Interval& each) {
    return 2 * each.amount * arms > limit.capacity;
  });
  const Kind kind = has_only_stays && is_exclusive ? Kind::exclusive : Kind::rise;
  Amount room = first_room(project_, limit);
  // What is never taken out cannot be put in for ever.
  if (is_budget(limit) && project_.features.has(Feature::repetition)) room = 0;
  for (int arm = 0; arm < arms; ++arm) {
    const int head = count_of(places_);
    places_.push_back({head, head, {head + 1}, 0, false, 0, room, arm});
    places_.push_back({head + 1, head + 1});
    tracks_.push_back({&limit, limit.changeovers(project_), is_budget(limit) ? Kind::budget : kind,
                       has_only_stays && limit.pack == 1, arm == 0 ? arms : 0});
  }
}

/// A mark of an end goes with its step.
std::vector<OrderGraph::Entry> OrderGraph::entries_of(int g) const {
  const Group& group = project_.groups[g];
  std::vector<int> owners(group.size());
  std::iota(owners.begin(), owners.end(), 0);
  for (int step = 0; step < group.size(); ++step) {
    if (group.steps[step].end_step >= 0) owners[group.steps[step].end_step] = step;
  }
  std::vector<Entry> entries;
  for (const int step : group.decisions) entries.push_back({Kind::decision, step});
  for (int track = 0; track < count_of(tracks_); track += tracks_[track].arms) {
    const Kind kind = tracks_[track].kind;
    for (const Interval& each : intervals_of(*tracks_[track].limit, g)) {
      if (each.begin) entries.push_back({kind, owners[each.begin->step], 0, track, &each});
      if (each.end && kind == Kind::rise)
        entries.push_back({Kind::fall, owners[each.end->step], 0, track, &each});
    }
  }
  return entries;
}

void OrderGraph::add_group(const Analysis& analysis, int g, const std::vector<int>& parts) {
  const Group& group = project_.groups[g];
  const auto turn = [&](int step) {
    const bool is_closed = !analysis.closures.empty();
    return std::tuple(parts[step], is_closed ? analysis.closures[g].length(group.start(), step) : 0,
                      step);
  };
  std::vector<int> steps(group.size());
  std::iota(steps.begin(), steps.end(), 0);
  std::ranges::sort(steps, {}, turn);
  std::vector<Entry> entries = entries_of(g);
  for (const int step : steps) {
    const int decision = group.steps[step].decision;
    if (decision >= 0 && turn(step) < turn(entries[decision].step)) entries[decision].step = step;
  }
  // Of a step's exclusive uses, the longest has the fewest gaps.
  std::ranges::stable_sort(entries, {}, [&](const Entry& each) {
    return std::tuple(turn(each.step), each.kind,
                      each.interval != nullptr ? -each.interval->length : 0);
  });
  const auto part_of = [&](const Entry& each) { return parts[each.step]; };
  for (int copy = 0; copy < group.copies(); ++copy) {
    for (auto step = steps.begin(); step != steps.end();) {
      const int part = parts[*step];
      Job job{&group, copy};
      for (; step != steps.end() && parts[*step] == part; ++step)
        job.activities.push_back(group.activity(copy, *step));
      add_job(std::move(job), {std::ranges::lower_bound(entries, part, {}, part_of),
                               std::ranges::upper_bound(entries, part, {}, part_of)});
    }
  }
}

void OrderGraph::add_job(Job job, std::span<const Entry> entries) {
  const Group& group = *job.group;
  job.first = count_of(entries_);
  job.last = job.first + count_of(entries);
  jobs_.push_back(std::move(job));
  std::map<int, int> decisions;
  std::map<const Interval*, int> seen;
  for (Entry entry : entries) {
    const int index = count_of(entries_);
    entry.job = count_of(jobs_) - 1;
    if (entry.kind == Kind::decision) {
      decisions[group.first_decision + group.steps[entry.step].decision] = index;
    } else {
      if (!entry.interval->guard.always())
        entry.decision = decisions.at(entry.interval->guard.decision);
      if (const auto [other, is_new] = seen.emplace(entry.interval, index); !is_new)
        entries_[entry.partner = other->second].partner = index;
      if (entry.kind != Kind::budget) add_ports(entry);
      if (group.tube >= 0 && tracks_[entry.track].limit->has_tubes(project_))
        visits_[{entry.track, group.tube}].push_back(index);
    }
    entries_.push_back(entry);
  }
  shared_ports_.clear();
}

OrderGraph::Port OrderGraph::port_for(const Entry& entry, int node, Direction direction) {
  if (entry.decision < 0) return times_.add_port(node, direction);
  SharedPorts& shared = shared_ports_[{node, direction}];
  const int index = shared.taken[entry.interval->guard.option]++;
  if (index == count_of(shared.ports)) shared.ports.push_back(times_.add_port(node, direction));
  return shared.ports[index];
}

void OrderGraph::add_ports(Entry& entry) {
  const Job& job = jobs_[entry.job];
  const Interval& interval = *entry.interval;
  const Event in = entry.kind == Kind::fall ? *interval.end : *interval.begin;
  const Event out = entry.kind == Kind::rise ? *interval.begin : *interval.end;
  const int node = job.group->activity(job.copy, in.step);
  entry.in = port_for(entry, node, Direction::backward);
  entry.out = port_for(entry, job.group->activity(job.copy, out.step), Direction::forward);
  entry.in_offset = in.offset;
  entry.out_offset = out.offset;
  if (entry.kind != Kind::exclusive)
    entry.need =
        port_for(entry, node, entry.kind == Kind::fall ? Direction::forward : Direction::backward);
  if (interval.batch < 0 || entry.kind == Kind::fall) return;
  entry.tie_in = port_for(entry, node, Direction::backward);
  entry.tie_out = port_for(entry, node, Direction::forward);
}

/// `packs` has, for each list, the first entry of its last pack and that pack's load.
void OrderGraph::append(int index, int arm, std::vector<std::pair<int, Amount>>& packs) {
  const Entry& entry = entries_[index];
  const Interval& interval = *entry.interval;
  const int last = previous(head_of(entry, arm));
  const bool joins = entry.kind != Kind::fall && interval.batch >= 0 && !is_head(last) &&
                     entries_[last].interval->batch == interval.batch &&
                     begin({last}) == phase_of(index) &&
                     (entry.kind != Kind::exclusive || can_join(index, last));
  const Amount units = interval.batch >= 0 ? places_[index].units : interval.amount;
  link(index, {{last, period_ > 0 ? static_cast<int>(begin({index}) / period_) : 0}, joins});
  places_[index].units = units;
  if (entry.kind == Kind::fall || interval.batch < 0) return;
  auto& [leader, load] = packs[head_of(entry, arm)];
  if (!joins) std::tie(leader, load) = std::pair(index, 0);
  load += interval.amount;
  count(leader,
        tracks_[entry.track].limit->units(std::max(places_[leader].units, interval.amount), load));
}

/// A storage that starts beyond its limit needs its first falls at time 0.
bool OrderGraph::relieve_at_once(int track) {
  int fall = 2 * track + 1;
  for (Amount room = places_[2 * track].room; room < 0 && period_ == 0;
       room += places_[fall].units) {
    if (is_head(fall = next(fall))) return false;
    times_.confine(entries_[fall].out.node, 0, -entries_[fall].out_offset);
  }
  return true;
}

bool OrderGraph::load(const PartialSolution& schedule) {
  const Solution& solution = schedule.solution;
  const auto is_there = [&](int activity) { return schedule.has(activity); };
  period_ = solution.period;
  times_.load(solution.starts);
  std::vector<int> listed;
  bool fits = true;
  for (int index = heads_; index < count_of(entries_); ++index) {
    const Kind kind = entries_[index].kind;
    if (!is_there(activity_of(index))) continue;
    if (kind == Kind::decision)
      decide(index, solution.modes[activity_of(index)]);
    else if (is_missing(index) && kind == Kind::budget)
      fits = insert(index, {}) && fits;
    else if (is_missing(index))
      listed.push_back(index);
  }
  std::ranges::stable_sort(listed, {}, [&](int index) {
    return std::pair(phase_of(index), entries_[index].interval->batch);
  });
  std::vector<std::pair<int, Amount>> packs(heads_);
  ArmChoices arms;
  for (const Track& track : tracks_) {
    if (track.arms > 1) choose_arms(project_, *track.limit, solution, is_there, arms);
  }
  for (const int index : listed) {
    const Track& track = tracks_[entries_[index].track];
    append(index, track.arms > 1 ? arms.at({activity_of(index), track.limit->resource}) : 0, packs);
    fits = fits && fits_alone(index);
  }
  for (int track = 0; track < count_of(tracks_); ++track)
    fits = fits && (tracks_[track].kind != Kind::rise ||
                    (update_needs(track, next(2 * track)) && relieve_at_once(track)));
  fits = fits && is_balanced() && times_.open(0, times_.present()) && times_.close();
  keep();
  // Sliding changes no order, and so cannot mend that of the tubes.
  return fits && times_.keeps_deadlines() &&
         (!project_.features.has(Feature::tubes) ||
          serves_tubes(project_, this->solution(), is_there));
}

Solution OrderGraph::solution() const {
  Solution solution = blank_solution(project_);
  solution.period = period_;
  for (int node = 0; node < project_.activity_count; ++node) solution.starts[node] = times_[node];
  std::vector<int> options(project_.decision_count);
  for (int index = heads_; index < count_of(entries_); ++index) {
    const Entry& entry = entries_[index];
    const Group& group = *jobs_[entry.job].group;
    if (entry.kind == Kind::decision)
      options[group.first_decision + group.steps[entry.step].decision] =
          std::max(previous(index), 0);
    else if (const Track& track = tracks_[entry.track]; track.arms > 1 && previous(index) >= 0)
      solution.arms[{activity_of(index), track.limit->resource}] = places_[index].arm;
  }
  for (const Group& group : project_.groups) {
    for (int step = 0; step < group.size(); ++step) {
      if (const int decision = group.steps[step].decision; decision >= 0)
        solution.modes[group.activity(0, step)] = options[group.first_decision + decision];
    }
  }
  return solution;
}

}  // namespace samsp
