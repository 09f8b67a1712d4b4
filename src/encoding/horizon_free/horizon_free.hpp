// The horizon-free frame: starts are compared with each other, never with a clock, so a query's
// size depends on the number of activities alone.
#pragma once

#include "encoding/context.hpp"
#include "encoding/encoding.hpp"

namespace samsp {

class HorizonFreeEncoding : public Encoding {
 public:
  explicit HorizonFreeEncoding(const Subject& subject)
      : subject_(subject),
        findings_{subject.analysis.contradiction, subject.analysis.lower_bound} {}

  const Findings& findings() const override { return findings_; }
  Work estimated_bytes(Time horizon) const override;
  Written write(Script& script, Time horizon) const override;

 private:
  std::string tighten(Time horizon) const;

  Subject subject_;
  Findings findings_;
};

}  // namespace samsp
