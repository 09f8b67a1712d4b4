#include "formula/cardinality_network.hpp"

#include <algorithm>
#include <span>

#include "support/numbers.hpp"

namespace samsp {
namespace {

/// The size of a part is its clauses plus this many for each variable.
constexpr double clauses_per_variable = 5;

double direct_merger_size(int a, int b, int outputs) {
  double clauses = -1;
  for (int i = 0; i <= a; ++i) clauses += std::min(b, outputs - i) + 1;
  return clauses + clauses_per_variable * outputs;
}

double direct_sorter_size(int inputs, int outputs) {
  double clauses = 0;
  double subsets = 1;
  for (int k = 1; k <= outputs; ++k) {
    subsets *= static_cast<double>(inputs - k + 1) / k;
    clauses += subsets;
  }
  return clauses + clauses_per_variable * outputs;
}

struct NetworkPlan {
  double size = 0;
  bool direct = true;
};

NetworkPlan smaller_plan(double direct, double recursive) {
  return {std::min(direct, recursive), direct <= recursive};
}

NetworkPlan plan_merger(int a, int b, int outputs) {
  a = std::min(a, outputs);
  b = std::min(b, outputs);
  outputs = std::min(outputs, a + b);
  if (a == 0 || b == 0) return {};
  const double direct = direct_merger_size(a, b, outputs);
  if (a + b == 2) return {direct};
  const int comparators = std::min(outputs, a + b - 1) / 2;
  return smaller_plan(direct, plan_merger((a + 1) / 2, (b + 1) / 2, outputs / 2 + 1).size +
                                  plan_merger(a / 2, b / 2, outputs / 2).size +
                                  comparators * direct_merger_size(1, 1, 2));
}

NetworkPlan plan_sorter(int inputs, int outputs) {
  if (inputs <= 1) return {};
  outputs = std::min(outputs, inputs);
  const int half = inputs / 2;
  return smaller_plan(direct_sorter_size(inputs, outputs),
                      plan_sorter(half, outputs).size + plan_sorter(inputs - half, outputs).size +
                          plan_merger(half, inputs - half, outputs).size);
}

/// Output k, from 1, is true if k inputs are. The converse is not needed for an upper bound.
class CardinalityNetwork {
 public:
  using Wires = std::vector<Lit>;

  CardinalityNetwork(Formula& formula, std::string_view stem) : formula_(formula), stem_(stem) {}

  Wires sort(std::span<const Lit> inputs, int outputs) {
    if (inputs.size() <= 1) return {inputs.begin(), inputs.end()};
    outputs = std::min(outputs, count_of(inputs));
    if (plan_sorter(count_of(inputs), outputs).direct) {
      Wires sorted = declare(outputs);
      Wires chosen;
      imply_by_subsets(inputs, sorted, chosen);
      return sorted;
    }
    Wires left = sort(inputs.first(inputs.size() / 2), outputs);
    Wires right = sort(inputs.subspan(inputs.size() / 2), outputs);
    return merge(std::move(left), std::move(right), outputs);
  }

 private:
  Wires declare(int count) {
    Wires wires;
    for (int i = 0; i < count; ++i) wires.push_back(formula_.declare_bool(stem_, {++declared_}));
    return wires;
  }

  /// `chosen` holds the negations of a subset of the inputs before `rest`.
  void imply_by_subsets(std::span<const Lit> rest, const Wires& sorted, Wires& chosen) {
    for (std::size_t i = 0; i < rest.size() && chosen.size() < sorted.size(); ++i) {
      chosen.push_back(!rest[i]);
      chosen.push_back(sorted[chosen.size() - 1]);
      formula_.clause(chosen);
      chosen.pop_back();
      imply_by_subsets(rest.subspan(i + 1), sorted, chosen);
      chosen.pop_back();
    }
  }

  Wires merge(Wires a, Wires b, int outputs) {
    a.resize(std::min(count_of(a), outputs));
    b.resize(std::min(count_of(b), outputs));
    if (a.empty() || b.empty()) return a.empty() ? b : a;
    outputs = std::min(outputs, count_of(a) + count_of(b));
    return plan_merger(count_of(a), count_of(b), outputs).direct ? merge_directly(a, b, outputs)
                                                                 : merge_odd_even(a, b, outputs);
  }

  Wires merge_directly(const Wires& a, const Wires& b, int outputs) {
    const auto at_least = [](const Wires& wires, int k) {
      return k == 0 ? Lit::constant(true) : wires[k - 1];
    };
    Wires merged = declare(outputs);
    for (int i = 0; i <= count_of(a); ++i) {
      for (int j = 0; j <= count_of(b) && i + j <= outputs; ++j) {
        formula_.clause({!at_least(a, i), !at_least(b, j), at_least(merged, i + j)});
      }
    }
    return merged;
  }

  Wires merge_odd_even(const Wires& a, const Wires& b, int outputs) {
    const auto every_other = [](const Wires& wires, std::size_t first) {
      Wires half;
      for (std::size_t i = first; i < wires.size(); i += 2) half.push_back(wires[i]);
      return half;
    };
    const auto only = [](const Wires& wires, std::size_t i) {
      return i < wires.size() ? Wires{wires[i]} : Wires{};
    };
    const Wires odd = merge(every_other(a, 0), every_other(b, 0), outputs / 2 + 1);
    const Wires even = merge(every_other(a, 1), every_other(b, 1), outputs / 2);
    Wires merged{odd.front()};
    for (std::size_t i = 0; count_of(merged) < outputs; ++i) {
      const Wires compared = merge(only(even, i), only(odd, i + 1), outputs - count_of(merged));
      merged.insert(merged.end(), compared.begin(), compared.end());
    }
    return merged;
  }

  Formula& formula_;
  std::string_view stem_;
  std::int64_t declared_ = 0;
};

}  // namespace

void network_at_most(Formula& formula, std::vector<Lit> literals, std::int64_t most,
                     std::string_view stem) {
  most -= std::ranges::count_if(literals, &Lit::is_true);
  std::erase_if(literals, [](Lit literal) { return literal.is_constant(); });
  if (most < 0) {
    formula.clause({});
  } else if (most < count_of(literals)) {
    const int outputs = static_cast<int>(most) + 1;
    formula.clause({!CardinalityNetwork(formula, stem).sort(literals, outputs).back()});
  }
}

void network_at_least(Formula& formula, std::vector<Lit> literals, std::int64_t least,
                      std::string_view stem) {
  for (Lit& literal : literals) literal = !literal;
  const std::int64_t most_false = count_of(literals) - least;
  network_at_most(formula, std::move(literals), most_false, stem);
}

}  // namespace samsp
