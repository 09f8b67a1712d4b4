// A cumulative's load, and the uses of a resource with changeovers, when all that is booked comes
// round again every period. Each holds a few periods side by side, so that a search for a fit need
// not wrap round.
#pragma once

#include "heuristic/order/outline.hpp"
#include "heuristic/use_sequence.hpp"
#include "schedule/load_profile.hpp"

namespace samsp::modulo {

class Rings {
 public:
  Rings(std::vector<LoadProfile> profiles, std::vector<UseSequence> sequences, Ticks period)
      : profiles_(std::move(profiles)), sequences_(std::move(sequences)), period_(period) {}

  Ticks period() const { return period_; }

  /// The first start from the span's own on at which a claim of its length fits, or `forever`.
  Ticks first_fit(const order::Claim& claim, Span span) const;
  /// How long the load of the claim's cumulative has been what it is at `time`.
  Ticks level_for(const order::Claim& claim, Ticks time) const;
  /// With `sign` -1, takes it out again.
  void book(const order::Claim& claim, Span span, int sign);

 private:
  Ticks phase(Ticks time) const { return time - period_ * (time / period_); }

  std::vector<LoadProfile> profiles_;
  std::vector<UseSequence> sequences_;
  Ticks period_;
};

}  // namespace samsp::modulo
