// From a solver's model back to starts, and whether they are a schedule.
#pragma once

#include <string>

#include "encoding/query.hpp"
#include "formula/reply.hpp"

namespace samsp {

/// Not yet checked. Throws `SolverError` if a value is far out of range.
Solution decode(const Query& query, const Values& values);
/// The same, in the instance's own terms.
Schedule decode_schedule(const Query& query, const Values& values);

/// What is wrong with a model by the checker or the bound; empty if nothing is. Any model of a
/// relaxed query will do.
std::string fault_in(const Query& query, const Values& values, Ticks bound);

}  // namespace samsp
