// From a solver's saved reply to a result.
#pragma once

#include <filesystem>

#include "encoding/encoder.hpp"
#include "model/result.hpp"

namespace samsp {

/// The file answers the problem's query for the bound. A model goes through the checker; unsat is
/// taken on trust. Throws `InputError` if it is no reply, and `SolverError` for a wrong model.
Result decode_reply(const Encoder& encoder, Time bound, const std::filesystem::path& file);

}  // namespace samsp
