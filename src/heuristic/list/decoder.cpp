#include "heuristic/list/decoder.hpp"

#include <algorithm>
#include <queue>

#include "support/tuning.hpp"

namespace samsp::list {

Decoder::Decoder(const Project& project, Network network, std::uint64_t seed)
    : project_(project),
      network_(std::move(network)),
      random_(seed),
      pattern_(network_.nodes.size()) {
  for (const std::vector<int>& members : network_.structures)
    has_pattern_.push_back(members.size() == 1 ? 1 : 0);
}

void Decoder::reset() {
  profiles_.assign(project_.instance->resources.size(), LoadProfile(0));
  placed_.assign(network_.nodes.size(), 0);
  setbacks_.assign(network_.structures.size(), 0);
  earliest_.resize(network_.nodes.size());
  waiting_.resize(network_.nodes.size());
  unscheduled_.clear();
}

Ticks Decoder::first_fit(int activity, Ticks from) const {
  const Step& step = *network_.nodes[activity].step;
  const int count = count_of(step.demands);
  for (int i = 0, fitting = 0; fitting < count && from < forever; i = i + 1 == count ? 0 : i + 1) {
    const Demand& demand = step.demands[i];
    const Ticks fit = profiles_[demand.resource].first_fit(
        from, from + step.duration, step.duration,
        project_.instance->resources[demand.resource].capacity - demand.amount);
    fitting = fit == from ? fitting + 1 : 1;
    from = fit;
  }
  return from;
}

void Decoder::book(int activity, int sign) {
  const Step& step = *network_.nodes[activity].step;
  const Ticks start = earliest_[activity];
  for (const Demand& demand : step.demands)
    profiles_[demand.resource].add(start, start + step.duration, sign * demand.amount);
  placed_[activity] = sign > 0 ? 1 : 0;
}

void Decoder::delay(int activity, Ticks start) {
  if (placed_[activity] != 0) {
    book(activity, -1);
    unscheduled_.push_back(activity);
  }
  earliest_[activity] = start;
}

/// Within a cycle structure, a delay is passed on at once, so that a dead end shows early.
void Decoder::place(int activity, Ticks start) {
  earliest_[activity] = start;
  book(activity, 1);
  const int structure = network_.nodes[activity].structure;
  delayed_.assign(1, activity);
  // Only a cycle of positive length, which no schedule survives, would go on for longer.
  const std::size_t size = network_.structures[structure].size();
  for (std::size_t i = 0; i < delayed_.size() && i <= size * size; ++i) {
    const int from = delayed_[i];
    for (const Link& link : network_.nodes[from].links) {
      if (earliest_[from] + link.lag <= earliest_[link.to]) continue;
      delay(link.to, earliest_[from] + link.lag);
      if (network_.nodes[link.to].structure == structure) delayed_.push_back(link.to);
    }
  }
}

bool Decoder::place_whole(int structure) {
  const std::vector<int>& members = network_.structures[structure];
  Ticks shift = -forever;
  for (const int member : members) {
    if (placed_[member] != 0) book(member, -1);
    shift = std::max(shift, earliest_[member] - pattern_[member]);
  }
  for (int booked = 0; booked < count_of(members); ++effort_) {
    const int member = members[booked];
    const Ticks start = first_fit(member, shift + pattern_[member]);
    if (start > network_.nodes[member].latest) return false;
    if (start == shift + pattern_[member]) {
      earliest_[member] = start;
      book(members[booked++], 1);
      continue;
    }
    shift = start - pattern_[member];
    while (booked > 0) book(members[--booked], -1);
  }
  for (const int member : members) {
    book(member, -1);
    place(member, earliest_[member]);
  }
  return true;
}

bool Decoder::run(const std::vector<Ticks>& keys, std::optional<int> only, const Budget& budget) {
  const Tuning& tuning = *project_.tuning;
  const std::vector<Node>& nodes = network_.nodes;
  const auto takes_part = [&](int activity) { return !only || nodes[activity].structure == *only; };
  std::priority_queue<std::pair<Ticks, int>> eligible;
  const auto enter = [&](int activity) {
    if (waiting_[activity] == 0) eligible.emplace(-keys[activity], activity);
  };
  if (only) {
    const std::vector<int>& members = network_.structures[*only];
    for (const int member : members) earliest_[member] = waiting_[member] = 0;
    for (const int member : members) {
      for (const Link& link : nodes[member].links) waiting_[link.to] += link.lag > 0 ? 1 : 0;
    }
    std::ranges::for_each(members, enter);
  }
  for (int activity = 0; !only && activity < count_of(nodes); ++activity) {
    earliest_[activity] = std::max<Ticks>(nodes[activity].release, 0);
    waiting_[activity] = nodes[activity].predecessors;
    enter(activity);
  }
  while (!eligible.empty() || !unscheduled_.empty()) {
    if (++effort_ % tuning.poll_interval == 0) budget.check();
    int activity = 0;
    if (unscheduled_.empty()) {
      activity = eligible.top().second;
      eligible.pop();
      for (const Link& link : nodes[activity].links) {
        if (link.lag <= 0 || !takes_part(link.to)) continue;
        --waiting_[link.to];
        enter(link.to);
      }
    } else {
      // The same order each time would lead into the same dead end.
      auto next =
          std::ranges::min_element(unscheduled_, {}, [&](int each) { return earliest_[each]; });
      if (random_.chance(tuning.list_random_percent))
        next = unscheduled_.begin() + random_.below(count_of(unscheduled_));
      activity = *next;
      *next = unscheduled_.back();
      unscheduled_.pop_back();
      if (placed_[activity] != 0) continue;
      const int structure = nodes[activity].structure;
      const int size = count_of(network_.structures[structure]);
      if (size > 1 && ++setbacks_[structure] > size * tuning.list_setbacks) {
        if (has_pattern_[structure] == 0 || !place_whole(structure)) return false;
      }
    }
    if (placed_[activity] != 0) continue;
    const Ticks start = first_fit(activity, earliest_[activity]);
    if (start > (only ? forever - 1 : nodes[activity].latest)) return false;
    place(activity, start);
  }
  return true;
}

std::optional<Starts> Decoder::decode(const std::vector<Ticks>& keys, const Budget& budget) {
  reset();
  if (!run(keys, std::nullopt, budget) || std::ranges::count(placed_, 0) > 0) return std::nullopt;
  pattern_ = earliest_;
  std::ranges::fill(has_pattern_, 1);
  return earliest_;
}

bool Decoder::find_patterns(const std::vector<Ticks>& keys, const Budget& budget) {
  for (int structure = 0; structure < count_of(has_pattern_); ++structure) {
    if (has_pattern_[structure] != 0) continue;
    reset();
    if (!run(keys, structure, budget)) continue;
    for (const int member : network_.structures[structure]) pattern_[member] = earliest_[member];
    has_pattern_[structure] = 1;
  }
  return std::ranges::count(has_pattern_, 0) == 0;
}

std::optional<Starts> first_schedule(const Project& project, const Budget& budget) {
  std::vector<std::vector<Arc>> arcs;
  arcs.reserve(project.groups.size());
  for (const Group& group : project.groups) arcs.push_back(group.arcs);
  Decoder decoder(project, Network(project, arcs, false), 0);
  const std::vector<Ticks> keys = decoder.network().urgencies();
  decoder.find_patterns(keys, budget);
  return decoder.decode(keys, budget);
}

}  // namespace samsp::list
