// Turns requests about one instance into queries.
#pragma once

#include <string>

#include "encoding/choice.hpp"
#include "encoding/options.hpp"
#include "encoding/query.hpp"

namespace samsp {

/// Refers to its instance, which must outlive it. Its const members are safe from several threads.
class Encoder {
 public:
  /// Reduces the instance and chooses a formulation. Throws `InputError` if the encoding cannot
  /// express the instance, or `Stopped`.
  Encoder(const Instance& instance, const EncodingOptions& options, const Budget& budget = {});
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;

  const EncodingOptions& options() const { return options_; }
  const Reduction& reduction() const { return reduction_; }
  const Project& project() const { return reduction_.project; }
  const Findings& findings() const { return choice_.findings(); }
  /// The options that select this encoding, such as "tuned".
  std::string name() const { return describe(choice_.name(), options_); }

  /// Then narrow windows make a query much smaller.
  bool has_time_index() const { return choice_.has_time_index(); }
  /// Whether `Request::without_index`  can be honoured.
  bool has_horizon_free() const { return choice_.has_horizon_free(); }

  Work estimated_bytes(const Request& request) const {
    return choice_.pick(request).estimate.bytes;
  }
  /// Throws `QueryTooLarge`, before building if the estimate shows it.
  Query encode(const Request& request, const Budget& budget = {}) const {
    return encode(request, project().value_scale().time(request.bound), budget);
  }
  /// The whole question, for a bound as the user gave it.
  Query encode_within(Time bound, const Budget& budget = {}, bool minimises = false) const {
    return encode({.bound = project().value_scale().ticks(bound), .minimises = minimises}, bound,
                  budget);
  }

 private:
  Query encode(const Request& request, Time bound, const Budget& budget) const;
  /// In case preprocessing refutes the request.
  std::string why_refuted(const Request& request) const;
  std::string header(Time bound, bool fixes_period, const std::string& encoding) const;

  EncodingOptions options_;
  Configuration configuration_;
  Reduction reduction_;
  Names names_;
  Choice choice_;
};

}  // namespace samsp
