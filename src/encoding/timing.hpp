// All that modes, breaks, clocks and changeovers need to say about starts. Each formulation says it
// in its own way, so those groups are written once.
#pragma once

#include <optional>
#include <string>

#include "encoding/context.hpp"

namespace samsp {

class Timing {
 public:
  virtual ~Timing() = default;

  virtual const Context& context() const = 0;
  /// If it is true, node `to` starts at least `lag` after node `from`. It may stand only unnegated.
  virtual Lit apart(int from, int to, Ticks lag) = 0;
  /// The same as a requirement, wherever the condition is true.
  virtual void require_apart(Lit condition, int from, int to, Ticks lag) = 0;
  /// A further time, which the others can be compared with.
  virtual int add_node(std::string name, Ticks earliest, Ticks latest) = 0;
  /// Nothing if starts are no integers to compute with.
  virtual std::optional<Term> arithmetic(int node) = 0;
};

}  // namespace samsp
