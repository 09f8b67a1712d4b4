// A session with a solver over its standard input and output.
#pragma once

#include <memory>
#include <string>

#include "solver/discovery.hpp"
#include "solver/portfolio.hpp"
#include "solver/workspace.hpp"

namespace samsp {

/// The solver starts with the first question, and is sent `preamble` before it. If the workspace
/// keeps files, all that is sent becomes one incremental script.
std::unique_ptr<Session> make_session(const Solver& solver, const SolverOptions& options,
                                      Workspace& workspace, const std::string& name,
                                      const std::string& preamble);

}  // namespace samsp
