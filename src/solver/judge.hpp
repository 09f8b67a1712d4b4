// From what a solver printed to a reply that can be relied on.
#pragma once

#include <functional>
#include <string>

#include "formula/reply.hpp"
#include "solver/portfolio.hpp"
#include "solver/process.hpp"

namespace samsp {

class WrongModel : public SolverError {
 public:
  using SolverError::SolverError;
};

/// Throws `SolverFailure`, with the solver's last words, if it crashed, or printed no verdict or
/// rubbish; and `WrongModel` if `find_fault` finds a fault. `find_fault` may be empty.
Reply judge_output(const std::string& solver, const Process& process,
                   const std::function<std::string(const Values&)>& find_fault,
                   const SolverOptions& options);

}  // namespace samsp
