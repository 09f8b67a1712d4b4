// The horizon-free formulation: starts are compared with each other, never with a clock, so a
// query's size depends on the number of activities alone.
#pragma once

#include "encoding/analysed.hpp"

namespace samsp {

class HorizonFreeFormulation : public AnalysedFormulation {
 public:
  using AnalysedFormulation::AnalysedFormulation;

  static constexpr Features supports = any_run;

  Estimate estimate(const Request& request) const override;

 private:
  void encode(const Windows& windows, Query& query) const;
};

}  // namespace samsp
