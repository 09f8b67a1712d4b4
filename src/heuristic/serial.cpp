#include "heuristic/serial.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "schedule/load_profile.hpp"
#include "support/tuning.hpp"

namespace samsp {

class SerialScheduler::Run {
 public:
  Run(const SerialScheduler& scheduler, const Budget& budget)
      : scheduler_(scheduler), cumulatives_(scheduler.analysis_.cumulatives), budget_(budget) {
    for (const Cumulative& cumulative : cumulatives_)
      profiles_.emplace_back(initial_load(scheduler.project_, cumulative));
  }

  /// `starts` comes in as the earliest start of each step, and goes out as the test's starts.
  bool place_test(int group, const std::vector<int>& order, std::vector<Ticks>& starts) {
    group_ = &scheduler_.project_.groups[group];
    closure_ = &scheduler_.analysis_.closures[group];
    footprints_ = &scheduler_.footprints_[group];
    releases_ = starts;
    const Tuning& tuning = *scheduler_.project_.tuning;
    const int most_tries = tuning.serial_retries + tuning.serial_retries_per_step * group_->size();
    for (int tries = 0; tries < most_tries; ++tries) {
      booked_.clear();
      const Outcome outcome = place_steps(order);
      if (outcome == Outcome::placed) {
        starts = earliest_;
        return true;
      }
      for (const Piece& p : booked_) profiles_[p.cumulative].add(p.from, p.to, -p.amount);
      if (outcome == Outcome::stuck) break;
    }
    return false;
  }

  /// A storage that starts outside its limits may stay there longer than it is allowed to.
  bool within_limits() const {
    for (int f = 0; f < count_of(cumulatives_); ++f) {
      if (profiles_[f].excess_until(0, forever, cumulatives_[f].capacity)) return false;
    }
    return true;
  }

 private:
  enum class Outcome { placed, retry, stuck };

  bool precedes(int a, int b) const {
    return closure_->length(a, b) >= 0 && closure_->length(b, a) < 0;
  }

  void open_windows() {
    const int size = group_->size();
    placed_.assign(size, 0);
    waiting_.assign(size, 0);
    earliest_.assign(size, 0);
    latest_.resize(size);
    for (int b = 0; b < size; ++b) {
      latest_[b] = -closure_->length(b, group_->start());
      earliest_[b] = closure_->length(group_->start(), b);
      for (int a = 0; a < size; ++a) {
        earliest_[b] = std::max(earliest_[b], releases_[a] + closure_->length(a, b));
        waiting_[b] += precedes(a, b) ? 1 : 0;
      }
    }
  }

  Outcome place_steps(const std::vector<int>& order) {
    open_windows();
    for (int count = 0; count < group_->size(); ++count) {
      if (count % scheduler_.project_.tuning->poll_interval == 0) budget_.check();
      Ticks start = forever;
      const auto next = std::ranges::find_if(order, [&](int step) {
        if (placed_[step] == 0 && waiting_[step] == 0) start = first_fit(step);
        return start < forever;
      });
      if (next == order.end()) return Outcome::stuck;
      if (start > latest_[*next]) return hold_back_for(*next, start);
      place(*next, start);
      if (!extend_stays(*next)) return Outcome::retry;
    }
    return Outcome::placed;
  }

  Ticks first_fit(int step) const {
    Ticks start = earliest_[step];
    for (bool moved = true; moved;) {
      moved = false;
      for (const Piece& piece : (*footprints_)[step].pieces) {
        if (piece.amount < 0) continue;
        const auto until = profiles_[piece.cumulative].excess_until(
            start + piece.from, start + piece.to,
            cumulatives_[piece.cumulative].capacity - piece.amount);
        if (!until) continue;
        if (*until == forever) return forever;
        start = *until - piece.from;
        moved = true;
      }
    }
    return start;
  }

