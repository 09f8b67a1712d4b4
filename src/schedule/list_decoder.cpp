#include "schedule/list_decoder.hpp"

#include <utility>

namespace samsp {

/// Times, for each member, that a cycle structure is unscheduled before it is placed whole.
constexpr int unschedulings = 5;
/// Unscheduled activities that are placed again out of turn.
constexpr int out_of_turn_percent = 30;

ListDecoder::ListDecoder(const Project& project, const Analysis& analysis, std::uint64_t seed)
    : network_(project, analysis),
      empty_(project, analysis),
      random_(seed),
      pattern_(project.activity_count),
      has_pattern_(project.activity_count),
      timetable_(empty_),
      starts_(project.activity_count) {}

/// A structure that is scheduled alone has no releases.
void ListDecoder::reset(const std::vector<int>& activities, Ticks horizon, bool is_alone) {
  timetable_ = empty_;
  horizon_ = horizon;
  states_.assign(starts_.size(), State::waiting);
  missing_.assign(starts_.size(), 0);
  setbacks_.assign(starts_.size(), 0);
  deferred_.clear();
  unscheduled_.clear();
  std::vector<Ticks> times(starts_.size());
  for (const int activity : activities) {
    const ActivityNetwork::Node& node = nodes()[activity];
    if (!is_alone)
      times[activity] = sign() > 0 ? node.release : -std::min(node.latest, horizon - node.tail);
    for (const auto& [other, lag] : lags().links(activity, direction_))
      missing_[other] += lag > 0 ? 1 : 0;
  }
  paths_.emplace(lags(), direction_, std::move(times));
}

/// The nearest start from this one at which it fits. Beyond `far_off` if there is none.
Ticks ListDecoder::fit(int activity, Ticks start) const {
  const ActivityNetwork::Way& way = nodes()[activity].way();
  const int count = count_of(way.uses);
  for (int misses = 0; misses < clock_misses; ++misses) {
    for (int next = 0, fitting = 0; fitting < count && start * sign() < far_off;
         next = next + 1 < count ? next + 1 : 0) {
      ++looks_;
      const auto& [use, own] = way.uses[next];
      const Span span{start + own.begin, start + own.end};
      const Ticks time = sign() > 0 ? timetable_.earliest(use, span) : timetable_.latest(use, span);
      fitting = time == span.begin ? fitting + 1 : 1;
      start = time - own.begin;
    }
    if (start * sign() >= far_off) break;
    const Ticks allowed = sign() > 0 ? way.allowed.next(start) : way.allowed.previous(start);
    if (std::exchange(start, allowed) == allowed) return start;
  }
  return far_off * sign();
}

void ListDecoder::book(int activity, Ticks start, bool adds) {
  starts_[activity] = start;
  states_[activity] = adds ? State::placed : State::unscheduled;
  for (const auto& [use, own] : nodes()[activity].way().uses) {
    if (sign() < 0 && std::max(own.begin, own.end) == forever) continue;
    const Span span{start + own.begin, start + own.end};
    adds ? timetable_.add(use, span) : timetable_.remove(use, span);
  }
}

/// Within a cycle structure, a delay is passed on at once, so that a dead end shows early.
bool ListDecoder::place(int activity, Ticks start) {
  ++effort_;
  if (start * sign() >= far_off || (sign() > 0 && start + nodes()[activity].tail > horizon_))
    return false;
  book(activity, start, true);
  return paths_->push(activity, start * sign(), [&](int other) {
    if (states_[other] == State::placed) {
      book(other, starts_[other], false);
      unscheduled_.push_back(other);
    }
    return nodes()[other].structure == nodes()[activity].structure;
  });
}

bool ListDecoder::place_whole(int structure) {
  const std::vector<int>& members = network_.structures[structure];
  Ticks lead = -forever;
  for (const int member : members) {
    if (states_[member] == State::placed) book(member, starts_[member], false);
    lead = std::max(lead, paths_->times()[member] - pattern_[member] * sign());
  }
  for (int booked = 0, misses = 0; booked < count_of(members); ++effort_) {
    const Ticks wanted = pattern_[members[booked]] + lead * sign();
    const Ticks start = fit(members[booked], wanted);
    if (start == wanted) {
      book(members[booked++], start, true);
      continue;
    }
    if (start * sign() >= far_off || ++misses > clock_misses) return false;
    lead += (start - wanted) * sign();
    for (; booked > 0; --booked) book(members[booked - 1], starts_[members[booked - 1]], false);
  }
  // All leave first: a member that is booked would count as delayed by the one placed before it.
  for (const int member : members) book(member, starts_[member], false);
  return std::ranges::all_of(members, [&](int member) { return place(member, starts_[member]); });
}

bool ListDecoder::place_unscheduled() {
  while (!unscheduled_.empty()) {
    // The same order each time would lead into the same dead end.
    auto next =
        std::ranges::min_element(unscheduled_, {}, [&](int each) { return paths_->times()[each]; });
    if (random_.chance(out_of_turn_percent))
      next = unscheduled_.begin() + random_.below(count_of(unscheduled_));
    const int activity = std::exchange(*next, unscheduled_.back());
    unscheduled_.pop_back();
    if (states_[activity] == State::placed) continue;
    const int structure = nodes()[activity].structure;
    const int size = count_of(network_.structures[structure]);
    const bool is_stuck = size > 1 && ++setbacks_[structure] > size * unschedulings;
    if (!(is_stuck ? has_pattern_[structure] && place_whole(structure)
                   : place(activity, fit(activity, paths_->times()[activity] * sign()))))
      return false;
  }
  return true;
}

bool ListDecoder::run(const std::vector<int>& activities, const Budget& budget) {
  bool has_failed = false;
  // False if it has to wait.
  const auto take_turn = [&](int activity) {
    if (missing_[activity] > 0) return false;
    if (states_[activity] != State::placed) {
      const Ticks start = fit(activity, paths_->times()[activity] * sign());
      if (start * sign() >= far_off) return false;
      has_failed = !place(activity, start) || !place_unscheduled();
    }
    for (const auto& [other, lag] : lags().links(activity, direction_))
      missing_[other] -= lag > 0 ? 1 : 0;
    return true;
  };
  for (const int activity : activities) {
    if (!take_turn(activity)) {
      deferred_.push_back(activity);
      continue;
    }
    while (!has_failed) {
      const auto next = std::ranges::find_if(deferred_, take_turn);
      if (next == deferred_.end()) break;
      deferred_.erase(next);
      budget.check();
    }
    if (has_failed) return false;
  }
  return deferred_.empty();
}

bool ListDecoder::decode(const ActivityList& list, Direction direction, Ticks horizon,
                         const Budget& budget) {
  budget.check();
  direction_ = direction;
  network_.choose(list.options);
  reset(list.activities, horizon, false);
  if (!run(list.activities, budget) || (sign() > 0 && !timetable_.is_valid())) return false;
  pattern_ = starts_;
  has_pattern_.assign(has_pattern_.size(), true);
  return true;
}

void ListDecoder::find_patterns(const ActivityList& list, const Budget& budget) {
  direction_ = Direction::forward;
  network_.choose(list.options);
  std::vector<std::vector<int>> lists(network_.structures.size());
  for (const int activity : list.activities) lists[nodes()[activity].structure].push_back(activity);
  for (int structure = 0; structure < count_of(lists); ++structure) {
    if (has_pattern_[structure] || lists[structure].size() < 2) continue;
    budget.check();
    reset(lists[structure], far_off, true);
    has_pattern_[structure] = run(lists[structure], budget);
    for (const int member : lists[structure]) pattern_[member] = starts_[member];
  }
}

}  // namespace samsp
