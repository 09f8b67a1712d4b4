// Atoms that compare two starts. Those that windows or the closure decide are constants.
#pragma once

#include <map>
#include <string>
#include <tuple>

#include "encoding/context.hpp"
#include "encoding/timing.hpp"

namespace samsp {

/// Its nodes are the flat ones, and then those that are added.
class Differences final : public Timing {
 public:
  explicit Differences(const Context& context);

  const Context& context() const override { return context_; }
  Ticks earliest(int node) const { return nodes_[node].earliest; }
  Ticks latest(int node) const { return nodes_[node].latest; }

  /// Declares the node's variable within its window, unless it has one.
  Term variable(int node);
  int add_node(std::string name, Ticks earliest, Ticks latest) override;
  std::optional<Term> arithmetic(int node) override { return variable(node); }

  /// Node `to` starts at least `lag` after node `from`.
  Lit atom(int from, int to, Ticks lag);
  /// The same, simplified. It may be a constant that holds only once the arcs are asserted.
  Lit at_least(int from, int to, Ticks lag);
  Lit apart(int from, int to, Ticks lag) override { return at_least(from, to, lag); }
  void require_apart(Lit condition, int from, int to, Ticks lag) override {
    context_.formula.clause({!condition, at_least(from, to, lag)});
  }
  /// The windows alone make it true.
  bool certain(int from, int to, Ticks lag) const;

 private:
  struct Node {
    Ticks earliest = 0;
    Ticks latest = 0;
    /// Empty for a flat node.
    std::string name;
    Term term;
  };

  bool implied(int from, int to, Ticks lag) const;

  const Context& context_;
  std::vector<Node> nodes_;
  /// By activity.
  std::vector<int> group_of_;
  std::map<std::tuple<int, int, Ticks>, Lit> atoms_;
};

}  // namespace samsp
