// Atoms that compare two starts. Those that windows or the closure decide are constants.
#pragma once

#include <map>
#include <tuple>

#include "encoding/context.hpp"

namespace samsp {

class Differences {
 public:
  explicit Differences(const Context& context);

  const Context& context() const { return context_; }

  /// Node `to` starts at least `lag` after node `from`.
  Lit atom(int from, int to, Ticks lag) const;
  /// The same, simplified. It may be a constant that holds only once the arcs are asserted.
  Lit at_least(int from, int to, Ticks lag);
  /// The windows alone make it true.
  bool certain(int from, int to, Ticks lag) const;

 private:
  bool implied(int from, int to, Ticks lag) const;

  const Context& context_;
  std::vector<int> group_of_;
  std::map<std::tuple<int, int, Ticks>, Lit> atoms_;
};

}  // namespace samsp
