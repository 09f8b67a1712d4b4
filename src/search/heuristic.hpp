// A way to find shorter schedules, in rounds of growing effort. `primal.cpp` has the table of them.
#pragma once

#include <memory>

#include "heuristic/serial_generation.hpp"
#include "search/oracle.hpp"

namespace samsp {

/// What the heuristics of one thread share.
struct Workbench {
  /// Its budget ends when the bounds meet.
  const Oracle& oracle;
  const Analysis& analysis;
  /// The heuristics' time so far.
  double seconds = 0;

  /// Returns the schedule with its copies in order.
  Found offer(Starts starts, const std::string& technique) const;
};

class Heuristic {
 public:
  virtual ~Heuristic() = default;
  /// It has something new to try.
  virtual bool ready() const = 0;
  /// Throws `Stopped`.
  virtual void round() = 0;
};

/// Each is null where it does not suit the project.
std::unique_ptr<Heuristic> priority_rules(const Workbench& bench);
std::unique_ptr<Heuristic> beam_search(const Workbench& bench);
std::unique_ptr<Heuristic> corridor_neighbourhood(const Workbench& bench);
std::unique_ptr<Heuristic> slice_neighbourhood(const Workbench& bench);

/// Keeps a schedule's beginning, or with `backward` its ending, and lets the solver redo the other
/// `width` ticks. That is where a beam, which is greedy, loses most.
void redo_end(const Oracle& oracle, const Found& draft, bool backward, Ticks width, double seconds);

/// Narrow windows make a query much smaller, as they do where it has a time index.
bool size_follows_windows(const Oracle& oracle);

}  // namespace samsp
