// One core, shared by a prover and heuristics. The prover earns its time: its solver is suspended
// while it is in debt, and a query is written only once the time to read it has been earned.
#pragma once

#include <functional>

#include "search/primal.hpp"

namespace samsp {

class Core {
 public:
  /// The prover's share of the time from now on.
  using Share = std::function<double()>;

  Core(Oracle prover, Primal& primal, Share share);
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;

  const Oracle& prover() const { return prover_; }
  /// Runs the heuristics while they have something to try, and `go_on` says so.
  void improve(const std::function<bool()>& go_on);
  /// Runs them until the prover has earned so many seconds, or has the whole core.
  void earn(double seconds);

 private:
  /// Enters the time since the last call, and returns the share.
  double settle();

  Oracle prover_;
  Primal& primal_;
  Share share_;
  Stopwatch watch_;

  double credit_ = 0;

  /// The time in all, and that of the heuristics, when `settle` was last called.
  double settled_ = 0;
  double settled_primal_ = 0;
};

}  // namespace samsp
