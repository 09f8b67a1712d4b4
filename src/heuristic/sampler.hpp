// Serial schedules under shaken priorities, each justified backward and forward (Valls and others).
// A walk that accepts small losses carries the priorities from one try to the next.
#pragma once

#include "heuristic/serial.hpp"
#include "support/random.hpp"

namespace samsp {

struct Found {
  Starts starts;
  Time makespan = 0;
};

class Sampler {
 public:
  Sampler(const Project& project, const Analysis& forward, const Analysis& backward);

  /// One try. The first is the plain rule: most urgent first, with the groups evenly mixed.
  std::optional<Found> next(const Budget& budget);

 private:
  std::vector<Time> priorities();
  std::optional<Found> measured(std::optional<Starts> starts) const;

  const Project& project_;
  const Analysis& forward_;
  const Analysis& backward_;
  SerialScheduler forward_scheduler_;
  SerialScheduler backward_scheduler_;
  Random random_{1};
  int tries_ = 0;
  std::optional<Found> current_;
};

}  // namespace samsp
