// A linear programme, solved by CLP in floating point. It only suggests multipliers: each bound is
// then worked out from them in integers, so an inexact solution can weaken it and never falsify it.
#pragma once

#include <cmath>
#include <memory>
#include <vector>

class ClpSimplex;

namespace samsp {

/// It maximises.
class LinearProgramme {
 public:
  struct Term {
    int variable = 0;
    double factor = 0;
  };

  LinearProgramme();
  ~LinearProgramme();

  int add_variable(double least = -HUGE_VAL, double most = HUGE_VAL);
  /// Adds to the objective. Call it before the first `solve`.
  void reward(Term term) { rewards_[term.variable] += term.factor; }
  /// The terms add up to at most this. A variable may be in several of them.
  void limit(std::vector<Term> terms, double most);
  /// Empty unless an optimum is found soon. More limits may follow, and the next
  /// call starts from this solution.
  std::vector<double> solve();

 private:
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<double> least_;
  std::vector<double> most_;
  std::vector<double> rewards_;
  /// The rows that the solver has not seen yet.
  std::vector<double> limits_;
  std::vector<int> row_starts_{0};
  std::vector<int> variables_;
  std::vector<double> factors_;
};

}  // namespace samsp
