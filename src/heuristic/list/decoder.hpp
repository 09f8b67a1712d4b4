// From an activity list to a schedule: each activity in turn, as early as it fits.
//
// An activity that comes too late for a maximum lag unschedules those that it must drag along, and
// they are placed again (the bulldozing of Smith and Pyle). A cycle structure that finds no rest
// that way is placed whole, in a pattern that is known to work.
#pragma once

#include <optional>
#include <vector>

#include "heuristic/list/network.hpp"
#include "schedule/load_profile.hpp"
#include "support/budget.hpp"
#include "support/random.hpp"

namespace samsp::list {

/// It ignores packs and lags from `@end`; the checker drops a schedule that breaks one.
constexpr Features supports =
    (rcpsp_cu | Feature::packs | Feature::past).without(Feature::storages);

class Decoder {
 public:
  Decoder(const Project& project, Network network, std::uint64_t seed);

  const Network& network() const { return network_; }
  /// Activities placed so far.
  std::int64_t effort() const { return effort_; }

  /// Lower keys go first; there is one per activity.
  std::optional<Starts> decode(const std::vector<Ticks>& keys, const Budget& budget);
  /// Schedules alone each cycle structure that has no pattern yet. True if all now have one.
  bool find_patterns(const std::vector<Ticks>& keys, const Budget& budget);

 private:
  void reset();
  bool run(const std::vector<Ticks>& keys, std::optional<int> only, const Budget& budget);
  Ticks first_fit(int activity, Ticks from) const;
  void book(int activity, int sign);
  void place(int activity, Ticks start);
  void delay(int activity, Ticks start);
  bool place_whole(int structure);

  const Project& project_;
  Network network_;
  Random random_;
  std::int64_t effort_ = 0;
  /// By activity: its start within its structure's pattern, if the structure has one.
  Starts pattern_;
  std::vector<char> has_pattern_;

  // The schedule that is being made. A placed activity's start is its earliest.
  std::vector<LoadProfile> profiles_;
  Starts earliest_;
  std::vector<char> placed_;
  std::vector<int> waiting_;
  /// By structure.
  std::vector<int> setbacks_;
  std::vector<int> unscheduled_;
  std::vector<int> delayed_;
};

/// By the most urgent activity first.
std::optional<Starts> first_schedule(const Project& project, const Budget& budget);

}  // namespace samsp::list