  Outcome hold_back_for(int step, Ticks start) {
    if (start > -closure_->length(step, group_->start())) return Outcome::stuck;
    for (int other = 0; other < group_->size(); ++other) {
      const Ticks needed = start + closure_->length(step, other);
      if (placed_[other] != 0 && needed > earliest_[other]) releases_[other] = needed;
    }
    return Outcome::retry;
  }

  void book(const Piece& piece) {
    profiles_[piece.cumulative].add(piece.from, piece.to, piece.amount);
    booked_.push_back(piece);
  }

  void place(int step, Ticks start) {
    for (const Piece& piece : (*footprints_)[step].pieces) {
      book({piece.cumulative, start + piece.from, start + piece.to, piece.amount});
    }
    placed_[step] = 1;
    for (int other = 0; other < group_->size(); ++other) {
      earliest_[other] = std::max(earliest_[other], start + closure_->length(step, other));
      latest_[other] = std::min(latest_[other], start - closure_->length(other, step));
      waiting_[other] -= precedes(step, other) ? 1 : 0;
    }
  }

  bool extend_stays(int step) {
    return std::ranges::all_of((*footprints_)[step].stays, [&](const auto& stay) {
      const auto& [cumulative, interval] = stay;
      if (placed_[interval->begin->step] == 0 || placed_[interval->end->step] == 0) return true;
      const Ticks from =
          earliest_[interval->begin->step] + interval->begin->offset + interval->length;
      const Ticks to = earliest_[interval->end->step] + interval->end->offset;
      book({cumulative, from, to, interval->amount});
      const auto until =
          profiles_[cumulative].excess_until(from, to, cumulatives_[cumulative].capacity);
      if (until) releases_[interval->begin->step] = *until - interval->begin->offset;
      return !until;
    });
  }

  const SerialScheduler& scheduler_;
  const std::vector<Cumulative>& cumulatives_;
  const Budget& budget_;
  std::vector<LoadProfile> profiles_;

  // The test that is being placed. A placed step's start is its earliest.
  const Group* group_ = nullptr;
  const Closure* closure_ = nullptr;
  const std::vector<Footprint>* footprints_ = nullptr;
  std::vector<Ticks> releases_;
  std::vector<Ticks> earliest_;
  std::vector<Ticks> latest_;
  std::vector<int> waiting_;
  std::vector<char> placed_;
  std::vector<Piece> booked_;
};

SerialScheduler::SerialScheduler(const Project& project, const Analysis& analysis)
    : project_(project),
      analysis_(analysis),
      footprints_(footprints_of(project, analysis,
                                project.groups.size() != 1 || project.groups[0].copies() > 1)) {}

std::optional<Starts> SerialScheduler::schedule(const std::vector<Ticks>& priorities,
                                                const Budget& budget) const {
  std::vector<std::tuple<Ticks, int, int>> tests;
  std::vector<std::vector<Ticks>> previous;
  for (int g = 0; g < count_of(project_.groups); ++g) {
    const Group& group = project_.groups[g];
    previous.emplace_back(group.size());
    for (int copy = 0; copy < group.copies() && group.size() > 0; ++copy) {
      const auto first = priorities.begin() + group.activity(copy, 0);
      tests.emplace_back(std::accumulate(first, first + group.size(), Ticks{0}) / group.size(), g,
                         copy);
    }
  }
  std::ranges::sort(tests);
  Run run(*this, budget);
  Starts starts(project_.activity_count);
  std::vector<int> order;
  for (const auto& [priority, g, copy] : tests) {
    const int first = project_.groups[g].activity(copy, 0);
    order.resize(project_.groups[g].size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](int step) { return std::pair(priorities[first + step], step); });
    // Starting from the group's last test keeps the whole run linear in the number of tests.
    if (!run.place_test(g, order, previous[g])) return std::nullopt;
    std::ranges::copy(previous[g], starts.begin() + first);
  }
  return run.within_limits() ? std::optional(starts) : std::nullopt;
}

}  // namespace samsp
