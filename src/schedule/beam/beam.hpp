// Beam search over ticks.
//
// A state is the phases of the open tests and the number left to open, so equal states merge. Its
// score is a soft maximum of the time that each cumulative still needs. Time and memory are linear
// in the width and in the makespan.
#pragma once

#include <optional>

#include "schedule/beam/lookahead.hpp"

namespace samsp::beam {

struct Settings {
  int width = 0;
  /// States that cannot end by this time are dropped.
  Ticks target = 0;
  /// The soft maximum is the norm of power 2^sharpness.
  int sharpness = 0;
  /// Open the groups' tests in proportion, which leaves some of each for the wind-down.
  bool even_mix = false;
  /// Prefer states that differ in the steps they have started to those that differ in timing.
  bool varied = false;
};

class Beam {
 public:
  /// `Phases::suits` must hold. What one run learns about phases and dead ends serves the next.
  Beam(const Project& project, const Analysis& analysis)
      : project_(project), phases_(project, analysis), lookahead_(phases_) {}

  std::optional<Starts> run(const Settings& settings, const Budget& budget);

 private:
  const Project& project_;
  Phases phases_;
  Lookahead lookahead_;
};

}  // namespace samsp::beam
