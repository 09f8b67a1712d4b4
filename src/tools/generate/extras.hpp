// Gives a generated machine modes, changeovers, breaks and a clock.
#pragma once

#include "tools/generate/generate.hpp"

namespace samsp {

/// The first resource moves cuvettes, and the others add liquids. The tests can still run one after
/// another: in their usual modes, after the last break, and each begun on the clock.
void add_extras(Instance& instance, const GenerateOptions& options);

}  // namespace samsp
