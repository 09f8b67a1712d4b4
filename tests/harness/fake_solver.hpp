// What the tests of the solver layer share.
#pragma once

#include <functional>
#include <string>

#include "harness/sandbox.hpp"
#include "solver/portfolio.hpp"

namespace samsp::test {

/// A script whose only model is x = `low` if `low` equals `high`, and that has none if it is above.
std::string range_query(int low, int high);

/// Asks for x = 3 under the name "query", and finds fault with any other model.
Answer ask_for_three(const SolverOptions& options, const Budget& budget = {}, int jobs = 1);

/// What a fake solver prints to answer `ask_for_three` rightly.
inline const std::string says_three = "echo sat; echo '((x 3))'";

/// The message of the `Error` that the work throws, or empty.
template <class Error, class Work>
std::string message_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

/// Waits some seconds at most for the condition.
bool eventually(const std::function<bool()>& condition);

/// Whether any of the processes whose numbers the file lists still runs. A zombie does not.
bool any_alive(const std::string& file);

}  // namespace samsp::test
