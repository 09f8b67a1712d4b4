// The tuned frame: order literals over tight windows, loads by chain, and idle budgets.
#pragma once

#include "encoding/context.hpp"
#include "encoding/encoding.hpp"
#include "encoding/focus.hpp"

namespace samsp {

class TunedEncoding : public Encoding {
 public:
  explicit TunedEncoding(const Subject& subject)
      : subject_(subject),
        findings_{subject.analysis.contradiction, subject.analysis.lower_bound} {}

  const Findings& findings() const override { return findings_; }
  Work estimated_bytes(Time horizon) const override { return estimated_bytes(horizon, {}); }
  Written write(Script& script, Time horizon) const override { return write(script, horizon, {}); }

  Work estimated_bytes(Time horizon, const Focus& focus) const;
  Written write(Script& script, Time horizon, const Focus& focus) const;

 private:
  Windows windows_for(Time horizon, const Focus& focus) const;
  std::string tighten(const Windows& written, Span gap, Time horizon) const;

  Subject subject_;
  Findings findings_;
};

}  // namespace samsp
