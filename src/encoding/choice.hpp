// Which formulation encodes a request. `--encoding auto` looks at the instance's shape alone.
#pragma once

#include <memory>
#include <string>

#include "encoding/configuration.hpp"
#include "encoding/formulation.hpp"
#include "encoding/names.hpp"
#include "presolve/reduction.hpp"

namespace samsp {

/// Refers to all that it is made from.
class Choice {
 public:
  /// Throws `InputError` if the formulation does not support the project's features.
  Choice(const Reduction& reduction, const Names& names, const Configuration& configuration,
         const Budget& budget);

  /// That of the queries near the lower bound. It is never "auto".
  const std::string& name() const { return name_; }
  const Findings& findings() const { return findings_; }
  /// The largest query. With `auto`, one that the solver has the memory to read.
  Work most_bytes() const { return most_bytes_; }

  bool has_time_index() const { return usual_ == tuned_.get(); }
  bool has_horizon_free() const { return horizon_free_ != nullptr; }

  struct Pick {
    Estimate estimate;
    /// Says so if the formulation is not the one of `name`.
    std::string exception;
  };
  Pick pick(const Request& request) const;

 private:
  void choose_automatically(const Analysis& analysis);

  const Project& project_;
  std::string name_;
  Findings findings_;
  /// With `auto` there are two, unless the project's features rule one out.
  /// The first is the paper's, or that of cycles.
  std::unique_ptr<const Formulation> only_;
  std::unique_ptr<const Formulation> tuned_;
  std::unique_ptr<const Formulation> horizon_free_;
  const Formulation* usual_ = nullptr;
  Ticks likely_bound_;
  Work most_bytes_;
};

}  // namespace samsp
