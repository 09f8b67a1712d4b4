// Serial schedules under shaken priorities, each justified backward and forward (Valls and others).
// A walk that accepts small losses carries the priorities from one try to the next.
#pragma once

#include "heuristic/serial.hpp"
#include "support/random.hpp"

namespace samsp {

/// It ignores packs and lags from `@end`; the checker drops a schedule that breaks one.
constexpr Features serial_generation_supports =
    rcpsp_cu | Feature::packs | Feature::objectives | Feature::past;

struct Found {
  Starts starts;
  Ticks makespan = 0;
};

class SerialGeneration {
 public:
  SerialGeneration(const Project& project, const Analysis& forward, const Analysis& backward);

  /// One try. The first is the plain rule: most urgent first, with the groups evenly mixed.
  std::optional<Found> next(const Budget& budget);

 private:
  Ticks up_to(Ticks most) { return Ticks(random_.between(0, most.count())); }
  std::vector<Ticks> priorities();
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
