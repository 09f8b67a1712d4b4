// The interval construction of Abío and others: a node stands for every bound under which the
// remaining addends have the same solutions, so the diagram comes out reduced.
#include <limits>
#include <map>

#include "formula/sums.hpp"

namespace samsp {
namespace {

class Diagram {
 public:
  Diagram(const SumLimit& limit, int most_nodes)
      : addends_(limit.addends),
        most_nodes_(most_nodes),
        remaining_(addends_.size() + 1),
        layers_(addends_.size()) {
    for (int layer = count_of(addends_) - 1; layer >= 0; --layer) {
      remaining_[layer] = remaining_[layer + 1] + addends_[layer].back().weight;
    }
    root_ = build(0, limit.bound).node;
  }

  bool too_large() const { return count_of(nodes_) > most_nodes_; }

  /// A node's literal says that the addends from its layer on keep within its bound.
  void write(Formula& formula, const std::string& stem) const {
    std::vector<Lit> literals{Lit::constant(false), Lit::constant(true)};
    for (int index = count_of(literals); index < count_of(nodes_); ++index) {
      const Node& node = nodes_[index];
      const Lit fits = index == root_ ? Lit::constant(true)
                                      : formula.declare_bool(stem, {node.layer + 1, node.bound});
      literals.push_back(fits);
      formula.clause({!fits, literals[node.children[0]]});
      for (int i = 1; i < count_of(node.children); ++i) {
        if (node.children[i] == node.children[0]) continue;
        formula.clause({!fits, !addends_[node.layer][i - 1].literal, literals[node.children[i]]});
      }
    }
  }

 private:
  static constexpr int broken = 0;
  static constexpr int kept = 1;
  static constexpr Amount far = std::numeric_limits<Amount>::max() / 2;

  struct Node {
    int layer = 0;
    Amount bound = 0;
    std::vector<int> children;  ///< For no literal, then for each one.
  };

  struct Interval {
    Amount low = 0;
    Amount high = 0;
    int node = 0;
  };

  Interval build(int layer, Amount bound) {
    if (bound < 0 || too_large()) return {-far, -1, broken};
    if (bound >= remaining_[layer]) return {remaining_[layer], far, kept};
    const auto known = layers_[layer].lower_bound(bound);
    if (known != layers_[layer].end() && known->second.low <= bound) return known->second;
    Interval interval = build(layer + 1, bound);
    std::vector<int> children{interval.node};
    for (const Weighted& each : addends_[layer]) {
      const Interval child = build(layer + 1, bound - each.weight);
      interval.low = std::max(interval.low, child.low + each.weight);
      interval.high = std::min(interval.high, child.high + each.weight);
      children.push_back(child.node);
    }
    if (children.back() != children.front()) {
      interval.node = count_of(nodes_);
      nodes_.push_back({layer, interval.low, std::move(children)});
    }
    return layers_[layer][interval.high] = interval;
  }

  const std::vector<Addend>& addends_;
  int most_nodes_;
  std::vector<Amount> remaining_;
  std::vector<std::map<Amount, Interval>> layers_;
  std::vector<Node> nodes_{2};
  int root_ = kept;
};

}  // namespace

bool limit_by_diagram(Formula& formula, const SumLimit& limit, const std::string& stem,
                      int most_nodes) {
  // The construction recurses once per layer.
  constexpr int most_layers = 5000;
  if (count_of(limit.addends) > most_layers) return false;
  const Diagram diagram(limit, most_nodes);
  if (diagram.too_large()) return false;
  diagram.write(formula, stem);
  return true;
}

}  // namespace samsp
