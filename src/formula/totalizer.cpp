// The generalised totalizer of Joshi, Martins and Manquinho, in both directions.
#include <algorithm>
#include <map>
#include <span>

#include "formula/sums.hpp"

namespace samsp {
namespace {

/// Every value that the addend can take, each with a literal that it implies.
Addend with_zero(Addend addend) {
  addend.insert(addend.begin(), {0, Lit::constant(true)});
  return addend;
}

class Totalizer {
 public:
  Totalizer(Formula& formula, const std::string& stem, Amount most)
      : formula_(formula), stem_(stem), most_(most) {}

  /// Inputs imply outputs. At the root, only the limit itself is written.
  Addend add_up(std::span<const Addend> addends, bool root) {
    if (addends.size() == 1) return addends[0];
    const Addend left = with_zero(add_up(addends.first(addends.size() / 2), false));
    const Addend right = with_zero(add_up(addends.subspan(addends.size() / 2), false));
    const std::map<Amount, Lit> outputs = root ? std::map<Amount, Lit>() : declare(left, right);
    for (const Weighted& a : left) {
      for (const Weighted& b : right) {
        const Amount sum = a.weight + b.weight;
        if (sum > most_) formula_.clause({!a.literal, !b.literal});
        if (sum > 0 && sum <= most_ && !root)
          formula_.clause({!a.literal, !b.literal, outputs.at(sum)});
      }
    }
    return listed(outputs);
  }

  /// Outputs imply inputs: if each side stops at some value, so does the sum.
  Addend bound_below(std::span<const Addend> addends) {
    if (addends.size() == 1) return addends[0];
    const Addend left = with_zero(bound_below(addends.first(addends.size() / 2)));
    const Addend right = with_zero(bound_below(addends.subspan(addends.size() / 2)));
    const std::map<Amount, Lit> outputs = declare(left, right);
    const auto above = [](const Addend& side, int i) {
      return i + 1 < count_of(side) ? side[i + 1].literal : Lit::constant(false);
    };
    for (int i = 0; i < count_of(left); ++i) {
      for (int j = 0; j < count_of(right); ++j) {
        const auto next = outputs.upper_bound(left[i].weight + right[j].weight);
        if (next != outputs.end())
          formula_.clause({above(left, i), above(right, j), !next->second});
      }
    }
    Addend sum = listed(outputs);
    for (int i = 1; i < count_of(sum); ++i) formula_.clause({!sum[i].literal, sum[i - 1].literal});
    return sum;
  }

 private:
  std::map<Amount, Lit> declare(const Addend& left, const Addend& right) {
    std::map<Amount, Lit> outputs;
    for (const Weighted& a : left) {
      for (const Weighted& b : right) {
        const Amount sum = a.weight + b.weight;
        if (sum > 0 && sum <= most_) outputs.try_emplace(sum);
      }
    }
    ++adders_;
    for (auto& [sum, literal] : outputs) literal = formula_.declare_bool(stem_, {adders_, sum});
    return outputs;
  }

  static Addend listed(const std::map<Amount, Lit>& outputs) {
    Addend addend;
    for (const auto& [sum, literal] : outputs) addend.push_back({sum, literal});
    return addend;
  }

  Formula& formula_;
  const std::string& stem_;
  Amount most_;
  int adders_ = 0;
};

/// Small sets are cheaper pair by pair; large ones are split into such sets under one literal each.
void at_most_one_of(Formula& formula, const std::vector<Lit>& literals, const std::string& stem,
                    int level) {
  constexpr int pairwise_up_to = 6;
  constexpr int set_size = 4;
  const int count = count_of(literals);
  if (count <= pairwise_up_to) {
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < i; ++j) formula.clause({!literals[j], !literals[i]});
    }
    return;
  }
  std::vector<Lit> heads;
  for (int first = 0; first < count; first += set_size) {
    const std::vector<Lit> set(literals.begin() + first,
                               literals.begin() + std::min(count, first + set_size));
    heads.push_back(set.size() == 1 ? set[0]
                                    : formula.declare_bool(stem, {level, count_of(heads) + 1}));
    for (int i = 0; set.size() > 1 && i < count_of(set); ++i)
      formula.clause({!set[i], heads.back()});
    at_most_one_of(formula, set, stem, level);
  }
  at_most_one_of(formula, heads, stem, level + 1);
}

}  // namespace

void limit_by_totalizer(Formula& formula, const SumLimit& limit, const std::string& stem) {
  std::vector<Lit> exclusive;
  for (const Addend& addend : limit.addends) {
    if (addend.size() == 1 && 2 * addend[0].weight > limit.bound)
      exclusive.push_back(addend[0].literal);
  }
  if (exclusive.size() == limit.addends.size()) {
    at_most_one_of(formula, exclusive, stem, 1);
  } else {
    Totalizer(formula, stem, limit.bound).add_up(limit.addends, true);
  }
}

Addend sum_from_below(Formula& formula, std::vector<Addend> addends, Amount most,
                      const std::string& stem) {
  std::erase_if(addends, [](const Addend& addend) { return addend.empty(); });
  if (addends.empty()) return {};
  if (most > 1 || addends.size() == 1) return Totalizer(formula, stem, most).bound_below(addends);
  const Lit some = formula.declare_bool(stem);
  std::vector<Lit> clause{!some};
  for (const Addend& addend : addends) clause.push_back(addend[0].literal);
  formula.clause(clause);
  return {{1, some}};
}

}  // namespace samsp
