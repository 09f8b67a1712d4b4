// The tuned formulation: order literals over tight windows, loads by chain, and idle budgets.
#pragma once

#include "encoding/analysed.hpp"
#include "encoding/tuned/layout.hpp"

namespace samsp {

class TunedFormulation : public AnalysedFormulation {
 public:
  using AnalysedFormulation::AnalysedFormulation;

  static constexpr Features supports = any_run;

  Estimate estimate(const Request& request) const override;

 private:
  void encode(const TunedPlan& plan, Query& query) const;
};

}  // namespace samsp
