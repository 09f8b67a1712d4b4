#include "formula/sums.hpp"

#include <algorithm>

namespace samsp {

Amount fold_constants(std::vector<Addend>& addends) {
  Amount total = 0;
  for (Addend& addend : addends) {
    Amount certain = 0;
    for (const Weighted& each : addend) {
      if (each.literal.is_true()) certain = std::max(certain, each.weight);
    }
    total += certain;
    for (Weighted& each : addend) each.weight -= certain;
    std::erase_if(addend, [](const Weighted& w) { return w.weight <= 0 || w.literal.is_false(); });
    if (addend.size() > 1) std::ranges::stable_sort(addend, {}, &Weighted::weight);
  }
  return total;
}

SumLimit simplified(Formula& formula, std::vector<Addend> addends, Amount bound) {
  bound -= fold_constants(addends);
  if (bound < 0) {
    formula.clause({});
    return {};
  }
  Amount most = 0;
  for (Addend& addend : addends) {
    for (; !addend.empty() && addend.back().weight > bound; addend.pop_back()) {
      formula.clause({!addend.back().literal});
    }
    most += addend.empty() ? 0 : addend.back().weight;
  }
  if (most <= bound) return {};
  std::erase_if(addends, [](const Addend& addend) { return addend.empty(); });
  return {std::move(addends), bound};
}

namespace {

void add_steps(Formula& formula, const Addend& addend, std::vector<Term>& terms) {
  Amount below = 0;
  for (const Weighted& each : addend) {
    terms.push_back(formula.choice(each.literal, each.weight - below, 0));
    below = each.weight;
  }
}

}  // namespace

Term unary_term(Formula& formula, const Addend& addend) {
  std::vector<Term> terms;
  add_steps(formula, addend, terms);
  return formula.sum(terms);
}

void limit_by_sum(Formula& formula, const SumLimit& limit) {
  if (formula.forbids_arithmetic() && !limit.addends.empty())
    return limit_by_totalizer(formula, limit, "load.sum" + std::to_string(formula.bytes()));
  std::vector<Term> terms;
  for (const Addend& addend : limit.addends) add_steps(formula, addend, terms);
  if (!terms.empty()) formula.require(formula.at_most(formula.sum(terms), limit.bound));
}

}  // namespace samsp
