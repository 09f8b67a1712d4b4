// Looks for shorter schedules in rounds of growing effort, and shares its time among priority
// rules, beam search, and queries over a corridor or a window.
#pragma once

#include <memory>

#include "heuristic/beam/beam.hpp"
#include "heuristic/sampler.hpp"
#include "search/corridor_search.hpp"
#include "search/window_search.hpp"

namespace samsp {

class Improver {
 public:
  /// The asker's budget must end when the standing is settled.
  Improver(const Asker& asker, const Analysis& analysis);

  /// A few priority-rule schedules. Throws `Stopped`, as `round` does.
  void first_schedule();
  void round();
  /// Further rounds have nothing new to try.
  bool exhausted() const;
  /// It has a beam, and so deserves much of a single core.
  bool strong() const { return !beams_.empty(); }
  double seconds() const {
    return sampling_seconds_ + beam_seconds_ + corridor_seconds_ + window_seconds_;
  }

 private:
  void sample(int tries);
  void run_beam();
  int beam_width() const;
  bool beam_left() const;
  bool can_query() const;
  bool corridors_left() const { return can_query() && !corridors_.exhausted(); }
  bool windows_left() const { return can_query() && !windows_.exhausted(); }
  std::int64_t most_samples() const;
  /// Returns the schedule with its copies in order.
  Found offer(Starts starts, const std::string& technique);

  const Asker& asker_;
  const Project& project_;
  const Analysis& forward_;
  Analysis backward_;
  Sampler sampler_;
  std::vector<std::unique_ptr<beam::Beam>> beams_;
  CorridorSearch corridors_;
  WindowSearch windows_;
  int samples_ = 0;
  int beam_runs_ = 0;
  Time shortest_draft_ = -no_path;
  double sampling_seconds_ = 0;
  double beam_seconds_ = 0;
  double corridor_seconds_ = 0;
  double window_seconds_ = 0;
};

}  // namespace samsp
