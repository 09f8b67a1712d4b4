// What every formulation offers.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "encoding/query.hpp"

namespace samsp {

/// What preprocessing knows before any query.
struct Findings {
  /// Why no schedule exists, if that is plain already.
  std::optional<std::string> contradiction;
  /// On the first criterion.
  Ticks lower_bound = 0;
  /// The name of the bound that gives it.
  std::string bound_by = "heads-and-tails";
  /// Choices made, and refinements whose condition failed.
  std::vector<std::string> notes;
};

/// A request that is sized, and not yet encoded.
struct Estimate {
  /// Of the text. Right within a small factor.
  Work bytes = 0;
  /// Fills in the formula, `starts`, `earliest` and `tighten`. If preprocessing alone refutes the
  /// request, the formula ends up `refuted`.
  std::function<void(Query&)> encode;
};

/// Refers to its project, which must outlive it. Its const members are safe from several threads.
class Formulation {
 public:
  virtual ~Formulation() = default;

  virtual const Findings& findings() const = 0;
  /// Quick. The bound is any from 0 up.
  virtual Estimate estimate(const Request& request) const = 0;
};

}  // namespace samsp
