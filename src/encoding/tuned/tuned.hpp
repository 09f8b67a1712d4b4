// The tuned frame: order literals over tight windows, loads by chain, and idle budgets.
#pragma once

#include "encoding/analysed.hpp"
#include "encoding/tuned/blueprint.hpp"

namespace samsp {

class TunedEncoding : public AnalysedEncoding {
 public:
  using AnalysedEncoding::AnalysedEncoding;

  Work estimated_bytes(Time horizon) const override { return blueprint(horizon, {}).bytes; }
  Written write(Script& script, Time horizon) const override {
    return write(script, blueprint(horizon, {}), {});
  }

  Blueprint blueprint(Time horizon, const Focus& focus) const {
    return blueprint_for(subject(), horizon, focus);
  }
  /// The blueprint must have been made for this focus.
  Written write(Script& script, const Blueprint& blueprint, const Focus& focus) const;
};

}  // namespace samsp
