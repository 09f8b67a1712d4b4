// The horizon-free frame: starts are compared with each other, never with a clock, so a query's
// size depends on the number of activities alone.
#pragma once

#include "encoding/analysed.hpp"

namespace samsp {

class HorizonFreeEncoding : public AnalysedEncoding {
 public:
  using AnalysedEncoding::AnalysedEncoding;

  Work estimated_bytes(Time horizon) const override;
  Written write(Script& script, Time horizon) const override;
};

}  // namespace samsp
