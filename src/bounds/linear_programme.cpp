#include "bounds/linear_programme.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <limits>

#include "support/numbers.hpp"

namespace samsp {

constexpr double unlimited = std::numeric_limits<double>::max();

LinearProgramme::LinearProgramme() = default;
LinearProgramme::~LinearProgramme() = default;

int LinearProgramme::add_variable(double least, double most) {
  least_.push_back(std::max(least, -unlimited));
  most_.push_back(std::min(most, unlimited));
  rewards_.push_back(0);
  return count_of(rewards_) - 1;
}

void LinearProgramme::limit(std::vector<Term> terms, double most) {
  std::ranges::sort(terms, {}, &Term::variable);
  for (const auto& [variable, factor] : terms) {
    if (count_of(variables_) == row_starts_.back() || variables_.back() != variable) {
      variables_.push_back(variable);
      factors_.push_back(0);
    }
    factors_.back() += factor;
  }
  row_starts_.push_back(count_of(variables_));
  limits_.push_back(most);
}

std::vector<double> LinearProgramme::solve() {
  constexpr int pivots = 2000;
  if (!simplex_) {
    simplex_ = std::make_unique<ClpSimplex>();
    simplex_->setLogLevel(0);
    const std::vector<int> no_entries(rewards_.size() + 1);
    simplex_->loadProblem(count_of(rewards_), 0, no_entries.data(), nullptr, nullptr, least_.data(),
                          most_.data(), rewards_.data(), nullptr, nullptr);
    simplex_->setOptimizationDirection(-1);
  }
  const std::vector<double> no_floors(limits_.size(), -unlimited);
  simplex_->addRows(count_of(limits_), no_floors.data(), limits_.data(), row_starts_.data(),
                    variables_.data(), factors_.data());
  limits_.clear();
  row_starts_ = {0};
  variables_.clear();
  factors_.clear();
  simplex_->setMaximumIterations(pivots);
  simplex_->dual();
  if (!simplex_->isProvenOptimal()) return {};
  return {simplex_->getColSolution(), simplex_->getColSolution() + rewards_.size()};
}

}  // namespace samsp
