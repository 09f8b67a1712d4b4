// From what a user asks for, in the public types, to the inner ones. Every request is validated
// here, whichever interface it came through. Each function throws `InputError`.
#pragma once

#include "formats/load.hpp"
#include "samsp/samsp.hpp"
#include "search/solve.hpp"

namespace samsp {

struct api::Instance::Data {
  samsp::Instance instance;
  /// The objective was named, or is a cycle's.
  bool has_own_goal = false;

  /// Only a search follows the workload's due times and weights unasked.
  samsp::Instance as_questioned() const;
};

struct api::Result::Data {
  std::shared_ptr<const samsp::Instance> instance;
  samsp::Result result;
  SolveOptions options;
};

/// Without an objective, its goal is left to the workload.
LoadOptions load_options_of(const api::Input& input);
SolverOptions solver_options_of(const api::Options& options);
EncodingOptions encoding_options_of(const api::Options& options);
SolveOptions solve_options_of(const api::Options& options);
/// Its clock starts now.
Budget budget_of(const api::Options& options);
/// On the instance's first criterion, if the question has one.
std::optional<Time> bound_of(const api::Question& question, const Instance& instance);

/// Passes each text on as a message of this kind.
Note logging(const api::Log& log, api::Message::Kind kind = api::Message::Kind::note);

/// Does the job, and throws the public errors in place of the inner ones.
template <class Job>
auto with_public_errors(const Job& job) {
  try {
    return job();
  } catch (const InputError& error) {
    throw api::InputError(error.what());
  } catch (const SolverError& error) {
    throw api::SolverError(error.what());
  }
}

}  // namespace samsp
