// What the two formulations that build on `analyse` have in common.
#pragma once

#include "encoding/context.hpp"
#include "encoding/formulation.hpp"

namespace samsp {

class AnalysedFormulation : public Formulation {
 public:
  explicit AnalysedFormulation(const Subject& subject)
      : subject_(subject),
        findings_{subject.analysis.contradiction, subject.analysis.value_bound,
                  subject.analysis.bound_by} {}

  const Findings& findings() const override { return findings_; }

 protected:
  /// A literal that makes a node start by a time.
  using StartBy = std::function<Lit(Query&, int node, Ticks time)>;

  const Subject& subject() const { return subject_; }

  /// Encodes a request that preprocessing has refuted.
  void refute(Query& query) const;
  /// Sets the query's `earliest`, and for the makespan its `tighten`.
  void finish(Query& query, const Windows& windows, StartBy start_by) const;

 private:
  Subject subject_;
  Findings findings_;
};

/// The windows within the request's bound and restriction.
Windows windows_for(const Subject& subject, const Request& request);

}  // namespace samsp
