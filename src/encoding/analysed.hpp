// What the two frames that build on `analyse` have in common.
#pragma once

#include "encoding/context.hpp"
#include "encoding/encoding.hpp"

namespace samsp {

class AnalysedEncoding : public Encoding {
 public:
  explicit AnalysedEncoding(const Subject& subject)
      : subject_(subject),
        findings_{subject.analysis.contradiction, subject.analysis.lower_bound} {}

  const Findings& findings() const override { return findings_; }

 protected:
  const Subject& subject() const { return subject_; }

  /// Writes the query for a horizon that preprocessing has refuted.
  Written write_refutation(Script& script) const;

  /// `start_by(node, time)` gives the command, if any, that makes a node start by that time.
  Written written(const Windows& windows, std::function<std::string(int, Time)> start_by) const;

 private:
  Subject subject_;
  Findings findings_;
};

}  // namespace samsp
