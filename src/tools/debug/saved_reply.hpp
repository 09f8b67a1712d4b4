// From a solver's saved reply to a result.
#pragma once

#include <filesystem>
#include <functional>

#include "encoding/encoder.hpp"
#include "model/result.hpp"

namespace samsp {

/// The file answers the instance's query for the bound, as SMT-LIB or as DIMACS. A model goes
/// through the checker; unsat is taken on trust. `note` is told what preprocessing chose. Throws
/// `InputError` if it is no reply, and `SolverError` for a wrong model.
Result decode_reply(const Instance& instance, EncodingOptions options, std::optional<Time> bound,
                    const std::filesystem::path& file,
                    const std::function<void(const std::string&)>& note);

}  // namespace samsp
