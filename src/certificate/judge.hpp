// Judges one argument for one claim. It believes nothing in the argument, which only says what to
// count or to ask.
#pragma once

#include <functional>
#include <string>
#include <variant>

#include "certificate/counting.hpp"
#include "certificate/queries.hpp"
#include "support/verdict.hpp"

namespace samsp::certificate {

/// The query by starts. A cycle gets one for each period that `below` does not refute.
struct Starts {
  Counting below;
};

using Argument = std::variant<Counting, Moments, Starts>;

/// Puts a script to a solver. The name is for its file.
using Ask = std::function<Verdict(const std::string& name, const std::string& script)>;

/// `unsat` if the claim is confirmed, and `sat` if the query by starts has a model. Throws
/// `Stopped`.
Verdict judge(const Claim& claim, const Facts& facts, const Argument& argument, const Ask& ask,
              const Budget& budget);

}  // namespace samsp::certificate
